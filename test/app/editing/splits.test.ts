import { expect, test } from 'vitest';
import { applySplit } from '../../../app/editing/splits.ts';
import { scenarioFaults } from '../../../app/scenario/faults.ts';
import { bookOf } from './book.ts';

const book = bookOf([
  { positions: { AAA: 1100, BBB: 10 }, cash: 50 },
  { positions: { BBB: 5 }, cash: 0 },
  { holdings: { AAA: 0.5 } },
]);

test('a split with its price leaves every value, and every other account, as it was', () => {
  const after = applySplit(book, { asset: 'AAA', ratio: 4, adjustPrice: true });
  expect(after.market.assets[0].price).toBe(25);
  expect(after.accounts[0]).toEqual({ ...book.accounts[0], positions: { AAA: 4400, BBB: 10 } });
  expect(after.accounts[1]).toBe(book.accounts[1]);
  expect(after.accounts[2]).toBe(book.accounts[2]);
});

test('where the price is already from after the split, only the shares change', () => {
  const after = applySplit(book, { asset: 'AAA', ratio: 1.1 });
  expect(after.market).toBe(book.market);
  expect(after.accounts[0]).toMatchObject({ positions: { AAA: 1210 }, budget: 121_350 });
  expect(scenarioFaults(after)).toEqual([]);
});

test('a reverse split keeps the fraction of a share', () => {
  const { accounts } = applySplit(book, { asset: 'BBB', ratio: 0.1, adjustPrice: true });
  expect(accounts.map(({ positions }) => positions?.BBB)).toEqual([1, 0.5, undefined]);
});

test('a ratio that is not positive, or an unknown asset, is refused', () => {
  for (const ratio of [0, -2, NaN]) expect(() => applySplit(book, { asset: 'AAA', ratio })).toThrow('above 0');
  expect(() => applySplit(book, { asset: 'ZZZ', ratio: 2 })).toThrow('“ZZZ” is not in the market');
});
