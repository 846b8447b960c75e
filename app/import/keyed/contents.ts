// Tells positions from the transactions and summaries that share their headings.
import { isNumeric } from '../cells/numbers.ts';
import { sampleOf, textOf, titleLines } from '../cells/sheet.ts';
import { KEYS } from '../cells/words.ts';
import { looksLikeTicker } from '../datasets/ids.ts';
import { knownWords, type KeyedTable } from './keyed-table.ts';
import { positionColumns } from './position-columns.ts';
import type { Section } from './sections.ts';
import { ACTIVITY_WORDS, FACT_WORDS, OTHER_ACTION, PURCHASE, SUMMARY_WORDS, TITLE_WORDS } from './statement-words.ts';
import { ACCOUNT_WORDS, POSITION_WORDS } from './vocabulary.ts';

export type Contents = 'positions' | 'transactions' | 'summary';

const WIDEST_LIST = 40;
const LEDGER = /^(?=.*\bdescription\b).*\bamount\b/i;

function actionsOf({ sheet, headings, body }: KeyedTable): string[] {
  const columns = [...headings.keys()].filter((column) => ACTIVITY_WORDS.roleOf(headings[column]) === 'action');
  return columns.flatMap((column) => body.map((row) => textOf(sheet.rows[row][column])));
}

/** Holdings on several dates have many lines to a date, and trades that do not say their side have about one. */
function isTradeLog({ sheet, body }: KeyedTable, key: number, date: number): boolean {
  const rows = body.slice(0, 500).map((row) => sheet.rows[row]);
  const distinct = (...columns: number[]): number =>
    new Set(rows.map((cells) => columns.map((column) => cells[column]).join('|'))).size;
  return distinct(key) > 1 && distinct(key, date) > distinct(key) && distinct(key, date) < 1.5 * distinct(date);
}

function isTransactions(table: KeyedTable): boolean {
  const { headings } = table;
  const { trade, action, time, charge, balance } = ACTIVITY_WORDS.columnsOf(headings);
  const { keys, date, shares, value, price, weight, unitCost, basis } = positionColumns(table);
  const sums = headings.filter(
    (heading) => POSITION_WORDS.roleOf(heading) === 'value' || /net.?amount|proceeds/i.test(heading),
  );
  if (shares === undefined && (sums.length === 0 || (keys[0] ?? action ?? balance) === undefined)) return false;
  const actions = actionsOf(table);
  if (actions.some((text) => OTHER_ACTION.test(text))) return true;
  const isValued = weight !== undefined || /market|mkt|current|position/i.test(headings[value ?? -1] ?? '');
  if (trade !== undefined && !isValued) return true;
  // Purchases with their cost and today's price are lots.
  const isCosted = (unitCost ?? basis) !== undefined;
  if (isCosted && (price ?? value) !== undefined) return false;
  if (actions.some((text) => PURCHASE.test(text))) return true;
  if ((date ?? time) === undefined || isCosted || isValued) return false;
  const isLedger = balance === undefined ? LEDGER.test(headings.join()) && keys.length === 1 : sums.length > 1;
  if (shares === undefined) return isLedger;
  return charge !== undefined || (date !== undefined && price !== undefined && isTradeLog(table, keys[0], date));
}

function isSummary(table: KeyedTable): boolean {
  const { sheet, body, headings, textColumns, figureColumns } = table;
  const { asset, account, date } = KEYS.columnsOf(headings);
  if (textColumns.includes(asset ?? -1) || POSITION_WORDS.columnsOf(headings).shares !== undefined) return false;
  const { summary, figure } = SUMMARY_WORDS.columnsOf(headings);
  if (summary !== undefined) return ACCOUNT_WORDS.columnsOf(headings).riskAversion === undefined;
  // What accounts were worth, date by date.
  if (date === undefined || new Set(sampleOf(body, 20).map((row) => sheet.rows[row][date])).size < 2) return false;
  const isGrid = figureColumns.some(
    (column) =>
      looksLikeTicker(headings[column]) && knownWords([headings[column]]) === 0 && !FACT_WORDS.roleOf(headings[column]),
  );
  const { cash, total = figure } = FACT_WORDS.columnsOf(headings);
  const isOfAccounts = /^(acc|clientacc|konto|depot|compte|cuenta|conto|rekening)/i.test(headings[account ?? -1] ?? '');
  const isWorth = total !== undefined && (isOfAccounts || (cash !== undefined && total !== figure));
  return isWorth && !isGrid && KEYS.columnsOf(headings).name === undefined;
}

/** Whether the rows give amounts of securities, or of one security's lots. */
function isPositions(table: KeyedTable): boolean {
  const { keys, shares, face, acquired, unitCost, basis } = positionColumns(table);
  const amounts = [shares, face].flatMap((column) => column ?? []);
  const isLots = acquired !== undefined && (unitCost ?? basis) !== undefined;
  const isFigured = (row: number): boolean => amounts.some((column) => isNumeric(table.sheet.rows[row][column]));
  return table.header !== undefined && (keys.length > 0 || isLots) && sampleOf(table.body, 50).some(isFigured);
}

/** Undefined for any other table, and for positions that are given only as values or weights. */
export function contentsOf(section: Section): Contents | undefined {
  const { sheet, preamble, marked, title, figureColumns, textColumns } = section;
  // Among the tickers of a whole market, some are also headings.
  if (figureColumns.length > WIDEST_LIST && textColumns.length < 2) return undefined;
  const titled = TITLE_WORDS.roleOf(marked ? title : titleLines(sheet, preamble).at(-1));
  if (titled === 'activity' || isTransactions(section)) return 'transactions';
  if (isSummary(section)) return 'summary';
  // Transfers, accruals and loans have symbols and quantities too, so a marked section must say that it is positions.
  const isOther = marked && titled !== 'positions' && positionColumns(section).level === undefined;
  return !isOther && isPositions(section) ? 'positions' : undefined;
}
