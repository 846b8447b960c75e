import { quote } from '../../parsing/wording.ts';
import { parseTextDate } from '../cells/dates.ts';
import { isLabel, isNumeric } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { KEYS, wordOf } from '../cells/words.ts';
import type { Dataset, Positions } from '../datasets/dataset.ts';
import type { FoundTable } from '../cells/found-table.ts';
import { filledRows, rowText, sampleOf, transpose, type Cell, type Sheet } from '../cells/sheet.ts';
import type { DatedTable } from '../histories/dated-tables.ts';
import { baseName, isDefaultSheetName } from '../histories/file-id.ts';
import { looksLikeTicker } from '../datasets/ids.ts';
import { isHistoryKind, KIND_LABELS } from '../datasets/options.ts';
import { readAccounts } from './accounts.ts';
import { readAssetTable } from './assets.ts';
import { classify, isPositionList, SCORE, type KeyedKind } from './classify.ts';
import { contentsOf } from './contents.ts';
import { readFactorModel } from './factor-model.ts';
import { keyedTable, knownWords, namesKey, type KeyedTable } from './keyed-table.ts';
import { isPairList, isSquare, readMatrix } from './matrices.ts';
import { positionColumns } from './position-columns.ts';
import { readPositionGrid } from './position-grid.ts';
import { findSections, type Section } from './sections.ts';
import { readStatement, type Statement } from './statement.ts';
import { ACCOUNT_WORDS, POSITION_WORDS } from './vocabulary.ts';

