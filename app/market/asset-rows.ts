import { QUOTED_TRADE, quotedImpacts, volatilities } from './market-figures.ts';
import type { Asset, Market } from '../scenario/market-file.ts';

/** An asset beside its figures. */
export interface AssetRow extends Asset {
  expectedReturn: number;
  volatility: number;
  /** Of trading `QUOTED_TRADE`, as a fraction of the amount. */
  impact: number;
  /** The part of that which is block impact, in a market that has any. */
  blockImpact?: number;
}

export function assetRows(market: Market): AssetRow[] {
  const [risks, impacts] = [volatilities(market), quotedImpacts(market)];
  const { blockImpact: block } = market;
  return market.assets.map((asset, k) => ({
    ...asset,
    expectedReturn: market.expectedReturns[k],
    volatility: risks[k],
    impact: impacts[k],
    ...(block && { blockImpact: block.coefficients[k] * QUOTED_TRADE ** block.exponent }),
  }));
}
