import { formatNumber } from '../../format.ts';
import { quantityOf, type Cell, type Table } from '../document.ts';
import { markup, type Markup } from './markup.ts';
import { spellQuantity } from './spelling.ts';

/** A table of up to this many rows is kept on one page. */
const SHORT = 14;

function footnote({ rows, note, total, printedRows = Infinity }: Table, shown: number): Markup | false {
  const printed = Math.min(rows.length, printedRows);
  const totals = total ? ', with the total of all' : '';
  const words = [
    shown < printed && `The preview stops at row ${shown}; the file has ${formatNumber(printed)}.`,
    printed < rows.length &&
      `The largest ${printed} of ${formatNumber(rows.length)}${totals}. The workbook lists every one.`,
    note,
  ].filter(Boolean);
  return words.length > 0 && markup`<p class="note">${words.join(' ')}</p>`;
}

/** Runs of rows that share their first cell. */
function groupsOf(rows: Cell[][]): Cell[][][] {
  const starts = rows.flatMap((row, r) => (r === 0 || row[0] !== rows[r - 1][0] ? [r] : []));
  return starts.map((start, g) => rows.slice(start, starts[g + 1]));
}

/** Without `captioned`, the section's heading already says what the table is. */
export function tableMarkup(table: Table, currency: string, captioned: boolean, maxRows = Infinity): Markup {
  const { columns, grouped } = table;
  const rows = table.rows.slice(0, Math.min(maxRows, table.printedRows ?? Infinity));
  if (rows.length === 0) return markup``;
  const filled = (c: number): boolean => table.rows.some((row) => row[c] !== undefined);
  const visible = [...columns.keys()].filter((c) => !columns[c].dataOnly && !(grouped && c === 0) && filled(c));
  const classOf = (c: number): string => (columns[c].unit ? 'number' : columns[c].quiet ? 'quiet' : 'text');
  const cellMarkup = (cell: Cell, c: number): Markup => {
    const quantity = quantityOf(cell, columns[c]);
    if (quantity) return markup`<td class="number">${spellQuantity(quantity, currency)}</td>`;
    return markup`<td class="${classOf(c)}">${typeof cell === 'string' && markup`<bdi>${cell}</bdi>`}</td>`;
  };
  const rowMarkup = (row: Cell[]): Markup => markup`<tr>${visible.map((c) => cellMarkup(row[c], c))}</tr>\n`;
  const groupHeading = (name: Cell): Markup =>
    markup`<tr class="group"><th colspan="${visible.length}" scope="rowgroup"><bdi>${String(name)}</bdi></th></tr>`;
  const bodies = (grouped ? groupsOf(rows) : [rows]).map(
    (group) => markup`<tbody>${grouped && groupHeading(group[0][0])}${group.map(rowMarkup)}</tbody>`,
  );
  return markup`<div class="table${rows.length <= SHORT ? ' short' : ''}">
${captioned && markup`<h3>${table.title}</h3>`}
<table aria-label="${table.title}">
<thead><tr>${visible.map((c) => markup`<th class="${classOf(c)}" scope="col">${columns[c].label}</th>`)}</tr></thead>
${bodies}${table.total && markup`<tbody class="total">${rowMarkup(table.total)}</tbody>`}
</table>${footnote(table, rows.length)}</div>`;
}
