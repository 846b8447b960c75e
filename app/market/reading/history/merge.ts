import { listSome } from '../../list-some.ts';
import { InputError } from '../../../errors.ts';
import { formatCount } from '../../../format.ts';
import type { AssetHistory, Frequency, MarketHistory } from '../../history.ts';
import { DAY } from '../cells/dates.ts';
import { IdIndex, tickerKey } from '../ids.ts';
import { checkCount } from '../limits.ts';
import type { ReadingOptions } from '../options.ts';
import { ask, DUPLICATE_LABELS } from '../question.ts';
import type { Remarks } from '../remarks.ts';
import type { HistoryTable, Role } from './series.ts';

export interface SourceTable extends HistoryTable {
  file: string;
  duplicates?: ReadingOptions['duplicates'];
}

type Columns = Partial<Record<Role, { values: Float64Array; file: string }>>;

const PERIOD_OF: Record<Frequency, (date: string) => string | number> = {
  daily: (date) => date,
  // Weeks run from Sunday, since some vendors stamp a week with the Sunday before it. Day 0 was a Thursday.
  weekly: (date) => Math.floor((Date.parse(date) / DAY + 4) / 7),
  monthly: (date) => date.slice(0, 7),
  quarterly: (date) => `${date.slice(0, 4)} ${Math.ceil(Number(date.slice(5, 7)) / 3)}`,
  annual: (date) => date.slice(0, 4),
};

function checkAlike(tables: SourceTable[], key: 'kind' | 'frequency'): void {
  const other = tables.find((table) => table[key] !== tables[0][key]);
  if (!other) return;
  const holds = (table: SourceTable): string =>
    `${table.file} holds ${key === 'kind' ? '' : `${table.frequency} `}${table.kind}`;
  throw new InputError(
    `${holds(tables[0])}, but ${holds(other)}. Use files of one ${key}, or correct what was understood.`,
  );
}

/**
 * Vendors stamp one month with its first day, its last day or its last trading day. Such dates become the latest of
 * them, unless some asset has values on two.
 */
function alignPeriods(tables: SourceTable[], remarks: Remarks): Map<string, string> {
  const { frequency } = tables[0];
  const moved = new Map<string, string>();
  if (frequency === 'daily') return moved;
  const crowded = new Set<string | number>();
  const latest = new Map<string | number, string>();
  for (const { dates, series } of tables) {
    const periods = dates.map(PERIOD_OF[frequency]);
    periods.forEach((period, at) => latest.set(period, [latest.get(period) ?? '', dates[at]].sort()[1]));
    for (const { values } of series) {
      const filled = periods.filter((_, at) => !Number.isNaN(values[at]));
      filled.forEach((period, at) => period === filled[at - 1] && crowded.add(period));
    }
  }
  for (const date of tables.flatMap(({ dates }) => dates)) {
    const period = PERIOD_OF[frequency](date);
    if (!crowded.has(period) && latest.get(period) !== date) moved.set(date, latest.get(period) ?? date);
  }
  if (moved.size > 0)
    remarks.notes.push(`The ${frequency} figures are dated on different days; each period took its latest date.`);
  return moved;
}

function place(table: SourceTable, values: Float64Array, places: number[], size: number): Float64Array {
  if (places.length === size && places.every((position, at) => position === at)) return values;
  const placed = new Float64Array(size).fill(NaN);
  for (let at = 0; at < table.dates.length; at++)
    if (places[at] >= 0 && !Number.isNaN(values[at])) placed[places[at]] = values[at];
  return placed;
}

/** Joins two stretches of one series. Where they overlap they must agree, up to rounding. */
function splice(
  held: NonNullable<Columns[Role]>,
  values: Float64Array,
  table: SourceTable,
  id: string,
  dates: string[],
): Float64Array {
  return held.values.map((old, at) => {
    if (Number.isNaN(old) || Number.isNaN(values[at])) return Number.isNaN(old) ? values[at] : old;
    if (Math.abs(old - values[at]) > 1e-6 * Math.abs(old) && !table.duplicates) {
      const message = `${id} has ${old} on ${dates[at]} in ${held.file}, but ${values[at]} in ${table.file}.`;
      ask('duplicates', message, DUPLICATE_LABELS);
    }
    return table.duplicates === 'last' ? values[at] : old;
  });
}

function toAsset(id: string, { adjusted, close, returns, volume }: Columns): AssetHistory[] {
  const values = (returns ?? adjusted ?? close)?.values;
  if (!values) return [];
  return [
    {
      id,
      values,
      ...(close && values !== close.values && { closes: close.values }),
      ...(volume && { volumes: volume.values }),
    },
  ];
}

function remarkOnVolumes(assets: AssetHistory[], orphans: string[], { warnings }: Remarks): void {
  if (orphans.length > 0) warnings.push(`Volumes of assets without prices were left out: ${listSome(orphans)}.`);
  const without = assets.filter(({ volumes }) => !volumes).map(({ id }) => id);
  if (without.length > 0 && without.length < assets.length)
    warnings.push(`There are no volumes for ${listSome(without)}.`);
}

/** Joins tables by asset and date. */
export function mergeTables(tables: SourceTable[], remarks: Remarks): MarketHistory {
  const main = tables.filter(({ kind }) => kind !== 'volumes');
  if (main.length === 0)
    throw new InputError(`${tables[0].file} holds volumes only. Add the prices or returns of the same assets.`);
  const volumes = tables.filter(({ kind }) => kind === 'volumes');
  checkAlike(main, 'kind');
  checkAlike([...main, ...volumes], 'frequency');
  const moved = alignPeriods(tables, remarks);
  const dates = [...new Set(main.flatMap((table) => table.dates.map((date) => moved.get(date) ?? date)))].sort();
  const positions = new Map(dates.map((date, at) => [date, at]));
  const spellings = new Map<string, string>();
  for (const { series } of main)
    for (const { id } of series) if (!spellings.has(tickerKey(id))) spellings.set(tickerKey(id), id);
  checkCount('The joined history', spellings.size * dates.length, 'cells');
  const index = new IdIndex(spellings.values());
  const byId = new Map<string, Columns>([...spellings.values()].map((id) => [id, {}]));
  const orphans: string[] = [];
  const respelt = new Set<string>();
  for (const table of [...main, ...volumes]) {
    const places = table.dates.map((date) => positions.get(moved.get(date) ?? date) ?? -1);
    const outside = places.filter((position) => position < 0).length;
    if (outside > 0)
      remarks.warnings.push(`${table.file}: volumes on ${formatCount(outside, 'date')} without prices were left out.`);
    for (const { id: spelling, role, values } of table.series) {
      const id = index.find(spelling) ?? spelling;
      const columns = byId.get(id);
      if (!columns) orphans.push(id);
      if (!columns) continue;
      if (id !== spelling) respelt.add(`${spelling} as ${id}`);
      const placed = place(table, values, places, dates.length);
      const held = columns[role];
      columns[role] = { file: table.file, values: held ? splice(held, placed, table, id, dates) : placed };
    }
  }
  if (respelt.size > 0) remarks.notes.push(`Matched ${listSome([...respelt])}.`);
  const assets = [...byId].flatMap(([id, columns]) => toAsset(id, columns));
  remarkOnVolumes(
    assets,
    [...orphans, ...[...byId].filter(([id, columns]) => toAsset(id, columns).length === 0).map(([id]) => id)],
    remarks,
  );
  const sources = [...new Set(tables.map(({ file }) => file))];
  return {
    kind: main[0].kind === 'returns' ? 'returns' : 'prices',
    frequency: main[0].frequency,
    dates,
    assets,
    sources,
  };
}
