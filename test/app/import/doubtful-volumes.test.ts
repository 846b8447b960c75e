import { expect, test } from 'vitest';
import type { ReadingOptions } from '../../../app/import/datasets/options.ts';
import { readFile } from '../../../app/import/read-file.ts';

async function warningsOf(headings: string, cells: string, options: ReadingOptions = {}) {
  const text = [`date,${headings}`, ...[3, 4, 5, 6, 7].map((day) => `2025-03-0${day},${cells}`)].join('\n');
  const { warnings } = await readFile({ name: 'ALFA.csv', bytes: new TextEncoder().encode(text) }, options);
  return warnings.filter((warning) => /read as shares/.test(warning));
}

test.each([
  ['close,vol,amount', '12,5000,6000', /may be in lots/],
  ['price,market_cap,total_volume', '2000,240000000000,9000000000', /set the unit to value/],
])('volumes that the rest of "%s" contradicts draw a warning', async (headings, cells, warning) => {
  expect(await warningsOf(headings, cells)).toEqual([expect.stringMatching(warning)]);
});

test.each<[string, string, ReadingOptions?]>([
  ['close,vol,amount', '12,5000,60100'],
  ['price,market_cap,total_volume', '2000,240000000000,900000'],
  ['price,market_cap,total_volume', '2000,240000000000,9000000000', { unit: 'value' }],
])('volumes under "%s" of %s draw none', async (headings, cells, options) => {
  expect(await warningsOf(headings, cells, options)).toEqual([]);
});
