import { InputError } from '../../errors.ts';
import type { Cell } from '../cells/sheet.ts';
import { Grid } from './grid.ts';
import { checkClosed, countIn, walk, type Attributes, type Visitor } from './walk-markup.ts';

/** A footnote's mark would run into the figure before it. */
const UNREAD_TAGS = new Set(['title', 'script', 'style', 'xml', 'select', 'sup']);
const LINE_TAGS = /^(br|p|div|h\d|li|caption)$/;
/** As in browsers. */
const WIDEST_SPAN = 1_000;

/** Lays a page out as a spreadsheet does: tables one under another, and each line of text between them in a row. */
class PageVisitor implements Visitor {
  readonly grid: Grid;
  private row = 0;
  private column = 0;
  private unread = 0;
  private words = '';
  private cell?: Attributes;
  /** For each column, the first row that no cell above reaches down to. */
  private freeFrom: number[] = [];

  constructor(file: string) {
    this.grid = new Grid(file);
  }

  open(tag: string, attributes: Attributes): void {
    if (UNREAD_TAGS.has(tag)) this.unread++;
    else if (tag === 'td' || tag === 'th') {
      this.endText();
      this.cell = attributes;
    } else this.passBoundary(tag);
  }

  text(text: string): void {
    if (this.unread === 0) this.words += text;
  }

  close(tag: string): void {
    if (UNREAD_TAGS.has(tag)) this.unread--;
    else if (tag === 'td' || tag === 'th') this.endText();
    else this.passBoundary(tag);
    if (tag === 'table') this.row++;
  }

  /** Places the open cell, or else the line of text outside any. */
  endText(): void {
    const { cell } = this;
    const words = this.words.replace(/\s+/g, ' ').trim();
    [this.cell, this.words] = [undefined, ''];
    if (!cell) {
      if (words !== '' && this.column === 0) this.grid.put(this.row++, 0, words);
      return;
    }
    while (this.freeFrom[this.column] > this.row) this.column++;
    this.grid.put(this.row, this.column, words);
    const end = this.column + Math.min(countIn(cell.colspan) ?? 1, WIDEST_SPAN);
    const down = countIn(cell.rowspan) ?? 1;
    if (down > 1) for (let at = this.column; at < end; at++) this.freeFrom[at] = this.row + down;
    this.column = end;
  }

  private passBoundary(tag: string): void {
    if (tag === 'tr' || tag === 'table') {
      this.endText();
      if (this.column > 0) [this.row, this.column] = [this.row + 1, 0];
      if (tag === 'table') this.freeFrom = [];
    } else if (LINE_TAGS.test(tag)) {
      if (this.cell) this.words += ' ';
      else this.endText();
    }
  }
}

/** The tables of a page, such as brokers save under the ending `.xls`. Every cell is the text that the page shows. */
export function readWebPage(source: string, file: string): Cell[][] {
  if (!/<t[dh][\s>]/i.test(source))
    throw new InputError(`${file} is a web page without a table. Download the data again, as CSV or a workbook.`);
  checkClosed(source, 'table', file);
  const visitor = new PageVisitor(file);
  walk(source, file, 'html', visitor);
  visitor.endText();
  return visitor.grid.takeRows();
}
