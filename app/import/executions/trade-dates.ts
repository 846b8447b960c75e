import { quote } from '../../parsing/wording.ts';
import { DAY } from '../../time.ts';
import { dateParser } from '../cells/dates.ts';
import { isMissing } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { OPTION_VALUES, type DateOrder } from '../datasets/options.ts';

/** Orders are filled within days, and a day read as a month moves a date by four weeks or more. */
const NEAR_DAYS = 10;

/** Each row's date. A file of one day rarely shows its own order of day and month, so `near` may settle that. */
export function readTradeDates(
  reader: TableReader,
  rows: number[],
  column: number | undefined,
  near?: string,
): (string | undefined)[] {
  if (column === undefined) return [];
  const parse = dateParser();
  const refuse = (row: number): never =>
    reader.fail(`${quote(reader.text(row, column))} is not a date. Write it like 2024-01-31.`, row, column);
  const dated = rows.filter((row) => !isMissing(reader.text(row, column)));
  // Interactive Brokers parts the time from the date with a semicolon.
  const spelt = dated.map((row) => parse(reader.text(row, column).replace(/;[\d:]+$/, '')) ?? refuse(row));
  const isNear = (date = ''): boolean => Math.abs(Date.parse(date) - Date.parse(near ?? '')) <= NEAR_DAYS * DAY;
  const narrowed = (orders: DateOrder[], fits: (date?: string) => boolean): DateOrder[] => {
    const fitting = orders.filter((order) => spelt.every(({ readings }) => fits(readings[order])));
    return fitting.length > 0 ? fitting : orders;
  };
  const given = reader.options.dateOrder;
  const orders = given ? [given] : narrowed(narrowed([...OPTION_VALUES.dateOrder], Boolean), isNear);
  const open = spelt.findIndex(({ readings }) => new Set(orders.map((order) => readings[order])).size > 1);
  if (open >= 0) {
    const labels = orders.flatMap((order) =>
      spelt[open].readings[order] ? [[order, spelt[open].readings[order]]] : [],
    );
    const message = `${quote(reader.text(dated[open], column))} can be read in more than one way. Which date is it?`;
    reader.ask('dateOrder', message, Object.fromEntries(labels), dated[open], column);
  }
  const dates = new Map(dated.map((row, at) => [row, spelt[at].readings[orders[0]] ?? refuse(row)]));
  return rows.map((row) => dates.get(row));
}
