import { quote } from '../../parsing/wording.ts';
import { parseTextDate } from '../cells/dates.ts';
import { isLabel, isNumeric } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { KEYS } from '../cells/words.ts';
import type { Dataset, Positions } from '../datasets/dataset.ts';
import type { FoundTable } from '../cells/found-table.ts';
import { filledRows, rowText, sampleOf, transpose, type Cell, type Sheet } from '../cells/sheet.ts';
import type { DatedTable } from '../histories/dated-tables.ts';
import { baseName, isDefaultSheetName } from '../histories/file-id.ts';
import { looksLikeTicker } from '../datasets/ids.ts';
import { isHistoryKind, KIND_LABELS } from '../datasets/options.ts';
import { readAccounts } from './accounts.ts';
import { readAssetTable } from './assets.ts';
import { classify, isPositionList, type KeyedKind } from './classify.ts';
import { readFactorModel } from './factor-model.ts';
import { isActivityStatement, readActivityStatement } from './interactive-brokers.ts';
import { keyedTable, namesKey, splitStacked, titleOf, type KeyedTable } from './keyed-table.ts';
import { isPairList, isSquare, readMatrix } from './matrices.ts';
import { readPositionGrid } from './position-grid.ts';
import { readPositionList } from './position-list.ts';
import { ACCOUNT_WORDS, POSITION_WORDS } from './vocabulary.ts';

/** Whether a table with a column of dates is about assets or accounts all the same, as holdings with their date are. */
export function isKeyed(sheet: Sheet, dated: DatedTable): boolean {
  if (isActivityStatement(sheet)) return true;
  if (dated.sheet.transposed) return false;
  const top = filledRows(sheet).slice(0, 500);
  if (!dated.above.some((row) => namesKey(sheet.rows[row])) && dated.body.length > 60) return false;
  const { headings, body } = keyedTable(sheet, top);
  const { date, asset, account, name } = KEYS.columnsOf(headings);
  const key = asset ?? account ?? name;
  if (key === undefined) return false;
  const cellsOf = (column: number, rows: number[]): Cell[] => rows.map((row) => sheet.rows[row][column]);
  const first = cellsOf(key, body.slice(0, 3));
  // yfinance writes "Ticker" over its dates, while tickers such as 7203 and 2020 pass for dates.
  if (first.some((cell) => parseTextDate(cell) ?? /^date/i.test(String(cell)))) return false;
  if (!first.some(isLabel) && headings.length > 20) return false;
  if (dated.dateColumns.includes(key) && key === asset) return true;
  const { shares, weight, benchmark, value } = POSITION_WORDS.columnsOf(headings);
  if ((shares ?? weight ?? benchmark ?? ACCOUNT_WORDS.columnsOf(headings).riskAversion) !== undefined) return true;
  if (!first.some(isLabel)) return false;
  if (value !== undefined && asset !== undefined && (account !== undefined || !/^value$/i.test(headings[value])))
    return true;
  if (date !== undefined) return dated.body.length > 1 && new Set(cellsOf(date, sampleOf(dated.body, 50))).size === 1;
  return new Set(cellsOf(key, body)).size > 0.7 * body.length;
}

const OPEN_KINDS: KeyedKind[] = ['holdings', 'benchmark', 'expected-returns', 'assets', 'impact', 'model'];

function askKind(reader: TableReader, table: KeyedTable): never {
  if (table.body.length === 0) reader.fail(`it has no rows under ${quote(rowText(table.headings))}. Export it again.`);
  if (table.figureColumns.length === 0 || table.textColumns.length === 0) {
    reader.fail(
      'no table was found in it. It needs a column of dates, tickers or accounts with figures beside it; see the templates.',
    );
  }
  const [key] = table.textColumns;
  const first = table.body.find((row) => table.sheet.rows[row].some(isNumeric)) ?? table.body[0];
  if (KEYS.roleOf(table.headings[key]) === 'date') {
    reader.fail(`${quote(reader.text(first, key))} is not a date. Write dates like 2024-01-31.`, first, key);
  }
  const labels = Object.fromEntries(OPEN_KINDS.map((kind) => [kind, KIND_LABELS[kind]]));
  reader.ask('kind', 'its headings do not say what its figures are.', labels);
}

