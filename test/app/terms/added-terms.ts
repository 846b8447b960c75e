// Faulty terms, whose compiled forms say less than their definitions.
import { borrowCost } from '../../../app/terms/borrow-cost.ts';
import type { CostDeclaration, NumberLimit } from '../../../app/terms/declaration.ts';
import { maxGross } from '../../../app/terms/gross.ts';

/** A gross exposure cap of which the solver is told nothing. */
export const forgottenGross: NumberLimit = {
  ...maxGross,
  label: 'Forgotten cap',
  quantity: 'forgotten exposure',
  field: { ...maxGross.field, headings: 'forgottengross' },
  compile: () => [],
};

/** A borrow cost that the solver takes for nothing. */
export const forgottenCost: CostDeclaration = {
  ...borrowCost,
  label: 'Forgotten cost',
  headings: 'forgottencost',
  compile: (rates, subject) =>
    borrowCost.compile(
      rates.map(() => 0),
      subject,
    ),
};
