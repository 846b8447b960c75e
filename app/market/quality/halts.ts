// Delisted and suspended assets: those whose last price is no price to trade at.
import type { Market } from '../../scenario/market-file.ts';
import type { EstimateOptions } from '../../scenario/estimate-options.ts';
import { PERIODS_PER_YEAR, type AssetHistory, type Frequency, type MarketHistory } from '../../scenario/history.ts';
import { DAY } from '../../time.ts';

/** A price that stands still is suspect if the asset's earlier prices make that less likely than this. */
const UNLIKELY = 1e-3;
/** An asset of a lower annual volatility is like cash, and its price may well stand still. */
const CASH_VOLATILITY = 0.02;
const YEAR_MS = 365 * DAY;

/** A week of daily prices outlasts an exchange's own holidays; a late report may miss one longer period. */
export function defaultFreezeAfter(frequency: Frequency): number {
  return frequency === 'daily' ? 5 : 2;
}

/** The reason to freeze an asset that the data of `market` lack, if its price of `date` is too old beside them. */
export function lapsedQuote(
  date: string | undefined,
  { estimation: { window, options } = {} }: Market,
): string | undefined {
  if (date === undefined || !window) return undefined;
  const years = (Date.parse(window.to) - Date.parse(date)) / YEAR_MS;
  const periods = Math.round(years * PERIODS_PER_YEAR[window.frequency]);
  return periods >= (options?.freezeAfter ?? defaultFreezeAfter(window.frequency))
    ? `no price since ${date}`
    : undefined;
}

/** Whether so many unchanged prices after `lastMove` are out of character. */
function isOddlyStill({ kind, frequency }: MarketHistory, values: number[], lastMove: number): boolean {
  const returns = values
    .slice(0, lastMove + 1)
    .map((value, t) => (kind === 'prices' ? value / values[t - 1] - 1 : value));
  const moves = returns.filter((move) => Math.abs(move) > 0);
  const variance = moves.reduce((total, move) => total + move * move, 0) / returns.length;
  const chanceOfNoMove = 1 - moves.length / returns.length;
  return (
    variance * PERIODS_PER_YEAR[frequency] > CASH_VOLATILITY ** 2 &&
    chanceOfNoMove ** (values.length - 1 - lastMove) < UNLIKELY
  );
}

/** Whether volumes show trading after the row `from`. A feed that repeats a price may repeat its volume too. */
function hasTraded({ volumes, tradedValues }: AssetHistory, from: number): boolean {
  const traded = tradedValues ?? volumes;
  return !!traded?.some((volume, row) => row > from && volume > 0 && volume !== traded[row - 1]);
}

/**
 * Gives the reason why an asset cannot be traded at the end of the history, if there is one. That end is the last
 * date of any of `assets`, even past the estimate's window, since trades are made now.
 */
export function haltReasons(
  history: MarketHistory,
  assets: AssetHistory[],
  { freezeAfter = defaultFreezeAfter(history.frequency) }: EstimateOptions,
): (asset: AssetHistory) => string | undefined {
  const { kind, dates } = history;
  const isGiven = (value: number): boolean => (kind === 'prices' ? value > 0 : !Number.isNaN(value));
  const open = [...dates.keys()].filter((row) => assets.some(({ values }) => isGiven(values[row])));
  return (asset) => {
    const { values } = asset;
    const last = open.findLastIndex((row) => isGiven(values[row]));
    if (last < 0) return undefined;
    if (open.length - 1 - last >= freezeAfter)
      return `no ${kind === 'prices' ? 'price' : 'return'} since ${dates[open[last]]}`;
    const unchanged = kind === 'prices' ? values[open[last]] : 0;
    const changed = open.findLastIndex((row) => isGiven(values[row]) && values[row] !== unchanged);
    if (changed < 0 || last - changed < freezeAfter) return undefined;
    const rows = open.filter((row) => isGiven(values[row]));
    const lastMove = rows.indexOf(open[changed]) + (kind === 'prices' ? 1 : 0);
    const still = rows.length - 1 - lastMove;
    const given = rows.map((row) => values[row]);
    if (still < freezeAfter || hasTraded(asset, rows[lastMove]) || !isOddlyStill(history, given, lastMove))
      return undefined;
    return `no change in price since ${dates[rows[lastMove]]}`;
  };
}
