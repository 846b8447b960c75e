import { addScaled, dot, norm } from '../../linalg/vector.ts';
import type { Series } from '../returns/series.ts';
import type { ShortHistory } from '../returns/short-histories.ts';
import { stepwiseCoefficients, type Selection } from './stepwise.ts';

/** The returns that an estimate is made from. */
export interface Sample {
  series: Series[];
  shortHistories: ShortHistory[];
  periodsPerYear: number;
}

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
/** A squared t-statistic that one regressor alone seldom reaches by chance. */
const CHANCE = 4;

/** `roots × (values − their weighted mean)`, and zero where a value is missing. */
function centre(values: Float64Array, roots: Float64Array): Float64Array {
  let total = 0;
  let sum = 0;
  for (let t = 0; t < roots.length; t++) {
    if (Number.isNaN(values[t])) continue;
    total += roots[t] * roots[t];
    sum += roots[t] * roots[t] * values[t];
  }
  const mean = sum / total;
  const row = new Float64Array(roots.length);
  for (let t = 0; t < roots.length; t++) if (!Number.isNaN(values[t])) row[t] = roots[t] * (values[t] - mean);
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
function averageOfOthers(series: Series[], assets: Regressor[]): (k: number) => Float64Array {
  const dateCount = series[0].returns.length;
  const sums = new Float64Array(dateCount);
  const counts = new Float64Array(dateCount);
  const tally = (k: number, sign: number, sum: Float64Array, count: Float64Array): void => {
    const { returns, mean, variance } = series[k];
    if (assets[k].risk === 0) return;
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

function pick(values: Float64Array, dates: number[]): Float64Array {
  const picked = new Float64Array(dates.length);
  for (let at = 0; at < dates.length; at++) picked[at] = values[dates[at]];
  return picked;
}

/** What may explain a short history. */
interface Regressor {
  /** NaN where missing. */
  returns: Float64Array;
  /** Over all dates: its unit row, and the standard deviation of one period. */
  row: Float64Array;
  risk: number;
}

/** A series' unit row and its standard deviation, both over the dates that it has. */
function regressorOf(returns: Float64Array, roots: Float64Array): Regressor {
  const row = centre(returns, roots);
  const divisor = Math.sqrt(degreesOfFreedom(returns, roots));
  return { returns, row, risk: normalise(row, STILL * divisor) / divisor || 0 };
}

/**
 * Stambaugh's (1997) regression. Zeros on its missing dates would weaken all of an asset's correlations, and a new
 * listing would pass for a diversifier. So its row is split into the part that longer histories explain and the rest,
 * and the first part is stretched over every date. The risk is what it would have had on those.
 * The fit is on the dates that it shares with the first regressor.
 */
function stretch(
  returns: Float64Array,
  regressors: Regressor[],
  roots: Float64Array,
  selection: Omit<Selection, 'dateCount'>,
): Regressor {
  const dates: number[] = [];
  for (let t = 0; t < returns.length; t++) if (!Number.isNaN(returns[t] + regressors[0].returns[t])) dates.push(t);
  const onDates = (values: Float64Array): Float64Array => pick(values, dates);
  const weights = onDates(roots);
  const { row: rest, risk } = regressorOf(onDates(returns), weights);
  const seen = regressors.map((regressor) => regressorOf(onDates(regressor.returns), weights));
  const rows = seen.map(({ row }) => row);
  const row = new Float64Array(returns.length);
  stepwiseCoefficients(rest, rows, { ...selection, dateCount: dates.length }).forEach((coefficient, j) => {
    if (coefficient === 0) return;
    addScaled(rest, -coefficient, rows[j]);
    addScaled(row, (coefficient * regressors[j].risk) / seen[j].risk, regressors[j].row);
  });
  const [stretched, unexplained] = [normalise(row), Math.min(dot(rest, rest), 1)];
  for (let t = 0; t < row.length; t++) row[t] *= Math.sqrt(1 - unexplained);
  dates.forEach((t, at) => (row[t] += rest[at]));
  normalise(row);
  return { returns, row, risk: risk * Math.sqrt(stretched ** 2 + unexplained) };
}

/** With `halfLife`, in periods, a return's weight halves with each half-life of its age; otherwise all weigh alike. */
export function deviationsOf({ series, shortHistories, periodsPerYear }: Sample, halfLife = Infinity): Deviations {
  const dateCount = series[0].returns.length;
  // The floor keeps an asset that left long ago from losing all of its weight to underflow.
  const roots = Float64Array.from({ length: dateCount }, (_, t) =>
    Math.max(2 ** ((t + 1 - dateCount) / (2 * halfLife)), 1e-60),
  );
  const assets = series.map(({ returns }) => regressorOf(returns, roots));
  const short = shortHistories.filter(
    ({ asset }) => series[asset].count >= FEWEST_FOR_CORRELATION && assets[asset].risk > 0,
  );
  let others: ReturnType<typeof averageOfOthers> | undefined;
  // The best of many assets seems to explain something by chance alone.
  const threshold = 2 * Math.log(series.length) + CHANCE;
  for (const { asset, peers, twin } of short) {
    others ??= averageOfOthers(series, assets);
    const forced = [...(twin ? [assets[twin.peer]] : []), regressorOf(others(asset), roots)];
    const regressors = [...forced, ...peers.map((peer) => assets[peer])];
    const own = assets[asset];
    const { row, risk } = stretch(own.returns, regressors, roots, { forced: forced.length, threshold });
    if (risk > 0) assets[asset] = { ...own, row, risk: twin ? risk : own.risk };
  }
  return {
    rows: assets.map(({ row }) => row),
    volatilities: Float64Array.from(assets, ({ risk }) => risk * Math.sqrt(periodsPerYear)),
  };
}
