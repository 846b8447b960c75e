import { POWERS_OF_TEN, type DecimalMark } from '../cells/numbers.ts';
import type { Cell } from './sheet.ts';

const [NEWLINE, MINUS, ZERO, NINE] = [10, 45, 48, 57];

/**
 * Adds the lines of `text` from `from` on, which hold no quotation marks, to `rows`. Making a string of every cell is
 * most of the cost of reading a large file, so plain numbers are converted where they stand, as `plainNumber` does it.
 * Codes with a leading zero, such as 0700, stay text.
 */
export function addPlainRows(rows: Cell[][], text: string, from: number, separator: string, mark?: DecimalMark): void {
  const between = separator.charCodeAt(0);
  const point = mark?.charCodeAt(0) ?? -1;
  let above: Cell[] = rows[rows.length - 1] ?? [];
  const end = text.lastIndexOf('\n') + 1;
  for (let at = from; at < end;) {
    const row = new Array<Cell>(above.length);
    let column = 0;
    for (let code = between; code !== NEWLINE; at++) {
      const start = at;
      const first = text.charCodeAt(at) === MINUS ? ++at : at;
      let whole = 0;
      let pointAt = -1;
      for (; ; at++) {
        code = text.charCodeAt(at);
        if (code >= ZERO && code <= NINE) whole = whole * 10 + (code - ZERO);
        else if (code === point && pointAt < 0) pointAt = at;
        else break;
      }
      const digits = at - first - (pointAt < 0 ? 0 : 1);
      const ended = code === between || code === NEWLINE;
      if (ended && digits > 0 && digits <= 15 && (pointAt >= 0 || digits === 1 || text.charCodeAt(first) !== ZERO)) {
        const size = pointAt < 0 ? whole : whole / POWERS_OF_TEN[at - pointAt - 1];
        row[column++] = first > start ? 0 - size : size;
        continue;
      }
      if (ended && digits > 15 && digits < 40 && pointAt >= 0 && mark === '.') {
        row[column++] = Number(text.slice(start, at));
        continue;
      }
      while (code !== between && code !== NEWLINE) code = text.charCodeAt(++at);
      // A long table repeats its dates or tickers from row to row, and one string can serve them all.
      const last = above[column];
      const repeated = typeof last === 'string' && last.length === at - start && text.startsWith(last, start);
      row[column++] = repeated ? last : text.slice(start, at);
    }
    if (row.length > column) row.length = column;
    rows.push((above = row));
  }
  rows.push(text.slice(Math.max(from, end)).split(separator));
}
