import { sumOf } from '../collections.ts';
import { formatCount, formatNumber, formatPercent } from '../format.ts';
import type { Run } from '../run/run.ts';
import { accountSlice, type Model } from '../scenario/model.ts';
import { currencyOf } from '../scenario/scenario.ts';
import { turnoverOf } from '../terms/turnover.ts';
import { poolAsset, type PooledAsset } from './asset-detail.ts';
import { exposuresByTag, type TagExposures } from './exposures.ts';
import { NEGLIGIBLE_WEIGHT } from './figures.ts';
import { marksOf, type AccountMarks } from './wording.ts';

/** The shape of one account's target. */
export interface AccountAllocation extends AccountMarks {
  id: string;
  budget: number;
  riskAversion: number;
  holdingCount: number;
  /** Its largest position, long or short; absent when it holds only cash. */
  largest?: { id: string; weight: number };
  cash: number;
  turnover: number;
}

export interface PooledAllocation {
  headline: string;
  detail: string;
  currency: string;
  /** Largest target first, long or short. */
  assets: PooledAsset[];
  accounts: AccountAllocation[];
  exposures: TagExposures[];
  heldCount: number;
  /** How many assets some accounts buy while others sell. */
  opposedCount: number;
  cash: number;
  /** The asset whose net order is the largest share of its daily volume, if any volume is known. */
  busiest?: { id: string; shareOfVolume: number };
}

const TOP_COUNT = 10;

function allocationOf(model: Model, weights: Float64Array, v: number): AccountAllocation {
  const { id, budget, riskAversion, holdings } = model.accounts[v];
  const own = accountSlice(model, weights, v);
  const largest = own.reduce((best, weight, k) => (Math.abs(weight) > Math.abs(own[best]) ? k : best), 0);
  const holdingCount = own.filter((weight) => Math.abs(weight) >= NEGLIGIBLE_WEIGHT).length;
  return {
    id,
    budget,
    ...marksOf(model.accounts[v]),
    riskAversion,
    holdingCount,
    largest: holdingCount > 0 ? { id: model.assets[largest].id, weight: own[largest] } : undefined,
    cash: own.reduce((cash, weight) => cash - weight, 1),
    turnover: turnoverOf(holdings, own),
  };
}

function headlineOf(held: PooledAsset[], { assets, accounts }: Model): string {
  const assetCount = assets.length;
  if (held.length === 0) return 'The firm holds only cash.';
  const [{ id, after }] = held;
  const whole = accounts.some(({ shares }) => shares) ? 'market value' : 'budget';
  const weight = `${formatPercent(Math.abs(after))} of the total ${whole}${after < 0 ? ' short' : ''}`;
  if (held.length === 1) return `The firm holds only ${id}, at ${weight}.`;
  const count =
    held.length === assetCount
      ? `all ${formatNumber(assetCount)}`
      : `${formatNumber(held.length)} of ${formatNumber(assetCount)}`;
  return `The firm holds ${count} assets; the largest is ${id}, at ${weight}.`;
}

function detailOf(held: PooledAsset[], opposedCount: number, busiest: PooledAllocation['busiest']): string {
  const top = sumOf(held.slice(0, TOP_COUNT), ({ after }) => Math.abs(after));
  const concentration =
    held.length > TOP_COUNT ? `The ${TOP_COUNT} largest positions make up ${formatPercent(top, 1)}. ` : '';
  const opposed =
    opposedCount === 0
      ? 'No asset is both bought and sold.'
      : `Accounts trade on opposite sides in ${formatCount(opposedCount, 'asset')}.`;
  const strain = busiest ? ` The order in ${busiest.id} is the largest against its daily volume.` : '';
  return `${concentration}${opposed}${strain}`;
}

export function pooledAllocation({ model, allocation, scenario }: Run): PooledAllocation {
  const inOrder = model.assets.map((_, k) => poolAsset(model, allocation.weights, k));
  const assets = [...inOrder].sort((a, b) => Math.abs(b.after) - Math.abs(a.after));
  const held = assets.filter(({ holderCount }) => holderCount > 0);
  const opposedCount = assets.filter(({ buyerCount, sellerCount }) => buyerCount > 0 && sellerCount > 0).length;
  const busiest = assets
    .flatMap(({ id, shareOfVolume }) => (shareOfVolume ? [{ id, shareOfVolume }] : []))
    .sort((a, b) => b.shareOfVolume - a.shareOfVolume)
    .at(0);
  return {
    headline: headlineOf(held, model),
    detail: detailOf(held, opposedCount, busiest),
    busiest,
    currency: currencyOf(scenario),
    assets,
    accounts: model.accounts.map((_, v) => allocationOf(model, allocation.weights, v)),
    exposures: exposuresByTag(
      model.assets,
      Float64Array.from(inOrder, ({ before }) => before),
      Float64Array.from(inOrder, ({ after }) => after),
    ),
    heldCount: held.length,
    opposedCount,
    cash: assets.reduce((cash, { after }) => cash - after, 1),
  };
}
