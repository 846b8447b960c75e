import { expect, it } from 'vitest';
import { formatBp, formatMoney } from '../../../app/format.ts';
import { searchItems } from '../../../renderer/kit/search.ts';
import { cellTone, fitColumn, sortRows } from '../../../renderer/kit/table.ts';

const column = { key: 'value', label: 'Value', value: (row) => row };

it('sorts names as people count', () => {
  expect(sortRows(['Account 10', 'account 2', 'Account 1'], column)).toEqual(['Account 1', 'account 2', 'Account 10']);
});

it('puts missing values last in either direction', () => {
  expect(sortRows([NaN, 2, -10, 3], column)).toEqual([-10, 2, 3, NaN]);
  expect(sortRows([undefined, 2, -10, 3], column, true)).toEqual([3, 2, -10, undefined]);
});

it('colours no figure that prints as zero', () => {
  const signed = { ...column, signed: true, format: (value) => formatBp(value) };
  expect([1e-3, -1e-3, -1e-9].map((value) => cellTone(signed, value))).toEqual(['positive', 'negative', undefined]);
});

it('widens a column for its longest figure', () => {
  const money = { ...column, width: 80, format: (value) => formatMoney(value, 'USD') };
  expect(fitColumn(money, [5, NaN]).width).toBe(80);
  expect(fitColumn(money, [5, -123_456_789_012, undefined]).width).toBeGreaterThan(140);
});

it('searches for every word, whatever the case and accents', () => {
  const names = ['Müller Söhne', 'Miller (A+)', 'Müller Stiftung'];
  expect(searchItems(names, 'sohne MULLER', String)).toEqual(['Müller Söhne']);
  expect(searchItems(names, '(a+', String)).toEqual(['Miller (A+)']);
});
