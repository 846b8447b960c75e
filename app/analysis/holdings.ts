import { sumOf } from '../collections.ts';
import { formatCount, formatNumber, formatPercent, signed } from '../format.ts';
import type { Run } from '../run/run.ts';
import { accountSlice, type Model } from '../scenario/model.ts';
import { currencyOf } from '../scenario/scenario.ts';
import { poolAssets, tradesInBlocks, type PooledAsset } from './asset-detail.ts';
import { activeOf, exposuresByTag, type TagExposures } from './exposures.ts';
import { hasBenchmark, hasShorts, NEGLIGIBLE_WEIGHT, pooledBenchmark, valueWeights, type Figures } from './figures.ts';
import type { LongShort } from './positioning.ts';
import { marksOf, spellLongShort, type AccountMarks } from './wording.ts';

/** The shape of one account's target. */
export interface AccountAllocation extends AccountMarks, LongShort {
  id: string;
  budget: number;
  riskAversion: number;
  holdingCount: number;
  /** Its largest position, long or short; absent when it holds only cash. */
  largest?: { id: string; weight: number };
  cash: number;
  turnover: number;
  /** These two are absent without a benchmark. */
  trackingError?: number;
  activeShare?: number;
}

export interface PooledAllocation {
  headline: string;
  detail: string;
  currency: string;
  /** Whether every account has one. */
  hasBenchmark: boolean;
  firm: Figures;
  /** Whether buys and sells are priced or capped apart, so that they do not net. */
  tradesInBlocks: boolean;
  /** Largest target first, long or short. */
  assets: PooledAsset[];
  accounts: AccountAllocation[];
  exposures: TagExposures[];
  heldCount: number;
  /** How many assets some accounts buy while others sell. */
  opposedCount: number;
  cash: number;
  /** The asset whose net order, or with `tradesInBlocks` whose block, is the largest share of its daily volume. */
  busiest?: { id: string; shareOfVolume: number };
}

const TOP_COUNT = 10;
/** The least active weight that does not print as 0.00%. */
const LEAST_ACTIVE = 5e-5;

function allocationOf(model: Model, weights: Float64Array, v: number, figures: Figures): AccountAllocation {
  const { id, budget, riskAversion } = model.accounts[v];
  const { long, short, gross, turnover, trackingError, activeShare } = figures;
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
    turnover,
    long,
    short,
    gross,
    ...(hasBenchmark(model.accounts[v]) && { trackingError, activeShare }),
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

/** `assets` have benchmark weights. */
function activeHeadline(assets: PooledAsset[], { activeShare }: Figures): string {
  const active = assets.map(activeOf).sort((a, b) => b.after - a.after);
  const [over, under] = [active[0], active[active.length - 1]];
  const ends = [
    ...(over.after >= LEAST_ACTIVE ? [`overweight in ${over.id} (${signed(formatPercent(over.after))})`] : []),
    ...(under.after <= -LEAST_ACTIVE ? [`underweight in ${under.id} (${formatPercent(under.after)})`] : []),
  ];
  if (ends.length === 0) return 'The firm holds its pooled benchmark.';
  return `The firm’s active share is ${formatPercent(activeShare, 1)}; it is most ${ends.join(' and most ')}.`;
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
  const inOrder = poolAssets(model, allocation.weights);
  const { firm, accounts } = valueWeights(model, allocation.weights);
  const benchmarked = model.accounts.every(hasBenchmark);
  const inBlocks = tradesInBlocks(model);
  const assets = [...inOrder].sort((a, b) => Math.abs(b.after) - Math.abs(a.after));
  const held = assets.filter(({ holderCount }) => holderCount > 0);
  const opposedCount = assets.filter(({ buyerCount, sellerCount }) => buyerCount > 0 && sellerCount > 0).length;
  const busiest = assets
    .map((asset) => ({ id: asset.id, shareOfVolume: (inBlocks ? asset.blockShareOfVolume : asset.shareOfVolume) ?? 0 }))
    .filter(({ shareOfVolume }) => shareOfVolume > 0)
    .sort((a, b) => b.shareOfVolume - a.shareOfVolume)
    .at(0);
  const [headline, ...details] = [
    ...(benchmarked ? [activeHeadline(assets, firm)] : []),
    headlineOf(held, model),
    ...(hasShorts(firm) ? [`On average its accounts are ${spellLongShort(firm)}.`] : []),
    detailOf(held, opposedCount, busiest),
  ];
  return {
    headline,
    detail: details.join(' '),
    hasBenchmark: benchmarked,
    firm,
    tradesInBlocks: inBlocks,
    busiest,
    currency: currencyOf(scenario),
    assets,
    accounts: accounts.map((figures, v) => allocationOf(model, allocation.weights, v, figures)),
    exposures: exposuresByTag(
      model.assets,
      Float64Array.from(inOrder, ({ before }) => before),
      Float64Array.from(inOrder, ({ after }) => after),
      benchmarked ? pooledBenchmark(model) : undefined,
    ),
    heldCount: held.length,
    opposedCount,
    cash: assets.reduce((cash, { after }) => cash - after, 1),
  };
}
