import { median, sum } from '../../collections.ts';
import { quote } from '../../parsing/wording.ts';
import { DAY } from '../../time.ts';
import { dateParser, type SpeltDate } from '../cells/dates.ts';
import { isMissing, isNumeric } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { isStatistic } from '../cells/words.ts';
import { OPTION_VALUES, type DateOrder } from '../datasets/options.ts';
import { settleZones } from './time-zones.ts';

/** The rows of a block that have a date. */
export interface RowDates {
  rows: number[];
  /** For each row, its place in `dates`. */
  positions: Int32Array;
  /** Ascending and distinct. */
  dates: string[];
  /** Each row is the next date. */
  inOrder: boolean;
}

export interface Block {
  dateColumn: number;
  columns: number[];
}

/** Each spelling of a date, with the first cell that has it. */
type Spellings = Map<SpeltDate, { row: number; column: number }>;

const MOST_SLIPS = 2;
const ORDER_LABELS = { 'day-first': 'Day first', 'month-first': 'Month first', 'year-first': 'Year first' };

export function gapsInDays(dates: string[]): number[] {
  const days = [...new Set(dates)].map((date) => Date.parse(date) / DAY).sort((one, other) => one - other);
  return days.slice(1).map((day, at) => day - days[at]);
}

/** Figures without a date are a total, a remnant at the edge of the table, or a fault. */
function leaveOut(reader: TableReader, row: number, { dateColumn, columns }: Block, atEdge: boolean): void {
  const cells = reader.sheet.rows[row];
  const label = reader.text(row, dateColumn);
  reader.noteMissing(label, row, dateColumn);
  if (!columns.some((column) => isNumeric(cells[column]))) return;
  if (isStatistic(label) || (isMissing(label) && cells.some(isStatistic))) {
    reader.tally('left out, being a summary', row);
  } else if (atEdge && !/^\W*\d/.test(label)) {
    reader.tally('left out, having no date', row, dateColumn);
  } else {
    const problem = label === '' ? 'this row has figures but no date.' : `${quote(label)} is not a date.`;
    reader.reject(`${problem} Write it like 2024-01-31.`, row, dateColumn);
  }
}

/** To skip so many rows would leave a part of the table that passes for the whole. */
function checkUndated(reader: TableReader, undated: number[], { dateColumn, columns }: Block, rowCount: number): void {
  const figured = undated.filter((row) => {
    const cells = reader.sheet.rows[row];
    return columns.some((column) => isNumeric(cells[column])) && !cells.some(isStatistic);
  });
  if (reader.options.badCells || figured.length <= Math.max(MOST_SLIPS, rowCount / 4)) return;
  reader.fail('many rows have figures but no date. Give each its date, like 2024-01-31.', figured[0], dateColumn);
}

/** The firsts of more than twelve months in a row, read the other way round, would be January's days, year by year. */
function isMonthlyRun(dates: string[]): boolean {
  const gaps = gapsInDays(dates);
  return gaps.length >= 12 && gaps.every((gap) => gap >= 25 && gap <= 35);
}

/** Skipping the dates that do not fit an order is right for a slip, and otherwise keeps the misread ones. */
function checkOrder(reader: TableReader, spellings: Spellings, order: DateOrder): void {
  const misfitsOf = (one: DateOrder): SpeltDate[] => [...spellings.keys()].filter(({ readings }) => !readings[one]);
  const misfits = misfitsOf(order);
  const cell = spellings.get(misfits[0]);
  if (!cell || reader.options.badCells) return;
  const problem = `${quote(reader.text(cell.row, cell.column))} is no date when read ${ORDER_LABELS[order].toLowerCase()}`;
  const fitting = OPTION_VALUES.dateOrder.find((other) => misfitsOf(other).length === 0);
  if (fitting) reader.ask('dateOrder', `${problem}.`, { [fitting]: ORDER_LABELS[fitting] }, cell.row, cell.column);
  if (misfits.length > MOST_SLIPS)
    reader.fail(`${problem}, and the file mixes both orders. Write its dates like 2024-01-31.`, cell.row, cell.column);
}

