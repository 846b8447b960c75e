import { median } from '../../collections.ts';
import type { Observation } from '../../scenario/estimate-options.ts';
import { PERIODS_PER_YEAR, type AssetHistory, type MarketHistory } from '../../scenario/history.ts';
import { covers } from '../returns/window.ts';

export function unadjustedPrices({ kind }: MarketHistory, asset: AssetHistory): Float64Array | undefined {
  return asset.closes ?? (kind === 'prices' ? asset.values : undefined);
}

/** The latest price in the files, even past the window's end, since share counts are for trading now. */
export function lastQuote(
  history: MarketHistory,
  asset: AssetHistory,
  excluded: Observation[],
): { price: number; date: string } | undefined {
  const { dates } = history;
  const prices = unadjustedPrices(history, asset);
  const last = prices?.findLastIndex((price, row) => price > 0 && !excluded.some((entry) => covers(entry, dates[row])));
  return prices && last !== undefined && last >= 0 ? { price: prices[last], date: dates[last] } : undefined;
}

/**
 * Currency traded on a typical day: the median, over the last year's worth of `rows` that have one, of the value that
 * the files give or else of price times volume. A weekly or monthly figure is taken to be the period's total.
 */
export function typicalTradedValue(history: MarketHistory, asset: AssetHistory, rows: Int32Array): number | undefined {
  const prices = unadjustedPrices(history, asset);
  const { volumes, tradedValues } = asset;
  if (!volumes && !tradedValues) return undefined;
  const periods = PERIODS_PER_YEAR[history.frequency];
  const traded: number[] = [];
  for (let t = rows.length - 1; t >= 0 && traded.length < periods; t--) {
    const value = tradedValues?.[rows[t]] || (prices?.[rows[t]] ?? 0) * (volumes?.[rows[t]] ?? 0);
    if (value > 0) traded.push(value);
  }
  return traded.length === 0 ? undefined : (median(traded) * periods) / PERIODS_PER_YEAR.daily;
}
