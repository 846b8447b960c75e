import type { Cell, Sheet } from '../cells/sheet.ts';
import { dateCell, formattedCell } from './formatted.ts';
import { Grid } from './grid.ts';
import { checkClosed, countIn, walk, type Attributes, type Visitor } from './walk-markup.ts';

const CELL_TAGS = new Set(['table-cell', 'covered-table-cell']);
const SPACE_TAGS = new Set(['p', 's', 'tab', 'line-break']);
/** Comments and drawings have paragraphs, and even tables, that are not the sheet's. */
const ASIDE_TAGS = new Set(['annotation', 'frame', 'shapes']);

/** A cell states its value apart from the text that shows it, which may be rounded and is in the user's language. */
function toCell(attributes: Attributes, shown: string): Cell {
  const { 'office:value-type': type, 'office:date-value': date, 'office:value': value } = attributes;
  if (shown.startsWith('#')) return shown;
  if (type === 'date' && date) return dateCell(date);
  if (type === 'string' || !value || !Number.isFinite(Number(value))) return shown;
  return formattedCell(Number(value), type === 'percentage' ? 'percent' : undefined);
}

class DocumentVisitor implements Visitor {
  readonly sheets: Sheet[] = [];
  private readonly file: string;
  private readonly grid: Grid;
  private name = '';
  private row = 0;
  private column = 0;
  private rowCount = 1;
  private asides = 0;
  private cell?: { attributes: Attributes; shown: string };

  constructor(file: string) {
    this.file = file;
    this.grid = new Grid(file);
  }

  open(tag: string, attributes: Attributes): void {
    if (ASIDE_TAGS.has(tag)) this.asides++;
    if (this.asides > 0) return;
    if (CELL_TAGS.has(tag)) this.cell = { attributes, shown: '' };
    else if (SPACE_TAGS.has(tag)) this.text(' ');
    else if (tag === 'table-row')
      [this.column, this.rowCount] = [0, countIn(attributes['table:number-rows-repeated']) ?? 1];
    else if (tag === 'table') [this.name, this.row] = [attributes['table:name'] ?? '', 0];
  }

  text(text: string): void {
    if (this.cell && this.asides === 0) this.cell.shown += text;
  }

  close(tag: string): void {
    if (ASIDE_TAGS.has(tag)) this.asides--;
    if (this.asides > 0) return;
    if (CELL_TAGS.has(tag) && this.cell) {
      const { attributes, shown } = this.cell;
      const across = countIn(attributes['table:number-columns-repeated']) ?? 1;
      this.grid.put(this.row, this.column, toCell(attributes, shown.trim()), across);
      this.column += across;
      this.cell = undefined;
    } else if (tag === 'table-row') {
      this.grid.repeatRow(this.row + 1, this.rowCount - 1);
      this.row += this.rowCount;
    } else if (tag === 'table') this.sheets.push({ file: this.file, name: this.name, rows: this.grid.takeRows() });
  }
}

/** The `content.xml` of an `.ods` file, or the whole of a flat one. */
export function readOpenDocument(source: string, file: string): Sheet[] {
  checkClosed(source, 'body', file);
  const visitor = new DocumentVisitor(file);
  walk(source, file, 'xml', visitor);
  return visitor.sheets;
}