/** A list of holdings may give the benchmark's weights in a column of their own. */
function readPositions(reader: TableReader, table: KeyedTable, kind: Positions['kind']): Dataset[] {
  if (!isPositionList(table)) return [readPositionGrid(reader, table, kind)];
  const { benchmark, ...others } = POSITION_WORDS.columnsOf(table.headings);
  const both =
    kind === 'holdings' &&
    table.figureColumns.includes(benchmark ?? -1) &&
    (others.shares ?? others.value ?? others.weight) !== undefined;
  const benchmarks = both ? [readPositionList(reader, table, 'benchmark')] : [];
  return [readPositionList(reader, table, kind), ...benchmarks];
}

/** A model that the table does not name is called after its sheet or its file. */
function readModels(reader: TableReader, table: KeyedTable): Dataset[] {
  const { portfolios, ...rest } = (isPositionList(table) ? readPositionList : readPositionGrid)(reader, table, 'model');
  const { name, file } = table.sheet;
  const fallback = name && !isDefaultSheetName(name) ? name : baseName(file);
  const named = portfolios.map(({ account = fallback, positions }) => ({ account, positions }));
  if (named.length === 1) reader.understood.id = named[0].account;
  return [{ ...rest, portfolios: named }];
}

function readKeyed(reader: TableReader, table: KeyedTable, found: KeyedKind | undefined): Dataset[] {
  reader.headings = table.headings;
  const { kind: given } = reader.options;
  const kind = (isHistoryKind(given) ? undefined : given) ?? found ?? askKind(reader, table);
  if (kind === 'holdings' || kind === 'benchmark') return readPositions(reader, table, kind);
  if (kind === 'model') return readModels(reader, table);
  if (kind === 'accounts') return readAccounts(reader, table);
  if (kind === 'factor-model') return readFactorModel(reader, table);
  const square = kind === 'covariance' || (kind === 'impact' && (isSquare(table) || isPairList(table)));
  return square ? readMatrix(reader, table, kind) : readAssetTable(reader, table, kind);
}

/** For a sheet that was taken for a history, when the user says that it is not. */
export function readKeyedSheet(reader: TableReader): Dataset[] {
  return readKeyed(reader, keyedTable(reader.sheet, filledRows(reader.sheet)), undefined);
}

/** Figures under tickers, with no labels beside them, are a list on its side or a matrix that names only its columns. */
function labelledTable(sheet: Sheet, rows: number[]): KeyedTable {
  const table = keyedTable(sheet, rows);
  const { headings, body, figureColumns } = table;
  if (
    table.textColumns.length > 0 ||
    figureColumns.length < 2 ||
    !figureColumns.every((column) => looksLikeTicker(headings[column]))
  )
    return table;
  if (body.length === 1 && table.preamble.length === 0) {
    const turned = transpose(sheet);
    return keyedTable(turned, filledRows(turned));
  }
  if (body.length !== figureColumns.length) return table;
  const labels = new Map(body.map((row, at) => [row, headings[figureColumns[at]]]));
  const labelled = sheet.rows.map((cells, row) => [
    ...headings.map((_, column) => cells[column] ?? ''),
    labels.get(row) ?? '',
  ]);
  return keyedTable({ ...sheet, rows: labelled }, rows);
}

export function findKeyedTables(sheet: Sheet): FoundTable[] {
  if (isActivityStatement(sheet))
    return [{ sheet, title: 'Open Positions', read: (reader) => [readActivityStatement(reader)] }];
  return splitStacked(sheet, filledRows(sheet)).map((rows) => {
    const table = labelledTable(sheet, rows);
    const kind = classify(table);
    return {
      sheet: table.sheet,
      title: titleOf(table),
      unknown: !kind,
      read: (reader) => readKeyed(reader, table, kind),
    };
  });
}
