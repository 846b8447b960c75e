// Which rows of a list are positions, lots, totals and remarks, and whose they are.
import { cached } from '../../collections.ts';
import { quote } from '../../parsing/wording.ts';
import { dateParser, parseTextDate } from '../cells/dates.ts';
import { isLabel, isMissing, isNumeric } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { isTotal, KEYS, wordOf } from '../cells/words.ts';
import { filledCells, textOf, titleLines } from '../cells/sheet.ts';
import { looksLikeTicker } from '../datasets/ids.ts';
import { readDates } from '../histories/row-dates.ts';
import { repeatsHeader } from './entries.ts';
import { CLASS_WORDS, isCashName, type AssetClass } from './instruments.ts';
import type { KeyedTable } from './keyed-table.ts';
import type { PositionColumns } from './position-columns.ts';
import { FACT_WORDS, TITLE_WORDS } from './statement-words.ts';

/** A row that holds a position or a lot. */
export interface Line {
  row: number;
  account?: string;
  /** What a title above it says. */
  assetClass?: AssetClass;
  /** A lot's date, as the file spells it. */
  acquired?: string;
  /** A lot that repeats a part of a position above it. */
  isDetail?: boolean;
}

export interface ListRows {
  lines: Line[];
  totals: number[];
  remarks: number[];
}

const ACCOUNT_TITLE =
  /^(?:positions|account statement|\S+ lot details) for (?:account )?(.+?)(?: \(\w+\) since| since| as of) /i;
const LOTS_TITLE = /^(\S+) (?:lot details|lots)\b|\blots (?:for|of) ([A-Z][A-Z./-]*)\b|^(?:symbol|ticker):? (\S+)$/i;
/** Also the start of names, such as "Total Stock Market", which have shares. */
const TOTAL_OF = /^(sub)?(totals?|totale|totaal|summe|gesamt)\b|\b(totals?|gesamt):?$/i;
const OVERALL_TITLE = /^positions for /i;

/** Schwab's title, or a line such as "Account: Pension A". */
export function accountInTitle(table: KeyedTable, row: number): string | undefined {
  const filled = filledCells(table.sheet.rows[row]);
  if (filled.length > 2 || (filled.length === 2 && isNumeric(filled[1]) && !table.preamble.includes(row)))
    return undefined;
  const cells = filled.map(textOf);
  const titled = ACCOUNT_TITLE.exec(cells.join(' '));
  if (titled) return /^(all.accounts|custaccs)$/i.test(titled[1]) ? undefined : titled[1];
  const [label, value] = cells.length === 1 ? cells[0].split(/: ?/) : cells;
  return KEYS.roleOf(label) === 'account' && !KEYS.roleOf(value) ? value : undefined;
}

