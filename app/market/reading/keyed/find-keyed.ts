import type { TableReader } from '../cells/table-reader.ts';
import { KEYS } from '../cells/words.ts';
import type { Dataset } from '../dataset.ts';
import type { FoundTable } from '../find-tables.ts';
import { filledRows, sampleOf, type Sheet } from '../grid/sheet.ts';
import type { DatedTable } from '../history/dated-tables.ts';
import { ACCOUNT_WORDS, keyedTable, POSITION_WORDS } from './header.ts';

/** Whether a table with a column of dates is about assets or accounts all the same, as holdings with their date are. */
export function isKeyed(sheet: Sheet, dated: DatedTable): boolean {
  if (dated.sheet.transposed) return false;
  const { headings, body } = keyedTable(sheet, filledRows(sheet));
  const { date, asset, account, name } = KEYS.columnsOf(headings);
  const key = asset ?? account ?? name;
  if (key === undefined || dated.dateColumns.includes(key)) return false;
  const { shares, weight, benchmark, value } = POSITION_WORDS.columnsOf(headings);
  if ((shares ?? weight ?? benchmark ?? ACCOUNT_WORDS.columnsOf(headings).riskAversion) !== undefined) return true;
  if (value !== undefined && asset !== undefined && (account !== undefined || headings[value].length > 5)) return true;
  const distinct = (column: number, rows: number[]): number => new Set(rows.map((row) => sheet.rows[row][column])).size;
  if (date !== undefined) return distinct(date, sampleOf(dated.body, 50)) === 1 && dated.body.length > 1;
  return distinct(key, body) > 0.7 * body.length;
}

export function readKeyedSheet(reader: TableReader): Dataset[] {
  reader.fail('it has no column of dates with figures beside it.');
}

export function findKeyedTables(sheet: Sheet): FoundTable[] {
  return [{ sheet, title: '', unknown: true, read: readKeyedSheet }];
}
