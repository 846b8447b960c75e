import { sum } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { formatPercent } from '../../format.ts';
import type { MatrixFile } from '../../linalg/matrix-file.ts';
import { listSome } from '../../lists.ts';
import { ESTIMATE_DEFAULTS, type EstimateOptions } from '../../scenario/estimate-options.ts';
import { blendViews } from './black-litterman.ts';
import type { Sample } from './deviations.ts';
import { equilibriumReturns } from './equilibrium.ts';
import type { Estimated } from './estimated.ts';
import { findStocks } from './stocks.ts';
import { regress } from '../returns/regression.ts';
import { describeSeries, type Series } from '../returns/series.ts';
import { extendedByTwins } from '../returns/short-histories.ts';

/** An asset at least this volatile is expected to earn the whole market premium, and a calmer one its share. */
const STOCK_VOLATILITY = 0.15;
/** A fund less volatile than this earns the risk-free rate, which should be stated to within as much. */
const CASH_LIKE = 0.01;

export interface ReturnInputs extends Sample {
  covariance: MatrixFile;
  /** The returns of `marketIndex`, if one was chosen. */
  index?: Series;
}

/**
 * The posterior mean when a true return lies about the usual one for its risk. The noisier an asset's own mean,
 * through volatility or a short history, the less of it is kept. No other asset comes into it, except a longer twin.
 */
function shrunk(
  { series, shortHistories, periodsPerYear }: ReturnInputs,
  options: EstimateOptions,
): Estimated<number[]> {
  const {
    dispersion = ESTIMATE_DEFAULTS.dispersion,
    riskFreeRate = ESTIMATE_DEFAULTS.riskFreeRate,
    marketPremium = ESTIMATE_DEFAULTS.marketPremium,
  } = options;
  const trusts: number[] = [];
  const value = extendedByTwins(series, shortHistories).map(({ mean, variance, count }) => {
    const risk = Math.sqrt(variance * periodsPerYear);
    const usual = riskFreeRate + marketPremium * Math.min(risk / STOCK_VOLATILITY, 1);
    // True returns differ less among calm assets: their variance falls in step with the share of the premium.
    const noise = (risk * Math.max(risk, STOCK_VOLATILITY) * periodsPerYear) / count;
    const trust = 1 / (1 + noise / dispersion ** 2);
    trusts.push(trust);
    return usual + trust * (mean * periodsPerYear - usual);
  });
  const shrinkage = formatPercent(1 - sum(trusts) / series.length, 0);
  const [cash, stocks] = [riskFreeRate, riskFreeRate + marketPremium].map((rate) => formatPercent(rate, 1));
  const method = `Historical means, shrunk ${shrinkage} toward ${stocks} for stocks and ${cash} for cash`;
  return { value, method, notes: [] };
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

function regressedCapm({ series, covariance, index }: ReturnInputs, options: EstimateOptions): Estimated<number[]> {
  const { riskFreeRate = ESTIMATE_DEFAULTS.riskFreeRate, marketPremium = ESTIMATE_DEFAULTS.marketPremium } = options;
  const isStock = findStocks(covariance);
  const market = index?.returns ?? equalWeighted(series.filter((_, k) => isStock[k]));
  const betas = series.map(({ returns }) => regress(returns, market).slope);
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

/** The CAPM gives a cash-like fund the risk-free rate, whatever it has earned. */
function rateNotes({ series, periodsPerYear }: ReturnInputs, options: EstimateOptions): string[] {
  const { riskFreeRate = ESTIMATE_DEFAULTS.riskFreeRate } = options;
  const funds = series
    .filter(({ variance }) => variance > 0 && variance * periodsPerYear < CASH_LIKE ** 2)
    .map(({ id, returns }) => ({ id, rate: describeSeries(id, returns.slice(-periodsPerYear)).mean * periodsPerYear }))
    .filter(({ rate }) => Math.abs(rate - riskFreeRate) > CASH_LIKE)
    .map(({ id, rate }) => `${id} (${formatPercent(rate, 1)})`);
  if (funds.length === 0) return [];
  return [
    `The risk-free rate of ${formatPercent(riskFreeRate, 1)} is far from what cash-like funds earned in the ` +
      `latest year: ${listSome(funds)}. Consider changing it.`,
  ];
}

function capm(inputs: ReturnInputs, options: EstimateOptions): Estimated<number[]> {
  const ids = inputs.series.map(({ id }) => id);
  const estimate = options.marketWeights
    ? equilibriumReturns(ids, inputs.covariance, options)
    : regressedCapm(inputs, options);
  return { ...estimate, notes: [...estimate.notes, ...rateNotes(inputs, options)] };
}

function blackLitterman(inputs: ReturnInputs, options: EstimateOptions): Estimated<number[]> {
  const ids = inputs.series.map(({ id }) => id);
  return blendViews(ids, capm(inputs, options), inputs.covariance, options);
}

function historical({ series, periodsPerYear }: ReturnInputs): Estimated<number[]> {
  return { value: series.map(({ mean }) => mean * periodsPerYear), method: 'Historical means', notes: [] };
}

const ESTIMATORS = { historical, shrunk, capm, 'black-litterman': blackLitterman };

/** Annual and arithmetic, in the order of `series`. */
export function estimateReturns(inputs: ReturnInputs, options: EstimateOptions): Estimated<number[]> {
  return ESTIMATORS[options.returns ?? ESTIMATE_DEFAULTS.returns](inputs, options);
}
