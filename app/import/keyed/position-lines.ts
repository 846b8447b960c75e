import { quote } from '../../parsing/wording.ts';
import { dateParser } from '../cells/dates.ts';
import { isNumeric } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { KEYS } from '../cells/words.ts';
import { filledCells, textOf, titleLines } from '../cells/sheet.ts';
import { readDates } from '../histories/row-dates.ts';
import { isEntry, repeatsHeader } from './entries.ts';
import type { KeyedTable } from './keyed-table.ts';

/** A row that holds a position. */
export interface Line {
  row: number;
  account?: string;
}

const OVERALL_TITLE = /^positions for /i;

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

/** Of the lines above a block, the one that names its account: not an export's detail, and one with a number if any. */
function accountAmong(reader: TableReader, lines: string[]): string | undefined {
  const titles = lines.filter((line) => !OVERALL_TITLE.test(line));
  const plain = preferring(titles, (line) => !/^#|: /.test(line));
  const names = preferring(plain, (line) => /[.*X-]\d{3}|\d{5}/.test(line));
  const account = names.at(-1);
  if (account !== undefined && names.length > 1)
    reader.warn(`${quote(account)} was taken for an account's name, and not ${quote(names[0])} above it.`);
  return account;
}

function preferring(lines: string[], test: (line: string) => boolean): string[] {
  return lines.some(test) ? lines.filter(test) : lines;
}

/** The account of the first block: what a title says, or else a line above its header where the file has blocks. */
function firstAccount(reader: TableReader, table: KeyedTable, hasBlocks: boolean): string | undefined {
  const lines = titleLines(table.sheet, table.preamble);
  const titled = table.preamble.map((row) => accountInTitle(table, row)).findLast(Boolean);
  const overAll = lines.some((line) => OVERALL_TITLE.test(line));
  return titled ?? (hasBlocks || overAll ? accountAmong(reader, lines) : undefined);
}

/** Each line's account: from its column, which may be filled only where it changes, or from the title of its block. */
export function findLines(reader: TableReader, table: KeyedTable, assetColumn: number, accountColumn?: number): Line[] {
  const { sheet, body } = table;
  const isTitle = (row: number, at: number): boolean =>
    at + 1 < body.length && repeatsHeader(table, body[at + 1], assetColumn) && !sheet.rows[row].some(isNumeric);
  let account = accountColumn === undefined ? firstAccount(reader, table, body.some(isTitle)) : undefined;
  let sinceFigures: string[] = [];
  let titled: string | undefined;
  return body.flatMap((row, at) => {
    const named = accountInTitle(table, row);
    if (!isTitle(row, at) && !named && isEntry(reader, table, row, assetColumn)) {
      [sinceFigures, titled] = [[], undefined];
      account = reader.text(row, accountColumn) || account;
      return [{ row, account }];
    }
    const cells = filledCells(sheet.rows[row]);
    if (cells.length === 1 || isTitle(row, at)) sinceFigures.push(textOf(cells[0]));
    else if (!named) [sinceFigures, titled] = [[], undefined];
    titled = named ?? titled;
    const heading = cells.length === 1 ? reader.text(row, accountColumn) : '';
    account = titled ?? ((isTitle(row, at) ? accountAmong(reader, sinceFigures) : heading) || account);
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
