import { ownEntry, sum } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { formatPercent } from '../../format.ts';
import type { MatrixFile } from '../../linalg/matrix-file.ts';
import { multiply, toMatrix } from '../../linalg/matrix.ts';
import { dot } from '../../linalg/vector.ts';
import { listSome } from '../../lists.ts';
import { ESTIMATE_DEFAULTS, type EstimateOptions } from '../../scenario/estimate-options.ts';
import type { Estimated } from './estimated.ts';
import { findStocks } from './stocks.ts';

/** The market portfolio, not yet scaled to add up to 1. */
function marketPortfolio(ids: string[], covariance: MatrixFile, options: EstimateOptions): Estimated<number[]> {
  const { marketWeights = 'equal' } = options;
  if (marketWeights === 'equal') {
    const value = findStocks(covariance).map(Number);
    const others = ids.filter((_, k) => value[k] === 0);
    if (others.length === 0) return { value, method: 'equal weights', notes: [] };
    const note = `These do not move like stocks, so they are no part of the market portfolio: ${listSome(others)}.`;
    return { value, method: 'equal weights in the stocks', notes: [note] };
  }
  const value = ids.map((id) => ownEntry<number>(marketWeights, id) ?? 0);
  const known = new Set(ids);
  const strangers = Object.keys(marketWeights).filter((id) => !known.has(id));
  const unweighted = ids.filter((id) => !Object.hasOwn(marketWeights, id));
  return {
    value,
    method: 'your market weights',
    notes: [
      ...(strangers.length > 0 ? [`Not in the market, so their weights were not used: ${listSome(strangers)}.`] : []),
      ...(unweighted.length > 0 ? [`No market weight was given for ${listSome(unweighted)}; it is taken as 0.`] : []),
    ],
  };
}

/**
 * The returns `r + δΣw` at which an investor of risk aversion `δ` would hold the market portfolio `w`. Unless it is
 * given, `δ` is such that the portfolio earns the market premium.
 */
export function equilibriumReturns(
  ids: string[],
  covariance: MatrixFile,
  options: EstimateOptions,
): Estimated<number[]> {
  const { riskFreeRate = ESTIMATE_DEFAULTS.riskFreeRate, marketPremium = ESTIMATE_DEFAULTS.marketPremium } = options;
  const portfolio = marketPortfolio(ids, covariance, options);
  const total = sum(portfolio.value);
  if (!(total > 0)) {
    throw new InputError('No asset in the market has a market weight. Give weights under the same ids.', [
      'marketWeights',
    ]);
  }
  const weights = Float64Array.from(portfolio.value, (weight) => weight / total);
  const covariances = multiply(toMatrix(covariance, ids.length), weights);
  const variance = dot(weights, covariances);
  const aversion = options.marketRiskAversion ?? (variance > 0 ? marketPremium / variance : 0);
  return {
    value: Array.from(covariances, (withMarket) => riskFreeRate + aversion * withMarket),
    method:
      `CAPM: ${formatPercent(riskFreeRate, 1)} plus ${formatPercent(aversion * variance, 1)} times the beta to ` +
      portfolio.method,
    notes: portfolio.notes,
  };
}
