import Papa from 'papaparse';
import { quantityOf, type Cell, type Column, type Quantity, type Table } from '../document/document.ts';
import { onOneLine } from './spelling.ts';

const BYTE_ORDER_MARK = '\uFEFF';

/** Text that a spreadsheet would run as a formula. It gets a leading apostrophe. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

function decimalsOf({ value, unit }: Quantity): number {
  return (unit === 'money' || unit === 'amount') && Math.abs(value) >= 1 ? 4 : 10;
}

function toField(cell: Cell, column: Column): string | number {
  const quantity = quantityOf(cell, column);
  if (!quantity) return typeof cell === 'string' ? cell : '';
  const { value, unit } = quantity;
  if (!Number.isFinite(value)) return '';
  // Fifteen digits are what a spreadsheet keeps, and drop the noise of binary fractions.
  return Number(unit === 'shares' || unit === 'price' ? value.toPrecision(15) : value.toFixed(decimalsOf(quantity)));
}

/** RFC 4180 in UTF-8, with plain numbers and no totals. Excel needs the byte order mark to read anything but ASCII. */
export function renderCsv({ columns, rows }: Table): Uint8Array {
  const header = columns.map((column) => column.label);
  const data = rows.map((row) => row.map((cell, c) => toField(cell, columns[c])));
  const text = `${Papa.unparse([header, ...data], { escapeFormulae: FORMULA })}\r\n`;
  return new TextEncoder().encode(/\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text);
}

/** The same, apart from a signed number or a lone sign, which a broker must get as it is. */
const FORMULA_NOT_FIGURE = /^(?![+-][\d.,]*$)[=+\-@]/;

/** For a broker's system: a record a line, and no byte order mark, which would spoil the first heading. */
export function renderRecords(records: string[][], delimiter = ','): Uint8Array {
  const lines = records.map((record) => record.map(onOneLine));
  const text = Papa.unparse(lines, { delimiter, escapeFormulae: FORMULA_NOT_FIGURE });
  return new TextEncoder().encode(text && `${text}\r\n`);
}
