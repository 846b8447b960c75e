import type { MatrixFile } from '../linalg/matrix-file.ts';
import type { Market } from '../scenario/market-file.ts';

export function idsOf(market: Market): string[] {
  return market.assets.map((asset) => asset.id);
}

/** Reads only the diagonal's own entries, so it costs next to nothing even for a dense matrix. */
export function diagonalOf({ dense, loadings, diagonal }: MatrixFile): number[] {
  if (dense) return dense.map((row, i) => row[i]);
  if (!loadings) return diagonal ?? [];
  return loadings.map((row, i) => row.reduce((sum, loading) => sum + loading * loading, diagonal?.[i] ?? 0));
}

/** Annual standard deviations, in the order of assets. */
export function volatilities(market: Pick<Market, 'covariance'>): number[] {
  return diagonalOf(market.covariance).map((variance) => Math.sqrt(Math.max(variance, 0)));
}

/** The trade, in currency, that impact is quoted for: "trading $10m costs 14 bp". */
export const QUOTED_TRADE = 10e6;

/** The impact of trading `QUOTED_TRADE` of each asset alone, or else its entry of `trades`, as a fraction of the amount traded. */
export function quotedImpacts(
  { impact, blockImpact }: Pick<Market, 'impact' | 'blockImpact'>,
  trades?: number[],
): number[] {
  return diagonalOf(impact).map((linear, k) => {
    const trade = trades?.[k] ?? QUOTED_TRADE;
    return linear * trade + (blockImpact ? blockImpact.coefficients[k] * trade ** blockImpact.exponent : 0);
  });
}
