import type { Separator } from '../datasets/options.ts';

/** Text as the file has it, or a workbook's number. A workbook's dates arrive as ISO text. */
export type Cell = string | number;

/** The cells of a text file or of one worksheet. Empty rows are kept, so that rows have the numbers that users see. */
export interface Sheet {
  file: string;
  /** A worksheet's name. */
  name?: string;
  rows: Cell[][];
  /** Both are absent for a worksheet. A web page has an encoding alone. */
  encoding?: string;
  separator?: Separator;
  /** Days to add to a date that was left as a number, in a workbook that counts from 1904. */
  serialOffset?: number;
  /** `rows` holds the file's columns. */
  transposed?: boolean;
}

/** Trimmed, and freed of invisible marks, of a terminal's colours and of the `="007"` that keeps a spreadsheet from seeing a number. */
export function textOf(cell: Cell | undefined): string {
  if (typeof cell !== 'string') return cell === undefined ? '' : String(cell);
  if (!/[^!-<>-~]/.test(cell)) return cell;
  return cell
    .replace(/[\u200b\u200e\u200f\ufeff]/g, '')
    .replace(/\p{Cc}\[[\d;]*m/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/^="(.*)"$/, '$1')
    .normalize('NFC');
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

export function filledCells(row: Cell[]): Cell[] {
  return row.filter((cell) => !isBlank(cell));
}

export function rowText(row: Cell[]): string {
  return filledCells(row).map(textOf).join(' ');
}

const filledRowsOf = new WeakMap<Sheet, number[]>();

/** The indices of the rows that hold anything. The list is shared: never change it. */
export function filledRows(sheet: Sheet): number[] {
  const known = filledRowsOf.get(sheet);
  if (known) return known;
  const filled: number[] = [];
  for (let row = 0; row < sheet.rows.length; row++) if (!sheet.rows[row].every(isBlank)) filled.push(row);
  filledRowsOf.set(sheet, filled);
  return filled;
}

export function widthOf({ rows }: Sheet, among?: number[]): number {
  if (among) return among.reduce((width, row) => Math.max(width, rows[row].length), 0);
  return rows.reduce((width, { length }) => Math.max(width, length), 0);
}

export function range(from: number, to: number): number[] {
  const numbers: number[] = [];
  for (let number = from; number < to; number++) numbers.push(number);
  return numbers;
}

/** The first `count` items and as many again, spread evenly over the rest. */
export function sampleOf<Item>(items: Item[], count: number): Item[] {
  if (items.length <= 2 * count) return items;
  const step = (items.length - count) / count;
  return [...items.slice(0, count), ...range(0, count).map((at) => items[count + Math.floor(at * step)])];
}

export function transpose(sheet: Sheet): Sheet {
  const rows = range(0, widthOf(sheet)).map((column) => sheet.rows.map((row) => row[column] ?? ''));
  return { ...sheet, rows, transposed: true };
}

/** 0 is "A", 26 is "AA". */
export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

export function sheetLabel({ file, name }: Sheet): string {
  return name === undefined ? file : `${file}, sheet "${name}"`;
}

/** "row 7", as the user's spreadsheet shows it. */
export function rowLabel(sheet: Sheet, row: number): string {
  return sheet.transposed ? `column ${columnLetters(row)}` : `row ${row + 1}`;
}

export function columnLabel(sheet: Sheet, column: number): string {
  return sheet.transposed ? `row ${column + 1}` : `column ${columnLetters(column)}`;
}

/** The texts of those of `rows` that have one cell only. */
export function titleLines(sheet: Sheet, rows: number[]): string[] {
  const lone = rows.map((row) => filledCells(sheet.rows[row])).filter(({ length }) => length === 1);
  return lone.map(([cell]) => textOf(cell).slice(0, 120));
}
