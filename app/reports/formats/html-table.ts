import { sum } from '../../collections.ts';
import { formatNumber } from '../../format.ts';
import { quantityOf, type Cell, type Table } from '../document/document.ts';
import { markup, type Markup } from './markup.ts';
import { spellQuantity } from './spelling.ts';

/** A table of up to this many rows is kept on one page. */
const SHORT = 12;
/** In characters: longer text wraps. */
const WIDEST = 28;

function note(...sentences: (string | false | undefined)[]): Markup | false {
  return sentences.some(Boolean) && markup`<p class="note">${sentences.filter(Boolean).join(' ')}</p>`;
}

/** Above the table, where a page break cannot strand it. */
function caption({ title, rows, total, excerpt, note: words }: Table, captioned: boolean): Markup {
  const cut =
    excerpt &&
    excerpt.rows < rows.length &&
    `The ${excerpt.rows} ${excerpt.which}, of ${formatNumber(rows.length)}${total ? '; the total is of all' : ''}. The workbook lists every one.`;
  return markup`<div class="caption">${captioned && markup`<h3>${title}</h3>`}${note(cut, words)}</div>`;
}

/** In a column that has any fraction of a share, all shares get decimals, so that their digits line up. */
function rowSpeller({ columns, rows }: Table, currency: string): (row: Cell[]) => string[] {
  const fractional = columns.map(
    ({ unit }, c) => unit === 'shares' && rows.some((row) => Number(row[c] ?? 0) % 1 !== 0),
  );
  return (row) =>
    row.map((cell, c) => {
      const quantity = columns[c].dataOnly ? undefined : quantityOf(cell, columns[c]);
      if (!quantity) return typeof cell === 'string' ? cell : '';
      return spellQuantity(fractional[c] ? { ...quantity, unit: 'fractionalShares' } : quantity, currency);
    });
}

/** Runs of rows that share their first cell. */
function groupsOf(rows: string[][]): string[][][] {
  const starts = rows.flatMap((row, r) => (r === 0 || row[0] !== rows[r - 1][0] ? [r] : []));
  return starts.map((start, g) => rows.slice(start, starts[g + 1]));
}

/** Percentages, from the longest text of each column, which line up the columns of separate tables. */
function widthsOf(columns: number[], rows: string[][]): number[] {
  const longest = columns.map(
    (c) =>
      3 +
      Math.min(
        WIDEST,
        rows.reduce((most, row) => Math.max(most, row[c].length), 5),
      ),
  );
  const all = sum(longest);
  return longest.map((length) => Math.round((100 * length) / all));
}

/**
 * Each group is a table of its own, so that its name repeats with the header on every page.
 * Without `captioned`, the section's heading already says what the table is.
 */
export function tableMarkup(table: Table, currency: string, captioned: boolean, maxRows = Infinity): Markup {
  const { columns, grouped, title } = table;
  const spell = rowSpeller(table, currency);
  const printed = table.rows.slice(0, table.excerpt?.rows);
  const rows = printed.slice(0, maxRows).map(spell);
  if (rows.length === 0) return markup``;
  const totals = table.total ? [spell(table.total)] : [];
  const filled = (c: number): boolean => rows.some((row) => row[c] !== '');
  const visible = [...columns.keys()].filter((c) => !columns[c].dataOnly && !(grouped && c === 0) && filled(c));
  const classOf = (c: number): string => (columns[c].unit ? 'number' : columns[c].quiet ? 'quiet' : 'text');
  const cells = (row: string[]): Markup[] => visible.map((c) => markup`<td class="${classOf(c)}">${row[c]}</td>`);
  const labels = visible.map((c) => markup`<th class="${classOf(c)}" scope="col">${columns[c].label}</th>`);
  const widths = grouped && widthsOf(visible, [...rows, ...totals]).map((width) => markup`<col width="${width}%">`);
  const tables = (grouped ? groupsOf(rows) : [rows]).map((group, g, { length }) => {
    const name = grouped && markup`<tr class="group"><th colspan="${visible.length}">${group[0][0]}</th></tr>`;
    const body = group.map((row) => markup`<tr>${cells(row)}</tr>\n`);
    if (g === length - 1) body.push(...totals.map((row) => markup`<tr class="total">${cells(row)}</tr>`));
    return markup`<table class="${grouped && `grouped${group.length <= SHORT ? ' short' : ''}`}" aria-label="${title}">${widths}
<thead>${name}<tr>${labels}</tr></thead><tbody>${body}</tbody></table>\n`;
  });
  const stops =
    rows.length < printed.length && `The preview stops here; the file has ${formatNumber(printed.length)} rows.`;
  return markup`<div class="${rows.length <= SHORT && 'short'}">${caption(table, captioned)}${tables}${note(stops)}</div>`;
}
