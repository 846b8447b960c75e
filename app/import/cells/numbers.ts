import { packingOf } from './packed-row.ts';
import type { Cell, Sheet } from './sheet.ts';
import type { ReadingOptions } from '../datasets/options.ts';

export type DecimalMark = '.' | ',';

export interface FoundMark {
  mark: DecimalMark;
  /** Enough numbers show the other mark that this one cannot settle a number such as `24.000`. */
  disputed?: boolean;
  /** No number shows it, and only the language of the dates speaks for it. */
  guessed?: boolean;
}

/** A number's text, taken apart. */
interface Spelling {
  negative: boolean;
  /** With their decimal and grouping marks. */
  digits: string;
  /** The power of ten from an exponent, a multiplier such as `M`, or `%` and `bp`. */
  exponent: number;
  /** The text said `%` or `bp`. */
  proportion: boolean;
  money: boolean;
}

export interface Figure extends Pick<Spelling, 'proportion' | 'money'> {
  value: number;
}

export const CURRENCY_CODES =
  'USD|EUR|GBP|GBX|JPY|CHF|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|CNY|CNH|HKD|SGD|INR|KRW|TWD|BRL|MXN|ZAR|ILS|TRY|RUB';

const CURRENCY = new RegExp(`(?:US|HK|NZ|CA|AU|[ACRS])?\\p{Sc}|${CURRENCY_CODES}|zł|kr\\.?|Fr\\.`, 'iu');
const NUMBER = /^([-+]?) ?(\d[\d.,' ]*|[.,]\d+)(?:e([-+]?\d{1,3}))? ?([a-z%]*)\.? ?(-?)$/i;
const MISSING =
  /^(|[-–—.?]+|n\.?\/?[admv]\.?|k\. ?a\.|<na>|nan|nat|null|none|nil|missing|#n\/a.*|#(nv|n\/d|na)|#(div\/0|value|ref|num|null)!|#name\?)$/i;

const SUFFIXES = new Map<string, number>([
  ...['', 'sh', 'shs', 'share', 'shares', 'units'].map((suffix) => [suffix, 0] as const),
  ...['%', 'pct'].map((suffix) => [suffix, -2] as const),
  ...['bp', 'bps'].map((suffix) => [suffix, -4] as const),
  ...['k', 'tsd'].map((suffix) => [suffix, 3] as const),
  ...['m', 'mm', 'mn', 'mln', 'mio', 'million'].map((suffix) => [suffix, 6] as const),
  ...['b', 'bn', 'mrd', 'billion'].map((suffix) => [suffix, 9] as const),
]);

// Groups of two are India's: 12,34,567.
const DIGITS: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}([,' ]\d{2,3})*[,' ]\d{3})(\.\d*)?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.' ]\d{3})+)(,\d*)?$/,
};

/** Months as only languages that write a decimal comma spell them. */
const CONTINENTAL_MONTH =
  /^[\d. -]*(ene|gen|févr?|märz?|mrz|avr|abr|ma[ijg]|mei|ago|okt|ott|dez|déc|dic)[. -]+(\d\d?, )?\d{2,4}$/iu;

const VOTES_ENOUGH = 100;
const DISPUTING_SHARE = 0.1;

export const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * The value of digits with at most a minus and the decimal mark whose character code is `mark`, else NaN. Nearly every
 * cell takes this path. Up to 15 digits are an exact integer, so the one division rounds as `Number` does.
 */
export function plainNumber(text: string, mark: number): number {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  let whole = 0;
  let markAt = -1;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) whole = whole * 10 + (code - 48);
    else if (code === mark && markAt < 0) markAt = at;
    else return NaN;
  }
  const digits = text.length - start - (markAt < 0 ? 0 : 1);
  if (digits === 0 || digits > 40) return NaN;
  if (digits > 15) return Number(mark === 44 ? text.replace(',', '.') : text);
  const value = markAt < 0 ? whole : whole / POWERS_OF_TEN[text.length - markAt - 1];
  return start === 1 ? 0 - value : value;
}

