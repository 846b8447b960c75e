import { assumeTradedValue, describeBlocks } from '../market/estimation/impact.ts';
import { idsOf, QUOTED_TRADE } from '../market/market-figures.ts';
import { setAssetsExcluded } from '../market/quality/exclusions.ts';
import { pickEntries, pickMatrix, positionsOf } from '../market/refresh/realign-matrix.ts';
import { markSupplied } from '../market/refresh/supplied.ts';
import { basketOf, ESTIMATE_DEFAULTS } from '../scenario/estimate-options.ts';
import type { Asset, Market } from '../scenario/market-file.ts';
import type { CostKey } from '../terms/costs.ts';

export const IDENTIFIERS = ['exchange', 'isin', 'cusip', 'sedol', 'wkn'] as const;
export type Identifier = (typeof IDENTIFIERS)[number];

/** One field of an asset, and its new value. `undefined` clears it. */
export type AssetEdit =
  | { field: 'expectedReturn'; value: number }
  /** The price move of a block of `QUOTED_TRADE`. */
  | { field: 'blockImpact'; value: number }
  | { field: Identifier; value: string | undefined }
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
  // The restriction is now the user's own, which no estimate lifts.
  if (edit.field === 'restriction')
    return withEntry(withEntry(asset, 'restrictionReason', undefined), edit.field, edit.value);
  if (edit.field !== 'tags' && edit.field !== 'scores') return withEntry(asset, edit.field, edit.value);
  const named = withEntry(asset[edit.field], edit.name, edit.value);
  return withEntry(asset, edit.field, Object.keys(named).length > 0 ? named : undefined);
}

export function editAssets(market: Market, ids: string[], edit: AssetEdit): Market {
  const chosen = new Set(ids);
  const { assets } = market;
  if (edit.field === 'blockImpact') {
    const { exponent = ESTIMATE_DEFAULTS.impactExponent, coefficients: old } = market.blockImpact ?? {};
    const coefficients = assets.map(({ id }, k) =>
      chosen.has(id) ? edit.value / QUOTED_TRADE ** exponent : (old?.[k] ?? 0),
    );
    return markSupplied({ ...market, blockImpact: { exponent, coefficients } }, 'impact', ids);
  }
  if (edit.field !== 'expectedReturn') {
    return { ...market, assets: assets.map((asset) => (chosen.has(asset.id) ? editAsset(asset, edit) : asset)) };
  }
  const expectedReturns = market.expectedReturns.map((old, k) => (chosen.has(assets[k].id) ? edit.value : old));
  return markSupplied({ ...market, expectedReturns }, 'returns', ids);
}

/** Trading a whole day's value of an asset costs what it did, as it would after a new estimate with this exponent. */
export function withImpactExponent(market: Market, exponent: number): Market {
  const { assets, blockImpact, estimation } = market;
  if (!blockImpact) return market;
  const assumed = assumeTradedValue(assets, estimation?.options ?? {}).value;
  const coefficients = blockImpact.coefficients.map(
    (coefficient, k) => coefficient * (assets[k].tradedValue || assumed) ** (blockImpact.exponent - exponent),
  );
  const next = { ...market, blockImpact: { exponent, coefficients } };
  if (!estimation?.options) return next;
  const impact = estimation.impact?.replace(describeBlocks(blockImpact.exponent), describeBlocks(exponent));
  return {
    ...next,
    estimation: { ...estimation, impact, options: { ...estimation.options, impactExponent: exponent } },
  };
}

/** The others keep their figures. The removed assets are recorded as excluded, so a new estimate leaves them out. */
export function removeAssets(market: Market, ids: string[]): Market {
  const removed = new Set(ids);
  const assets = market.assets.filter(({ id }) => !removed.has(id));
  const positions = positionsOf(
    assets.map(({ id }) => id),
    idsOf(market),
  );
  const { blockImpact, estimation } = market;
  const next = {
    ...market,
    assets,
    expectedReturns: pickEntries(market.expectedReturns, positions),
    covariance: pickMatrix(market.covariance, positions),
    impact: pickMatrix(market.impact, positions),
    ...(blockImpact && {
      blockImpact: { ...blockImpact, coefficients: pickEntries(blockImpact.coefficients, positions) },
    }),
  };
  if (!estimation?.options) return next;
  const { mostTraded, views, ...options } = setAssetsExcluded(estimation.options, ids, true);
  const remaining = views?.filter(
    ({ asset, versus }) => ![asset, versus].flatMap(basketOf).some((id) => removed.has(id)),
  );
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
