import { sumOf } from '../collections.ts';
import { InputError } from '../errors.ts';
import { formatCount, formatPercent } from '../format.ts';
import { entry, multiply } from '../linalg/matrix.ts';
import { blockMove, blockName, TRADE_SIDES, type TradeSide } from '../scenario/blocks.ts';
import { pooledTrade } from '../scenario/measures.ts';
import type { Model } from '../scenario/model.ts';
import type { Run } from '../run/run.ts';
import { currencyOf } from '../scenario/scenario.ts';
import { priceBlocks } from './binding.ts';
import { firmMean, hasBenchmark, NEGLIGIBLE_WEIGHT } from './figures.ts';
import { spellAmount } from './wording.ts';

/** One account's part in an asset: its weights, and its trade in currency (positive buys). */
export interface AssetHolder {
  id: string;
  before: number;
  after: number;
  /** Absent for an account without one. */
  benchmark?: number;
  trade: number;
}

/** An asset across all accounts. Weights are of the total budget; trades are in currency. */
export interface PooledAsset {
  id: string;
  name?: string;
  before: number;
  after: number;
  /** Absent unless every account has one. */
  benchmark?: number;
  /** Both positive. */
  buys: number;
  sells: number;
  net: number;
  buyerCount: number;
  sellerCount: number;
  holderCount: number;
  /** The net trade over a typical day's traded value, where the market gives one. */
  shareOfVolume?: number;
  /** The same for the larger of its two blocks. */
  blockShareOfVolume?: number;
}

/** All buys of an asset, or all its sells. */
export interface AssetBlock {
  side: TradeSide;
  accountCount: number;
  /** In currency. */
  amount: number;
  /** The change in the price that its accounts pay or get, as a fraction: the net order's move, and the block's own. */
  priceMove: number;
  /** What that move costs its accounts, in currency, by the market's own estimates. */
  impactCost: number;
  shareOfVolume?: number;
  /** The most that the participation cap allows, in currency. */
  cap?: number;
  /** Where that cap binds: what one more point of daily volume would gain the firm a year, in currency. */
  amountPerPoint?: number;
}

export interface AssetDetail extends PooledAsset {
  headline: string;
  detail: string;
  currency: string;
  /** The market's own view, a year. */
  expectedReturn: number;
  volatility: number;
  /** What the net order in all assets does to this one's price, as a fraction of it. Block impact is apart from this. */
  priceMove: number;
  /** Whether buys and sells are priced or capped apart, so that they do not net. */
  tradesInBlocks: boolean;
  /** Those that some account is in. */
  blocks: AssetBlock[];
  /** The accounts that hold or trade it, from the largest buyer to the largest seller. */
  holders: AssetHolder[];
}

export function tradesInBlocks({ blockImpact, blockCaps }: Model): boolean {
  return blockImpact !== undefined || blockCaps !== undefined;
}

function holdersOf(model: Model, weights: Float64Array, k: number, benchmarked: boolean[]): AssetHolder[] {
  return model.accounts.map(({ id, budget, holdings, benchmark }, v) => {
    const after = weights[v * model.assets.length + k];
    return {
      id,
      before: holdings[k],
      after,
      benchmark: benchmarked[v] ? benchmark[k] : undefined,
      trade: budget * (after - holdings[k]),
    };
  });
}

function poolAsset(model: Model, k: number, holders: AssetHolder[]): PooledAsset {
  const { id, name, tradedValue } = model.assets[k];
  const buys = sumOf(holders, ({ trade }) => Math.max(0, trade));
  const sells = sumOf(holders, ({ trade }) => Math.max(0, -trade));
  return {
    id,
    name,
    before: firmMean(model, (v) => holders[v].before),
    after: firmMean(model, (v) => holders[v].after),
    benchmark: holders.every(({ benchmark }) => benchmark !== undefined)
      ? firmMean(model, (v) => model.accounts[v].benchmark[k])
      : undefined,
    buys,
    sells,
    net: buys - sells,
    buyerCount: holders.filter(({ before, after }) => after - before >= NEGLIGIBLE_WEIGHT).length,
    sellerCount: holders.filter(({ before, after }) => before - after >= NEGLIGIBLE_WEIGHT).length,
    holderCount: holders.filter(({ after }) => Math.abs(after) >= NEGLIGIBLE_WEIGHT).length,
    shareOfVolume: tradedValue ? Math.abs(buys - sells) / tradedValue : undefined,
    blockShareOfVolume: tradedValue ? Math.max(buys, sells) / tradedValue : undefined,
  };
}