function spellingOf(cell: string): Spelling | undefined {
  if (cell.length > 60 || !/\p{Nd}/u.test(cell)) return undefined;
  const text = /[^ -~]/.test(cell)
    ? cell
        .normalize('NFKC')
        .replace(/[−–]/g, '-')
        .replace(/[’‘]/g, "'")
        .replace(/\p{Cf}/gu, '')
    : cell;
  const bare = text.replace(CURRENCY, '').trim();
  const inner = bare.replace(/^\((.*)\)(%?)$/, '$1$2');
  const match = NUMBER.exec(inner.replace(/^'|^="|"$/g, '').trim());
  const scale = SUFFIXES.get(match?.[4].toLowerCase() ?? '');
  if (!match || scale === undefined) return undefined;
  return {
    negative: inner !== bare || match[1] === '-' || match[5] === '-',
    digits: match[2].trimEnd(),
    exponent: Number(match[3] ?? 0) + scale,
    proportion: scale < 0,
    money: bare !== text.trim(),
  };
}

/** Reads `$1,234.50`, `(3.2%)`, `1'000.00`, `39.42M` and the like. */
export function parseFigure(text: string, mark: DecimalMark): Figure | undefined {
  const spelling = spellingOf(text);
  if (!spelling || !DIGITS[mark].test(spelling.digits)) return undefined;
  const digits = spelling.digits.replace(mark === '.' ? /[,' ]/g : /[.' ]/g, '').replace(',', '.');
  const size = Number(`${digits}e${spelling.exponent}`);
  if (!Number.isFinite(size)) return undefined;
  return { value: spelling.negative ? 0 - size : size, proportion: spelling.proportion, money: spelling.money };
}

/** The decimal marks under which the text is a number: both for `1,234`, and one for `1,234.5`. */
export function possibleMarks(text: string): DecimalMark[] {
  const spelling = spellingOf(text);
  return spelling ? (['.', ','] as const).filter((mark) => DIGITS[mark].test(spelling.digits)) : [];
}

export function isNumeric(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell !== undefined;
  return !Number.isNaN(plainNumber(cell, 46)) || possibleMarks(cell).length > 0;
}

/** Empty, or one of the ways in which vendors and spreadsheets say "no value". */
export function isMissing(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && MISSING.test(cell.trim()));
}

/** Something that a person wrote: neither a number nor a missing one. */
export function isLabel(cell: Cell | undefined): boolean {
  return !isMissing(cell) && !isNumeric(cell);
}

/** The mark that the file's own numbers show. Commas between cells speak for points inside them, unless the dates are dotted. */
export function findDecimalMark(
  { rows, separator, encoding }: Pick<Sheet, 'rows' | 'separator' | 'encoding'>,
  given: ReadingOptions['decimal'],
): FoundMark | undefined {
  if (given) return { mark: given === 'point' ? '.' : ',' };
  const votes = { '.': 0, ',': 0 };
  for (let at = 0; at < rows.length; at++) {
    for (const cell of packingOf(rows[at])?.texts.values() ?? rows[at]) {
      const marks = typeof cell === 'string' && /[.,]/.test(cell) ? possibleMarks(cell) : [];
      if (marks.length === 1) votes[marks[0]]++;
    }
    if (votes['.'] + votes[','] >= (at < 30 ? VOTES_ENOUGH : 1)) break;
  }
  const cast = votes['.'] + votes[','];
  const disputed = Math.min(votes['.'], votes[',']) >= DISPUTING_SHARE * cast;
  if (cast > 0) return { mark: votes[','] > votes['.'] ? ',' : '.', disputed };
  if (separator === 'semicolon' && rows.slice(0, VOTES_ENOUGH).some(([first]) => CONTINENTAL_MONTH.test(`${first}`)))
    return { mark: ',', guessed: true };
  const continental = rows
    .slice(0, VOTES_ENOUGH)
    .some((row) => /^\d+\.\d+\.\d+\|.*\d,\d/.test(row.slice(0, 5).join('|')));
  return (separator === 'comma' && !continental) || (separator ?? encoding) === undefined ? { mark: '.' } : undefined;
}

/** Whether a figure is written in thousands, millions or billions, as "39.42M" and "2 Mio. €" are. */
export function statesSize(text: string): boolean {
  return (text.toLowerCase().match(/[a-z]+/g) ?? []).some((word) => (SUFFIXES.get(word) ?? 0) > 0);
}
