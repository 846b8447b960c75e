import type { SampleWindow } from '../returns/window.ts';
import type { AssetHistory, MarketHistory } from '../../scenario/history.ts';
import { findJumps, type JumpKind } from './jumps.ts';
import { extent, findGaps, findStaleRuns, type Stretch } from './stretches.ts';

/** `ended`: the data stop before the window does. `not-positive`: a price of zero or less, which counts as missing. */
export type FindingKind = JumpKind | 'stale' | 'gap' | 'ended' | 'not-positive';

/** Something suspect in one asset's data, from `from` to `to` inclusive. */
export interface Finding {
  asset: string;
  kind: FindingKind;
  from: string;
  to: string;
  periods: number;
  /** Of a jump, as a simple return. */
  size?: number;
}

/** An asset may miss this many of the last dates, to its own exchange's holidays, and still be trading. */
export const LATE_ALLOWANCE = 2;

export function valuesIn({ values }: AssetHistory, { rows }: SampleWindow): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let t = 0; t < rows.length; t++) picked[t] = values[rows[t]];
  return picked;
}

function notPositive(prices: Float64Array): Stretch[] {
  const runs: Stretch[] = [];
  for (let t = 0; t < prices.length; t++) {
    if (!(prices[t] <= 0)) continue;
    const last = runs.at(-1);
    if (last?.to === t - 1) last.to = t;
    else runs.push({ from: t, to: t });
  }
  return runs;
}

/** `values` are on the window's `dates`, and `returns` on its `returnDates`. */
export function findingsOf(
  { kind: valueKind, frequency }: MarketHistory,
  { dates, returnDates }: SampleWindow,
  { id: asset, values, returns }: { id: string; values: Float64Array; returns: Float64Array },
): Finding[] {
  const found = (kind: FindingKind, calendar: string[], { from, to }: Stretch): Finding => ({
    asset,
    kind,
    from: calendar[from],
    to: calendar[to],
    periods: to - from + 1,
  });
  const last = extent(values).to;
  const hasEnded = last >= 0 && dates.length - 1 - last > LATE_ALLOWANCE;
  return [
    ...findJumps(returns).map(({ kind, at, length, size }) => ({
      ...found(kind, returnDates, { from: at, to: at + length - 1 }),
      size,
    })),
    ...findStaleRuns(returns, frequency).map((run) => found('stale', returnDates, run)),
    ...findGaps(values).map((gap) => found('gap', dates, gap)),
    ...(hasEnded ? [found('ended', dates, { from: last + 1, to: dates.length - 1 })] : []),
    ...(valueKind === 'prices' ? notPositive(values).map((run) => found('not-positive', dates, run)) : []),
  ];
}
