import { z } from 'zod';
import type { CostDeclaration } from './declaration.ts';

/** The annual fee for borrowing an asset that is sold short. */
export const borrowCost: CostDeclaration = {
  schema: z.number().nonnegative(),
  label: 'Borrow cost',
  title: 'Borrow fees',
  headings: 'borrowcost borrowfee borrowrate borrowingcost borrowingfee costtoborrow stockloanfee shortfee borrow',
  plausible: 0.5,
  basis: 'position',
  charge: (rate, weight) => rate * Math.max(0, -weight),
  compile: (rates, { universe }) => ({ at: universe.constant(0), below: rates, above: universe.constant(0) }),
};
