// The date of a statement is a courtesy: one that cannot be told for certain is left out, and never asked about.
import { cached } from '../../collections.ts';
import { DAY } from '../../time.ts';
import { parseNumberDate, parseTextDate } from '../cells/dates.ts';
import { filledCells, textOf, type Cell } from '../cells/sheet.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { wordOf } from '../cells/words.ts';
import type { DateOrder } from '../datasets/options.ts';
import type { KeyedTable } from './keyed-table.ts';
import type { Line } from './line.ts';

const DATE_HEADING = /^(asof|(asof|report|position|holdings?|valuation|statement|business|cob)?date|datum|stichtag)$/;
const DATE_LABEL =
  /\b(as of|as at|date downloaded|(report|statement|valuation|position) date|created at|generated at|since .* through)\b|^(date|al|stand|stichtag)\b|\b(per|vom|au|al|a fecha de) \d/i;
const DATE_TEXT = /\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\p{L}{3,9}[-. ]+\d\d?[-, ]+\d{4}|\d\d?[-. ]+\p{L}{3,9}[-., ]*\d{4}/gu;
/** Schwab's title and Fidelity's footer, which both write the month first. */
const AMERICAN = /^positions for .* as of | lot details for .* as of |^date downloaded /i;

const STALEST_PRICE = 10 * DAY;

function certainDate(cell: Cell | undefined, order: DateOrder | undefined): string | undefined {
  const readings = (parseTextDate(cell) ?? parseNumberDate(cell))?.readings ?? {};
  if (order) return readings[order];
  const [first, second] = [readings['day-first'], readings['month-first']];
  if (/^\d+\.\d/.test(textOf(cell))) return first;
  return first && second && first !== second ? undefined : (first ?? second);
}

export function datesInText(text: string): string[] {
  return text.slice(0, 300).match(DATE_TEXT) ?? [];
}

/** The last date in a line of words, such as the end of "January 2, 2025 - January 8, 2025". */
export function dateInText(text: string, order?: DateOrder): string | undefined {
  return certainDate(datesInText(text).at(-1), order);
}

/** The date that a title above the table, or a footer below its `lines`, gives. */
export function statedDate(
  reader: TableReader,
  { sheet, preamble, body }: KeyedTable,
  lines: Line[] = [],
): string | undefined {
  const lastLine = lines.at(-1)?.row ?? Infinity;
  for (const row of [...preamble, ...body.filter((each) => each > lastLine)]) {
    const cells = filledCells(sheet.rows[row]);
    const text = cells.map(textOf).join(' ');
    if (!DATE_LABEL.test(text)) continue;
    const order = AMERICAN.test(text) ? 'month-first' : reader.options.dateOrder;
    const date = dateInText(text, order) ?? (cells.length === 2 ? certainDate(cells[1], order) : undefined);
    if (date) return date;
  }
  return undefined;
}

/** The date of the line in a row, where the table has a column for it. */
export function dateReader(reader: TableReader, { headings, sheet }: KeyedTable): (row: number) => string | undefined {
  const column = headings.findIndex((heading) => DATE_HEADING.test(wordOf(heading)));
  const order = reader.options.dateOrder ?? reader.understood.dateOrder;
  const known = new Map<Cell, string>();
  return (row) => {
    const cell = sheet.rows[row][column] ?? '';
    return cached(known, cell, () => certainDate(cell, order) ?? '') || undefined;
  };
}

/** The last of dates that lie close together, as those of closing prices do. Dates of purchase give none. */
export function commonDate(dates: string[]): string | undefined {
  const sorted = [...new Set(dates)].sort();
  const last = sorted.at(-1);
  return last && Date.parse(last) - Date.parse(sorted[0]) <= STALEST_PRICE ? last : undefined;
}
