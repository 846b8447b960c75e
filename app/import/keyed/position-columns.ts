// Which column of a list of positions holds what, from the headings and, where they leave it open, from the cells.
import { CODES } from '../../scenario/identity.ts';
import { dateParser } from '../cells/dates.ts';
import { isMissing, isNumeric } from '../cells/numbers.ts';
import { sampleOf, textOf } from '../cells/sheet.ts';
import { KEYS, wordOf } from '../cells/words.ts';
import { currencyIn, isCurrency } from './currencies.ts';
import type { KeyedTable } from './keyed-table.ts';
import { DETAIL_WORDS, POSITION_WORDS } from './vocabulary.ts';

export const ISIN = /^[A-Z]{2}[A-Z\d]{9}\d$/;

type Declared = ReturnType<typeof POSITION_WORDS.columnsOf> & ReturnType<typeof DETAIL_WORDS.columnsOf>;

export interface PositionColumns extends Declared {
  ticker?: number;
  name?: number;
  date?: number;
  account?: number;
  /** Those that say which security a line is, the best first. */
  keys: number[];
  /** The currency that the heading of the values states. */
  valueCurrency?: string;
  /** All that hold currency codes. `currency` is the one for the values, and the others are of prices or listings. */
  currencies: number[];
}

const FIGURES = new Set<string | undefined>(['shares', 'face', 'value', 'weight', 'benchmark', 'price']);
/** A sum of money, or a number of shares. */
const AMOUNT = /^amount$/;
/** Headings that stand over tickers in some files and over names in others. */
const TICKER_OR_NAME = /^(assets?|stock|instrument|security|holding|wertpapier|titre|titel|titolo|walor)$/;

function cellsOf({ sheet, body }: KeyedTable, column: number): string[] {
  return sampleOf(body, 100).flatMap((row) =>
    isMissing(sheet.rows[row][column]) ? [] : textOf(sheet.rows[row][column]),
  );
}

function mostly(cells: string[], test: (cell: string) => unknown): boolean {
  return cells.filter(test).length > cells.length / 2;
}

function without(headings: string[], ...columns: (number | undefined)[]): string[] {
  return headings.map((heading, column) => (columns.includes(column) ? '' : heading));
}

function figureColumns(table: KeyedTable): ReturnType<typeof POSITION_WORDS.columnsOf> {
  // "Position" may head names, and "Value" styles.
  const isText = (column: number): boolean => {
    const cells = cellsOf(table, column);
    return cells.length > 0 && !cells.some(isNumeric);
  };
  const { textColumns } = table;
  const worded = textColumns.filter((at) => FIGURES.has(POSITION_WORDS.roleOf(table.headings[at])) && isText(at));
  const headings = without(
    table.headings,
    ...worded.filter((at) => /^(position|value)$/.test(wordOf(table.headings[at]))),
  );
  const found = POSITION_WORDS.columnsOf(headings);
  const amount = headings.findIndex((heading) => AMOUNT.test(wordOf(heading)));
  const isBesideValue = found.value !== amount && wordOf(headings[found.value ?? -1]) !== 'balance';
  const countsShares = amount >= 0 && found.shares === undefined && isBesideValue;
  return countsShares ? { ...found, shares: amount } : found;
}

function keyColumns(table: KeyedTable, details: Declared): Pick<PositionColumns, 'ticker' | 'name' | 'keys'> {
  const identifiers = [...CODES, 'identifier' as const].flatMap((role) => details[role] ?? []);
  const figured = table.figureColumns.filter((column) => TICKER_OR_NAME.test(wordOf(table.headings[column])));
  const headings = without(table.headings, ...identifiers, ...(table.textColumns.length > 0 ? figured : []));
  const described = KEYS.columnsOf(without(headings, ...table.figureColumns)).name ?? KEYS.columnsOf(headings).name;
  let { asset: ticker } = KEYS.columnsOf(headings);
  let name = described;
  const { asset: second } = KEYS.columnsOf(without(headings, ticker));
  const isOpen = (column: number): boolean => TICKER_OR_NAME.test(wordOf(headings[column]));
  if (ticker !== undefined && isOpen(ticker) && (second ?? identifiers[0]) !== undefined) {
    const isName = mostly(cellsOf(table, ticker), (cell) => /\p{Ll}| \S{3}/u.test(cell) && !/ equity$/i.test(cell));
    if (isName) [ticker, name] = [second, name ?? ticker];
  }
  if (second !== undefined && second !== ticker && isOpen(second)) name ??= second;
  if (ticker === undefined && name !== undefined && wordOf(headings[name]) === 'id')
    [ticker, name] = [name, KEYS.columnsOf(without(headings, name)).name];
  return { ticker, name, keys: [ticker, ...identifiers, name].flatMap((column) => column ?? []) };
}

