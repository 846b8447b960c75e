import { DAY } from '../../time.ts';
import { textOf, type Cell } from './sheet.ts';
import type { DateOrder } from '../datasets/options.ts';
import { wordOf } from './words.ts';

/** A date as one cell spells it. `01/02/2024` has a reading for each order; `2024-02-01` has the same for all. */
export interface SpeltDate {
  /** `YYYY-MM-DD` for each order in which the cell is a date. */
  readings: Partial<Record<DateOrder, string>>;
  /** Day, month and year are all numbers, and the cell does not say which is which. */
  open?: boolean;
  /** Hours since midnight, where a time is given. */
  hour?: number;
  /** Where the time says which it is in. */
  zone?: 'utc' | 'other';
}

export const SERIAL_OF_1970 = 25_569;
/** Two-digit years below this are in the 2000s. */
const CENTURY_PIVOT = 50;

// English, German, French, Spanish, Italian, Portuguese, Dutch and Polish, by their first letters.
const MONTHS = [
  /^(jan|ene|gen|sty)/,
  /^(feb|fev|lut)/,
  /^(mar|mrz|mrt|maa|mae)/,
  /^(apr|avr|abr|kwi)/,
  /^(may|mai|mag|mei|maj)/,
  /^(jun|juin|giu|cze)/,
  /^(jul|juil|lug|lip)/,
  /^(aug|aou|ago|sie)/,
  /^(sep|set|wrz)/,
  /^(oct|okt|ott|out|paz)/,
  /^(nov|lis)/,
  /^(dec|dez|dic|gru)/,
];

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const TIME = /(?:T|,? )(\d{1,2}):(\d\d)(?::\d\d(?:[.,]\d+)?)? ?([ap]m)? ?([a-z]{1,4})? ?(?:([-+]\d\d?)(?::?\d\d)?)?$/i;

function isoDate(year: number, month: number, day?: number): string | undefined {
  const fullYear = year >= 100 ? year : year + (year < CENTURY_PIVOT ? 2000 : 1900);
  if (fullYear < 1700 || fullYear > 2200 || month < 1 || month > 12) return undefined;
  const lastDay = new Date(Date.UTC(fullYear, month, 0)).getUTCDate();
  if (day !== undefined && (day < 1 || day > lastDay)) return undefined;
  return `${fullYear}-${String(month).padStart(2, '0')}-${String(day ?? lastDay).padStart(2, '0')}`;
}

export function isoOfTime(milliseconds: number): string {
  return new Date(milliseconds).toISOString().slice(0, 10);
}

function fixed(date: string | undefined): SpeltDate | undefined {
  return date ? { readings: { 'day-first': date, 'month-first': date, 'year-first': date } } : undefined;
}

/** From 1, or 0 for a word that is no month. */
export function monthOf(word: string): number {
  return MONTHS.findIndex((pattern) => pattern.test(wordOf(word))) + 1;
}

function withMonthName(text: string): string | undefined {
  const parts = text.replace(/(?<=\d)(st|nd|rd|th)\b| de\b/gi, '').match(/\d+|\p{L}+/gu) ?? [];
  const [word, ...otherWords] = parts.filter((part) => !/\d/.test(part));
  if (!word || word.length > 12 || otherWords.length > 0) return undefined;
  const month = monthOf(word);
  const [first, second, third] = parts.filter((part) => part !== word);
  if (first === undefined || third !== undefined) return undefined;
  if (second === undefined) return first.length === 4 || parts[0] === word ? isoDate(+first, month) : undefined;
  return first.length === 4 ? isoDate(+first, month, +second) : isoDate(+second, month, +first);
}

