import { InputError } from '../../errors.ts';
import { listSome } from '../../lists.ts';
import { FREQUENCIES, PERIODS_PER_YEAR, type AssetHistory, type MarketHistory } from '../../scenario/history.ts';
import { DAY } from '../../time.ts';
import { IdIndex } from '../datasets/ids.ts';
import { checkCount } from '../datasets/limits.ts';
import type { Remarks } from '../datasets/remarks.ts';
import { chain, overlaid, sharedRows } from './chain.ts';
import { PERIOD_OF } from './frequency.ts';
import { place } from './merge.ts';

/** A long weekend, in days. */
const LONGEST_BREAK = 5;

/** Prices of any frequency are prices on their dates, while a return belongs to a period of one length. */
export function canExtend(earlier: MarketHistory, later: MarketHistory): boolean {
  if (earlier.kind !== later.kind) return false;
  if (earlier.frequency === later.frequency || later.dates.length === 1) return true;
  const isFiner = FREQUENCIES.indexOf(later.frequency) < FREQUENCIES.indexOf(earlier.frequency);
  return later.kind === 'prices' && (isFiner || later.dates.length === 2);
}

function mapColumns(
  { id, values, closes, volumes, tradedValues }: AssetHistory,
  map: (column: Float64Array) => Float64Array,
): AssetHistory {
  return {
    id,
    values: map(values),
    ...(closes && { closes: map(closes) }),
    ...(volumes && { volumes: map(volumes) }),
    ...(tradedValues && { tradedValues: map(tradedValues) }),
  };
}

/** The history's assets on `dates`, which include its own. */
function assetsOn(dates: string[], history: MarketHistory): AssetHistory[] {
  const rows = new Map(dates.map((date, row) => [date, row]));
  const places = history.dates.map((date) => rows.get(date) ?? -1);
  return history.assets.map((asset) => mapColumns(asset, (column) => place(column, places, dates.length)));
}

/** Without a shared date, adjusted prices meet where both stand in the same proportion to their closes. */
function seamFactor(earlier: AssetHistory, later: AssetHistory): number {
  const adjustment = ({ values, closes = values }: AssetHistory, row: number): number => values[row] / closes[row];
  const end = earlier.values.findLastIndex((price) => price > 0);
  const start = later.values.findIndex((price) => price > 0);
  return (start > end && adjustment(later, start) / adjustment(earlier, end)) || 1;
}

interface Joining {
  kind: MarketHistory['kind'];
  keepsEarlier: boolean;
  /** Gains the assets whose earlier prices were rescaled. */
  restated: string[];
}

function eitherOf(later?: Float64Array, earlier?: Float64Array): Float64Array | undefined {
  return later && earlier ? overlaid(later, earlier) : (later ?? earlier);
}

function joinAsset(
  earlier: AssetHistory,
  later: AssetHistory,
  { kind, keepsEarlier, restated }: Joining,
): AssetHistory {
  const closesOf = ({ closes, values }: AssetHistory): Float64Array =>
    closes ?? (kind === 'prices' ? values : values.map(() => NaN));
  const closes = (earlier.closes ?? later.closes) && chain(closesOf(earlier), closesOf(later), keepsEarlier);
  let joined = { values: overlaid(later.values, earlier.values), factor: 1 };
  if (kind === 'returns') {
    if (keepsEarlier) joined.values = overlaid(earlier.values, later.values);
  } else if (sharedRows(earlier.values, later.values).length > 0) {
    // Closes alone would take the dividends out of returns that had them.
    joined = chain(earlier.values, later.values, keepsEarlier || (!!earlier.closes && !later.closes));
  } else {
    const factor = seamFactor(earlier, later);
    joined = { values: overlaid(later.values, earlier.values, factor), factor };
  }
  if (joined.factor !== 1) restated.push(earlier.id);
  // Price times volume stays what was traded.
  const earlierVolumes = earlier.volumes?.map((volume) => volume / (closes ?? joined).factor);
  const volumes = eitherOf(later.volumes, earlierVolumes);
  const tradedValues = eitherOf(later.tradedValues, earlier.tradedValues);
  return {
    id: earlier.id,
    values: joined.values,
    ...(closes && { closes: closes.values }),
    ...(volumes && { volumes }),
    ...(tradedValues && { tradedValues }),
  };
}

/** A row for each week or month that the `later` dates touch, with each asset's last figure in it. */
function byPeriod(history: MarketHistory, later: MarketHistory): MarketHistory {
  const periodOf = PERIOD_OF[history.frequency];
  const touched = new Set(later.dates.map(periodOf));
  const keyOf = (date: string): string | number => (touched.has(periodOf(date)) ? periodOf(date) : date);
  const latest = new Map(history.dates.map((date) => [keyOf(date), date]));
  if (latest.size === history.dates.length) return history;
  const rows = new Map([...latest.keys()].map((key, row) => [key, row]));
  const places = history.dates.map((date) => rows.get(keyOf(date)) ?? -1);
  const assets = history.assets.map((asset) => mapColumns(asset, (column) => place(column, places, rows.size)));
  return { ...history, dates: [...latest.values()], assets };
}

function remarkOnGap(earlier: MarketHistory, { dates: [start] }: MarketHistory, { warnings }: Remarks): void {
  const end = earlier.dates[earlier.dates.length - 1];
  const longest = Math.max(LONGEST_BREAK, (1.5 * 365) / PERIODS_PER_YEAR[earlier.frequency]);
  if (Date.parse(start) - Date.parse(end) <= longest * DAY) return;
  const effect =
    earlier.kind === 'prices' ? `, so the move between them counts as one ${earlier.frequency} return` : '';
  warnings.push(`The history ends on ${end} and the files start on ${start}${effect}. Add the dates between.`);
}

/** The `earlier` history with the `later` one added. On the dates that both have the later counts, unless `keepsEarlier`. */
export function extendHistory(
  earlier: MarketHistory,
  later: MarketHistory,
  remarks: Remarks,
  keepsEarlier = false,
): MarketHistory {
  const { kind, frequency } = earlier;
  if (!canExtend(earlier, later)) {
    throw new InputError(
      `The history has ${frequency} ${kind}, so ${later.frequency} ${later.kind} cannot be added to it. Choose to replace the history, or correct what was understood.`,
    );
  }
  const dates = [...new Set([...earlier.dates, ...later.dates])].sort();
  const index = new IdIndex(earlier.assets.map(({ id }) => id));
  const ids = later.assets.map(({ id }) => index.find(id) ?? id);
  checkCount(
    'The joined history',
    new Set([...earlier.assets.map(({ id }) => id), ...ids]).size * dates.length,
    'cells',
  );
  const assets = new Map(assetsOn(dates, earlier).map((asset) => [asset.id, asset]));
  // A daily volume is no week's total.
  const hasVolumes = later.frequency === frequency || frequency === 'daily';
  const joining: Joining = { kind, keepsEarlier, restated: [] };
  assetsOn(dates, later).forEach((asset, k) => {
    if (!hasVolumes) {
      delete asset.volumes;
      delete asset.tradedValues;
    }
    const known = assets.get(ids[k]);
    assets.set(ids[k], known ? joinAsset(known, asset, joining) : asset);
  });
  if (joining.restated.length > 0) {
    remarks.notes.push(
      `Earlier prices were rescaled to meet the new ones, as after a dividend or a split: ${listSome(joining.restated)}.`,
    );
  }
  remarkOnGap(earlier, later, remarks);
  const sources = [...new Set([...earlier.sources, ...later.sources])];
  return byPeriod({ kind, frequency, dates, assets: [...assets.values()], sources }, later);
}
