import { InputError } from '../../errors.ts';
import { filledRows, range, textOf, widthOf, type Sheet } from '../cells/sheet.ts';
import { findHeaderRow, sheetName } from './placement.ts';

export const WINDOW = { rows: 100, columns: 40 };

/** A part of a sheet as the file has it. Rows and columns count from 1. */
export interface CellWindow {
  /** Of every sheet in the file. */
  sheets: string[];
  rowCount: number;
  columnCount: number;
  /** Where the window starts. */
  row: number;
  column: number;
  cells: string[][];
  /** The one that was given, or else the likeliest; 0 for none. */
  headerRow: number;
  /** Of the window's columns. */
  headings: string[];
}

interface View {
  sheet: number;
  row?: number;
  column: number;
  headerRow?: number;
  headings?: string[];
}

export function cellWindow(sheets: Sheet[], view: View): CellWindow {
  const sheet = sheets.at(view.sheet - 1);
  if (!sheet) throw new InputError(`The file has no sheet ${view.sheet}.`);
  const [rowCount, columnCount] = [(filledRows(sheet).at(-1) ?? -1) + 1, widthOf(sheet)];
  const headerRow = view.headerRow ?? (findHeaderRow(sheet, filledRows(sheet), view.headings ?? []) ?? -1) + 1;
  const { column, row = headerRow - (Math.max(0, headerRow - 1) % WINDOW.rows) || 1 } = view;
  const columns = range(column - 1, Math.min(column - 1 + WINDOW.columns, columnCount));
  const textsOf = (at: number): string[] => columns.map((each) => textOf(sheet.rows[at]?.[each]).slice(0, 80));
  return {
    sheets: sheets.map(sheetName),
    rowCount,
    columnCount,
    row,
    column,
    cells: range(row - 1, Math.min(row - 1 + WINDOW.rows, rowCount)).map(textsOf),
    headerRow,
    headings: textsOf(headerRow - 1),
  };
}
