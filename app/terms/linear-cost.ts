import { z } from 'zod';
import type { CostDeclaration } from './declaration.ts';

/** Commission and half the spread: a fixed fraction of the amount traded. */
export const linearCost: CostDeclaration = {
  schema: z.number().nonnegative(),
  label: 'Linear cost',
  title: 'Commissions and spreads',
  headings: 'linearcost tradingcost transactioncost tcost tradecost cost costs commission halfspread fee fees',
  plausible: 0.05,
  basis: 'trade',
  charge: (rate, trade) => rate * Math.abs(trade),
  compile: (rates, { holdings }) => ({ at: holdings, below: rates, above: rates }),
};
