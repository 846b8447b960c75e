import type { Frequency } from '../../scenario/history.ts';

/** Positions `from … to`, both included. */
export interface Stretch {
  from: number;
  to: number;
}

/** The first and last positions that have a value; both -1 if none has. */
export function extent(values: Float64Array): Stretch {
  const isPresent = (value: number): boolean => !Number.isNaN(value);
  return { from: values.findIndex(isPresent), to: values.findLastIndex(isPresent) };
}

/** The runs of missing values between an asset's first value and its last. */
export function findGaps(values: Float64Array): Stretch[] {
  const gaps: Stretch[] = [];
  const { from: first, to: last } = extent(values);
  for (let t = first + 1; t < last; t++) {
    if (!Number.isNaN(values[t])) continue;
    const from = t;
    while (Number.isNaN(values[t + 1])) t++;
    gaps.push({ from, to: t });
  }
  return gaps;
}

/** This many returns of exactly zero in a row are more likely a price that was carried forward than a quiet market. */
function staleLength(frequency: Frequency): number {
  return frequency === 'daily' ? 5 : 3;
}

export function findStaleRuns(returns: Float64Array, frequency: Frequency): Stretch[] {
  const runs: Stretch[] = [];
  for (let t = 0; t < returns.length; t++) {
    if (returns[t] !== 0) continue;
    const from = t;
    while (t + 1 < returns.length && returns[t + 1] === 0) t++;
    if (t - from + 1 >= staleLength(frequency)) runs.push({ from, to: t });
  }
  return runs;
}