/** Whether a table with a column of dates is about assets or accounts all the same, as holdings with their date are. */
export function isKeyed(sheet: Sheet, dated: DatedTable): boolean {
  const top = filledRows(sheet).slice(0, 500);
  if (findSections(sheet, top).some((section) => section.marked ?? contentsOf(section))) return true;
  if (dated.sheet.transposed) return false;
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
  // Among a day's prices, "Value" and "Amount" are what was traded.
  if (!first.some(isLabel) || ['high', 'low'].every((word) => headings.map(wordOf).includes(word))) return false;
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
function readPositions(reader: TableReader, statement: Statement, kind: Positions['kind']): Positions[] {
  const [table] = statement.lists;
  if (!isPositionList(table)) return [readPositionGrid(reader, table, kind)];
  const { benchmark, shares, value, weight } = positionColumns(table);
  const both =
    kind === 'holdings' && table.figureColumns.includes(benchmark ?? -1) && (shares ?? value ?? weight) !== undefined;
  const benchmarks = both ? [readStatement(reader, alone(table), 'benchmark')] : [];
  return [readStatement(reader, statement, kind), ...benchmarks];
}

/** A model that the table does not name is called after its sheet or its file. */
function readModels(reader: TableReader, statement: Statement): Dataset[] {
  const [{ portfolios, ...rest }] = readPositions(reader, statement, 'model');
  const { name, file } = reader.sheet;
  const fallback = name && !isDefaultSheetName(name) ? name : baseName(file);
  const named = portfolios.map(({ account = fallback, positions }) => ({ account, positions }));
  if (named.length === 1) reader.understood.id = named[0].account;
  return [{ ...rest, portfolios: named }];
}

function alone(section: Section): Statement {
  return { sections: [section], lists: [section] };
}

/** ISINs beside figures under unknown headings may be a custodian's file in another language. */
function mayBeHoldings(table: KeyedTable): boolean {
  const unknown = table.figureColumns.filter((column) => knownWords([table.headings[column]]) === 0);
  return positionColumns(table).isin !== undefined && unknown.some((column) => !SCORE.test(table.headings[column]));
}

function readKeyed(reader: TableReader, statement: Statement, found: KeyedKind | undefined): Dataset[] {
  const [table] = statement.lists;
  reader.headings = table.headings;
  const { kind: given } = reader.options;
  const kind = (isHistoryKind(given) ? undefined : given) ?? found ?? askKind(reader, table);
  if (kind === 'holdings' || kind === 'benchmark') return readPositions(reader, statement, kind);
  if (kind === 'model') return readModels(reader, statement);
  if (kind === 'accounts') return readAccounts(reader, table);
  if (kind === 'factor-model') return readFactorModel(reader, table);
  if (kind === 'assets' && !given && mayBeHoldings(table))
    reader.warn(
      'it was read as asset details. If it lists holdings, give the columns of shares and values their roles.',
    );
  const square = kind === 'covariance' || (kind === 'impact' && (isSquare(table) || isPairList(table)));
  return square ? readMatrix(reader, table, kind) : readAssetTable(reader, table, kind);
}

/** For a sheet that was taken for a history, when the user says that it is not. */
export function readKeyedSheet(reader: TableReader): Dataset[] {
  const table = keyedTable(reader.sheet, filledRows(reader.sheet));
  return readKeyed(reader, alone({ ...table, title: '', tags: 0 }), undefined);
}

/** Transactions and summaries are read only as the kind that the user insists on. */
function readWithoutPositions(reader: TableReader, sections: Section[]): Dataset[] {
  const held = sections.some((section) => contentsOf(section) === 'transactions')
    ? 'transactions'
    : 'a summary of accounts';
  if (!reader.options.kind || sections.length > 1)
    reader.fail(`it holds only ${held}, and no positions. Export the positions instead, or a statement that has them.`);
  reader.warn(`it seems to hold ${held}, and was read as you said.`);
  return readKeyed(reader, alone(sections[0]), undefined);
}

/** Figures under tickers, with no labels beside them, are a list on its side or a matrix that names only its columns. */
function labelledTable(table: KeyedTable): KeyedTable {
  const { sheet, preamble, header, headings, body, figureColumns } = table;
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
  return keyedTable({ ...sheet, rows: labelled }, [...preamble, header ?? [], ...body].flat());
}

function kindOf(section: Section): KeyedKind | undefined {
  const isLots = positionColumns(section).keys.length === 0 && contentsOf(section) === 'positions';
  return isLots ? 'holdings' : classify(section);
}

function onItsOwn(found: Section): FoundTable {
  const section = { ...found, ...labelledTable(found) };
  const kind = kindOf(section);
  const { sheet, title } = section;
  return { sheet, title, unknown: !kind, read: (reader) => readKeyed(reader, alone(section), kind) };
}

/** Whether a section belongs to a statement, and has no positions. */
function isBeside(section: Section, amongOthers: boolean): boolean {
  const contents = contentsOf(section);
  if (contents ?? section.marked) return contents !== 'positions';
  const isEmpty = amongOthers && !section.body.some((row) => section.sheet.rows[row].some(isNumeric));
  return isEmpty && (section.body.length === 0 || (classify(section) ?? 'holdings') === 'holdings');
}

/** The positions of a statement, with its transactions and summaries, are one table. Any other section is its own. */
export function findKeyedTables(sheet: Sheet): FoundTable[] {
  const sections = findSections(sheet, filledRows(sheet));
  const beside = sections.filter((section) => isBeside(section, sections.length > 1));
  const holdings = sections.filter(
    (each) => !beside.includes(each) && kindOf(each) === 'holdings' && isPositionList(each),
  );
  const counted = holdings.filter((section) => contentsOf(section) === 'positions');
  const lists = counted.length > 0 ? counted : holdings.slice(0, beside.length > 0 ? 1 : 0);
  if (lists.length === 0 && !beside.some((section) => contentsOf(section) ?? section.marked))
    return sections.map(onItsOwn);
  // Beside shares, a table of values alone is an overview of the same holdings. Its footer may still say what the cash is.
  const overviews = holdings.filter((each) => !lists.includes(each) && positionColumns(each).weight === undefined);
  const parts = new Set([...beside, ...lists, ...overviews]);
  const statement = { sections: sections.filter((section) => parts.has(section)), lists };
  return sections.flatMap((section): FoundTable[] => {
    if (!parts.has(section)) return [onItsOwn(section)];
    if (overviews.includes(section)) return [{ ...onItsOwn(section), unknown: true }];
    if (section !== (lists[0] ?? beside[0])) return [];
    const { title } = section;
    return lists.length > 0
      ? [{ sheet, title, read: (reader) => readKeyed(reader, statement, 'holdings') }]
      : [{ sheet, title, unknown: true, read: (reader) => readWithoutPositions(reader, beside) }];
  });
}
