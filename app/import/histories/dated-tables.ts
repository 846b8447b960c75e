import { dateParser } from '../cells/dates.ts';
import { isLabel, isMissing, isNumeric } from '../cells/numbers.ts';
import { KEYS } from '../cells/words.ts';
import { filledCells, filledRows, isBlank, textOf, titleLines, type Cell, type Sheet } from '../cells/sheet.ts';
import { looksLikeTicker } from '../datasets/ids.ts';
import { checkCount } from '../datasets/limits.ts';
import { findDateColumns } from './date-columns.ts';

/** Rows of figures by date, with the rows that stand above them. */
export interface DatedTable {
  sheet: Sheet;
  /** More than one where blocks stand side by side. */
  dateColumns: number[];
  /** The rows with anything in them since the table before: preamble, title and headers. */
  above: number[];
  /** From the first date on, with any totals and footers. */
  body: number[];
}

function hasFigure(row: Cell[], dateColumns: number[]): boolean {
  return row.some((cell, column) => !dateColumns.includes(column) && isNumeric(cell));
}

/** Below a table, a remark that fell apart at a comma must not pass for the header of another. */
function isHeader(row: Cell[], dateColumns: number[], earlier?: Cell[]): boolean {
  const corner = textOf(row[dateColumns[0]]);
  const usual =
    !earlier ||
    corner === '' ||
    corner === textOf(earlier[dateColumns[0]]) ||
    KEYS.roleOf(corner) ||
    looksLikeTicker(corner);
  // A lone caption within a table, such as a fund family's name, is no header either.
  if (!usual || (earlier && filledCells(row).length === 1 && filledCells(earlier).length > 2)) return false;
  const labelled = row.some((cell, column) => !dateColumns.includes(column) && isLabel(cell));
  return KEYS.roleOf(row[dateColumns[0]]) === 'date' || (labelled && !hasFigure(row, dateColumns));
}

/** A first row of figures whose date is mistyped or absent must not pass for a header of numeric tickers. */
function isUndatedData(row: Cell[], dateColumns: number[], underHeader: boolean): boolean {
  const label = row[dateColumns[0]];
  if (!hasFigure(row, dateColumns) || (KEYS.roleOf(label) && !isMissing(label))) return false;
  const fractional = row.some((cell) => isNumeric(cell) && /[.,]/.test(textOf(cell)));
  return fractional || /^\d/.test(textOf(label)) || (underHeader && !isBlank(label));
}

/** Starts a table under `pending`, the rows since the last date, or carries on with the one before. */
function placeRows(tables: DatedTable[], pending: number[], blank: Omit<DatedTable, 'above' | 'body'>): DatedTable {
  const { dateColumns } = blank;
  const { rows } = blank.sheet;
  const last = tables.at(-1);
  const headers = last?.above.map((row) => rows[row]);
  const earlier = headers && (headers.findLast((row) => filledCells(row).length > 1) ?? headers.at(-1) ?? []);
  const header = pending.findIndex((row) => isHeader(rows[row], dateColumns, earlier));
  if (last && header < 0) {
    for (const row of pending) last.body.push(row);
    return last;
  }
  const ending = last ? pending.slice(0, header).filter((row) => hasFigure(rows[row], dateColumns)) : [];
  for (const row of ending) last?.body.push(row);
  const above = ending.length > 0 ? pending.slice(pending.indexOf(ending[ending.length - 1]) + 1) : pending;
  let split = above.length;
  while (split > 0 && isUndatedData(rows[above[split - 1]], dateColumns, header >= 0 && split > header + 1)) split--;
  const table = { ...blank, above: above.slice(0, split), body: above.slice(split) };
  const repeated = last?.above.slice(-table.above.length).map((row) => rows[row].join());
  if (last && table.above.every((row, at) => rows[row].join() === repeated?.[at])) {
    for (const row of table.body) last.body.push(row);
    return last;
  }
  checkCount(blank.sheet.file, tables.push(table), 'tables');
  return table;
}

/** The tables of a sheet whose rows are dates. A header that merely repeats, as on each page, starts no new one. */
export function findDatedTables(sheet: Sheet): DatedTable[] {
  const dateColumns = findDateColumns(sheet);
  if (dateColumns.length === 0) return [];
  const parse = dateParser();
  const tables: DatedTable[] = [];
  let table: DatedTable | undefined;
  let pending: number[] = [];
  for (const row of filledRows(sheet)) {
    const cells = sheet.rows[row];
    const dated = dateColumns.some((column) => parse(cells[column]));
    if (dated && table && pending.length === 0) table.body.push(row);
    else if (dated && hasFigure(cells, dateColumns)) {
      table = placeRows(tables, pending, { sheet, dateColumns });
      table.body.push(row);
      pending = [];
    } else pending.push(row);
  }
  for (const row of pending) table?.body.push(row);
  return tables.map((found) => moveEmptyDates(found, parse));
}

/** Dates with no figure yet, straight under the header, belong to the body. */
function moveEmptyDates(table: DatedTable, parse: ReturnType<typeof dateParser>): DatedTable {
  const { sheet, dateColumns, above, body } = table;
  let split = above.length;
  while (split > 1 && dateColumns.some((column) => parse(sheet.rows[above[split - 1]][column]))) split--;
  return split === above.length
    ? table
    : { ...table, above: above.slice(0, split), body: above.slice(split).concat(body) };
}

/** The line of text nearest above the header. */
export function titleOf({ sheet, above }: DatedTable): string {
  return titleLines(sheet, above.slice(0, -1)).at(-1) ?? '';
}
