import { EigenvalueDecomposition } from 'ml-matrix';
import type { MatrixFile } from '../../app/linalg/matrix-file.ts';
import type { MarketHistory } from '../../app/scenario/history.ts';
import { denseOf } from './oracle-model.ts';

/** Weekdays from Monday 4 January 2010. */
export function weekdays(count: number) {
  return Array.from({ length: count }, (_, t) =>
    new Date(Date.UTC(2010, 0, 4 + 7 * Math.floor(t / 5) + (t % 5))).toISOString().slice(0, 10),
  );
}

export function historyOf(
  columns: Record<string, ArrayLike<number>>,
  rest: Partial<MarketHistory> = {},
): MarketHistory {
  const assets = Object.entries(columns).map(([id, values]) => ({ id, values: Float64Array.from(values) }));
  const dates = weekdays(assets[0].values.length);
  return { kind: 'prices', frequency: 'daily', dates, assets, sources: ['prices.csv'], ...rest };
}

/** Seeded uniform and standard normal draws. */
export function seededDraws(seed: number) {
  let state = seed;
  const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

/** Daily prices of a fund: an annual drift and own volatility, plus so much of each of other assets' returns. */
export function fundPrices(length: number, { drift = 0, risk = 0, seed = 99 }, ...parts: [number, Float64Array][]) {
  const { normal } = seededDraws(seed);
  let price = 100;
  return Float64Array.from({ length }, (_, t) => {
    const shared =
      t === 0 ? 0 : parts.reduce((sum, [share, prices]) => sum + share * (prices[t] / prices[t - 1] - 1), 0);
    return (price *= 1 + drift / 252 + shared + (risk / Math.sqrt(252)) * normal());
  });
}

/** Seeded daily prices and volumes of assets S1, S2, … that share a market and ten sectors. */
export function syntheticHistory(assetCount: number, dateCount: number, seed = 1): MarketHistory {
  const { uniform, normal } = seededDraws(seed);
  const [market, ...sectors] = Array.from({ length: 11 }, () => Float64Array.from({ length: dateCount }, normal));
  const assets = Array.from({ length: assetCount }, (_, k) => {
    const [beta, specific, shares] = [0.6 + 0.8 * uniform(), 0.006 + 0.01 * uniform(), 2e5 * (1 + 20 * uniform())];
    let price = 20 + 180 * uniform();
    const values = market.map((move, t) => {
      price *= 1.0003 + 0.009 * beta * move + 0.005 * sectors[k % 10][t] + specific * normal();
      return Math.round(1e4 * price) / 1e4;
    });
    return { id: `S${k + 1}`, values, volumes: market.map(() => Math.round(shares * (0.5 + uniform()))) };
  });
  return { kind: 'prices', frequency: 'daily', dates: weekdays(dateCount), assets, sources: ['synthetic.csv'] };
}

/** A history's prices or volumes as a wide table. */
export function wideCsv({ dates, assets }: MarketHistory, column: 'values' | 'volumes' = 'values') {
  const cell = (value = NaN) => (Number.isNaN(value) ? '' : value);
  const rows = dates.map((date, t) => `${date},${assets.map((asset) => cell(asset[column]?.[t])).join(',')}\n`);
  return `Date,${assets.map(({ id }) => id).join(',')}\n${rows.join('')}`;
}

export function smallestEigenvalue(file: MatrixFile) {
  return Math.min(...new EigenvalueDecomposition(denseOf(file), { assumeSymmetric: true }).realEigenvalues);
}

export function correlationsOf(file: MatrixFile) {
  const dense = denseOf(file);
  return dense.map((row, i) => row.map((value, j) => value / Math.sqrt(row[i] * dense[j][j])));
}

/** The largest difference between two vectors or matrices, over the largest expected entry; NaN if shapes differ. */
export function relativeError(actual: number[] | number[][], expected: number[] | number[][]) {
  const [found, wanted] = [actual.flat(), expected.flat()];
  if (found.length !== wanted.length) return NaN;
  const largest = (values: number[]) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(found.map((value, at) => value - wanted[at])) / largest(wanted);
}
