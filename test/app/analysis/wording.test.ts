import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spellAmount, spellBound, spellBp, spellPlain } from '../../../app/analysis/wording.ts';

test('a bound is never printed below its value, nor a tenth above it', () => {
  const bounds = fc.double({ min: 1e-8, max: 10, noNaN: true });
  fc.assert(
    fc.property(bounds, (bound) => {
      const printed = Number(spellBound(bound).replace(/,| bp/g, '')) / 1e4;
      return printed >= bound * (1 - 1e-9) && printed <= 1.1001 * bound;
    }),
    { seed: 1 },
  );
  expect([0, 1e-8, 2e-4].map(spellBound)).toEqual(['0.0001 bp', '0.0001 bp', '2 bp']);
});

test('figures are spelt for a sentence', () => {
  expect([412_345, 999_800, -1.923e9, 0.2].map((value) => spellAmount(value, 'USD'))).toEqual([
    '$412,000',
    '$1M',
    '−$1.92B',
    '$0',
  ]);
  expect([9e-4, 4.2e-5].map(spellBp)).toEqual(['9.0 bp', '0.42 bp']);
  expect([0, 100, 2.5, 0.1 + 0.2, -1200].map((value) => spellPlain(value))).toEqual([
    '0',
    '100',
    '2.5',
    '0.3',
    '−1,200',
  ]);
});
