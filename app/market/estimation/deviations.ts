import { addScaled, dot, norm } from '../../linalg/vector.ts';
import type { Series } from '../returns/series.ts';

/**
 * Returns in the form that every covariance estimator starts from: the covariance of assets `i` and `j` is
 * `volatilities[i] × volatilities[j] × dot(rows[i], rows[j])`, and so positive semidefinite whatever is missing.
 */
export interface Deviations {
  /** One an asset, of unit length; all zeros for an asset that never moves. */
  rows: Float64Array[];
  /** Annual. */
  volatilities: Float64Array;
}

/** A steady rise leaves deviations of rounding error, which must not be scaled up into correlations. */
const STILL = 1e-14;
/** With fewer common dates, a correlation is ±1 whatever the data. */
const FEWEST_FOR_CORRELATION = 3;

/** `roots × (values − their weighted mean)` on the dates that `observed` has, and zero on the others. */
function centre(values: Float64Array, observed: Float64Array, roots: Float64Array): Float64Array {
  let total = 0;
  let sum = 0;
  for (let t = 0; t < roots.length; t++) {
    if (Number.isNaN(observed[t])) continue;
    total += roots[t] * roots[t];
    sum += roots[t] * roots[t] * values[t];
  }
  const mean = sum / total;
  const row = new Float64Array(roots.length);
  for (let t = 0; t < roots.length; t++) if (!Number.isNaN(observed[t])) row[t] = roots[t] * (values[t] - mean);
  return row;
}

/** The divisor that makes a weighted variance unbiased: `Σw − Σw²/Σw`, summed so that nothing cancels. */
function degreesOfFreedom(observed: Float64Array, roots: Float64Array): number {
  let total = 0;
  let pairs = 0;
  for (let t = 0; t < roots.length; t++) {
    if (Number.isNaN(observed[t])) continue;
    pairs += total * roots[t] * roots[t];
    total += roots[t] * roots[t];
  }
  return (2 * pairs) / total;
}

/** Scales `row` to unit length, or to zero if it is no longer than `floor`, and returns the length it had. */
function normalise(row: Float64Array, floor = 0): number {
  const length = norm(row);
  const scale = length > floor ? 1 / length : 0;
  for (let t = 0; t < row.length; t++) row[t] *= scale;
  return length > floor ? length : 0;
}

/** Gives, for an asset, the average on each date of the other assets' standardised returns. */
function averageOfOthers(series: Series[], risks: Float64Array): (k: number) => Float64Array {
  const dateCount = series[0].returns.length;
  const sums = new Float64Array(dateCount);
  const counts = new Float64Array(dateCount);
  const tally = (k: number, sign: number, sum: Float64Array, count: Float64Array): void => {
    const { returns, mean, variance } = series[k];
    if (risks[k] === 0) return;
    const scale = sign / Math.sqrt(variance);
    for (let t = 0; t < dateCount; t++) {
      if (Number.isNaN(returns[t])) continue;
      sum[t] += scale * (returns[t] - mean);
      count[t] += sign;
    }
  };
  series.forEach((_, k) => tally(k, 1, sums, counts));
  return (k) => {
    const [others, count] = [sums.slice(), counts.slice()];
    tally(k, -1, others, count);
    for (let t = 0; t < dateCount; t++) others[t] = count[t] > 0 ? others[t] / count[t] : 0;
    return others;
  };
}

/**
 * Zeros on its missing dates would weaken all of an asset's correlations, and a new listing would pass for a
 * diversifier. So its row is split into the part along `market` and the rest, and the first part is stretched over
 * every date: it keeps the correlation with the market that it has on its own dates.
 */
function linkToMarket(row: Float64Array, observed: Float64Array, market: Float64Array, roots: Float64Array): void {
  const onOwnDates = centre(market, observed, roots);
  if (normalise(onOwnDates, STILL) === 0) return;
  const onAllDates = centre(market, roots, roots);
  normalise(onAllDates);
  const correlation = dot(row, onOwnDates);
  addScaled(row, -correlation, onOwnDates);
  addScaled(row, correlation, onAllDates);
}

/** With `halfLife`, in periods, a return's weight halves with each half-life of its age; otherwise all weigh alike. */
export function deviationsOf(series: Series[], periodsPerYear: number, halfLife = Infinity): Deviations {
  const dateCount = series[0].returns.length;
  // The floor keeps an asset that left long ago from losing all of its weight to underflow.
  const roots = Float64Array.from({ length: dateCount }, (_, t) =>
    Math.max(2 ** ((t + 1 - dateCount) / (2 * halfLife)), 1e-60),
  );
  const rows = series.map(({ returns }) => centre(returns, returns, roots));
  const volatilities = Float64Array.from(series, ({ returns }, k) => {
    const divisor = Math.sqrt(degreesOfFreedom(returns, roots));
    return (normalise(rows[k], STILL * divisor) / divisor) * Math.sqrt(periodsPerYear);
  });
  const ragged = [...series.keys()].filter((k) => series[k].count < dateCount);
  if (ragged.length > 0) {
    const others = averageOfOthers(series, volatilities);
    for (const k of ragged) {
      if (series[k].count >= FEWEST_FOR_CORRELATION) linkToMarket(rows[k], series[k].returns, others(k), roots);
    }
  }
  return { rows, volatilities };
}