/** Of the lines above a block, the one that names its account: not an export's detail, and one with a number if any. */
function accountAmong(reader: TableReader, lines: string[]): string | undefined {
  const titles = lines.filter(
    (line) => !OVERALL_TITLE.test(line) && !CLASS_WORDS.roleOf(line) && !TITLE_WORDS.roleOf(line),
  );
  const plain = preferring(titles, (line) => !/^#|: /.test(line));
  const names = preferring(plain, (line) => /[.*X-]\d{3}|\d{5}/.test(line));
  const account = names.at(-1);
  if (account !== undefined && names.length > 1)
    reader.warn(`${quote(account)} was taken for an account's name, and not ${quote(names[0])} above it.`);
  return account;
}

function preferring(lines: string[], test: (line: string) => boolean): string[] {
  return lines.some(test) ? lines.filter(test) : lines;
}

/** The account of the first block: what a title says, or else a line above its header where the file has blocks. */
function firstAccount(reader: TableReader, table: KeyedTable, hasBlocks: boolean): string | undefined {
  const lines = titleLines(table.sheet, table.preamble);
  const titled = table.preamble.map((row) => accountInTitle(table, row)).findLast(Boolean);
  const overAll = lines.some((line) => OVERALL_TITLE.test(line));
  return titled ?? (hasBlocks || overAll ? accountAmong(reader, lines) : undefined);
}

/** The asset of a table of lots that has no column for it. */
export function assetOfLots(reader: TableReader, { sheet, preamble }: KeyedTable): string {
  const titled = preamble.flatMap((row) => {
    const match = LOTS_TITLE.exec(filledCells(sheet.rows[row]).map(textOf).join(' '));
    return match?.slice(1).find((word) => word && looksLikeTicker(word)) ?? [];
  });
  const asset = reader.options.id ?? titled.at(-1);
  if (asset === undefined) reader.ask('id', 'it lists the lots of one asset, and does not say which.', {});
  return (reader.understood.id = asset);
}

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
  if (isLast && at > 1 && !isCounted && keys.length > 0 && !filled.some(isLabel))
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
    if (kind === 'lines' && isInFooter && cells.length <= 3 && !hasMeasure(reader, row, columns)) kind = 'remarks';
    isInFooter = kind !== 'lines' && !repeatsHeader(table, row, keys[0]);
    if (kind === 'lines') {
      if (header !== undefined && cells.some(isNumeric)) reader.checkWidth(row, sheet.rows[header]);
      [sinceFigures, titled] = [[], undefined];
      account = reader.text(row, accountColumn) || account;
      found.lines.push({ row, account, assetClass, ...lotAt(reader, row, columns, found.lines.at(-1)) });
      return;
    }
    found[kind].push(row);
    if (!named && !isTitle(row, at) && !repeatsHeader(table, row, keys[0]))
      reader.tally(`left out as a ${kind === 'totals' ? 'total' : 'heading or remark'}`, row, undefined, 'notes');
    if (cells.length === 1) assetClass = CLASS_WORDS.roleOf(cells[0]);
    if (cells.length === 1 || isTitle(row, at)) sinceFigures.push(textOf(cells[0]));
    else if (!named) [sinceFigures, titled] = [[], undefined];
    titled = named ?? titled;
    const heading = cells.length === 1 && !assetClass ? reader.text(row, accountColumn) : '';
    account = titled ?? ((isTitle(row, at) ? accountAmong(reader, sinceFigures) : heading) || account);
  });
  return found;
}

function hasMeasure(reader: TableReader, row: number, { shares, face, value, weight }: PositionColumns): boolean {
  return [shares, face, value, weight].some((column) => isNumeric(reader.text(row, column)));
}

/**
 * A file of holdings on several dates gives each account its latest. Where no security comes on two dates, the dates are
 * rather those of prices or of purchases, and every line counts.
 */
export function latestLines(reader: TableReader, lines: Line[], columns: PositionColumns): Line[] {
  const { date: dateColumn, keys, unitCost, basis } = columns;
  if (dateColumn === undefined) return lines;
  const parse = dateParser();
  const dated = lines.filter(({ row }) => parse(reader.sheet.rows[row][dateColumn]));
  const dayOf = (row: number): string =>
    Object.values(parse(reader.sheet.rows[row][dateColumn])?.readings ?? {}).join();
  const securityOf = ({ row, account }: Line): string =>
    [account, ...keys.map((key) => reader.text(row, key))].join('|');
  const varies = (keyOf: (line: Line) => string | undefined): boolean => {
    const days = new Map<string | undefined, string>();
    return dated.some((line) => cached(days, keyOf(line), () => dayOf(line.row)) !== dayOf(line.row));
  };
  if (!varies(({ account }) => account)) return lines;
  const isCosted = (unitCost ?? basis) !== undefined;
  if (isCosted && columns.acquired === undefined && (columns.value ?? columns.price) === undefined) {
    reader.warn('its dates were taken for those of purchases, and every line was read as a lot.');
    return lines.map((line) => ({ ...line, acquired: reader.text(line.row, dateColumn) || undefined }));
  }
  if ((columns.shares ?? columns.value) !== undefined && !varies(securityOf)) {
    reader.warn('its lines have different dates, but no security has two, so all were read as held now.');
    return lines;
  }
  const [{ rows, positions }] = readDates(
    reader,
    dated.map(({ row }) => row),
    [{ dateColumn, columns: [] }],
  );
  const dateOf = new Map(rows.map((row, at) => [row, positions[at]]));
  const latest = new Map<string | undefined, number>();
  for (const { row, account } of lines) latest.set(account, Math.max(latest.get(account) ?? 0, dateOf.get(row) ?? 0));
  reader.warn("it has holdings on several dates, of which each account's latest were read.");
  return lines.filter(({ row, account }) => (dateOf.get(row) ?? latest.get(account)) === latest.get(account));
}
