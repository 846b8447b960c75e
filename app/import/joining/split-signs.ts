// What a split looks like in prices and in share counts. A ratio is new shares for each old one.
import { median, sumOf } from '../../collections.ts';
import { unadjustedPrices } from '../../market/estimation/liquidity.ts';
import type { Quote } from '../../market/refresh/keep-prices.ts';
import type { AssetHistory, MarketHistory } from '../../scenario/history.ts';
import { DAY } from '../../time.ts';

const WHOLE = [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 25, 30, 40, 50, 100];
/** Too close to an ordinary bad day for a jump to show them. */
const SLIGHT = [5 / 4, 4 / 3];
const JUMP_RATIOS = [3 / 2, ...WHOLE, ...WHOLE.map((ratio) => 1 / ratio)];
const RATIOS = [...JUMP_RATIOS, ...SLIGHT, 5 / 2, 2 / 3];

/** How far from a ratio the market's own move, and a vendor's dividends, may take a price. Both are logarithms. */
const TOLERANCE = { jump: 0.13, restated: 0.03 };
/** A price that is older than the files by more days than this says nothing of their first. */
const LONGEST_GAP = 35;

function distance(one: number, other: number): number {
  return Math.abs(Math.log(one / other));
}

function nearest(factor: number, ratios: number[], tolerance: number): number | undefined {
  const best = ratios.reduce((one, other) => (distance(factor, one) <= distance(factor, other) ? one : other));
  return distance(factor, best) <= Math.min(tolerance, distance(best, 1) / 5) ? best : undefined;
}

/** Whether a price fell by a factor that is nearer to the ratio than to no change. */
export function showsSplit(factor: number, ratio: number): boolean {
  return distance(factor, ratio) < distance(factor, 1);
}

export interface PriceSign {
  ratio: number;
  /** Of the first price after it or, where earlier prices were restated, of the last price. */
  date: string;
  /** The history has the jump, which restated prices do not. */
  hasJump: boolean;
  /** The market's price was already divided by the ratio, and so the shares were already multiplied. */
  wasApplied: boolean;
}

/** A split between the price that the market has and the history's last. */
export function priceSign(
  history: MarketHistory,
  asset: AssetHistory,
  { price, date }: Required<Quote>,
): PriceSign | undefined {
  const { dates } = history;
  const closes = unadjustedPrices(history, asset) ?? new Float64Array();
  const rows = [...closes.keys()].filter((row) => closes[row] > 0 && dates[row] >= date);
  if (rows.length === 0 || Date.parse(dates[rows[0]]) - Date.parse(date) > LONGEST_GAP * DAY) return undefined;
  const last = rows[rows.length - 1];
  if (dates[last] === date) return undefined;
  const start =
    dates[rows[0]] === date ? closes[rows[0]] : (closes.subarray(0, rows[0]).findLast((close) => close > 0) ?? price);
  const steps = rows.map((row, at) => ({ row, from: at === 0 ? start : closes[rows[at - 1]] }));
  for (const { row, from } of steps) {
    const ratio = nearest(from / closes[row], JUMP_RATIOS, TOLERANCE.jump);
    // A price that comes back was a bad print, and so was one that goes back to where it was.
    if (!ratio || !showsSplit(from / closes[last], ratio) || !showsSplit(start / closes[row], ratio)) continue;
    return { ratio, date: dates[row], hasJump: true, wasApplied: distance(start / price, ratio) < TOLERANCE.restated };
  }
  const ratio = nearest(price / start, RATIOS, TOLERANCE.restated);
  return ratio === undefined ? undefined : { ratio, date: dates[last], hasJump: false, wasApplied: false };
}

/** The asset with its figures before `date` on the basis of those after, in each column that has the jump. */
export function withoutJump(history: MarketHistory, asset: AssetHistory, date: string, ratio: number): AssetHistory {
  const at = history.dates.findIndex((each, row) => each >= date && !Number.isNaN(asset.values[row]));
  const jumps = (prices: Float64Array): boolean =>
    at > 0 && showsSplit((prices.subarray(0, at).findLast((price) => price > 0) ?? NaN) / prices[at], ratio);
  const scaled = (column: Float64Array, factor: number): Float64Array =>
    column.map((figure, row) => (row < at ? figure * factor : figure));
  const { values, closes, volumes } = asset;
  if (history.kind !== 'prices' || !jumps(closes ?? values)) return asset;
  return {
    ...asset,
    values: jumps(values) ? scaled(values, 1 / ratio) : values,
    ...(closes && { closes: scaled(closes, 1 / ratio) }),
    ...(volumes && { volumes: scaled(volumes, ratio) }),
  };
}

/** One account's shares of one asset, as we had them and as a file has them. */
export interface Count {
  account: string;
  before: number;
  after: number;
  /** The file's, where it gives the value. */
  price?: number;
  asOf?: string;
  /** The file's cash less ours; undefined where it has none. */
  cashChange?: number;
}

/** A fraction of a share may have been paid in cash. */
export function fitsRatio({ before, after }: Count, ratio: number): boolean {
  return after !== before && Math.abs(after - before * ratio) < 1;
}

/** The ratio by which most of the counts have changed. */
export function countRatio(counts: Count[]): number | undefined {
  const changed = counts.filter(({ before, after }) => before !== after);
  if (2 * changed.length <= counts.length) return undefined;
  const fitting = (ratio: number): number => changed.filter((count) => fitsRatio(count, ratio)).length;
  const typical = median(changed.map(({ before, after }) => after / before));
  const ratio = nearest(typical, RATIOS, TOLERANCE.jump);
  return ratio !== undefined && 2 * fitting(ratio) > counts.length ? ratio : undefined;
}

/** Whether the accounts' cash moved as if the shares had been traded at `price`. */
export function wasTraded(counts: Count[], price: number): boolean {
  const cost = sumOf(counts, ({ before, after }) => (after - before) * price);
  return -sumOf(counts, ({ cashChange = 0 }) => cashChange) / cost > 0.5;
}
