import { idsOf } from '../market/market-figures.ts';
import { setAssetsExcluded } from '../market/quality/exclusions.ts';
import { pickEntries, pickMatrix, positionsOf } from '../market/refresh/realign-matrix.ts';
import { markSupplied } from '../market/refresh/supplied.ts';
import type { Asset, Market } from '../scenario/market-file.ts';
import type { CostKey } from '../terms/costs.ts';

/** One field of an asset, and its new value. `undefined` clears it. */
export type AssetEdit =
  | { field: 'expectedReturn'; value: number }
  | { field: 'price' | CostKey | 'lotSize'; value: number | undefined }
  | { field: 'restriction'; value: Asset['restriction'] }
  | { field: 'tags'; name: string; value: string | undefined }
  | { field: 'scores'; name: string; value: number | undefined };

/** A copy with `key` set, or without it; keys keep their order, and one such as `constructor` is an ordinary key. */
function withEntry<T extends object>(record: T | undefined, key: string, value: unknown): T {
  const entries = Object.entries({ ...record, [key]: value });
  return Object.fromEntries(entries.filter(([, entry]) => entry !== undefined)) as T;
}

function editAsset(asset: Asset, edit: AssetEdit): Asset {
  if (edit.field !== 'tags' && edit.field !== 'scores') return withEntry(asset, edit.field, edit.value);
  const named = withEntry(asset[edit.field], edit.name, edit.value);
  return withEntry(asset, edit.field, Object.keys(named).length > 0 ? named : undefined);
}

export function editAssets(market: Market, ids: string[], edit: AssetEdit): Market {
  const chosen = new Set(ids);
  const { assets } = market;
  if (edit.field !== 'expectedReturn') {
    return { ...market, assets: assets.map((asset) => (chosen.has(asset.id) ? editAsset(asset, edit) : asset)) };
  }
  const expectedReturns = market.expectedReturns.map((old, k) => (chosen.has(assets[k].id) ? edit.value : old));
  return markSupplied({ ...market, expectedReturns }, 'returns', ids);
}

/** The others keep their figures. The removed assets are recorded as excluded, so a new estimate leaves them out. */
export function removeAssets(market: Market, ids: string[]): Market {
  const removed = new Set(ids);
  const assets = market.assets.filter(({ id }) => !removed.has(id));
  const positions = positionsOf(
    assets.map(({ id }) => id),
    idsOf(market),
  );
  const next = {
    ...market,
    assets,
    expectedReturns: pickEntries(market.expectedReturns, positions),
    covariance: pickMatrix(market.covariance, positions),
    impact: pickMatrix(market.impact, positions),
  };
  const { estimation } = market;
  if (!estimation?.options) return next;
  const { mostTraded, views, ...options } = setAssetsExcluded(estimation.options, ids, true);
  const remaining = views?.filter(({ asset, versus = asset }) => !removed.has(asset) && !removed.has(versus));
  return {
    ...next,
    estimation: {
      ...estimation,
      options: {
        ...options,
        // Otherwise the next most traded would take the places of those removed.
        ...(mostTraded !== undefined && assets.length > 0 && { mostTraded: Math.min(mostTraded, assets.length) }),
        ...(remaining && { views: remaining }),
      },
    },
  };
}
