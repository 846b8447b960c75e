import type { Market } from '../../scenario/market-file.ts';

/**
 * `next`, estimated from the same history as `earlier`, with the prices that `earlier` has, since the user may have
 * typed them. Only excluding or restoring one of an asset's prices can change which is its last.
 */
export function keepPrices(earlier: Market, next: Market): Market {
  const exclusions = [earlier, next].flatMap(({ estimation }) => estimation?.options?.excludedPrices ?? []);
  const corrected = new Set(exclusions.map(({ asset }) => asset));
  const prices = new Map(earlier.assets.map(({ id, price }) => [id, corrected.has(id) ? undefined : price]));
  const assets = next.assets.map((asset) => {
    const price = prices.get(asset.id);
    return price === undefined ? asset : { ...asset, price };
  });
  return { ...next, assets };
}
