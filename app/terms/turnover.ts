import { z } from 'zod';
import type { NumberLimit, Subject } from './declaration.ts';

/** Half the sum of buys and sales, so that replacing every holding is 1. */
export function turnoverOf(holdings: Float64Array, weights: Float64Array): number {
  let traded = 0;
  for (let k = 0; k < weights.length; k++) traded += Math.abs(weights[k] - holdings[k]);
  return traded / 2;
}

/** Investing a deposit, or raising a withdrawal, does not count against the cap. */
function flowTurnover({ flow }: Subject): number {
  return Math.abs(flow) / 2;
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
  compile: (cap, subject) => [
    {
      form: 'l1',
      centre: subject.holdings,
      scale: 0.5,
      max: cap + flowTurnover(subject),
      leeway: flowTurnover(subject),
    },
  ],
  measure: (cap, subject, weights) => [
    { name: 'turnover', value: turnoverOf(subject.holdings, weights), max: cap + flowTurnover(subject) },
  ],
};
