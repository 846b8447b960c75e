import { sum } from '../../app/collections.ts';
import type { Term } from '../../app/glossary.ts';

export interface Column<Row> {
  key: string;
  label: string;
  /** What the column sorts by and, without `format` or a `cell-KEY` slot, shows. */
  value: (row: Row) => string | number | undefined;
  /** Makes the column numeric, and so right-aligned. */
  format?: (value: number, row: Row) => string;
  /** Shown after the label, where the cells do not carry it. */
  unit?: string;
  term?: Term;
  /** The least width, in pixels. */
  width?: number;
  /** The column's share of spare width. Text takes 2 by default, and figures 1 for every 100 pixels of `width`. */
  grow?: number | boolean;
  /** Colours gains and losses. */
  signed?: boolean;
  /** Draws each value's size against the largest. */
  bar?: boolean;
  /** The cell in a last, fixed row. */
  total?: string;
  /** For a column of buttons: it cannot be sorted, and only screen readers get its label. */
  actions?: boolean;
}

export interface Sort {
  key: string;
  descending?: boolean;
}

const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

function isMissing(value: string | number | undefined): value is undefined {
  return value === undefined || Number.isNaN(value);
}

/** Stable, with "Account 2" before "Account 10", and missing values last in either direction. */
export function sortRows<Row>(rows: readonly Row[], column: Column<Row>, descending = false): Row[] {
  const direction = descending ? -1 : 1;
  return rows
    .map((row) => ({ row, value: column.value(row) }))
    .sort(({ value: a }, { value: b }) => {
      if (isMissing(a) || isMissing(b)) return Number(isMissing(a)) - Number(isMissing(b));
      return direction * (typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(`${a}`, `${b}`));
    })
    .map(({ row }) => row);
}

export function cellText<Row>(column: Column<Row>, row: Row): string {
  const value = column.value(row);
  if (isMissing(value)) return '–';
  return column.format && typeof value === 'number' ? column.format(value, row) : String(value);
}

/** A figure that rounds to zero is neither a gain nor a loss. */
export function cellTone<Row>(column: Column<Row>, row: Row): 'positive' | 'negative' | undefined {
  if (!column.signed || !/[1-9]/.test(cellText(column, row))) return undefined;
  return Number(column.value(row)) < 0 ? 'negative' : 'positive';
}

export function cellSize<Row>(column: Column<Row>, row: Row): number {
  const size = Math.abs(Number(column.value(row)));
  return Number.isFinite(size) ? size : 0;
}

/** Pixels, a little over what the table's font takes, and for a cell's padding. */
const CHARACTER_WIDTH = 8.5;
const MARK_WIDTH = 4;
const PADDING = 20;

function textWidth(text: string): number {
  const marks = text.match(/[., ]/g)?.length ?? 0;
  return Math.ceil(PADDING + marks * MARK_WIDTH + (text.length - marks) * CHARACTER_WIDTH);
}

function leastWidth<Row>(column: Column<Row>): number {
  return column.width ?? (column.format ? 96 : 120);
}

/** A name may be cut short, but a figure never: this widens a column to its extremes and its total. */
export function fitColumn<Row>(column: Column<Row>, rows: readonly Row[]): Column<Row> {
  if (!column.format) return column;
  // One pass, since a blotter has 400,000 rows. A missing value is NaN, which is neither the least nor the most.
  const extremes: Row[] = [];
  let [least, most] = [Infinity, -Infinity];
  for (const row of rows) {
    const value = column.value(row) ?? NaN;
    if (+value < least) [least, extremes[0]] = [+value, row];
    if (+value > most) [most, extremes[1]] = [+value, row];
  }
  const texts = extremes.flatMap((row) => cellText(column, row));
  return { ...column, width: Math.max(leastWidth(column), ...[...texts, column.total ?? ''].map(textWidth)) };
}

/** The column's track in the CSS grid of each row. */
function columnTrack<Row>(column: Column<Row>): string {
  const width = leastWidth(column);
  const usual = column.actions ? 0 : column.format ? width / 100 : 2;
  const share = column.grow === true ? 3 : Number(column.grow ?? usual);
  return share === 0 ? `${width}px` : `minmax(${width}px, ${share}fr)`;
}

/** The style that lays out a table's columns. `fixed` are the widths of any before them, such as one of tick boxes. */
export function columnLayout<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  fixed: number[],
): Record<string, string> {
  const fitted = columns.map((column) => fitColumn(column, rows));
  return {
    '--tracks': [...fixed.map((width) => `${width}px`), ...fitted.map(columnTrack)].join(' '),
    '--least-width': `${sum([...fixed, ...fitted.map(leastWidth)])}px`,
  };
}
