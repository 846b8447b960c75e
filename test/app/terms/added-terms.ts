// Terms that the product does not have, declared as CONTRIBUTING.md describes.
import { z } from 'zod';
import type { CostDeclaration, NumberLimit } from '../../../app/terms/declaration.ts';

export const grossOf = (weights: Iterable<number>) => [...weights].reduce((sum, weight) => sum + Math.abs(weight), 0);

export const maxGross: NumberLimit = {
  shape: 'number',
  schema: z.number().nonnegative(),
  side: 'max',
  label: 'Gross exposure cap',
  quantity: 'gross exposure',
  nearWhole: true,
  field: {
    label: 'Max gross',
    headings: 'maxgross grossexposure',
    hint: () => 'Longs plus shorts',
    sweep: () => ({ from: 1, to: 2 }),
  },
  compile: (max, { universe }) => [{ form: 'l1', centre: universe.constant(0), scale: 1, max }],
  measure: (max, _, weights) => [{ name: 'gross exposure', value: grossOf(weights), max }],
};

/** The same limit, of which the solver is told nothing. */
export const forgottenGross: NumberLimit = {
  ...maxGross,
  label: 'Forgotten cap',
  quantity: 'forgotten exposure',
  field: { ...maxGross.field, headings: 'forgottengross' },
  compile: () => [],
};

export const borrowCost: CostDeclaration = {
  schema: z.number().nonnegative(),
  label: 'Borrow cost',
  title: 'Borrow fees',
  headings: 'borrowcost borrowfee',
  plausible: 0.5,
  basis: 'position',
  charge: (rate, weight) => rate * Math.max(0, -weight),
  compile: (rates, { universe }) => ({ at: universe.constant(0), below: rates, above: universe.constant(0) }),
};

/** The same cost, which the solver takes for nothing. */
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