/** In the market's order. */
export function poolAssets(model: Model, weights: Float64Array): PooledAsset[] {
  const benchmarked = model.accounts.map(hasBenchmark);
  return model.assets.map((_, k) => poolAsset(model, k, holdersOf(model, weights, k, benchmarked)));
}

function blocksOf(run: Run, k: number, pooled: PooledAsset, netMove: number): AssetBlock[] {
  const { model } = run;
  const { id, tradedValue } = model.assets[k];
  const binding = priceBlocks(run);
  const cap = model.blockCaps?.[k] ?? Infinity;
  return TRADE_SIDES.map((side) => {
    const [sign, amount, accountCount] =
      side === 'buy' ? [1, pooled.buys, pooled.buyerCount] : [-1, pooled.sells, pooled.sellerCount];
    const priceMove = netMove + sign * blockMove(model, k, amount);
    return {
      side,
      accountCount,
      amount,
      priceMove,
      impactCost: sign * amount * priceMove,
      shareOfVolume: tradedValue ? amount / tradedValue : undefined,
      cap: cap < Infinity ? cap : undefined,
      amountPerPoint: binding.find(({ name }) => name === blockName(side, id))?.amountPerPoint,
    };
  }).filter(({ accountCount }) => accountCount > 0);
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

function volumeSentence({ shareOfVolume, blockShareOfVolume }: PooledAsset, model: Model, isOpposed: boolean): string {
  if (shareOfVolume === undefined || blockShareOfVolume === undefined)
    return 'The market gives no traded value for it, so the order’s share of daily volume is unknown.';
  const [order, share] = tradesInBlocks(model)
    ? [isOpposed ? 'larger block' : 'block', blockShareOfVolume]
    : ['net order', shareOfVolume];
  return `The ${order} is ${formatPercent(share, 1)} of a typical day’s volume.`;
}

function detailOf(pooled: PooledAsset, model: Model, currency: string): string {
  const { buys, sells, buyerCount, sellerCount } = pooled;
  if (buyerCount + sellerCount === 0) return '';
  const isOpposed = buyerCount > 0 && sellerCount > 0;
  const volume = volumeSentence(pooled, model, isOpposed);
  if (!isOpposed) return volume;
  if (model.blockImpact) return `${volume} Buys and sells do not net: each block moves its own price.`;
  return `${volume} ${spellAmount(Math.min(buys, sells), currency)} of opposite trades is netted within the firm.`;
}

export function describeAsset(run: Run, id: string): AssetDetail {
  const { model, allocation } = run;
  const k = model.assets.findIndex((asset) => asset.id === id);
  if (k < 0) throw new InputError(`This run has no asset “${id}”. Choose one of its assets.`);
  const holders = holdersOf(model, allocation.weights, k, model.accounts.map(hasBenchmark));
  const pooled = poolAsset(model, k, holders);
  const priceMove = multiply(model.impact, pooledTrade(model, allocation.weights))[k];
  const currency = currencyOf(run.scenario);
  return {
    ...pooled,
    headline: headlineOf(pooled, currency),
    detail: detailOf(pooled, model, currency),
    currency,
    expectedReturn: model.expectedReturns[k],
    volatility: Math.sqrt(Math.max(0, entry(model.covariance, k, k))),
    priceMove,
    tradesInBlocks: tradesInBlocks(model),
    blocks: blocksOf(run, k, pooled, priceMove),
    holders: holders
      .filter(({ before, after }) => Math.max(Math.abs(before), Math.abs(after)) >= NEGLIGIBLE_WEIGHT)
      .sort((a, b) => b.trade - a.trade),
  };
}
