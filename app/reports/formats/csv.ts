import Papa from 'papaparse';
import { quantityOf, type Cell, type Column, type Table } from '../document.ts';

const BYTE_ORDER_MARK = '\uFEFF';

/** Text that a spreadsheet would run as a formula. It gets a leading apostrophe. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

function toField(cell: Cell, column: Column): string | number {
  const quantity = quantityOf(cell, column);
  if (!quantity) return typeof cell === 'string' ? cell : '';
  // Fifteen digits are what a spreadsheet keeps, and drop the noise of binary fractions.
  return Number.isFinite(quantity.value) ? Number(quantity.value.toPrecision(15)) : '';
}

/** RFC 4180 in UTF-8, with plain numbers and no totals. Excel needs the byte order mark to read anything but ASCII. */
export function renderCsv({ columns, rows }: Table): Uint8Array {
  const header = columns.map((column) => column.label);
  const data = rows.map((row) => row.map((cell, c) => toField(cell, columns[c])));
  const text = `${Papa.unparse([header, ...data], { escapeFormulae: FORMULA })}\r\n`;
  return new TextEncoder().encode(/\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text);
}
