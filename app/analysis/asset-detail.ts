import { sumOf } from '../collections.ts';
import { InputError } from '../errors.ts';
import { formatCount, formatPercent } from '../format.ts';
import { entry, multiply } from '../linalg/matrix.ts';
import { pooledTrade } from '../scenario/measures.ts';
import type { Model } from '../scenario/model.ts';
import type { Run } from '../run/run.ts';
import { currencyOf } from '../scenario/scenario.ts';
import { firmMean, NEGLIGIBLE_WEIGHT } from './figures.ts';
import { spellAmount } from './wording.ts';

/** One account's part in an asset: its weights, and its trade in currency (positive buys). */
export interface AssetHolder {
  id: string;
  before: number;
  after: number;
  trade: number;
}

/** An asset across all accounts. Weights are of the total budget; trades are in currency. */
export interface PooledAsset {
  id: string;
  name?: string;
  before: number;
  after: number;
  /** Both positive. */
  buys: number;
  sells: number;
  net: number;
  buyerCount: number;
  sellerCount: number;
  holderCount: number;
  /** The net trade over a typical day's traded value, where the market gives one. */
  shareOfVolume?: number;
}

export interface AssetDetail extends PooledAsset {
  headline: string;
  detail: string;
  currency: string;
  /** The market's own view, a year. */
  expectedReturn: number;
  volatility: number;
  /** What the pooled order in all assets does to this one's price, as a fraction of it. */
  priceMove: number;
  /** The accounts that hold or trade it, from the largest buyer to the largest seller. */
  holders: AssetHolder[];
}

function holdersOf(model: Model, weights: Float64Array, k: number): AssetHolder[] {
  return model.accounts.map(({ id, budget, holdings }, v) => {
    const after = weights[v * model.assets.length + k];
    return { id, before: holdings[k], after, trade: budget * (after - holdings[k]) };
  });
}

export function poolAsset(model: Model, weights: Float64Array, k: number): PooledAsset {
  const { id, name, tradedValue } = model.assets[k];
  const holders = holdersOf(model, weights, k);
  const buys = sumOf(holders, ({ trade }) => Math.max(0, trade));
  const sells = sumOf(holders, ({ trade }) => Math.max(0, -trade));
  return {
    id,
    name,
    before: firmMean(model, (v) => holders[v].before),
    after: firmMean(model, (v) => holders[v].after),
    buys,
    sells,
    net: buys - sells,
    buyerCount: holders.filter(({ before, after }) => after - before >= NEGLIGIBLE_WEIGHT).length,
    sellerCount: holders.filter(({ before, after }) => before - after >= NEGLIGIBLE_WEIGHT).length,
    holderCount: holders.filter(({ after }) => Math.abs(after) >= NEGLIGIBLE_WEIGHT).length,
    shareOfVolume: tradedValue ? Math.abs(buys - sells) / tradedValue : undefined,
  };
}

function headlineOf({ id, buys, sells, buyerCount, sellerCount }: PooledAsset, currency: string): string {
  const side = (count: number, verb: string, amount: number): string =>
    `${formatCount(count, 'account')} ${verb}${count === 1 ? 's' : ''} ${spellAmount(amount, currency)}`;
  if (buyerCount === 0)
    return sellerCount === 0
      ? `No account trades ${id}.`
      : `${side(sellerCount, 'sell', sells)} of ${id}, and none buys.`;
  return `${side(buyerCount, 'buy', buys)} of ${id}, and ${sellerCount === 0 ? 'none sells' : side(sellerCount, 'sell', sells)}.`;
}

function detailOf({ buys, sells, buyerCount, sellerCount, shareOfVolume }: PooledAsset, currency: string): string {
  if (buyerCount + sellerCount === 0) return '';
  const volume =
    shareOfVolume === undefined
      ? 'The market gives no traded value for it, so the order’s share of daily volume is unknown.'
      : `The net order is ${formatPercent(shareOfVolume, 1)} of a typical day’s volume.`;
  if (buyerCount === 0 || sellerCount === 0) return volume;
  return `${volume} ${spellAmount(Math.min(buys, sells), currency)} of opposite trades is netted within the firm.`;
}

export function describeAsset(run: Run, id: string): AssetDetail {
  const { model, allocation } = run;
  const k = model.assets.findIndex((asset) => asset.id === id);
  if (k < 0) throw new InputError(`This run has no asset “${id}”. Choose one of its assets.`);
  const pooled = poolAsset(model, allocation.weights, k);
  const currency = currencyOf(run.scenario);
  return {
    ...pooled,
    headline: headlineOf(pooled, currency),
    detail: detailOf(pooled, currency),
    currency,
    expectedReturn: model.expectedReturns[k],
    volatility: Math.sqrt(Math.max(0, entry(model.covariance, k, k))),
    priceMove: multiply(model.impact, pooledTrade(model, allocation.weights))[k],
    holders: holdersOf(model, allocation.weights, k)
      .filter(({ before, after }) => Math.max(Math.abs(before), Math.abs(after)) >= NEGLIGIBLE_WEIGHT)
      .sort((a, b) => b.trade - a.trade),
  };
}
