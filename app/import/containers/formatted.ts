import { DAY } from '../../time.ts';
import { SERIAL_OF_1970 } from '../cells/dates.ts';
import type { Cell } from '../cells/sheet.ts';

/** What a workbook's number is, where its format says. */
export type Meaning = 'date' | 'percent';

/** Days from the start of the 1900 date system to that of the 1904 system. */
export const DAYS_TO_1904 = 1462;
const SERIAL_OF_10000 = 2_958_466;

/** From a format's code, such as `yyyymmdd` or `0.0%`. Quoted, escaped and bracketed parts only decorate it. */
export function meaningOf(format: string): Meaning | undefined {
  const [code] = format.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, '').split(';');
  if (code.includes('%')) return 'percent';
  return /[dmyhs]/i.test(code) && !/[#?0]/.test(code.replace(/s[.,]0+/i, 's')) ? 'date' : undefined;
}

/** A workbook's dates are in no zone, so the text of one is never passed through `Date`. */
export function dateCell(iso: string): string {
  return iso.replace(/\.\d+Z?$|Z$/, '').replace(/T00:00(:00)?$/, '');
}

/** `serialOffset` is `DAYS_TO_1904` in a workbook of that system. */
export function formattedCell(value: number, meaning: Meaning | undefined, serialOffset = 0): Cell {
  if (meaning === 'percent') return `${Number((100 * value).toPrecision(15))}%`;
  if (meaning !== 'date' || !(value >= 0 && value < SERIAL_OF_10000)) return value;
  const seconds = Math.round(((value + serialOffset - SERIAL_OF_1970) * DAY) / 1000);
  const iso = new Date(1000 * seconds).toISOString();
  return value < 1 ? iso.slice(11, 19) : dateCell(iso);
}
