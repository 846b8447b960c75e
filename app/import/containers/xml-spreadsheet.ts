import type { Cell, Sheet } from '../cells/sheet.ts';
import { dateCell, formattedCell, meaningOf, type Meaning } from './formatted.ts';
import { Grid } from './grid.ts';
import { checkClosed, countIn, walk, type Attributes, type Visitor } from './walk-markup.ts';

/** Formats that the file calls by name, and whose letters are no code. */
const NAMED_FORMAT = /^(general|standard|fixed|scientific|(euro )?currency|yes\/no|true\/false|on\/off)/i;

function attribute(attributes: Attributes, name: string): string | undefined {
  return attributes[`ss:${name}`] ?? attributes[name];
}

function meaningOfStyle(format = ''): Meaning | undefined {
  if (/^percent$/i.test(format)) return 'percent';
  return NAMED_FORMAT.test(format) ? undefined : meaningOf(format);
}

class SpreadsheetVisitor implements Visitor {
  readonly sheets: Sheet[] = [];
  private readonly file: string;
  private readonly grid: Grid;
  private readonly meanings = new Map<string | undefined, Meaning | undefined>();
  private name = '';
  private style?: string;
  private row = 0;
  private column = 0;
  /** The further rows or columns that the open row or cell covers. */
  private rowSpan = 0;
  private columnSpan = 0;
  private inComment = false;
  private data?: { type?: string; text: string };

  constructor(file: string) {
    this.file = file;
    this.grid = new Grid(file);
  }

  open(tag: string, attributes: Attributes): void {
    const count = (name: string): number | undefined => countIn(attribute(attributes, name));
    if (tag === 'cell') {
      this.column = (count('index') ?? this.column + 1) - 1;
      this.columnSpan = count('mergeacross') ?? 0;
      this.style = attribute(attributes, 'styleid');
    } else if (tag === 'data' && !this.inComment) this.data = { type: attribute(attributes, 'type'), text: '' };
    else if (tag === 'row') {
      this.row = (count('index') ?? this.row + 1) - 1;
      [this.column, this.rowSpan] = [0, count('span') ?? 0];
    } else if (tag === 'comment') this.inComment = true;
    else if (tag === 'style') this.style = attribute(attributes, 'id');
    else if (tag === 'numberformat') this.meanings.set(this.style, meaningOfStyle(attribute(attributes, 'format')));
    else if (tag === 'worksheet') [this.name, this.row] = [attribute(attributes, 'name') ?? '', 0];
  }

  text(text: string): void {
    if (this.data) this.data.text += text;
  }

  close(tag: string): void {
    if (tag === 'data' && this.data) {
      this.grid.put(this.row, this.column, this.toCell(this.data.text.trim(), this.data.type));
      this.data = undefined;
    } else if (tag === 'cell') this.column += 1 + this.columnSpan;
    else if (tag === 'row') this.row += 1 + this.rowSpan;
    else if (tag === 'comment') this.inComment = false;
    else if (tag === 'worksheet') this.sheets.push({ file: this.file, name: this.name, rows: this.grid.takeRows() });
  }

  private toCell(text: string, type?: string): Cell {
    if (type === 'DateTime') return dateCell(text).replace(/^1899-12-31T/, '');
    if (type !== 'Number' || text === '' || !Number.isFinite(Number(text))) return text;
    return formattedCell(Number(text), this.meanings.get(this.style));
  }
}

/** Excel 2003's XML, in which fund companies publish holdings and prices under the ending `.xls`. */
export function readXmlSpreadsheet(source: string, file: string): Sheet[] {
  checkClosed(source, 'Workbook', file);
  const visitor = new SpreadsheetVisitor(file);
  walk(source, file, 'xml', visitor);
  return visitor.sheets;
}