function dayOf(text: string): SpeltDate | undefined {
  const full = /^(\d{1,4}) ?([-/.年 ]) ?(\d\d?) ?[-/.月 ] ?(\d{1,4})[.日]?$/.exec(text);
  if (full) {
    const [first, second, third] = [full[1], full[3], full[4]].map(Number);
    if (full[1].length === 4) return fixed(isoDate(first, second, third));
    if (full[1].length === 3 || full[4].length % 2 === 1) return undefined;
    const readings = {
      'day-first': isoDate(third, second, first),
      'month-first': isoDate(third, first, second),
      'year-first': full[1].length === 2 && full[4].length === 2 ? isoDate(first, second, third) : undefined,
    };
    return Object.values(readings).some(Boolean) ? { readings, open: true } : undefined;
  }
  const month =
    /^(?<year>\d{4})[-/:M年](?<month>\d\d?)月?$/i.exec(text) ?? /^(?<month>\d\d?)[-/](?<year>\d{4})$/.exec(text);
  if (month?.groups) return fixed(isoDate(+month.groups.year, +month.groups.month));
  const quarter = /^(?<year>\d{4})[- ]?Q(?<part>\d)$/i.exec(text) ?? /^Q(?<part>\d)[- /]?(?<year>\d{4})$/i.exec(text);
  if (quarter?.groups) return fixed(isoDate(+quarter.groups.year, 3 * +quarter.groups.part));
  return fixed(withMonthName(text));
}

function clockOf(time: RegExpExecArray): Pick<SpeltDate, 'hour' | 'zone'> {
  const [, hours, minutes, half, zoneName = '', offset] = time;
  const hour = (half ? (+hours % 12) + (/p/i.test(half) ? 12 : 0) : +hours) + +minutes / 60;
  if (offset) return { hour, zone: +offset === 0 ? 'utc' : 'other' };
  return { hour, zone: /^(z|utc|gmt)$/i.test(zoneName) ? 'utc' : undefined };
}

/** A date in words or with separators. A month or a quarter stands for its last day, and a time zone moves nothing. */
export function parseTextDate(cell: Cell | undefined): SpeltDate | undefined {
  if (typeof cell !== 'string' || cell.length > 60 || /^\s*-?\d*[.,]?\d*\s*$/.test(cell)) return undefined;
  const iso = /^(\d{4})-(\d\d)-(\d\d)$/.exec(cell);
  if (iso) return fixed(isoDate(+iso[1], +iso[2], +iso[3]));
  const text = textOf(cell).normalize('NFKC').replace(WEEKDAY, '').replace(/^'/, '');
  const time = TIME.exec(text);
  if (!time) return /\d/.test(text) ? dayOf(text) : undefined;
  const dayText = text.slice(0, time.index).trim();
  const day = /^\d{8}$/.test(dayText) ? parseNumberDate(dayText) : dayOf(dayText);
  return day && { ...day, ...clockOf(time) };
}

function atTime(milliseconds: number, zone?: SpeltDate['zone']): SpeltDate | undefined {
  const date = fixed(isoOfTime(milliseconds));
  return date && { ...date, hour: (24 * (milliseconds % DAY)) / DAY, zone };
}

/** A date that looks like a number: a year, a spreadsheet's serial, `YYYYMM`, `YYYYMMDD`, or Unix time. */
export function parseNumberDate(cell: Cell | undefined, serialOffset = 0): SpeltDate | undefined {
  const match = /^(\d{4,13})(?:[.,](\d+))?$/.exec(textOf(cell).replace(/^([2-5]\d),(\d{3})$/, '$1$2'));
  if (!match) return undefined;
  const [whole, fraction] = [Number(match[1]), Number(`0.${match[2] ?? 0}`)];
  const { length } = match[1];
  if (length === 5)
    return whole < 73_051 ? atTime((whole + fraction + serialOffset - SERIAL_OF_1970) * DAY) : undefined;
  if (fraction > 0 || length === 7 || length === 11) return undefined;
  if (length === 4) return fixed(isoDate(whole, 12));
  if (length === 6) return fixed(isoDate(Math.floor(whole / 100), whole % 100));
  if (length === 8) return fixed(isoDate(Math.floor(whole / 10_000), Math.floor(whole / 100) % 100, whole % 100));
  const milliseconds = length > 11 ? whole : 1000 * whole;
  return milliseconds < Date.UTC(2100, 0) ? atTime(milliseconds, 'utc') : undefined;
}

/** Parses each spelling once: a long table repeats every date for every asset. */
export function dateParser(serialOffset = 0): (cell: Cell | undefined) => SpeltDate | undefined {
  const known = new Map<Cell | undefined, SpeltDate | null>();
  return (cell) => {
    let date = known.get(cell);
    if (date === undefined)
      known.set(cell, (date = parseTextDate(cell) ?? parseNumberDate(cell, serialOffset) ?? null));
    return date ?? undefined;
  };
}
