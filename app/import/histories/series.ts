import { quote } from '../../parsing/wording.ts';
import { listSome } from '../../lists.ts';
import type { NumberColumn, TableReader } from '../cells/table-reader.ts';
import { lookalikes, tickerKey, tidyTickers } from '../datasets/ids.ts';
import { checkCount } from '../datasets/limits.ts';
import type { Role } from '../datasets/history-table.ts';
import type { ColumnRole } from './pick-columns.ts';
import type { RowDates } from './row-dates.ts';
import type { RowIds } from './row-ids.ts';

/** A series while it is read. `role` is open where the header names only assets. */
export interface OpenSeries extends NumberColumn {
  id: string;
  role?: ColumnRole;
  /** The cell that holds the value at a date. */
  cellAt(position: number): [row: number, column: number];
}

export interface KnownSeries extends OpenSeries {
  role: Role;
}

/** A series with this many rows to each of its dates is no history with a few repeats. */
const CROWDED = 3;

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

  /** Adds a column that holds one asset. */
  addColumn(read: NumberColumn, column: number, role: ColumnRole | undefined, block: RowDates, id: string): void {
    const series = this.seriesOf(id, role, column, block);
    // The usual case: a row for each date, in order, so that the column is the series.
    if (series.values.length === 0 && block.inOrder && block.dates.length === this.dates.length)
      Object.assign(series, read);
    else this.place(read, column, block, () => series);
  }

  /** Adds a column of a long table. */
  addRows(read: NumberColumn, column: number, role: ColumnRole | undefined, block: RowDates, ids: RowIds): void {
    const known = new Map<string, OpenSeries>();
    this.place(read, column, block, (at) => {
      const id = ids[at];
      if (id === undefined) return undefined;
      let series = known.get(id);
      if (!series) known.set(id, (series = this.seriesOf(id, role, column, block, ids)));
      return series;
    });
  }

  private place(
    read: NumberColumn,
    column: number,
    block: RowDates,
    seriesAt: (at: number) => OpenSeries | undefined,
  ): void {
    const size = this.dates.length;
    const places = block.dates.length === size ? undefined : block.dates.map((date) => this.positions.get(date) ?? 0);
    for (let at = 0; at < read.values.length; at++) {
      const series = seriesAt(at);
      if (!series) continue;
      if (series.values.length === 0)
        Object.assign(series, { values: new Float64Array(size).fill(NaN), money: read.money });
      const value = read.values[at];
      const position = places ? places[block.positions[at]] : block.positions[at];
      if (Number.isNaN(value)) continue;
      const held = series.values[position];
      if (!Number.isNaN(held)) {
        if (held !== value && !this.reader.options.duplicates) this.refuseCrowded(series, block, seriesAt);
        if (!this.replaces(series, position, value, [block.rows[at], column])) continue;
      }
      series.values[position] = value;
      if (read.proportions?.[at]) (series.proportions ??= new Uint8Array(size))[position] = 1;
    }
  }

  /** The series, with tickers in their usual case. */
  finish(): OpenSeries[] {
    const ids = tidyTickers(this.series.map(({ id }) => id));
    const pairs = lookalikes(ids).map(([one, other]) => `${quote(one)} and ${quote(other)}`);
    if (pairs.length > 0)
      this.reader.warn(`${listSome(pairs)} were read as different assets. If they are one, spell them alike.`);
    return this.series.map((series, at) => ({ ...series, id: ids[at] }));
  }

  /** A new series has no values yet. */
  private seriesOf(
    spelling: string,
    role: ColumnRole | undefined,
    column: number,
    block: RowDates,
    ids?: RowIds,
  ): OpenSeries {
    if (spelling === '__proto__') this.reader.fail('an asset cannot be called "__proto__". Rename it.');
    const ticker = tickerKey(spelling);
    const id = this.spellings.get(ticker) ?? spelling;
    if (id !== spelling) this.reader.warn(`${spelling} was taken to be ${id}.`);
    this.spellings.set(ticker, id);
    const known = this.byKey.get(`${role}|${ticker}`);
    if (known) return known;
    checkCount(this.reader.sheet.file, (this.series.length + 1) * this.dates.length, 'cells');
    const cellAt: OpenSeries['cellAt'] = (position) => {
      const own = block.dates.indexOf(this.dates[position]);
      const at = block.positions.findIndex((other, k) => other === own && (!ids || ids[k] === spelling));
      return [block.rows[Math.max(at, 0)], column];
    };
    const series = { id, role, cellAt, values: new Float64Array(0) };
    this.byKey.set(`${role}|${ticker}`, series);
    this.series.push(series);
    return series;
  }

  /** Keeping the first or the last of so many rows would make a history of something else. */
  private refuseCrowded(series: OpenSeries, block: RowDates, seriesAt: (at: number) => OpenSeries | undefined): void {
    const positions = block.positions.filter((_, at) => seriesAt(at) === series);
    if (positions.length <= CROWDED || positions.length < CROWDED * new Set(positions).size) return;
    this.reader.fail(
      `${series.id} has many rows on one date, as trades or prices through the day have. Export one row a day, ` +
        'week or month for each asset, with a column headed Ticker if there are several.',
    );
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
