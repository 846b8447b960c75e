// Which rows of a list are positions, lots, totals and remarks, and whose they are.
import { parseTextDate } from '../cells/dates.ts';
import { isLabel, isMissing, isNumeric } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { isTotal, wordOf } from '../cells/words.ts';
import { filledCells, textOf, titleLines } from '../cells/sheet.ts';
import { looksLikeTicker } from '../datasets/ids.ts';
import { repeatsHeader } from './entries.ts';
import { CLASS_WORDS, isCashName } from './instruments.ts';
import type { KeyedTable } from './keyed-table.ts';
import type { Line } from './line.ts';
import type { PositionColumns } from './position-columns.ts';
import { FACT_WORDS } from './statement-words.ts';
import { accountAmong, accountInTitle, firstAccount } from './titles.ts';

export interface ListRows {
  lines: Line[];
  totals: number[];
  remarks: number[];
}

/** Also the start of names, such as "Total Stock Market", which have shares. */
const TOTAL_OF = /^(sub)?(totals?|totale|totaal|summe|gesamt)\b|\b(totals?|gesamt):?$/i;

/** Tells a position from a total, and from a title, a remark, a repeated header or a fact about the account. */
function rowKind(reader: TableReader, table: KeyedTable, columns: PositionColumns, at: number): keyof ListRows {
  const { keys, shares, face, value, weight, price } = columns;
  const row = table.body[at];
  const cells = table.sheet.rows[row];
  const has = (column?: number): boolean => column !== undefined && isNumeric(cells[column]);
  const key = keys.map((column) => textOf(cells[column])).find((text) => !isMissing(text) || text === 'NA') ?? '';
  if (has(shares) && has(price) && key !== '' && (!isTotal(key) || key === 'TOTAL')) return 'lines';
  if (/^pending activity$/i.test(key)) return 'lines';
  const filled = filledCells(cells);
  const isNamed = !isMissing(cells[keys[0]]);
  if (isTotal(key) || (!isNamed && filled.some(isTotal))) return 'totals';
  const isCounted = has(shares) || has(face);
  const mayBeName = (shares ?? face) === undefined && !CLASS_WORDS.roleOf(key.replace(TOTAL_OF, ''));
  const mayBeTotal = key === '' || / total$/i.test(key) || (!isCounted && !mayBeName && !looksLikeTicker(key));
  if (mayBeTotal && filled.length > 1 && (isNamed ? [key] : filled).some((cell) => TOTAL_OF.test(textOf(cell))))
    return 'totals';
  const isLast = table.body[at + 1] !== row + 1;
  if (isLast && at > 1 && !isCounted && key === '' && !filled.some(isLabel))
    return filled.some(isNumeric) ? 'totals' : 'remarks';
  if (isCounted || has(value) || has(weight)) {
    const fact = filled.length <= 3 ? FACT_WORDS.roleOf(filled[0]) : undefined;
    return fact === 'total' || fact === 'worth' ? 'remarks' : 'lines';
  }
  if (keys.some((column) => repeatsHeader(table, row, column))) return 'remarks';
  // A disclaimer without quotation marks falls apart at its commas.
  const isProse = !filled.some(isNumeric) && textOf(cells[0]).split(' ').length > 6;
  const isShort = filled.length <= 3 && filled.length < filledCells(table.headings).length - 1 && !isCashName(key);
  const isRemark = filled.length < 2 || (isShort && (table.body[at - 1] < row - 1 || FACT_WORDS.roleOf(filled[0])));
  return isProse || (isRemark && !looksLikeTicker(key)) || (isShort && !isNamed) ? 'remarks' : 'lines';
}

