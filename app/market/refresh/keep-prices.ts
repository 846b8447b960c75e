import type { Asset, Market } from '../../scenario/market-file.ts';
import { priceDateOf } from '../../scenario/positions.ts';
import { thawed } from '../asset-defaults.ts';

export interface Quote {
  price: number;
  date?: string;
}

export function quoteOf(asset: Asset, market: Market): Quote | undefined {
  return asset.price === undefined ? undefined : { price: asset.price, date: priceDateOf(asset, market) };
}

/**
 * The market with the prices that `quoteFor` gives. An asset has a `priceDate` only where it differs from the rest.
 * One that an estimate froze trades again if it has another price, of a later date than any in that estimate.
 */
export function withQuotes(market: Market, quoteFor: (id: string) => Quote | undefined): Market {
  const usualDate = market.estimation?.window?.to;
  const assets = market.assets.map((asset) => {
    const quote = quoteFor(asset.id);
    if (!quote) return asset;
    const hasResumed =
      quote.price !== asset.price &&
      (quote.date ?? '') > (usualDate ?? '') &&
      (quote.date ?? '') > (asset.priceDate ?? '');
    const quoted: Asset = {
      ...(hasResumed ? thawed(asset, market) : asset),
      price: quote.price,
      priceDate: quote.date,
    };
    if (quote.date === undefined || quote.date === usualDate) delete quoted.priceDate;
    return quoted;
  });
  return { ...market, assets };
}

/**
 * `next`, estimated from the same history as `earlier`, with the prices that `earlier` has, since the user may have
 * typed them. Only excluding or restoring one of an asset's prices can change which is its last.
 */
export function keepPrices(earlier: Market, next: Market): Market {
  const exclusions = [earlier, next].flatMap(({ estimation }) => estimation?.options?.excludedPrices ?? []);
  const corrected = new Set(exclusions.map(({ asset }) => asset));
  const quotes = new Map(earlier.assets.map((asset) => [asset.id, quoteOf(asset, earlier)]));
  return withQuotes(next, (id) => (corrected.has(id) ? undefined : quotes.get(id)));
}
