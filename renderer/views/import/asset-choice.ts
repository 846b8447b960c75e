import type { EstimateOptions } from '../../../app/scenario/estimate-options.ts';
import type { CandidateAsset } from '../../../app/import/joining/gather.ts';
import { IdIndex } from '../../../app/import/datasets/ids.ts';

export function mostTraded(assets: CandidateAsset[], count: number): string[] {
  const ranked = [...assets].sort((one, other) => (other.tradedValue ?? 0) - (one.tradedValue ?? 0));
  return ranked.slice(0, count).map(({ id }) => id);
}

/** The assets that an earlier estimate's options would keep. */
export function keptBy(assets: CandidateAsset[], options: EstimateOptions = {}): string[] {
  const excluded = new Set(options.excludedAssets);
  const included = assets.filter(({ id }) => !excluded.has(id));
  const ranked = options.mostTraded !== undefined && included.some(({ tradedValue }) => tradedValue);
  if (included.length === 0) return assets.map(({ id }) => id);
  return ranked ? mostTraded(included, options.mostTraded ?? 0) : included.map(({ id }) => id);
}

/** Tickers are separated by lines, commas or spaces, and some, such as `BRK/B US Equity`, have spaces of their own. */
export function findListed(assets: CandidateAsset[], text: string): { found: string[]; missing: string[] } {
  const index = new IdIndex(assets.map(({ id }) => id));
  const items = text.split(/[\n\t,;]+/).map((item) => item.trim());
  const tickers = items.flatMap((item) => (index.find(item) ? item : item.split(/\s+/))).filter(Boolean);
  return {
    found: [...new Set(tickers.flatMap((ticker) => index.find(ticker) ?? []))],
    missing: tickers.filter((ticker) => !index.find(ticker)),
  };
}
