import { dateParser } from '../cells/dates.ts';
import { POWERS_OF_TEN, type DecimalMark } from '../cells/numbers.ts';
import { checkCount, LIMITS } from '../datasets/limits.ts';
import { asRow } from '../cells/packed-row.ts';
import type { Cell } from '../cells/sheet.ts';

const [NEWLINE, MINUS, POINT, ZERO, NINE] = [10, 45, 46, 48, 57];
const LEAST_PACKED_WIDTH = 50;

/**
 * Splits lines that hold no quotation marks. Making a string of every cell is most of the cost of reading a large file,
 * so plain numbers are converted where they stand, as `plainNumber` does it. Codes such as 0700 stay text.
 */
class LineScanner {
  /** The last line: NaN where `texts` has the cell. */
  readonly figures = new Float64Array(LIMITS.columns + 1);
  readonly texts = new Array<string>(LIMITS.columns + 1).fill('');
  width = 0;
  private readonly text: string;
  private readonly between: number;
  private readonly point: number;

  constructor(text: string, separator: string, mark: DecimalMark | undefined) {
    this.text = text;
    this.between = separator.charCodeAt(0);
    this.point = mark?.charCodeAt(0) ?? -1;
  }

  /** Reads the line that starts at `at` and has an end, and gives the start of the next. */
  scan(at: number): number {
    const { text, figures, texts, between, point } = this;
    let column = 0;
    for (let code = between; code !== NEWLINE && column < figures.length; at++, column++) {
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
      const digits = code === between || code === NEWLINE ? at - first - (pointAt < 0 ? 0 : 1) : 0;
      if (digits > 0 && digits <= 15 && (pointAt >= 0 || digits === 1 || text.charCodeAt(first) !== ZERO)) {
        const size = pointAt < 0 ? whole : whole / POWERS_OF_TEN[at - pointAt - 1];
        figures[column] = first > start ? 0 - size : size;
      } else if (digits > 15 && digits < 40 && pointAt >= 0 && point === POINT) {
        figures[column] = Number(text.slice(start, at));
      } else {
        while (code !== between && code !== NEWLINE) code = text.charCodeAt(++at);
        figures[column] = NaN;
        // A long table repeats its dates or tickers from row to row, and one string can serve them all.
        if (texts[column].length !== at - start || !text.startsWith(texts[column], start))
          texts[column] = text.slice(start, at);
      }
    }
    this.width = column;
    return at;
  }

  row(): Cell[] {
    const { figures, texts } = this;
    const row = new Array<Cell>(this.width);
    for (let column = 0; column < row.length; column++)
      row[column] = Number.isNaN(figures[column]) ? texts[column] : figures[column];
    return row;
  }

  packedRow(): Cell[] {
    const figures = this.figures.slice(0, this.width);
    const texts = new Map<number, string>();
    for (let column = 0; column < figures.length; column++) {
      if (Number.isNaN(figures[column]) && this.texts[column] !== '') texts.set(column, this.texts[column]);
    }
    return asRow({ figures, texts });
  }
}

/** Adds the lines of `text` from `from` on, which hold no quotation marks, to `rows`. */
export function addPlainRows(
  rows: Cell[][],
  text: string,
  from: number,
  spelling: { file: string; separator: string; mark?: DecimalMark },
): void {
  const { file, separator, mark } = spelling;
  const scanner = new LineScanner(text, separator, mark);
  const dated = dateParser()(rows.at(-1)?.[0]) !== undefined;
  const end = text.lastIndexOf('\n') + 1;
  for (let [at, cells] = [from, 0]; at < end;) {
    at = scanner.scan(at);
    checkCount(file, scanner.width, 'columns');
    checkCount(file, (cells += scanner.width), 'cells');
    rows.push(dated && scanner.width >= LEAST_PACKED_WIDTH ? scanner.packedRow() : scanner.row());
  }
  rows.push(text.slice(Math.max(from, end)).split(separator, LIMITS.columns + 1));
}
