import { quote } from '../../parsing/wording.ts';
import { InputError } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import { packingOf, type PackedRow } from './packed-row.ts';
import { columnLabel, isBlank, range, rowLabel, sheetLabel, textOf, type Cell, type Sheet } from './sheet.ts';
import type { ReadingOptions } from '../datasets/options.ts';
import { ask, DUPLICATE_LABELS } from '../datasets/question.ts';
import type { Remarks } from '../datasets/remarks.ts';
import {
  findDecimalMark,
  isMissing,
  parseFigure,
  plainNumber,
  possibleMarks,
  type DecimalMark,
  type FoundMark,
} from './numbers.ts';

/** A column's numbers, one for each row asked for. NaN is a missing value. */
export interface NumberColumn {
  values: Float64Array;
  /** 1 where the cell said `%` or `bp`, and its value is therefore already a fraction. */
  proportions?: Uint8Array;
  /** Some cell had a currency sign. */
  money?: boolean;
}

/** How a table was read: the options that were given or found, its layout, and what each column was taken for. */
export interface Understanding extends Omit<ReadingOptions, 'table' | 'duplicates' | 'badCells'> {
  layout: string;
  columns: { heading: string; role: string }[];
}

const TILE_ROWS = 32;

/** Reads the cells of one table, and words what there is to say of them with their place in the file. */
export class TableReader {
  readonly sheet: Sheet;
  readonly options: ReadingOptions;
  readonly understood: Understanding;
  /** What messages call each column. */
  headings: Cell[] = [];
  private readonly remarks: Remarks;
  private readonly tallies = new Map<string, { count: number; first: string; level: keyof Remarks }>();
  private found?: FoundMark;
  private codes?: RegExp;

  constructor(sheet: Sheet, options: ReadingOptions, remarks: Remarks) {
    this.sheet = sheet;
    this.options = options;
    this.remarks = remarks;
    this.understood = { layout: '', encoding: sheet.encoding, separator: sheet.separator, columns: [] };
  }

  text(row: number, column: number | undefined): string {
    return column === undefined ? '' : textOf(this.sheet.rows[row][column]);
  }

  /** "row 7, column C (MSFT)". */
  place(row: number, column?: number): string {
    if (column === undefined) return rowLabel(this.sheet, row);
    const heading = textOf(this.headings[column]).slice(0, 40);
    return `${rowLabel(this.sheet, row)}, ${columnLabel(this.sheet, column)}${heading && ` (${heading})`}`;
  }

  private located(message: string, row?: number, column?: number): string {
    return `${sheetLabel(this.sheet)}${row === undefined ? '' : `, ${this.place(row, column)}`}: ${message}`;
  }

  fail(message: string, row?: number, column?: number): never {
    throw new InputError(this.located(message, row, column));
  }

  ask(
    option: keyof ReadingOptions,
    message: string,
    labels: Record<string, string>,
    row?: number,
    column?: number,
  ): never {
    ask(option, this.located(message, row, column), labels);
  }

  warn(message: string): void {
    this.remarks.warnings.push(this.located(message));
  }

  note(message: string): void {
    this.remarks.notes.push(this.located(message));
  }

  /** Counts a cell towards one remark for all its like, which is `what` and then their places. */
  tally(what: string, row: number, column?: number, level: keyof Remarks = 'warnings'): void {
    const known = this.tallies.get(what);
    if (known) known.count++;
    else this.tallies.set(what, { count: 1, first: this.place(row, column), level });
  }

  /** Stops at a cell that cannot be read, unless the user has agreed to go on without such cells. */
  reject(problem: string, row: number, column?: number): void {
    if (!this.options.badCells) this.ask('badCells', problem, { missing: 'Treat such cells as missing' }, row, column);
    this.tally('unreadable, and taken as missing', row, column);
  }

  /** Settles which of two cells for one figure counts. `clash` words the question when they are not the `same`. */
  keepsLast(same: boolean, clash: () => string, row: number, column: number): boolean {
    const { duplicates } = this.options;
    if (same) this.tally('repeated, and counted once', row, column);
    else if (duplicates) this.tally(`given twice, and the ${duplicates} was kept`, row, column);
    else this.ask('duplicates', clash(), DUPLICATE_LABELS, row, column);
    return duplicates === 'last';
  }

  /** A cell past the header's end means that a separator split a cell, and so moved the cells after it. */
  checkWidth(row: number, header: Cell[]): void {
    const { rows, separator } = this.sheet;
    if (!separator || rows[row].length <= header.length || rows[row].slice(header.length).every(isBlank)) return;
    this.fail(
      `this row has more cells than the header. Put quotation marks around cells that hold a ${separator}.`,
      row,
    );
  }