/** A value's currency is in its heading, or else in the cell after it, or else in a column for the whole line. */
function currencyColumns(
  table: KeyedTable,
  { value, currency }: Declared,
  keys: number[],
): Pick<PositionColumns, 'currency' | 'valueCurrency' | 'currencies'> {
  const { headings } = table;
  const isCoded = (cell: string): boolean => isCurrency(cell.slice(0, 3).toUpperCase()) && /^.{3}( -?\d|$)/.test(cell);
  const currencies = [...headings.keys()].filter(
    (column) => !keys.includes(column) && column !== value && mostly(cellsOf(table, column), isCoded),
  );
  const valueCurrency = value === undefined ? undefined : currencyIn(headings[value]);
  if (valueCurrency || /base|\$/i.test(headings[value ?? -1] ?? ''))
    return { currency: undefined, valueCurrency, currencies };
  const next = (value ?? NaN) + 1;
  const isBeside =
    currencies.includes(next) &&
    table.textColumns.includes(next) &&
    (headings[next] === '' || headings[next] === headings[currency ?? -1]);
  return { currency: isBeside ? next : currency, currencies };
}

/** A column of funds that each hold several securities. Where it has several, they are the accounts. */
function fundsIn({ sheet, body }: KeyedTable, fund: number | undefined, key: number | undefined): number {
  if (fund === undefined || key === undefined) return 0;
  const rows = body.map((row) => sheet.rows[row]).filter((cells) => cells.some(isNumeric));
  const distinct = (column: number): number => new Set(rows.map((cells) => textOf(cells[column])).filter(Boolean)).size;
  return distinct(fund) < distinct(key) ? distinct(fund) : 0;
}

/** ISINs are known by their shape under any heading. The fund's own, which is the same on every line, is none of them. */
function unheadedIsins(table: KeyedTable): number | undefined {
  const { headings, textColumns } = table;
  return textColumns.find((column) => {
    const cells =
      headings[column] === '' || KEYS.roleOf(headings[column]) || /underl|basis/i.test(headings[column])
        ? []
        : cellsOf(table, column);
    return mostly(cells, (cell) => ISIN.test(cell)) && new Set(cells).size > 1;
  });
}

function findColumns(table: KeyedTable): PositionColumns {
  const { headings } = table;
  const details = DETAIL_WORDS.columnsOf(headings);
  const parse = dateParser();
  // "Open" is also a price.
  const isDated = (column: number): boolean =>
    wordOf(headings[column]) !== 'open' ||
    (!table.figureColumns.includes(column) && cellsOf(table, column).some(parse));
  if (details.acquired !== undefined && !isDated(details.acquired)) delete details.acquired;
  // Without a cost, "Trade date" is the date of the holdings or of a trade.
  const isCosted = (details.unitCost ?? details.basis) !== undefined;
  if (!isCosted && KEYS.roleOf(headings[details.acquired ?? -1]) === 'date') delete details.acquired;
  details.isin ??= unheadedIsins(table);
  const declared = { ...details, ...figureColumns(table) };
  const funds = fundsIn(table, details.fund, KEYS.columnsOf(headings).asset);
  const keyed = keyColumns(funds > 0 ? { ...table, headings: without(headings, details.fund) } : table, declared);
  const { date, account = funds > 1 ? details.fund : undefined } = KEYS.columnsOf(without(headings, details.acquired));
  // A heading such as "Place" or "Market" may stand over figures.
  for (const role of ['exchange', 'type', 'side'] as const)
    if (table.figureColumns.includes(declared[role] ?? -1)) declared[role] = undefined;
  return { ...declared, ...keyed, date, account, ...currencyColumns(table, declared, keyed.keys) };
}

const known = new WeakMap<KeyedTable, PositionColumns>();

export function positionColumns(table: KeyedTable): PositionColumns {
  const columns = known.get(table) ?? findColumns(table);
  known.set(table, columns);
  return columns;
}
