import { quote } from '../../parsing/wording.ts';
import { isMissing, isNumeric } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { isTotal } from '../cells/words.ts';
import { filledCells, rowText, textOf } from '../cells/sheet.ts';
import { looksLikeTicker, tickerKey, tidyTickers } from '../datasets/ids.ts';
import { QuestionError } from '../datasets/question.ts';
import type { KeyedTable } from './keyed-table.ts';

/** The rows of a table that are about something, each with its id. */
export interface Entries {
  rows: number[];
  ids: string[];
}

export function repeatsHeader(table: KeyedTable, row: number, keyColumn: number): boolean {
  const [key, heading] = [table.sheet.rows[row][keyColumn], table.headings[keyColumn] ?? ''];
  if (table.header === undefined || textOf(key).toLowerCase() !== heading.toLowerCase()) return false;
  return !table.sheet.rows[row].some(isNumeric) && filledCells(table.sheet.rows[row]).length > 1;
}

/** Whether a row is an entry, rather than a repeated header, a total, a title or a footer. */
export function isEntry(reader: TableReader, table: KeyedTable, row: number, keyColumn: number): boolean {
  const cells = table.sheet.rows[row];
  const key = cells[keyColumn];
  if (repeatsHeader(table, row, keyColumn)) return false;
  const figured = cells.some(isNumeric);
  const lone = filledCells(cells).length < 2 && !looksLikeTicker(textOf(key));
  // A disclaimer without quotation marks falls apart at its commas.
  const prose = !figured && table.figureColumns.length > 0 && textOf(cells[0]).split(' ').length > 6;
  if (lone || prose) {
    reader.tally('left out as a heading or remark', row, undefined, 'notes');
    return false;
  }
  if (isTotal(key) || (isMissing(key) && cells.some((cell) => isTotal(cell) || / total$/i.test(textOf(cell))))) {
    reader.tally('left out as a total', row, undefined, 'notes');
    return false;
  }
  if (table.header !== undefined && figured) reader.checkWidth(row, table.sheet.rows[table.header]);
  return true;
}

/** The numbers of a column that the table can do without. What cannot be read is NaN, and stops nothing. */
export function optionalNumbers(reader: TableReader, rows: number[], column: number | undefined): Float64Array {
  const numbers = new Float64Array(rows.length).fill(NaN);
  if (column === undefined) return numbers;
  const figured = [...rows.keys()].filter((at) => isNumeric(reader.sheet.rows[rows[at]][column]));
  try {
    const [{ values }] = reader.numbers(
      figured.map((at) => rows[at]),
      [column],
    );
    figured.forEach((at, k) => (numbers[at] = values[k]));
  } catch (error) {
    if (!(error instanceof QuestionError)) throw error;
    reader.tally('not used, having numbers whose decimal mark is unclear', rows[figured[0]], column);
  }
  return numbers;
}

export function checkId(reader: TableReader, id: string, row: number, column?: number): void {
  if (id === '__proto__') reader.fail('"__proto__" cannot be an id. Rename it.', row, column);
}

/** For tables with one row an asset or account. `keyOf` says which ids are the same. */
export function readEntries(
  reader: TableReader,
  table: KeyedTable,
  keyColumn: number,
  keyOf = tickerKey,
  groupColumn?: number,
): Entries {
  const byKey = new Map<string, number>();
  for (const row of table.body) {
    if (!isEntry(reader, table, row, keyColumn)) continue;
    const id = reader.text(row, keyColumn);
    checkId(reader, id, row, keyColumn);
    if (id === '') {
      reader.reject('this row has no id. Fill it in.', row, keyColumn);
      continue;
    }
    const key = `${reader.text(row, groupColumn)}|${keyOf(id)}`;
    const earlier = byKey.get(key);
    if (earlier === undefined || keepsRepeat(reader, id, earlier, row, keyColumn)) byKey.set(key, row);
  }
  const rows = [...byKey.values()];
  if (rows.length === 0) reader.fail('it has a header but no rows. Export it again.');
  const ids = rows.map((row) => reader.text(row, keyColumn));
  return { rows, ids: keyOf === tickerKey ? tidyTickers(ids) : ids };
}

function keepsRepeat(reader: TableReader, id: string, earlier: number, row: number, column: number): boolean {
  const same = rowText(reader.sheet.rows[earlier]) === rowText(reader.sheet.rows[row]);
  return reader.keepsLast(
    same,
    () => `${quote(id)} is also in ${reader.place(earlier)}, with other figures.`,
    row,
    column,
  );
}

export type ColumnRole = [column: number | undefined, role: string];

/** Records what each column was taken for. */
export function describeColumns(reader: TableReader, { headings }: KeyedTable, roles: ColumnRole[]): void {
  const byColumn = new Map(roles);
  reader.understood.columns = headings.flatMap((heading, column) =>
    heading === '' && !byColumn.has(column) ? [] : [{ heading, role: byColumn.get(column) ?? 'not used' }],
  );
}