/** A lot has its date in a column, or in place of the ticker. */
function lotAt(reader: TableReader, row: number, columns: PositionColumns, above?: Line): Omit<Line, 'row'> {
  const { acquired: column, ticker, level, keys } = columns;
  const label = reader.text(row, ticker);
  if (above && /^\d.*[-/. ].*[-/. ]/.test(label) && parseTextDate(label)) return { acquired: label, isDetail: true };
  if (column === undefined && level === undefined) return {};
  const date = reader.text(row, column).replace(/;[\d:]+$/, '');
  const acquired = /\d/.test(date) ? date : undefined;
  const isUnnamed = keys.length > 0 && keys.every((key) => reader.text(row, key) === '');
  const isUnderWhole =
    isUnnamed && above !== undefined && acquired !== undefined && (above.isDetail ?? !above.acquired);
  return { acquired, isDetail: wordOf(reader.text(row, level)) === 'lot' || isUnderWhole || undefined };
}

function mayBePosition(
  reader: TableReader,
  row: number,
  { keys, shares, face, value, weight }: PositionColumns,
): boolean {
  const isMeasured = [shares, face, value, weight].some((column) => isNumeric(reader.text(row, column)));
  return isMeasured || looksLikeTicker(reader.text(row, keys[0]));
}

/** Totals and facts are checked or used elsewhere. Any other figure that is left out is worth a warning. */
function leaveOut(reader: TableReader, row: number, kind: keyof ListRows): void {
  const cells = filledCells(reader.sheet.rows[row]);
  if (kind === 'totals') reader.tally('left out as a total', row, undefined, 'notes');
  else if (cells.some(isNumeric) && !FACT_WORDS.roleOf(cells[0])) reader.tally('left out, being no position', row);
  else reader.tally('left out as a heading or remark', row, undefined, 'notes');
}

/** Each line's account is from its column, which may be filled only where it changes, or from the title of its block. */
export function findLines(reader: TableReader, table: KeyedTable, columns: PositionColumns): ListRows {
  const { sheet, body, header } = table;
  const { account: accountColumn, keys } = columns;
  const isTitle = (row: number, at: number): boolean =>
    at + 1 < body.length && repeatsHeader(table, body[at + 1], keys[0]) && !sheet.rows[row].some(isNumeric);
  const found: ListRows = { lines: [], totals: [], remarks: [] };
  let account = accountColumn === undefined ? firstAccount(reader, table, body.some(isTitle)) : undefined;
  let assetClass = CLASS_WORDS.roleOf(titleLines(sheet, table.preamble).at(-1));
  let sinceFigures: string[] = [];
  let titled: string | undefined;
  let isInFooter = false;
  body.forEach((row, at) => {
    const named = accountInTitle(table, row);
    const cells = filledCells(sheet.rows[row]);
    let kind = isTitle(row, at) || named ? 'remarks' : rowKind(reader, table, columns, at);
    // The labels and figures of a footer follow one another.
    if (kind === 'lines' && isInFooter && cells.length <= 3 && !mayBePosition(reader, row, columns)) kind = 'remarks';
    isInFooter = kind !== 'lines' && !repeatsHeader(table, row, keys[0]);
    if (kind === 'lines') {
      if (header !== undefined && cells.some(isNumeric)) reader.checkWidth(row, sheet.rows[header]);
      [sinceFigures, titled] = [[], undefined];
      account = reader.text(row, accountColumn) || account;
      found.lines.push({ row, account, assetClass, ...lotAt(reader, row, columns, found.lines.at(-1)) });
      return;
    }
    found[kind].push(row);
    if (!named && !isTitle(row, at) && !repeatsHeader(table, row, keys[0])) leaveOut(reader, row, kind);
    if (cells.length === 1) assetClass = CLASS_WORDS.roleOf(cells[0]);
    if (cells.length === 1 || isTitle(row, at)) sinceFigures.push(textOf(cells[0]));
    else if (!named) [sinceFigures, titled] = [[], undefined];
    titled = named ?? titled;
    const heading = cells.length === 1 && !assetClass ? reader.text(row, accountColumn) : '';
    account = titled ?? ((isTitle(row, at) ? accountAmong(reader, sinceFigures) : heading) || account);
  });
  return found;
}
