import { dateParser, parseNumberDate, parseTextDate } from '../cells/dates.ts';
import { isLabel, isMissing, isNumeric } from '../cells/numbers.ts';
import { KEYS } from '../cells/words.ts';
import { filledCells, filledRows, isBlank, range, rowText, sampleOf, textOf, widthOf } from '../grid/sheet.ts';
import type { Cell, Sheet } from '../grid/sheet.ts';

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

const SAMPLE_ROWS = 30;

function hasFigure(row: Cell[], dateColumns: number[]): boolean {
  return row.some((cell, column) => !dateColumns.includes(column) && isNumeric(cell));
}

/** Numbers pass for dates only where dates are expected: under their heading, or at the start of a block. */
function expectsDates({ rows }: Sheet, sample: number[], column: number, firstDate: number): boolean {
  const above = sample.filter((row) => row < firstDate && !isBlank(rows[row][column])).map((row) => rows[row][column]);
  if (above.some((cell) => KEYS.roleOf(cell) === 'date')) return true;
  if (above.some((cell) => KEYS.roleOf(cell) === 'account')) return false;
  const headsBlock = above.length > 0 && sample.every((row) => row >= firstDate || isBlank(rows[row][column + 1]));
  if (headsBlock && isNumeric(rows[firstDate][column + 1])) return true;
  return sample.every((row) => row < firstDate || !isNumeric(rows[row][column - 1]));
}

function findDateColumns(sheet: Sheet, filled: number[]): number[] {
  const { rows } = sheet;
  const sample = sampleOf(filled, SAMPLE_ROWS);
  const figured = sample.filter((row) => rows[row].some(isNumeric) && filledCells(rows[row].slice(0, 99)).length > 1);
  const columnsBy = (parse: typeof parseTextDate, share: number): number[] =>
    range(0, widthOf(sheet, figured)).filter((column) => {
      const present = figured.filter((row) => !isMissing(rows[row][column]));
      const dated = present.slice(-4).some((row) => parse(rows[row][column]))
        ? present.filter((row) => parse(rows[row][column]))
        : [];
      if (dated.length === 0 || dated.length < share * present.length) return false;
      return parse === parseTextDate || expectsDates(sheet, sample, column, dated[0]);
    });
  const spelt = columnsBy(parseTextDate, 0.5);
  if (spelt.length > 0) return spelt;
  const numbered = columnsBy((cell) => parseNumberDate(cell) ?? parseTextDate(cell), 0.6);
  const headed = numbered.filter((column) => sample.some((row) => KEYS.roleOf(rows[row][column]) === 'date'));
  return headed.length > 0 ? headed : numbered;
}

function isHeader(row: Cell[], dateColumns: number[]): boolean {
  const labelled = row.some((cell, column) => !dateColumns.includes(column) && isLabel(cell));
  return KEYS.roleOf(row[dateColumns[0]]) === 'date' || (labelled && !hasFigure(row, dateColumns));
}

/** A first row of figures whose date is mistyped or absent must not pass for a header of numeric tickers. */
function isUndatedData(row: Cell[], dateColumns: number[], underHeader: boolean): boolean {
  const label = row[dateColumns[0]];
  if (!hasFigure(row, dateColumns) || KEYS.roleOf(label)) return false;
  const fractional = row.some((cell) => isNumeric(cell) && /[.,]/.test(textOf(cell)));
  return fractional || /^\d/.test(textOf(label)) || (underHeader && !isBlank(label));
}

/** Starts a table under `pending`, the rows since the last date, or carries on with the one before. */
function placeRows(tables: DatedTable[], pending: number[], blank: Omit<DatedTable, 'above' | 'body'>): DatedTable {
  const { dateColumns } = blank;
  const { rows } = blank.sheet;
  const last = tables.at(-1);
  const header = pending.findIndex((row) => isHeader(rows[row], dateColumns));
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
  tables.push(table);
  return table;
}

/** The tables of a sheet whose rows are dates. A header that merely repeats, as on each page, starts no new one. */
export function findDatedTables(sheet: Sheet): DatedTable[] {
  const filled = filledRows(sheet);
  const dateColumns = findDateColumns(sheet, filled);
  if (dateColumns.length === 0) return [];
  const parse = dateParser();
  const tables: DatedTable[] = [];
  let table: DatedTable | undefined;
  let pending: number[] = [];
  for (const row of filled) {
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

/** Whether one of the first rows is a run of dates, so that the sheet has an asset a row. */
export function hasDatesAcross(sheet: Sheet): boolean {
  return filledRows(sheet)
    .slice(0, SAMPLE_ROWS)
    .some((row) => {
      const cells = filledCells(sheet.rows[row]).slice(0, 60);
      const dates = cells.filter((cell) => parseTextDate(cell)).length;
      const numbers = cells.filter((cell) => parseNumberDate(cell)).map((cell) => Number(cell));
      const steps = numbers.slice(1).map((number, at) => number - numbers[at]);
      const running = steps.length > 3 && steps.every((step) => step * steps[0] > 0 && Math.abs(step) < 9000);
      const header = KEYS.roleOf(cells[0]) !== 'account' && numbers.length >= cells.length - 2 && row < 5;
      return (dates >= 2 && dates >= 0.6 * cells.length && !cells.some(isNumeric)) || (running && header);
    });
}

/** The line of text nearest above the header. */
export function titleOf({ sheet, above }: Pick<DatedTable, 'sheet' | 'above'>): string {
  const titles = above.slice(0, -1).filter((row) => filledCells(sheet.rows[row]).length === 1);
  return titles.length > 0 ? rowText(sheet.rows[titles[titles.length - 1]]).slice(0, 120) : '';
}
