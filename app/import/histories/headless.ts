import { isLabel, isNumeric } from '../cells/numbers.ts';
import { isBlank, range, sampleOf, textOf, type Cell } from '../cells/sheet.ts';
import { isTotal } from '../cells/words.ts';
import type { DatedTable } from './dated-tables.ts';

const BAR_HEADINGS = ['Open', 'High', 'Low', 'Close', 'Volume'];
/** With fewer, four assets' prices could fall in the order of a bar by chance. */
const LEAST_BARS = 5;

/** A Bloomberg formula spills its dates and prices to the right of the cell that names the ticker. */
function sideLabels({ sheet, body, dateColumns }: DatedTable): Cell[] | undefined {
  const [first, ...others] = body.map((row) => sheet.rows[row]);
  const isLabelled = (column: number): boolean =>
    isLabel(first[column - 1]) &&
    !isNumeric(first[column + 2]) &&
    others.every((row) => isBlank(row[column - 1]) || isTotal(row[column - 1]));
  if (others.length === 0 || !dateColumns.every(isLabelled)) return undefined;
  return first.map((_, column) => (dateColumns.includes(column - 1) ? first[column - 2] : ''));
}

/** Charting programs write open, high, low and close in that order, which shows in the figures themselves. */
function barHeadings({ sheet, body, dateColumns }: DatedTable): Cell[] | undefined {
  const rows = sampleOf(body, 15).map((row) => sheet.rows[row]);
  const start = rows[0].findIndex((cell, column) => column > dateColumns[0] && isNumeric(cell));
  const width = rows[0].filter((cell, column) => column >= start && isNumeric(cell)).length;
  const bars = rows.map((row) => row.slice(start, start + 4).map((cell) => Number(textOf(cell).replace(',', '.'))));
  const isBar = ([open, high, low, close]: number[]): boolean =>
    high >= Math.max(open, close) && low <= Math.min(open, close) && high < 1.5 * low;
  const moves = new Set(bars.map(([open, , , close]) => Math.sign(close - open)));
  if (dateColumns.length > 1 || width > 6 || bars.length < LEAST_BARS || !bars.every(isBar) || moves.size < 2)
    return undefined;
  return range(0, rows[0].length).map((column) => BAR_HEADINGS[column - start] ?? '');
}

/** The header of a table without one, where its cells leave little doubt. */
export function guessHeader(table: DatedTable): Cell[] | undefined {
  return sideLabels(table) ?? barHeadings(table);
}
