import { dateParser } from '../cells/dates.ts';
import { isNumeric } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { KEYS } from '../cells/words.ts';
import { filledCells, textOf, titleLines } from '../grid/sheet.ts';
import { readDates } from '../history/row-dates.ts';
import { isEntry, repeatsHeader } from './entries.ts';
import type { KeyedTable } from './keyed-table.ts';

/** A row that holds a position. */
export interface Line {
  row: number;
  account?: string;
}

/** Schwab's title, or a line such as "Account: Pension A". */
function accountInTitle(table: KeyedTable, row: number): string | undefined {
  const filled = filledCells(table.sheet.rows[row]);
  if (filled.length > 2 || (filled.length === 2 && isNumeric(filled[1]) && !table.preamble.includes(row)))
    return undefined;
  const cells = filled.map(textOf);
  const titled = /^positions for (?:account )?(.+?) as of /i.exec(cells.join(' '));
  if (titled) return /^(all.accounts|custaccs)$/i.test(titled[1]) ? undefined : titled[1];
  const [label, value] = cells.length === 1 ? cells[0].split(/: ?/) : cells;
  return KEYS.roleOf(label) === 'account' && !KEYS.roleOf(value) ? value : undefined;
}

/** The account of the first block: the line above its header where the file has blocks, or else what a title says. */
function firstAccount(table: KeyedTable, hasBlocks: boolean): string | undefined {
  const { sheet, preamble } = table;
  const lines = titleLines(sheet, preamble);
  const titled = preamble
    .map((row) => accountInTitle(table, row))
    .filter(Boolean)
    .at(-1);
  const overAll = lines.slice(0, -1).some((line) => /^positions for /i.test(line));
  return titled ?? (hasBlocks || overAll ? lines.at(-1) : undefined);
}

/** Each line's account: from its column, which may be filled only where it changes, or from the title of its block. */
export function findLines(reader: TableReader, table: KeyedTable, assetColumn: number, accountColumn?: number): Line[] {
  const { sheet, body } = table;
  const isTitle = (row: number, at: number): boolean =>
    at + 1 < body.length && repeatsHeader(table, body[at + 1], assetColumn) && !sheet.rows[row].some(isNumeric);
  let account = accountColumn === undefined ? firstAccount(table, body.some(isTitle)) : undefined;
  return body.flatMap((row, at) => {
    if (!isTitle(row, at) && !accountInTitle(table, row) && isEntry(reader, table, row, assetColumn)) {
      account = reader.text(row, accountColumn) || account;
      return [{ row, account }];
    }
    const cells = filledCells(sheet.rows[row]);
    const heading = isTitle(row, at) ? textOf(cells[0]) : cells.length === 1 ? reader.text(row, accountColumn) : '';
    account = accountInTitle(table, row) ?? (heading || account);
    return [];
  });
}

/** A file of holdings on several dates gives each account its latest. */
export function latestLines(reader: TableReader, lines: Line[], dateColumn: number | undefined): Line[] {
  if (dateColumn === undefined) return lines;
  const parse = dateParser();
  const dated = lines.map(({ row }) => row).filter((row) => parse(reader.sheet.rows[row][dateColumn]));
  if (new Set(dated.map((row) => reader.text(row, dateColumn))).size < 2) return lines;
  const [{ rows, positions }] = readDates(reader, dated, [{ dateColumn, columns: [] }]);
  const dateOf = new Map(rows.map((row, at) => [row, positions[at]]));
  const latest = new Map<string | undefined, number>();
  for (const { row, account } of lines) latest.set(account, Math.max(latest.get(account) ?? 0, dateOf.get(row) ?? 0));
  const kept = lines.filter(({ row, account }) => (dateOf.get(row) ?? latest.get(account)) === latest.get(account));
  if (kept.length < lines.length)
    reader.warn("it has holdings on several dates, of which each account's latest were read.");
  return kept;
}
