import { isLabel, isNumeric } from '../cells/numbers.ts';
import { isUnit, KEYS, wordOf } from '../cells/words.ts';
import { filledCells, isBlank, range, sampleOf, textOf, widthOf, type Cell } from '../cells/sheet.ts';
import { looksLikeTicker } from '../datasets/ids.ts';
import type { DatedTable } from './dated-tables.ts';
import { FIELDS, isMainField, isSureField, namesFields, splitHeading } from './fields.ts';
import { guessHeader } from './headless.ts';

/** A column that may hold figures. */
export interface ValueColumn {
  column: number;
  dateColumn: number;
  /** Empty where the header names no asset. */
  id: string;
  /** The heading that says what it holds, such as "Adj Close". Empty where the header names only assets. */
  field: string;
  /** Its cells are text, not figures. */
  textual: boolean;
}

export interface Layout {
  columns: ValueColumn[];
  /** In a long table, the column of tickers. */
  idColumn?: number;
  /** In a long table with a row for each field, the column that names it. */
  fieldColumn?: number;
  /** The row of the header that messages quote. */
  headings: Cell[];
  /** The longest row of the header. */
  widest: Cell[];
  /** The table has no header, so one was made up from its cells. */
  guessed: boolean;
}

const HEADER_ROWS = 12;
const CLOCK = /^\d\d?:\d\d/;
const COUNTER = /^(unnamed\d*|index|row|no|nr)?$/;

/** Each column belongs to the dates on its left or, where the table ends with dates, on its right. */
function valueColumns({ sheet, dateColumns, body }: DatedTable): ValueColumn[] {
  const sample = sampleOf(body, 15).filter((row) => sheet.rows[row].some(isNumeric));
  const columns = range(0, widthOf(sheet, body)).filter((column) => !dateColumns.includes(column));
  const count = (column: number, test: (cell: Cell) => boolean): number =>
    sample.filter((row) => test(sheet.rows[row][column])).length;
  const figures = columns.map((column) => count(column, isNumeric));
  const trailing = !columns.some((column, at) => figures[at] > 0 && column > dateColumns[dateColumns.length - 1]);
  const leading = columns.some((column, at) => figures[at] > 0 && column < dateColumns[0]);
  return columns.map((column, at) => ({
    column,
    dateColumn:
      (trailing && leading
        ? dateColumns.find((date) => date > column)
        : dateColumns.filter((date) => date < column).at(-1)) ?? dateColumns[0],
    id: '',
    field: '',
    textual: figures[at] < sample.length && count(column, isLabel) > 2 * figures[at],
  }));
}

/** The rows above the body. R writes a header one cell short, with nothing over the dates. */
function headerRows({ sheet, above, body, dateColumns }: DatedTable): Cell[][] {
  const rows = above.slice(-HEADER_ROWS).map((row) => sheet.rows[row]);
  const last = rows.at(-1);
  const first = sheet.rows[body[0]];
  const short = last?.length === first.length - 1 && !isBlank(first.at(-1)) && dateColumns[0] === 0;
  return short && !isBlank(last[0]) && !KEYS.roleOf(last[0]) ? [...rows.slice(0, -1), ['', ...last]] : rows;
}

function labelsIn(row: Cell[], columns: ValueColumn[]): string[] {
  return columns.map(({ column }) => textOf(row[column]));
}

/** The row that names the most columns; of equals, one that says it holds tickers, then one with the date's heading. */
function bestRow(rows: Cell[][], columns: ValueColumn[]): Cell[] | undefined {
  const scores = rows.map((row) => {
    const labels = labelsIn(row, columns).filter((label) => /[\p{L}\p{N}]/u.test(label));
    const role = KEYS.roleOf(row[columns[0].dateColumn]);
    if (labels.length === 0 || (role !== 'date' && role !== 'asset' && labels.every(isUnit))) return 0;
    return new Set(labels).size + (role === 'asset' ? 0.6 : role === 'date' ? 0.3 : 0);
  });
  const best = Math.max(0, ...scores);
  return best > 0 ? rows[scores.lastIndexOf(best)] : undefined;
}

