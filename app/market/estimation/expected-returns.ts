import { sum, sumOf } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { formatCount, formatPercent } from '../../format.ts';
import type { MatrixFile } from '../../linalg/matrix-file.ts';
import { listSome } from '../../lists.ts';
import { ESTIMATE_DEFAULTS, type EstimateOptions } from '../../scenario/estimate-options.ts';
import { blendViews } from './black-litterman.ts';
import type { Estimated } from './estimated.ts';
import type { Series } from '../returns/series.ts';

export interface ReturnInputs {
  series: Series[];
  periodsPerYear: number;
  covariance: MatrixFile;
  /** The returns of `marketIndex`, if one was chosen. */
  index?: Series;
}

/**
 * The posterior mean when true returns lie about a common average with standard deviation `dispersion`. The noisier
 * an asset's own mean, through volatility or a short history, the less of it is kept.
 */
function shrunk({ series, periodsPerYear }: ReturnInputs, options: EstimateOptions): Estimated<number[]> {
  const { dispersion = ESTIMATE_DEFAULTS.dispersion } = options;
  const means = series.map(({ mean }) => mean * periodsPerYear);
  const trust = series.map(({ variance, count }) => 1 / (1 + (variance * (periodsPerYear / dispersion) ** 2) / count));
  const totalTrust = sum(trust);
  const average = sumOf(means, (mean, k) => trust[k] * mean) / totalTrust;
  const shrinkage = formatPercent(1 - totalTrust / series.length, 0);
  return {
    value: means.map((mean, k) => average + trust[k] * (mean - average)),
    method: `Historical means, shrunk ${shrinkage} toward their average of ${formatPercent(average, 1)}`,
    notes: [],
  };
}

/** On each date, the mean of the returns that there are. */
function equalWeighted(series: Series[]): Float64Array {
  const sums = new Float64Array(series[0].returns.length);
  const counts = new Float64Array(sums.length);
  for (const { returns } of series) {
    for (let t = 0; t < sums.length; t++) {
      if (Number.isNaN(returns[t])) continue;
      sums[t] += returns[t];
      counts[t]++;
    }
  }
  return sums.map((sum, t) => sum / counts[t]);
}

/** The least-squares slope of `y` on `x` over the dates that both have; NaN if `x` does not move on them. */
function slope(y: Float64Array, x: Float64Array): number {
  let [count, sumX, sumY, sumXX, sumXY] = [0, 0, 0, 0, 0];
  for (let t = 0; t < x.length; t++) {
    if (Number.isNaN(x[t] + y[t])) continue;
    count++;
    sumX += x[t];
    sumY += y[t];
    sumXX += x[t] * x[t];
    sumXY += x[t] * y[t];
  }
  const spread = sumXX - (sumX * sumX) / count;
  return spread > 1e-10 * sumXX ? (sumXY - (sumX * sumY) / count) / spread : NaN;
}

function capm({ series, index }: ReturnInputs, options: EstimateOptions): Estimated<number[]> {
  const { riskFreeRate = ESTIMATE_DEFAULTS.riskFreeRate, marketPremium = ESTIMATE_DEFAULTS.marketPremium } = options;
  const market = index?.returns ?? equalWeighted(series);
  const betas = series.map(({ returns }) => slope(returns, market));
  const unmeasured = series.filter((_, k) => Number.isNaN(betas[k])).map(({ id }) => id);
  if (index && unmeasured.length === series.length) {
    throw new InputError(`${index.id} does not move in the window. Choose another market index.`, ['marketIndex']);
  }
  return {
    value: betas.map((beta) => riskFreeRate + marketPremium * (Number.isNaN(beta) ? 1 : beta)),
    method:
      `CAPM: ${formatPercent(riskFreeRate, 1)} plus ${formatPercent(marketPremium, 1)} times the beta to ` +
      (index?.id ?? 'the equal-weighted market'),
    notes: unmeasured.length === 0 ? [] : [`No beta could be measured for ${listSome(unmeasured)}; it is taken as 1.`],
  };
}

function blackLitterman(inputs: ReturnInputs, options: EstimateOptions): Estimated<number[]> {
  const { views = [] } = options;
  const prior = capm(inputs, options);
  const ids = inputs.series.map(({ id }) => id);
  return {
    value: blendViews(ids, prior.value, inputs.covariance, views),
    method: `Black-Litterman with ${formatCount(views.length, 'view')}, from ${prior.method}`,
    notes: prior.notes,
  };
}

function historical({ series, periodsPerYear }: ReturnInputs): Estimated<number[]> {
  return { value: series.map(({ mean }) => mean * periodsPerYear), method: 'Historical means', notes: [] };
}

const ESTIMATORS = { historical, shrunk, capm, 'black-litterman': blackLitterman };

/** Annual and arithmetic, in the order of `series`. */
export function estimateReturns(inputs: ReturnInputs, options: EstimateOptions): Estimated<number[]> {
  return ESTIMATORS[options.returns ?? ESTIMATE_DEFAULTS.returns](inputs, options);
}
