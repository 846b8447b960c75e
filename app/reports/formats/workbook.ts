import writeExcelFile, { type CellObject, type Row, type Sheet } from 'write-excel-file/universal';
import { sum, sumOf } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import {
  quantityOf,
  type Cell,
  type Column,
  type Part,
  type Quantity,
  type ReportDocument,
  type Table,
  type Unit,
} from '../document/document.ts';

const NUMBER_FORMATS: Record<Unit, string> = {
  percent: '0.00%',
  bp: '#,##0.00" bp"',
  money: '#,##0',
  amount: '#,##0.00',
  price: '#,##0.00##',
  shares: '#,##0',
  fractionalShares: '#,##0.0000##',
  count: '#,##0',
  ratio: '0.00',
  scientific: '0.0E+00',
};

const MONEY_UNITS: (Unit | undefined)[] = ['money', 'amount', 'price'];
const HEADER = { fontWeight: 'bold', textColor: '#FFFFFF', backgroundColor: '#1F2A44', wrap: true } as const;
/** The writer needs about 500 bytes of memory a cell. */
const MAX_CELLS = 5_000_000;
const MAX_SHEET_NAME = 31;
/** In characters. */
const COVER_WIDTHS = [30, 24, 80];

/** Typed as a string, which a spreadsheet never runs, whatever it begins with. */
function text(value: string, style: Partial<CellObject> = {}): CellObject {
  // The writer looks text up in a plain object, where "constructor" would break the file. It drops the null again.
  return { ...style, type: String, value: value in Object.prototype ? `${value}\0` : value };
}

function number({ value, unit, signed }: Quantity, currency?: string): CellObject | null {
  if (!Number.isFinite(value)) return null;
  const code = MONEY_UNITS.includes(unit) && /^[A-Za-z]{3}$/.test(currency ?? '') ? `" ${currency}"` : '';
  const format = NUMBER_FORMATS[unit === 'shares' && !Number.isInteger(value) ? 'fractionalShares' : unit] + code;
  return {
    type: Number,
    value: unit === 'bp' ? 1e4 * value : value,
    format: signed ? `+${format};-${format};${format}` : format,
  };
}

function tableSheet({ title, columns, rows }: Table, currency: string): Sheet<Blob> {
  const toCell = (cell: Cell, column: Column): CellObject | null => {
    const quantity = quantityOf(cell, column);
    if (!quantity) return typeof cell === 'string' ? text(cell, column.unit ? { align: 'right' } : {}) : null;
    return number(quantity, typeof cell === 'object' ? (cell.currency ?? currency) : undefined);
  };
  const labels = columns.map(({ label, unit, currency: own }) =>
    MONEY_UNITS.includes(unit) ? `${label} (${own ?? currency})` : label,
  );
  const widthOf = (c: number): number =>
    rows.reduce((most, row) => Math.max(most, typeof row[c] === 'string' ? row[c].length : 15), 8);
  return {
    sheet: title,
    data: [
      labels.map((label, c) => text(label, { ...HEADER, align: columns[c].unit ? 'right' : 'left' })),
      ...rows.map((row) => row.map((cell, c) => toCell(cell, columns[c]))),
    ],
    columns: labels.map((label, c) => ({ width: 2 + Math.min(60, Math.max(widthOf(c), Math.min(24, label.length))) })),
    stickyRowsCount: 1,
    stickyColumnsCount: 1,
  };
}

/** Merged cells do not grow with their text, so the row's height is worked out here. */
function wrapped(value: string, firstColumn: number, style: Partial<CellObject> = {}): Row {
  const widths = COVER_WIDTHS.slice(firstColumn);
  const lines = Math.max(1, Math.ceil(value.length / sum(widths)));
  const layout = { wrap: true, alignVertical: 'top', columnSpan: widths.length } as const;
  return [text(value, { ...layout, height: Math.min(400, 15 * lines), ...style }), ...widths.slice(1).map(() => null)];
}

function coverRows(part: Part, currency: string): Row[] {
  const fact = (label: string, value: string): Row => [text(label, { alignVertical: 'top' }), ...wrapped(value, 1)];
  switch (part.kind) {
    case 'lead':
    case 'paragraph':
    case 'note':
      return [wrapped(part.text, 0)];
    case 'notice':
      return [part.title, ...part.lines].map((line) => wrapped(line, 0, { backgroundColor: '#FFF4DC' }));
    case 'figures':
      return part.figures.map((figure) => [
        text(figure.label),
        number(figure, figure.currency ?? currency),
        text(figure.note ?? '', { textColor: '#5A6478', indent: 1 }),
      ]);
    case 'facts':
      return part.facts.map(([label, value]) => fact(label, value));
    case 'checks':
      return part.checks.map((check) => fact(`${check.title}: ${check.passed ? 'passed' : 'not passed'}`, check.text));
    case 'table':
      return [fact(part.title, `See the sheet of this name. ${part.note ?? ''}`.trim())];
    case 'signatures':
      return part.roles.map((role) => [text(role)]);
    case 'chart':
      return [];
  }
}

function coverSheet({ title, subject, status, notices, masthead, currency, sections }: ReportDocument): Sheet<Blob> {
  const rowsOf = (parts: Part[]): Row[] => parts.flatMap((part) => coverRows(part, currency));
  const heading = (words: string): Row => wrapped(words, 0, { ...HEADER, height: 18 });
  return {
    sheet: 'Report',
    data: [
      wrapped(title, 0, { fontWeight: 'bold', fontSize: 16, height: 26 }),
      ...rowsOf([{ kind: 'facts', facts: [['Subject', subject], ['Standing', status], ...masthead] }, ...notices]),
      ...sections.flatMap((section) => [[], heading(section.title), ...rowsOf(section.parts)]),
    ],
    columns: COVER_WIDTHS.map((width) => ({ width })),
    stickyRowsCount: 1,
    showGridLines: false,
  };
}

/** A table's title may hold a user's tag, and a sheet's name must be short, distinct and free of some marks. */
function withValidNames(sheets: Sheet<Blob>[]): Sheet<Blob>[] {
  const taken = new Set<string>();
  return sheets.map((sheet) => {
    const stem = (sheet.sheet ?? '').replace(/[\p{Cc}\u{10000}-\u{10FFFF}[\]/\\:*?']/gu, ' ').trim();
    let name = stem.slice(0, MAX_SHEET_NAME);
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem.slice(0, MAX_SHEET_NAME - 4)} ${copy}`;
    taken.add(name.toLowerCase());
    return { ...sheet, sheet: name };
  });
}

/** The report's words and key figures on a first sheet, and each table on a sheet of its own, without totals. */
export async function renderWorkbook(report: ReportDocument): Promise<Uint8Array> {
  const tables = report.sections.flatMap((section) => section.parts).filter((part) => part.kind === 'table');
  const cells = sumOf(tables, ({ rows, columns }) => rows.length * columns.length);
  if (cells > MAX_CELLS) {
    const size = `${formatNumber(cells)} cells, and the most is ${formatNumber(MAX_CELLS)}`;
    throw new InputError(`The workbook would have ${size}. Leave out its longest sections, or export them as CSV.`);
  }
  tables.sort((a, b) => (a.sheetRank ?? 0) - (b.sheetRank ?? 0));
  const sheets = withValidNames([coverSheet(report), ...tables.map((table) => tableSheet(table, report.currency))]);
  const blob = await writeExcelFile(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
