import Papa from 'papaparse';
import { quantityOf, type Cell, type Column, type Quantity, type Table } from '../document/document.ts';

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