/** A ticker stands over the first of its fields, or over its block's dates, and holds until the next. */
function spread(row: Cell[], columns: ValueColumn[], blocks: boolean): string[] {
  let [label, block] = ['', -1];
  return columns.map(({ column, dateColumn }) => {
    if (dateColumn !== block) label = blocks && !KEYS.roleOf(row[dateColumn]) ? textOf(row[dateColumn]) : '';
    block = dateColumn;
    return (label = textOf(row[column]) || label);
  });
}

/** Above one asset's fields, a row counts as its ticker only if it says so or looks it: titles stand there too. */
function namedAsset(rows: Cell[][]): string {
  for (const cells of rows.map((row) => filledCells(row).map(textOf))) {
    const named = cells.filter((cell) => KEYS.roleOf(cell) !== 'asset');
    if (
      named.length === cells.length - 1 &&
      named.length > 0 &&
      named[0] === (named[1] ?? named[0]) &&
      !KEYS.roleOf(named[0])
    )
      return named[0];
    const [label, value] = cells.length === 1 ? cells[0].split(/: ?/) : cells;
    if (value && cells.length === 1 && KEYS.roleOf(label) === 'asset') return value;
    if (
      looksLikeTicker(label) &&
      new Set(cells).size === 1 &&
      !isUnit(label) &&
      !KEYS.roleOf(label) &&
      !FIELDS.roleOf(label)
    )
      return label;
  }
  return '';
}

function nameByFields(fieldRow: Cell[], others: Cell[][], columns: ValueColumn[], blocks: boolean): void {
  const own = labelsIn(fieldRow, columns);
  const filled = own.filter((field) => field !== '');
  const idRows = others.map((row) => spread(row, columns, blocks));
  const variety = idRows.map((ids) => new Set(ids.filter((id) => id !== '' && !isUnit(id))).size);
  const best = variety.lastIndexOf(Math.max(0, ...variety));
  const complete = best >= 0 && labelsIn(others[best], columns).every((id) => id !== '');
  const merged = complete && variety[best] > 1 && filled.length < own.length;
  const several = best >= 0 && (new Set(filled).size < filled.length || merged);
  const fields = merged ? spread(fieldRow, columns, false) : own;
  const id = several ? '' : namedAsset(others);
  columns.forEach((column, at) => Object.assign(column, { id: several ? idRows[best][at] : id, field: fields[at] }));
}

