import { quotedImpacts, volatilities } from './market-figures.ts';
import type { Asset, Market } from './market-file.ts';

/** An asset beside its figures. */
export interface AssetRow extends Asset {
  expectedReturn: number;
  volatility: number;
  /** Of trading `QUOTED_TRADE`, as a fraction of the amount. */
  impact: number;
}

export function assetRows(market: Market): AssetRow[] {
  const [risks, impacts] = [volatilities(market), quotedImpacts(market)];
  return market.assets.map((asset, k) => ({
    ...asset,
    expectedReturn: market.expectedReturns[k],
    volatility: risks[k],
    impact: impacts[k],
  }));
}

/** The names of the tags, or of the scores, that any of the assets has. */
export function namesOf(assets: readonly Asset[], field: 'tags' | 'scores'): string[] {
  return [...new Set(assets.flatMap((asset) => Object.keys(asset[field] ?? {})))];
}

/** A name such as `constructor` finds nothing that the record does not itself have. */
export function ownEntry<T>(record: Record<string, T> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}
