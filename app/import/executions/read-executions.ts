import { InputError } from '../../errors.ts';
import type { NamedBytes } from '../../parsing/files.ts';
import { quote } from '../../parsing/wording.ts';
import { isMissing, isNumeric } from '../cells/numbers.ts';
import { filledCells, filledRows, rowLabel, rowText, type Cell, type Sheet } from '../cells/sheet.ts';
import { TableReader } from '../cells/table-reader.ts';
import { isStatistic, isTotal, isUnit, KEYS, Vocabulary, wordOf } from '../cells/words.ts';
import { loadSheets } from '../containers/load.ts';
import type { ReadingOptions } from '../datasets/options.ts';
import { noRemarks, type Remarks } from '../datasets/remarks.ts';
import { readTradeDates } from './trade-dates.ts';

/** One line of a broker's report of what it traded. */
export interface Execution {
  /** Where the file has it, as "row 7". */
  place: string;
  symbol: string;
  /** Shares. Buys are positive. */
  quantity: number;
  price: number;
  /** Commission and fees, in currency. */
  cost: number;
  /** The account's number and name, as far as the file gives them. Empty for an execution of a block. */
  account: string[];
  date?: string;
  /** The broker's id for the execution, or its time. */
  reference?: string;
}

const WORDS = new Vocabulary({
  side: 'side buysell action bs direction orderside tradeside transactiontype transaction tradetype',
  quantity: `lastqty lastshares fillqty filledqty filledquantity fillquantity quantityfilled qtyfilled sharesfilled
    filledshares execqty executedqty executedquantity filled executed cumqty quantity qty shares units stück anzahl`,
  price: `lastpx fillprice filledprice execprice executionprice executedprice tradeprice tprice avgprice averageprice
    avgfillprice averagefillprice avgpx price priceshare pricepershare unitprice kurs preis`,
  commission: 'commission commissions comm ibcommission commfee feescomm commissionfees commissionandfees provision',
  fees: 'fees fee otherfees secfee charges gebühren',
  cost: 'cost costs',
  status: 'status orderstatus',
  reference: 'execid executionid ibexecid fillid tradeid time exectime executiontime tradetime',
  date: 'tradedate filldate executiondate execdate transactiondate transacttime rundate',
});

const SIDES = new Map([
  [/^(b|1|bot|(you)?bought|buy|buyto(open|cover|close)|cover|purchase|kauf)$/, 1],
  [/^(s|2|5|ss|sld|(you)?sold|sell|sshort|sale|sellto(open|close)|sellshort|short(sale|sell)?|verkauf)$/, -1],
]);

const HEADER_SEARCH = 60;
/** A charge above this share of a trade's value is far more likely to be the value itself. */
const LARGEST_COST = 0.5;

type Columns = ReturnType<typeof WORDS.columnsOf> & { asset?: number; accounts: number[] };

function signOf(side: string): number | undefined {
  const word = wordOf(side);
  return [...SIDES].find(([pattern]) => pattern.test(word))?.[1];
}

function columnsOf(row: Cell[]): Columns {
  const { asset, date } = KEYS.columnsOf(row);
  const accounts = [...row.keys()].filter((column) => KEYS.roleOf(row[column]) === 'account');
  return { asset, accounts, date, ...WORDS.columnsOf(row) };
}

function isHeader(row: Cell[]): boolean {
  const { asset, quantity, price } = columnsOf(row);
  return asset !== undefined && quantity !== undefined && price !== undefined;
}

/** Totals, notes, units and the header again. A line with a symbol and a side or a figure is never one. */
function isFiller(reader: TableReader, row: number, { asset, side, quantity, price }: Columns): boolean {
  const cells = reader.sheet.rows[row];
  const [symbol, hasSide] = [reader.text(row, asset), !isMissing(reader.text(row, side))];
  if (![quantity, price].some((column) => isNumeric(reader.text(row, column)))) {
    const isLine = symbol !== '' && signOf(reader.text(row, side)) !== undefined;
    return !isLine || filledCells(cells).every(isUnit);
  }
  return isTotal(symbol) || (cells.some(isStatistic) && (symbol === '' || (side !== undefined && !hasSide)));
}

function signedQuantity(reader: TableReader, row: number, { side, quantity }: Columns): number {
  const shares = reader.number(row, quantity);
  if (Number.isNaN(shares))
    reader.fail('this execution has no quantity. Fill it in, or remove the row.', row, quantity);
  if (side === undefined) return shares;
  const text = reader.text(row, side);
  const sign = signOf(text);
  if (!sign) reader.fail(`${quote(text)} is not a side. Write Buy or Sell, or remove the row.`, row, side);
  if (sign > 0 && shares < 0) {
    reader.fail('a buy has a negative quantity. If it cancels another, remove both rows.', row, quantity);
  }
  return sign * Math.abs(shares);
}

