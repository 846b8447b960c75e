// What a table has beside an asset's closes may adjust them, or be checked against them.

import { median } from '../../collections.ts';
import { sampleOf } from '../cells/sheet.ts';
import type { Role } from '../datasets/history-table.ts';
import type { KnownSeries, OpenSeries } from './series.ts';

/** With fewer dates, returns that disagree with prices may all be a dividend's or a split's. */
const LEAST_PAIRS = 20;
const SCALES = [
  ['fraction', 1],
  ['percent', 0.01],
  ['bp', 0.0001],
] as const;

function byId(series: OpenSeries[], wanted: OpenSeries['role']): Map<string, Float64Array> {
  return new Map(series.flatMap(({ id, role, values }) => (role === wanted ? [[id, values] as const] : [])));
}

/**
 * Gives every series its final role. Databases have closes as they were, and cumulative factors for splits and
 * dividends, which together become adjusted prices.
 */
export function applyFactors(series: OpenSeries[], openRole: Role): KnownSeries[] {
  const [divisors, multipliers] = [byId(series, 'divisor'), byId(series, 'multiplier')];
  return series.flatMap(({ role = openRole, ...one }): KnownSeries[] => {
    if (role === 'divisor' || role === 'multiplier') return [];
    if (role !== 'close' || divisors.size + multipliers.size === 0) return [{ ...one, role }];
    // An asset that never paid a dividend has no factor for them.
    const [divisor, multiplier] = [divisors.get(one.id), multipliers.get(one.id)].map((factors) =>
      factors?.some((factor) => factor > 0) ? factors : undefined,
    );
    const values = one.values.map((close, at) => {
      const adjusted = (close * (multiplier?.[at] ?? 1)) / (divisor?.[at] ?? 1);
      return adjusted > 0 && adjusted < Infinity ? adjusted : NaN;
    });
    return [
      { ...one, role },
      { ...one, role: 'adjusted', values },
    ];
  });
}

/** The typical distance from the median, which steady income and rare splits leave as it is. */
function scatter(values: number[]): number {
  const middle = median(values);
  return median(values.map((value) => Math.abs(value - middle)));
}

/**
 * The unit in which the returns follow the closes from date to date. They are `unrelated` if they follow in none, as
 * cumulative or forward returns do.
 */
export function unitByCloses(series: OpenSeries[]): (typeof SCALES)[number][0] | 'unrelated' | undefined {
  const closes = byId(series, 'close');
  const pairs = sampleOf([...byId(series, 'returns')], 10).flatMap(([id, returns]) => {
    const prices = closes.get(id) ?? [];
    const all = Array.from(returns, (stated, at) => ({ stated, change: prices[at] / prices[at - 1] - 1 }));
    return all.filter(({ stated, change }) => Number.isFinite(stated + change)).slice(-300);
  });
  const movement = pairs.length > 3 ? scatter(pairs.map(({ change }) => change)) : 0;
  if (movement === 0) return undefined;
  const fitting = SCALES.find(
    ([, scale]) => scatter(pairs.map(({ stated, change }) => stated * scale - change)) < movement / 2,
  );
  return fitting?.[0] ?? (pairs.length >= LEAST_PAIRS ? 'unrelated' : undefined);
}
