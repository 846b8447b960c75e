import { z } from 'zod';
import type { NumberLimit } from './declaration.ts';

/** Half the sum of buys and sales, so that replacing every holding is 1. */
export function turnoverOf(holdings: Float64Array, weights: Float64Array): number {
  let traded = 0;
  for (let k = 0; k < weights.length; k++) traded += Math.abs(weights[k] - holdings[k]);
  return traded / 2;
}

export const maxTurnover: NumberLimit = {
  shape: 'number',
  schema: z.number().nonnegative(),
  side: 'max',
  label: 'Turnover cap',
  quantity: 'turnover',
  glossary: 'turnover',
  field: {
    label: 'Turnover cap',
    headings: 'maxturnover maximumturnover turnovercap turnoverlimit turnovermax turnover',
    hint: () => 'Half of buys plus sells',
    sweep: (_, isStated) => (isStated ? undefined : { from: 0.1, to: 0.9 }),
  },
  compile: (max, { holdings }) => [{ form: 'l1', centre: holdings, scale: 0.5, max }],
  measure: (max, { holdings }, weights) => [{ name: 'turnover', value: turnoverOf(holdings, weights), max }],
};
