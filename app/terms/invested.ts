import { sum } from '../collections.ts';
import type { RangeLimit } from './declaration.ts';
import { rangeSchema, type Range, type Side } from './range.ts';
import { spellLimit } from './units.ts';

/** An account is fully invested on each side that it leaves out. */
export function investedRange({ min = 1, max = 1 }: Range = {}): Required<Range> {
  return { min, max };
}

function describeCash(side: Side, share = 1): string {
  const cash = Number((1 - share).toFixed(10));
  const amount = spellLimit(Number(Math.abs(cash).toPrecision(4)), 'percent');
  if (cash === 0) return side === 'min' ? 'No cash' : 'No borrowing';
  if (cash > 0) return `${side === 'min' ? 'At most' : 'At least'} ${amount} in cash`;
  return `${side === 'min' ? 'Borrows at least' : 'May borrow'} ${amount}`;
}

/** A range on the sum of an account's weights. */
export const invested: RangeLimit = {
  shape: 'range',
  schema: rangeSchema,
  label: 'Invested range',
  title: 'Invested share',
  quantity: 'invested',
  glossary: 'invested',
  nearWhole: true,
  fallback: investedRange(),
  fields: {
    min: {
      label: 'Min invested',
      headings: 'mininvested minimuminvested investedmin',
      hint: (share) => describeCash('min', share),
      sweep: () => ({ from: 0.6, to: 1 }),
    },
    max: {
      label: 'Max invested',
      headings: 'maxinvested maximuminvested investedmax',
      hint: (share) => describeCash('max', share),
      sweep: () => ({ from: 1, to: 1.4 }),
    },
  },
  compile: (range, { universe }) => [
    { form: 'linear', indices: universe.everyAsset, values: universe.constant(1), ...investedRange(range) },
  ],
  measure: (range, _, weights) => [{ name: 'invested', value: sum(weights), ...investedRange(range) }],
};
