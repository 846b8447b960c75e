import { recordOf, sum } from '../collections.ts';
import { multiply, quadraticForm } from '../linalg/matrix.ts';
import { addScaled, difference, dot } from '../linalg/vector.ts';
import { COST_KEYS, totalCost, type ByCost } from '../terms/costs.ts';
import type { CostDeclaration, Reading } from '../terms/declaration.ts';
import { COSTS } from '../terms/registry.ts';
import { turnoverOf } from '../terms/turnover.ts';
import { measureFirmLimits } from '../terms/weighted-sums.ts';
import { addBlockMoves, blockMoves, measureParticipation, pooledBlocks } from './blocks.ts';
import { accountSlice, type AccountModel, type Model } from './model.ts';

/** An account's figures under its own views, as fractions of its budget. Trading costs are paid once; the rest are annual. */
export interface AccountMeasures extends ByCost {
  expectedReturn: number;
  volatility: number;
  /** The volatility of the difference from the benchmark; without one, the volatility itself. */
  trackingError: number;
  impactCost: number;
  /** Half the sum of absolute trades. */
  turnover: number;
  invested: number;
  /** Return less the risk penalty, less costs, with those of trading spread over the holding period. */
  utility: number;
}

/** Every account's holdings, laid out as weights are. */
export function currentWeights(model: Model): Float64Array {
  const weights = new Float64Array(model.accounts.length * model.assets.length);
  model.accounts.forEach((account, v) => accountSlice(model, weights, v).set(account.holdings));
  return weights;
}

/** The mean of the accounts' vectors, weighted by budget. */
export function pool(model: Model, vectorOf: (v: number) => Float64Array): Float64Array {
  const pooled = new Float64Array(model.assets.length);
  model.accounts.forEach(({ share }, v) => addScaled(pooled, share, vectorOf(v)));
  return model.team.addUp(pooled);
}

/** All accounts as one portfolio, in fractions of the total budget. */
export function pooledWeights(model: Model, weights: Float64Array): Float64Array {
  return pool(model, (v) => accountSlice(model, weights, v));
}

export function pooledHoldings(model: Model): Float64Array {
  return pool(model, (v) => model.accounts[v].holdings);
}

/** The net trade of all accounts in each asset, in currency. */
export function pooledTrade(model: Model, weights: Float64Array): Float64Array {
  const trade = new Float64Array(model.assets.length);
  model.accounts.forEach(({ budget, holdings }, v) => {
    const own = accountSlice(model, weights, v);
    for (let k = 0; k < trade.length; k++) trade[k] += budget * (own[k] - holdings[k]);
  });
  return model.team.addUp(trade);
}

/** What trading this signed amount of asset `k` costs, apart from impact, in the amount's unit. */
export function costOfTrade({ costs }: Pick<Model, 'costs'>, k: number, amount: number): number {
  let total = 0;
  for (const { key, rates } of costs) if (COSTS[key].basis === 'trade') total += COSTS[key].charge(rates[k], amount);
  return total;
}

export function measureCosts({ costs }: Model, amounts: Record<CostDeclaration['basis'], Float64Array>): ByCost {
  const paid = recordOf(COST_KEYS, () => 0);
  for (const { key, rates } of costs) {
    const { basis, charge } = COSTS[key];
    const sizes = amounts[basis];
    let total = 0;
    for (let k = 0; k < sizes.length; k++) if (sizes[k] !== 0) total += charge(rates[k], sizes[k]);
    paid[key] = total;
  }
  return paid;
}

/** What these payments take from utility a year. */
export function annualCost({ holdingPeriod }: Model, paid: ByCost, impactCost = 0): number {
  return (impactCost + totalCost(paid, 'trade')) / holdingPeriod + totalCost(paid, 'position');
}

/** `priceMove` is how far the trades that reach the market move the price that this account pays or gets. */
export function measureAccount(
  model: Model,
  account: AccountModel,
  own: Float64Array,
  priceMove: Float64Array,
): AccountMeasures {
  const trade = difference(own, account.holdings);
  const variance = Math.max(0, quadraticForm(account.covariance, own));
  const activeVariance = account.benchmark.some((weight) => weight !== 0)
    ? Math.max(0, quadraticForm(account.covariance, difference(own, account.benchmark)))
    : variance;
  const riskPenalty = (account.riskAversion / 2) * activeVariance;
  const impactCost = dot(trade, priceMove);
  const paid = measureCosts(model, { trade, position: own });
  const invested = sum(own);
  const earned = dot(account.expectedReturns, own) + account.cashReturn;
  return {
    expectedReturn: dot(account.forecasts, own) + model.cashReturn * (1 - invested),
    volatility: Math.sqrt(variance),
    trackingError: Math.sqrt(activeVariance),
    impactCost,
    ...paid,
    turnover: turnoverOf(account.holdings, own),
    invested,
    utility: earned - riskPenalty - annualCost(model, paid, impactCost),
  };
}

/** Gives, for an account, how far all these trades move the prices of its own: by their net, and by their blocks. */
export function priceMoves(model: Model, weights: Float64Array): (v: number) => Float64Array {
  const trade = pooledTrade(model, weights);
  const marketMove = multiply(model.impact, trade);
  const moves = model.blockImpact && blockMoves(model, pooledBlocks(model, weights));
  return (v) => {
    const { impact, holdings } = model.accounts[v];
    const netted = impact === model.impact ? marketMove : multiply(impact, trade);
    if (!moves) return netted;
    const priceMove = netted.slice();
    addBlockMoves(moves, difference(accountSlice(model, weights, v), holdings), priceMove);
    return priceMove;
  };
}

/** Every account's figures, at the true pooled cost. */
export function measureAccounts(model: Model, weights: Float64Array): AccountMeasures[] {
  const moveFor = priceMoves(model, weights);
  return model.accounts.map((account, v) =>
    measureAccount(model, account, accountSlice(model, weights, v), moveFor(v)),
  );
}

/** The firm's limits at these weights, then the blocks that pass their caps, in currency. */
export function firmReadings(model: Model, weights: Float64Array): Reading[] {
  const blocks = model.blockCaps ? measureParticipation(model, pooledBlocks(model, weights)) : [];
  if (model.firmLimits.length === 0) return blocks;
  const positions = pooledWeights(model, weights).map((weight) => weight * model.totalBudget);
  return [...measureFirmLimits(model.firmLimits, model.universe, positions), ...blocks];
}