  /** Most ways of saying "no value" are ordinary. Two are signs of trouble. */
  noteMissing(text: string, row: number, column: number): void {
    if (/^#N\/A Requesting/i.test(text))
      this.tally('"#N/A Requesting Data" shows that the download had not finished', row, column);
    else if (/^#.*[!?]$/.test(text)) this.tally('a spreadsheet error, taken as missing', row, column);
  }

  /** Gives the remarks that were counted. */
  finish(): void {
    for (const [what, { count, first, level }] of this.tallies) {
      const others = count > 1 ? `, and ${formatNumber(count - 1)} more` : '';
      this.remarks[level].push(this.located(`${what}: ${first}${others}.`));
    }
  }

  number(row: number, column: number | undefined): number {
    return column === undefined ? NaN : this.numbers([row], [column])[0].values[0];
  }

  /** `codes` are the texts that this table's source writes for "no value". */
  numbers(rows: ArrayLike<number>, columns: number[], codes?: RegExp): NumberColumn[] {
    this.codes = codes;
    const read: NumberColumn[] = columns.map(() => ({ values: new Float64Array(rows.length) }));
    // A few rows at a time, so that both the rows and the columns stay in the processor's cache.
    for (let from = 0; from < rows.length; from += TILE_ROWS) {
      const tile = range(from, Math.min(from + TILE_ROWS, rows.length)).map((at) => rows[at]);
      const packings = tile.map((row) => packingOf(this.sheet.rows[row]));
      for (let k = 0; k < columns.length; k++) this.fill(read[k], from, columns[k], tile, packings);
    }
    return read;
  }

  private fill(
    into: NumberColumn,
    from: number,
    column: number,
    rows: number[],
    packings: (PackedRow | undefined)[],
  ): void {
    const { values } = into;
    for (let k = 0; k < rows.length; k++) {
      const packed = packings[k];
      if (packed && column < packed.figures.length) {
        values[from + k] = packed.figures[column];
        if (!Number.isNaN(values[from + k]) || !packed.texts.has(column)) continue;
      }
      const cell = this.sheet.rows[rows[k]][column] ?? '';
      values[from + k] = typeof cell === 'number' ? cell : plainNumber(cell, this.mark?.charCodeAt(0) ?? -1);
      if (Number.isNaN(values[from + k]) && cell !== '') values[from + k] = this.spelt(rows[k], column, into, from + k);
    }
  }

  private spelt(row: number, column: number, into: NumberColumn, at: number): number {
    const text = String(this.sheet.rows[row][column]).trim();
    if (isMissing(text)) {
      this.noteMissing(text, row, column);
      return NaN;
    }
    if (this.codes?.test(text)) {
      this.tally('a code in place of a figure, taken as missing', row, column);
      return NaN;
    }
    const mark = /[.,]/.test(text.normalize('NFKC')) ? this.decimalMark(text, row, column) : '.';
    const figure = parseFigure(text, mark);
    if (!figure) {
      const [other] = possibleMarks(text);
      if (other && this.options.decimal && findDecimalMark(this.sheet, undefined)?.mark === other) {
        const answer = other === '.' ? 'point' : 'comma';
        const message = `${quote(text)} is not a number with a decimal ${this.options.decimal}.`;
        this.ask('decimal', message, { [answer]: `Decimal ${answer}` }, row, column);
      }
      const clash = other ? ` where the decimal mark is "${mark}", as in the rest of the file` : '';
      this.reject(`${quote(text)} is not a number${clash}. Correct or clear the cell.`, row, column);
      return NaN;
    }
    if (figure.proportion) (into.proportions ??= new Uint8Array(into.values.length))[at] = 1;
    into.money ||= figure.money;
    return figure.value;
  }

  /** Known once it is found to hold for every cell. */
  private get mark(): DecimalMark | undefined {
    return this.found?.disputed ? undefined : this.found?.mark;
  }

  private decimalMark(text: string, row: number, column: number): DecimalMark {
    if (this.mark) return this.mark;
    const found = (this.found ??= findDecimalMark(this.sheet, this.options.decimal));
    if (found?.guessed) this.warn(`its commas, as in ${quote(text)}, were taken as decimal marks.`);
    if (found) this.understood.decimal = found.mark === '.' ? 'point' : 'comma';
    if (this.mark || possibleMarks(text).length < 2) return found?.mark ?? '.';
    const [point, comma] = (['.', ','] as const).map((mark) => parseFigure(text, mark)?.value);
    const labels = { point: `Decimal point: it is ${point}`, comma: `Decimal comma: it is ${comma}` };
    const others = found ? 'other numbers have both decimal marks' : 'no other number settles it';
    this.ask('decimal', `${quote(text)} can be read in two ways, and ${others}.`, labels, row, column);
  }
}
