import { median } from '../../collections.ts';
import { listSome } from '../../lists.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { wordOf } from '../cells/words.ts';
import { isSentinel, LEAST_SURE_PRICE } from './kind.ts';
import type { KnownSeries, OpenSeries } from './series.ts';

/** CRSP writes letters, or else these numbers, for the reasons that a return is missing. */
export const CRSP_LETTERS = /^[A-EPST]$/;
const CRSP_NUMBERS = [-44, -55, -66, -77, -88, -99];
/** More impossible values than this share of a series are no slips. */
const MOST_SLIPS = 0.05;

export function isFromCrsp({ headings }: TableReader): boolean {
  return headings.slice(0, 100).some((heading) => wordOf(heading) === 'permno');
}

function hasValueUpTo(values: Float64Array, limit: number): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] <= limit) return true;
  return false;
}

/** Takes out the numbers that stand for "no value", and tells whether Kenneth French's were among them. */
export function dropSentinels(reader: TableReader, series: OpenSeries[]): boolean {
  const marked = series.filter(({ values }) => hasValueUpTo(values, -99.99) && values.some(isSentinel));
  for (const { values } of marked) values.set(values.map((value) => (isSentinel(value) ? NaN : value)));
  if (marked.length > 0) reader.note('-99.99 and -999 were taken as missing.');
  return marked.length > 0;
}

/** A minus before a price is CRSP's mark for the middle of bid and ask, on a day without trades. */
export function undoCrspCodes(reader: TableReader, series: OpenSeries[]): void {
  const coded = series.filter(({ role, values }) => {
    if (role === 'close') return values.some((value) => value < 0);
    return values.some((value) => CRSP_NUMBERS.includes(value));
  });
  for (const { role, values } of coded)
    values.set(
      values.map((value) => (role === 'close' ? Math.abs(value) : CRSP_NUMBERS.includes(value) ? NaN : value)),
    );
  if (coded.length > 0)
    reader.warn("CRSP's negative prices were taken as quotes, and its codes from -44 to -99 as missing.");
}

/** Leaves out the few columns of returns, such as a portfolio's, that stand among plain prices. */
export function withoutStrayReturns(reader: TableReader, series: OpenSeries[]): OpenSeries[] {
  const recent = ({ values }: OpenSeries): number[] =>
    [...values.subarray(-60)].filter((value) => value && !isSentinel(value));
  const strays = series.filter((one) => {
    const values = recent(one);
    return (
      !one.role && (one.proportions || values.filter((value) => value < 0).length > Math.max(1, values.length / 4))
    );
  });
  if (strays.length === 0 || 2 * strays.length > series.length) return series;
  const others = series.filter((one) => !strays.includes(one));
  const values = others.flatMap(recent);
  if (values.some((value) => value < 0) || !(median(values) >= LEAST_SURE_PRICE)) return series;
  reader.warn(`these columns are no prices, and were left out: ${listSome(strays.map(({ id }) => id))}.`);
  return others;
}

/** To skip so many cells would keep the rest of a series that has been misunderstood. */
function askWhatItIs(reader: TableReader, { id, role, values }: KnownSeries, least: number): void {
  const impossible = values.filter((value) => value < least).length;
  const present = values.filter((value) => !Number.isNaN(value)).length;
  if (reader.options.badCells || impossible < 3 || impossible <= MOST_SLIPS * present) return;
  if (role !== 'returns')
    reader.fail(`${id} is often negative, so it holds no prices or volumes. Remove it, or correct the kind.`);
  if (reader.understood.unit !== 'percent')
    reader.ask('unit', `${id} often loses more than everything.`, { percent: 'Its returns are percentages' });
  reader.ask('unit', `${id} often loses more than 100%.`, { bp: 'Its returns are basis points' });
}

/** Takes out, with a word, the values that cannot be what their series holds. Vendors write 0 for "no price". */
export function screen(reader: TableReader, series: KnownSeries): void {
  const { role, values } = series;
  const least = role === 'returns' ? -1 : 0;
  if (!hasValueUpTo(values, least)) return;
  askWhatItIs(reader, series, least);
  const isPrice = role === 'close' || role === 'adjusted';
  const problem =
    role === 'returns' ? 'a return cannot be below −100%' : `a ${isPrice ? 'price' : 'volume'} cannot be negative`;
  let cell: [number, number] | undefined;
  values.forEach((value, at) => {
    if (!(value < least || (value === 0 && isPrice))) return;
    values[at] = NaN;
    // Finding a cell takes a search, and only the first is ever named.
    if (!cell || (value < 0 && !reader.options.badCells)) cell = series.cellAt(at);
    if (value === 0) reader.tally('a price of 0, taken as missing', ...cell);
    else reader.reject(`${problem}. Correct the cell, or say what kind of data this is.`, ...cell);
  });
}
