import { expect, test } from 'vitest';
import { allocationGrid, GRID_COLUMNS, GRID_ROWS } from '../../../app/analysis/grid.ts';
import { total } from '../../support/plain-figures.ts';
import { oneAsset } from '../../support/small-scenarios.ts';
import { runOf, smallRun } from './runs.ts';

const ASSETS = 100;

/** Account `v` has a budget of `v + 1` million and puts all of it in asset `v` modulo 100. */
function wideRun(count: number) {
  const scenario = oneAsset(
    ...Array.from({ length: count }, (_, v) => ({ budget: 1e6 * (v + 1), riskAversion: v + 1 })),
  );
  const ones = Array.from({ length: ASSETS }, () => 1);
  const matrix = { diagonal: ones };
  scenario.market = {
    assets: ones.map((_, k) => ({ id: `S${k}` })),
    expectedReturns: ones,
    covariance: matrix,
    impact: matrix,
  };
  return runOf(
    scenario,
    Array.from({ length: count * ASSETS }, (_, i) => Number(i % ASSETS === Math.floor(i / ASSETS) % ASSETS)),
  );
}

test('a few accounts get a row each, for targets, trades and tags', () => {
  const values = (options: Parameters<typeof allocationGrid>[1]) =>
    allocationGrid(smallRun(), options).rows.map((row) => row.values.map((value) => Number(value.toFixed(9))));
  expect(allocationGrid(smallRun()).rows.map(({ account }) => account)).toEqual(['Large', 'Small']);
  expect(allocationGrid(smallRun(), { measure: 'trade' }).columns.map(({ label }) => label)).toEqual([
    'constructor',
    'X',
    'Y',
  ]);
  expect(values({ measure: 'trade' })).toEqual([
    [-0.4, 0.4, 0],
    [0.6, -0.4, -0.2],
  ]);
  expect(values({ tag: 'sector' })).toEqual([
    [1, 0],
    [0.4, 0.6],
  ]);
});

test('1,000 accounts fall into bands that cover them all, and a band opens into its accounts', () => {
  const run = wideRun(1000);
  const { rows, columns } = allocationGrid(run);
  expect(rows.length).toBeLessThanOrEqual(GRID_ROWS);
  expect(columns).toHaveLength(GRID_COLUMNS);
  expect(total(rows.map(({ from, to }) => to - from))).toBe(1000);
  expect(rows[0].label).toBe('$1B to $969M · 32 accounts');
  expect(allocationGrid(run, { band: rows[0] }).rows.map(({ account }) => account)).toEqual(
    Array.from({ length: 32 }, (_, i) => `A${1000 - i}`),
  );
});

test('a band is its accounts’ mean by budget, and pages reach every asset that is held', () => {
  const run = wideRun(100);
  const pages = [0, 1, 2].map((page) => allocationGrid(run, { order: 'riskAversion', page }));
  const firstBand = new Map(
    pages.flatMap(({ columns, rows }) => columns.map(({ label }, j) => [label, rows[0].values[j]] as const)),
  );
  expect(firstBand.size).toBe(ASSETS);
  expect(firstBand.get('S3')).toBeCloseTo(4 / (1 + 2 + 3 + 4 + 5), 12);
  expect(pages[0].rows[0].label).toBe('1.00 to 5.00 · 5 accounts');
});

test('a band or page of another run falls back on the whole', () => {
  expect(allocationGrid(smallRun(), { band: { from: 32, to: 64 }, page: 3 })).toEqual(allocationGrid(smallRun()));
});