/** In a report of orders, a plain "Quantity" is what was asked for, which is what was filled only if the status says so. */
function checkStatus(reader: TableReader, row: number, { status, quantity = 0 }: Columns): void {
  const text = reader.text(row, status);
  if (/^(|(fully)?(filled|executed)|fill|done|completed?|confirmed|settled|allocated)$/.test(wordOf(text))) return;
  if (/fill|exec|last|cum/.test(wordOf(reader.headings[quantity]))) return;
  const fix = 'Give what was filled in a column "Filled quantity", or remove the row.';
  reader.fail(`an order that is ${quote(text)} may not be filled in full. ${fix}`, row, status);
}

function readLine(reader: TableReader, row: number, columns: Columns): Execution[] {
  reader.checkWidth(row, reader.headings);
  const symbol = reader.text(row, columns.asset);
  if (isMissing(symbol) && !/^[A-Z]+$/.test(symbol)) reader.fail('this execution has no symbol.', row, columns.asset);
  const quantity = signedQuantity(reader, row, columns);
  if (quantity === 0) {
    reader.tally('nothing was filled', row, columns.quantity);
    return [];
  }
  checkStatus(reader, row, columns);
  const price = reader.number(row, columns.price);
  if (!(price > 0)) reader.fail('this execution needs a price above 0.', row, columns.price);
  if (Math.abs(quantity) * price > 1e15) reader.fail('this execution is too large to be real. Check its figures.', row);
  // Brokers differ on the sign of a charge. A cost keeps its sign, as in our own trade list, where it can be a gain.
  const charge = (column?: number): number => Math.abs(reader.number(row, column)) || 0;
  const cost = charge(columns.commission) + charge(columns.fees) + (reader.number(row, columns.cost) || 0);
  if (charge(columns.cost) > LARGEST_COST * Math.abs(quantity) * price) {
    reader.fail(
      'this is too large for a commission. If it is the trade’s value, rename the column.',
      row,
      columns.cost,
    );
  }
  const names = columns.accounts.map((column) => reader.text(row, column));
  const account = [...new Set(names.filter((name) => !/^[-–—]*$/.test(name)))];
  const reference = reader.text(row, columns.reference) || undefined;
  return [{ place: rowLabel(reader.sheet, row), symbol, quantity, price, cost, account, reference }];
}

function readSheet(sheet: Sheet, options: ReadingOptions, remarks: Remarks, near?: string): Execution[] | undefined {
  const filled = filledRows(sheet);
  const at = filled.slice(0, HEADER_SEARCH).findIndex((row) => isHeader(sheet.rows[row]));
  if (at < 0) return undefined;
  const reader = new TableReader(sheet, options, remarks);
  reader.headings = sheet.rows[filled[at]];
  const columns = columnsOf(reader.headings);
  // Beside a commission, "Cost" is what the shares cost.
  if (columns.commission !== undefined || columns.fees !== undefined) columns.cost = undefined;
  const body = filled.slice(at + 1).filter((row) => {
    if (!isFiller(reader, row, columns)) return true;
    if (isHeader(sheet.rows[row]) && rowText(sheet.rows[row]) !== rowText(reader.headings)) {
      reader.fail('a second table with other columns starts here. Save each table as a file of its own.', row);
    }
    reader.tally('no execution, and passed over', row, undefined, 'notes');
    return false;
  });
  if (columns.side === undefined) reader.note('it has no Side column, so negative quantities are read as sales.');
  const dates = readTradeDates(reader, body, columns.date, near);
  const lines = body.flatMap((row, line) =>
    readLine(reader, row, columns).map((each) => ({ ...each, date: dates[line] })),
  );
  reader.finish();
  return lines;
}

/** Reads every sheet of executions in a file. `near` is about when they were made, which can settle a date like 03/04/2024. */
export async function readExecutions(
  file: NamedBytes,
  options: ReadingOptions = {},
  near?: string,
): Promise<Remarks & { executions: Execution[] }> {
  const remarks = noRemarks();
  const sheets = await loadSheets(file, options, remarks);
  const read = sheets.map((sheet) => readSheet(sheet, options, remarks, near));
  if (!read.some(Boolean)) {
    const fix = 'It needs a header row with Symbol, Side, Quantity and Price.';
    throw new InputError(`${file.name} has no table of executions. ${fix}`);
  }
  const executions = sheets.flatMap((sheet, at) => {
    const name = sheet.name ?? sheet.file;
    if (!read[at] && filledRows(sheet).length > 0) remarks.notes.push(`${quote(name)} has no table of executions.`);
    return (read[at] ?? []).map((line) => (sheets.length > 1 ? { ...line, place: `${name}, ${line.place}` } : line));
  });
  if (executions.length === 0) throw new InputError(`${file.name} lists no execution. Export it again.`);
  return { executions, ...remarks };
}
