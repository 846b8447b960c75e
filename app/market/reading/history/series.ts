import type { Frequency } from '../../history.ts';
import type { NumberColumn, TableReader } from '../cells/table-reader.ts';
import { tickerKey, tidyTickers } from '../ids.ts';
import { checkCount } from '../limits.ts';
import type { HistoryKind } from '../options.ts';
import type { Field } from './fields.ts';
import type { RowDates } from './row-dates.ts';

export type Role = Exclude<Field, 'other'>;

/** One field of one asset, as long as its table's dates. */
export interface Series {
  id: string;
  role: Role;
  values: Float64Array;
}

/** One table of prices, returns or volumes. Returns are fractions. */
export interface HistoryTable {
  kind: HistoryKind;
  frequency: Frequency;
  dates: string[];
  series: Series[];
}

/** A series while it is read. `role` is open where the header names only assets. */
export interface OpenSeries extends NumberColumn {
  id: string;
  role?: Role;
  /** The cell that holds the value at a date. */
  cellAt(position: number): [row: number, column: number];
}

/** Puts cells in their places by asset and date, and notices when two claim one place. */
export class SeriesTable {
  readonly series: OpenSeries[] = [];
  private readonly reader: TableReader;
  private readonly dates: string[];
  private readonly positions: Map<string, number>;
  private readonly byKey = new Map<string, OpenSeries>();
  private readonly spellings = new Map<string, string>();

  constructor(reader: TableReader, dates: string[]) {
    this.reader = reader;
    this.dates = dates;
    this.positions = new Map(dates.map((date, at) => [date, at]));
  }

  /** Adds a column. `idOf` gives the asset of each of its rows, or nothing for a row to skip. */
  add(
    read: NumberColumn,
    column: number,
    role: Role | undefined,
    block: RowDates,
    idOf: (at: number) => string | undefined,
  ): void {
    const places =
      block.dates.length === this.dates.length ? undefined : block.dates.map((date) => this.positions.get(date) ?? 0);
    const positionOf = (at: number): number => (places ? places[block.positions[at]] : block.positions[at]);
    const known = new Map<string, OpenSeries>();
    let lastId: string | undefined;
    let series: OpenSeries | undefined;
    for (let at = 0; at < read.values.length; at++) {
      const id = idOf(at);
      if (id === undefined) continue;
      if (id !== lastId || !series) {
        series = known.get(id);
        if (!series) {
          const rowAt = (position: number): number =>
            block.rows.find((_, k) => positionOf(k) === position && idOf(k) === id) ?? block.rows[0];
          known.set(id, (series = this.seriesOf(id, role, (position) => [rowAt(position), column])));
          series.money ||= read.money;
        }
        lastId = id;
      }
      const value = read.values[at];
      if (value !== value) continue;
      const position = positionOf(at);
      const held = series.values[position];
      if (held === held && !this.replaces(series, position, value, [block.rows[at], column])) continue;
      series.values[position] = value;
      if (read.proportions?.[at]) (series.proportions ??= new Uint8Array(this.dates.length))[position] = 1;
    }
  }

  /** The series, with tickers in their usual case. */
  finish(): OpenSeries[] {
    const ids = tidyTickers(this.series.map(({ id }) => id));
    return this.series.map((series, at) => ({ ...series, id: ids[at] }));
  }

  private seriesOf(spelling: string, role: Role | undefined, cellAt: OpenSeries['cellAt']): OpenSeries {
    if (spelling === '__proto__') this.reader.fail('an asset cannot be called "__proto__". Rename it.');
    const ticker = tickerKey(spelling);
    const id = this.spellings.get(ticker) ?? spelling;
    if (id !== spelling) this.reader.note(`${spelling} was taken to be ${id}.`);
    this.spellings.set(ticker, id);
    const known = this.byKey.get(`${role}|${ticker}`);
    if (known) return known;
    checkCount(this.reader.sheet.file, (this.series.length + 1) * this.dates.length, 'cells');
    const series = { id, role, cellAt, values: new Float64Array(this.dates.length).fill(NaN) };
    this.byKey.set(`${role}|${ticker}`, series);
    this.series.push(series);
    return series;
  }

  private replaces(series: OpenSeries, position: number, value: number, cell: [number, number]): boolean {
    const held = series.values[position];
    const clash = (): string => {
      const other = this.reader.place(...series.cellAt(position));
      return `${series.id} has ${value} on ${this.dates[position]}, but ${held} on the same date in ${other}.`;
    };
    return this.reader.keepsLast(held === value, clash, ...cell);
  }
}