function nameByAssets(row: Cell[], columns: ValueColumn[], blocks: boolean): void {
  const isFigures = ({ textual, column }: ValueColumn): boolean => !textual && !COUNTER.test(wordOf(row[column]));
  const splits = columns.map(({ column }) => splitHeading(row[column]));
  const splitIds = new Set(splits.map((split) => split?.id));
  // "AAPL" beside "AAPL Volume" holds a field that only its figures can tell.
  labelsIn(row, columns).forEach((id, at) => splitIds.has(id) && (splits[at] = { id, field: 'Value' }));
  const fielded =
    splits.some((split) => isMainField(split?.field)) &&
    columns.every((column, at) => splits[at] || !isFigures(column));
  columns.forEach((column, at) => {
    const first = blocks && column.column === column.dateColumn + 1 && !KEYS.roleOf(row[column.dateColumn]);
    const id = textOf(row[column.column]) || (first ? textOf(row[column.dateColumn]) : '');
    Object.assign(column, (fielded && splits[at]) || { id: /^(unnamed: ?\d+|#)$/i.test(id) ? '' : id });
  });
}

/** By its heading or, failing that, as the text or code that tells apart the rows of one date. */
function findIdColumn({ sheet, body }: DatedTable, header: Cell[], columns: ValueColumn[]): number | undefined {
  const { asset, name } = KEYS.columnsOf(header);
  const named = columns.find(({ column }) => column === asset) ?? columns.find(({ column }) => column === name);
  const others = columns.filter((column) => column !== named && !column.textual);
  if (named && (namesFields(labelsIn(header, others)) || (named.textual && others.length === 1))) return named.column;
  const texts = columns.filter(({ textual, column }) => textual && !CLOCK.test(textOf(sheet.rows[body[0]][column])));
  const codes = namesFields(labelsIn(header, others))
    ? others.filter(({ column }) => !FIELDS.roleOf(header[column]))
    : [];
  const candidates = [...(named ? [named] : []), ...texts.slice(0, 5), ...codes.slice(0, 3)];
  if (candidates.length === 0) return undefined;
  const rows = body.slice(0, 20_000).map((row) => sheet.rows[row]);
  const distinct = (key: (row: Cell[]) => Cell): number => new Set(rows.map(key)).size;
  const { dateColumn } = columns[0];
  const dates = distinct((row) => row[dateColumn]);
  return candidates.find((candidate) => {
    const pairs = distinct((row) => `${row[dateColumn]}|${row[candidate.column]}`);
    if (pairs <= 1.3 * dates) return false;
    if (candidate === named || candidate.textual) return true;
    // Any figure tells rows apart, but only a code does so with the same few values on every date.
    const isClock = KEYS.roleOf(header[candidate.column]) === 'date';
    return !isClock && pairs > 0.95 * rows.length && 2 * distinct((row) => row[candidate.column]) <= pairs;
  })?.column;
}

/** Of several columns of dates, such as those of trade and of settlement, the one with the best heading. */
function headedDates(dateColumns: number[], headings: Cell[]): number | undefined {
  const { date } = KEYS.columnsOf(headings);
  return dateColumns.find((column) => column === date);
}

function longLayout(
  { sheet, body, dateColumns }: DatedTable,
  headings: Cell[],
  all: ValueColumn[],
  idColumn: number,
): Pick<Layout, 'columns' | 'idColumn' | 'fieldColumn'> {
  const dateColumn = headedDates(dateColumns, headings) ?? dateColumns[0];
  const columns = all
    .filter(({ column }) => column !== idColumn)
    .map((column) => ({ ...column, dateColumn, field: textOf(headings[column.column]) }));
  const figures = columns.filter(({ textual }) => !textual);
  const naming = columns.find(
    ({ textual, column }) => textual && sampleOf(body, 15).some((row) => isSureField(sheet.rows[row][column])),
  );
  if (!naming || figures.length !== 1) return { columns, idColumn };
  const fields = new Set(body.map((row) => textOf(sheet.rows[row][naming.column])));
  return {
    columns: [...fields].slice(0, 100).map((field) => ({ ...figures[0], field })),
    idColumn,
    fieldColumn: naming.column,
  };
}

/** Works out from the header which asset and which field each column holds. */
export function findLayout(table: DatedTable): Layout {
  const columns = valueColumns(table);
  const figures = columns.filter(({ textual }) => !textual);
  const written = headerRows(table);
  const guess = bestRow(
    written.filter((row) => filledCells(row).length > 1),
    columns,
  )
    ? undefined
    : guessHeader(table);
  const rows = guess ? [...written, guess] : written;
  const blocks = new Set(figures.map(({ dateColumn }) => dateColumn)).size > 1;
  const assetRow = bestRow(rows, columns) ?? (blocks ? rows.at(-1) : undefined) ?? [];
  // "Index level: Price" is an export's setting, where a header of dates and assets follows it.
  const isHeaded = KEYS.roleOf(assetRow[table.dateColumns[0]]) === 'date';
  const isSetting = (row: Cell[]): boolean => isHeaded && row !== assetRow && textOf(row[0]).endsWith(':');
  const fieldRow = rows.findLast((row) => !isSetting(row) && namesFields(labelsIn(row, figures)));
  const headings = fieldRow ?? assetRow;
  const widest = rows.reduce((longest, row) => (row.length > longest.length ? row : longest), []);
  const header = { headings, widest, guessed: guess !== undefined };
  const idColumn = findIdColumn(table, headings, columns);
  if (idColumn !== undefined) return { ...longLayout(table, headings, columns, idColumn), ...header };
  const others = rows.filter((row) => row !== fieldRow && !labelsIn(row, figures).some(isSureField));
  if (fieldRow) nameByFields(fieldRow, others, columns, blocks);
  else nameByAssets(assetRow, columns, blocks);
  const dateColumn = blocks || !fieldRow ? undefined : headedDates(table.dateColumns, fieldRow);
  // Blocks whose downloads failed repeat one heading, and keep their own dates.
  if (dateColumn !== undefined && headings[dateColumn] !== headings[figures[0].dateColumn])
    for (const column of columns) column.dateColumn = dateColumn;
  return { columns, ...header };
}