function findOrder(reader: TableReader, spellings: Spellings): DateOrder {
  const open = [...spellings].filter(([date]) => date.open);
  const datesIn = (order: DateOrder): string[] => open.flatMap(([{ readings }]) => readings[order] ?? []);
  const most = Math.max(...OPTION_VALUES.dateOrder.map((order) => datesIn(order).length));
  let orders = OPTION_VALUES.dateOrder.filter((order) => datesIn(order).length === most);
  // Days misread as years scatter over decades, so the reading with far smaller steps is the one meant.
  if (orders.includes('year-first') && orders.length > 1) {
    const step = (order: DateOrder): number => median(gapsInDays(datesIn(order)));
    const span = (order: DateOrder): number => sum(gapsInDays(datesIn(order)));
    const others = orders.filter((order) => order !== 'year-first');
    if (
      others.some(
        (order) =>
          2 * span(order) < span('year-first') || 2 * step(order) < step('year-first') || isMonthlyRun(datesIn(order)),
      )
    )
      orders = others;
  }
  const differing = open.find(([{ readings }]) => new Set(orders.map((order) => readings[order])).size > 1);
  if (!differing) return orders[0];
  const [{ readings }, { row, column }] = differing;
  const text = reader.text(row, column);
  const monthly = orders.filter((order) => isMonthlyRun(datesIn(order)));
  if (monthly.length === 1) return monthly[0];
  if (!orders.includes('year-first') && /^\d+\.\d/.test(text)) {
    reader.warn(`dotted dates such as ${quote(text)} were read with the day first.`);
    return 'day-first';
  }
  if (reader.headings.some((heading) => /close\/last/i.test(String(heading)))) return 'month-first';
  checkOrder(reader, spellings, orders[0]);
  const labels = orders.map((order) => [order, `${ORDER_LABELS[order]}: it is ${readings[order] ?? 'no date'}`]);
  const message = `${quote(text)} can be read in more than one way, and no other date settles it.`;
  reader.ask('dateOrder', message, Object.fromEntries(labels), row, column);
}

function resolve(reader: TableReader, spellings: Spellings): Map<SpeltDate, string> {
  const open = [...spellings.keys()].some((date) => date.open);
  const order = open
    ? (reader.understood.dateOrder = reader.options.dateOrder ?? findOrder(reader, spellings))
    : 'year-first';
  if (open) checkOrder(reader, spellings, order);
  const resolved = new Map<SpeltDate, string>();
  const hours = new Map<string, Set<number>>();
  for (const [spelling, { row, column }] of spellings) {
    const date = spelling.readings[order];
    if (date === undefined) {
      const problem = `is no date when read ${ORDER_LABELS[order].toLowerCase()}, as the others are`;
      reader.reject(`${quote(reader.text(row, column))} ${problem}. Write it like 2024-01-31.`, row, column);
      continue;
    }
    resolved.set(spelling, date);
    if (spelling.hour) hours.set(date, (hours.get(date) ?? new Set()).add(spelling.hour));
  }
  if ([...hours.values()].some(({ size }) => size > 5) && reader.understood.layout !== 'long') {
    reader.fail('it has prices through the day. Export one row a day, week or month.');
  }
  settleZones(reader, resolved);
  return resolved;
}

/** Reads the dates of every block. Their order of day and month is settled once, for the whole table. */
export function readDates(reader: TableReader, body: number[], blocks: Block[]): RowDates[] {
  const parse = dateParser(reader.sheet.serialOffset);
  const spellings: Spellings = new Map();
  const parsed = blocks.map((block) => {
    const column = block.dateColumn;
    const dates = body.map((row) => parse(reader.sheet.rows[row][column]));
    let last = dates.length - 1;
    while (last >= 0 && !dates[last]) last--;
    checkUndated(
      reader,
      body.filter((_, at) => at < last && !dates[at]),
      block,
      last + 1,
    );
    dates.forEach((date, at) => {
      if (!date)
        leaveOut(reader, body[at], block, at > last || (at === 0 && reader.text(body[0], column).startsWith('#')));
      else if (!spellings.has(date)) spellings.set(date, { row: body[at], column });
    });
    return dates;
  });
  const resolved = resolve(reader, spellings);
  return parsed.map((spelt) => placeRows(body, spelt, resolved));
}

function placeRows(
  body: number[],
  spelt: (SpeltDate | undefined)[],
  resolved: Map<SpeltDate | undefined, string>,
): RowDates {
  const own = [...new Set(spelt)];
  const dates = [...new Set(own.flatMap((date) => resolved.get(date) ?? []))].sort();
  const byDate = new Map<string | undefined, number>(dates.map((date, at) => [date, at]));
  const bySpelling = new Map(own.map((date) => [date, byDate.get(resolved.get(date))]));
  const rows: number[] = [];
  const positions = new Int32Array(body.length);
  for (let at = 0; at < body.length; at++) {
    const position = bySpelling.get(spelt[at]);
    if (position !== undefined) positions[rows.push(body[at]) - 1] = position;
  }
  const placed = positions.subarray(0, rows.length);
  return { rows, positions: placed, dates, inOrder: placed.every((position, at) => position === at) };
}
