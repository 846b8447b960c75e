import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { listSome } from '../../lists.ts';
import type { AssetHistory, MarketHistory } from '../../scenario/history.ts';
import { IdIndex, tickerKey } from '../datasets/ids.ts';
import { checkCount } from '../datasets/limits.ts';
import type { ReadingOptions } from '../datasets/options.ts';
import { ask, DUPLICATE_LABELS } from '../datasets/question.ts';
import type { Remarks } from '../datasets/remarks.ts';
import { alignPeriods } from './frequency.ts';
import type { HistoryTable, Role } from '../datasets/history-table.ts';

export interface SourceTable extends HistoryTable {
  file: string;
  duplicates?: ReadingOptions['duplicates'];
}

type Columns = Partial<Record<Role, { values: Float64Array; file: string }>>;

function checkAlike(tables: SourceTable[], key: 'kind' | 'frequency'): void {
  const other = tables.find((table) => table[key] !== tables[0][key]);
  if (!other) return;
  const holds = (table: SourceTable): string =>
    `${table.file} holds ${key === 'kind' ? '' : `${table.frequency} `}${table.kind}`;
  throw new InputError(
    `${holds(tables[0])}, but ${holds(other)}. Use files of one ${key}, or correct what was understood.`,
  );
}

/** `places` has the row for each value, or -1. Of two values for one row, the later counts. */
export function place(values: Float64Array, places: number[], size: number): Float64Array {
  const placed = new Float64Array(size).fill(NaN);
  for (let at = 0; at < places.length; at++)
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

function toAsset(id: string, { adjusted, close, returns, volume, tradedValue }: Columns): AssetHistory[] {
  const values = (returns ?? adjusted ?? close)?.values;
  if (!values) return [];
  return [
    {
      id,
      values,
      ...(close && values !== close.values && { closes: close.values }),
      ...(volume && { volumes: volume.values }),
      ...(tradedValue && { tradedValues: tradedValue.values }),
    },
  ];
}

function remarkOnVolumes(assets: AssetHistory[], orphans: string[], { warnings }: Remarks): void {
  if (orphans.length > 0) warnings.push(`Volumes of assets without prices were left out: ${listSome(orphans)}.`);
  const without = assets.filter(({ volumes, tradedValues }) => !volumes && !tradedValues).map(({ id }) => id);
  if (without.length > 0 && without.length < assets.length)
    warnings.push(`There are no volumes for ${listSome(without)}.`);
}

function remarkOnUnvalued(byId: Map<string, Columns>, { warnings }: Remarks): void {
  const unvalued = [...byId].filter(([, { returns, close, volume }]) => returns && volume && !close);
  if (unvalued.length === 0) return;
  warnings.push(
    `The volumes of ${listSome(unvalued.map(([id]) => id))} were taken as shares, and are not used, since returns ` +
      'give no price to value them at. If they are in currency, set their unit to value; otherwise use prices.',
  );
}

/** Adjusted and unadjusted prices cannot be spliced, since the step between them would read as a return. */
function remarkOnAdjustment(byId: Map<string, Columns>, { warnings }: Remarks): void {
  const partial = [...byId].filter(
    ([, { adjusted, close }]) => adjusted && close?.values.some((price, at) => price > 0 && !(adjusted.values[at] > 0)),
  );
  if (partial.length === 0) return;
  warnings.push(
    `Some dates have a price but no adjusted price, and give no return: ${listSome(partial.map(([id]) => id))}.`,
  );
}

/** The assets of the price or return tables, under their first spellings, as their columns are filled in. */
class JoinedAssets {
  readonly byId: Map<string, Columns>;
  readonly orphans = new Set<string>();
  readonly respelt = new Set<string>();
  private readonly index: IdIndex;
  private readonly dates: string[];

  constructor(main: SourceTable[], dates: string[]) {
    const spellings = new Map<string, string>();
    for (const { id } of main.flatMap(({ series }) => series))
      spellings.set(tickerKey(id), spellings.get(tickerKey(id)) ?? id);
    checkCount('The joined history', spellings.size * dates.length, 'cells');
    this.byId = new Map([...spellings.values()].map((id) => [id, {}]));
    this.index = new IdIndex(spellings.values());
    this.dates = dates;
  }

  /** `places` has the position of each of the table's dates, or -1. */
  add(table: SourceTable, places: number[]): void {
    const { dates } = this;
    const aligned = places.length === dates.length && places.every((position, at) => position === at);
    for (const { id: spelling, role, values } of table.series) {
      const id = this.index.find(spelling) ?? spelling;
      const columns = this.byId.get(id);
      if (!columns) {
        this.orphans.add(id);
        continue;
      }
      if (id !== spelling) this.respelt.add(`${spelling} as ${id}`);
      const placed = aligned ? values : place(values, places, dates.length);
      const held = columns[role];
      columns[role] = { file: table.file, values: held ? splice(held, placed, table, id, dates) : placed };
    }
  }

  finish(remarks: Remarks): AssetHistory[] {
    const assets = [...this.byId].flatMap(([id, columns]) => toAsset(id, columns));
    const priced = new Set(assets.map(({ id }) => id));
    if (this.respelt.size > 0) remarks.warnings.push(`Matched ${listSome([...this.respelt])}.`);
    remarkOnVolumes(
      assets,
      [...this.orphans, ...this.byId.keys()].filter((id) => !priced.has(id)),
      remarks,
    );
    remarkOnUnvalued(this.byId, remarks);
    remarkOnAdjustment(this.byId, remarks);
    return assets;
  }
}

/** Joins tables by asset and date. */
export function mergeTables(tables: SourceTable[], remarks: Remarks): MarketHistory {
  const main = tables.filter(({ kind }) => kind !== 'volumes');
  const volumes = tables.filter(({ kind }) => kind === 'volumes');
  if (main.length === 0)
    throw new InputError(`${tables[0].file} holds volumes only. Add the prices or returns of the same assets.`);
  checkAlike(main, 'kind');
  checkAlike([...main, ...volumes], 'frequency');
  const moved = alignPeriods(tables, remarks);
  const dates = [...new Set(main.flatMap((table) => table.dates.map((date) => moved.get(date) ?? date)))].sort();
  const positions = new Map(dates.map((date, at) => [date, at]));
  const joined = new JoinedAssets(main, dates);
  for (const table of [...main, ...volumes]) {
    const places = table.dates.map((date) => positions.get(moved.get(date) ?? date) ?? -1);
    const outside = places.filter((position) => position < 0).length;
    if (outside > 0)
      remarks.warnings.push(`${table.file}: volumes on ${formatCount(outside, 'date')} without prices were left out.`);
    joined.add(table, places);
  }
  const [{ kind, frequency }] = main;
  const sources = [...new Set(tables.map(({ file }) => file))];
  return { kind: kind === 'returns' ? 'returns' : 'prices', frequency, dates, assets: joined.finish(remarks), sources };
}
