// What the lines of text above a list say of its account, or of its one asset.
import { quote } from '../../parsing/wording.ts';
import { isNumeric } from '../cells/numbers.ts';
import { filledCells, textOf, titleLines } from '../cells/sheet.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { KEYS } from '../cells/words.ts';
import { looksLikeTicker } from '../datasets/ids.ts';
import { CLASS_WORDS } from './instruments.ts';
import type { KeyedTable } from './keyed-table.ts';
import { TITLE_WORDS } from './statement-words.ts';

const ACCOUNT_TITLE =
  /^(?:positions|account statement|\S+ lot details) for (?:account )?(.+?)(?: \(\w+\) since| since| as of) /i;
const LOTS_TITLE = /^(\S+) (?:lot details|lots)\b|\blots (?:for|of) ([A-Z][A-Z./-]*)\b|^(?:symbol|ticker):? (\S+)$/i;
const OVERALL_TITLE = /^positions for /i;

/** Schwab's title, or a line such as "Account: Pension A". */
export function accountInTitle(table: KeyedTable, row: number): string | undefined {
  const filled = filledCells(table.sheet.rows[row]);
  if (filled.length > 2 || (filled.length === 2 && isNumeric(filled[1]) && !table.preamble.includes(row)))
    return undefined;
  const cells = filled.map(textOf);
  const titled = ACCOUNT_TITLE.exec(cells.join(' ').normalize('NFKC'));
  if (titled) return /^(all.accounts|custaccs)$/i.test(titled[1]) ? undefined : titled[1];
  const [label, value] = cells.length === 1 ? cells[0].split(/: ?/) : cells;
  return KEYS.roleOf(label?.replace(/^selected /i, '')) === 'account' && !KEYS.roleOf(value) ? value : undefined;
}

/** Of the lines above a block, the one that names its account: not an export's detail, and one with a number if any. */
export function accountAmong(reader: TableReader, lines: string[]): string | undefined {
  const titles = lines.filter(
    (line) => !OVERALL_TITLE.test(line) && !CLASS_WORDS.roleOf(line) && !TITLE_WORDS.roleOf(line),
  );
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
export function firstAccount(reader: TableReader, table: KeyedTable, hasBlocks: boolean): string | undefined {
  const lines = titleLines(table.sheet, table.preamble);
  const titled = table.preamble.map((row) => accountInTitle(table, row)).findLast(Boolean);
  const overAll = lines.some((line) => OVERALL_TITLE.test(line));
  return titled ?? (hasBlocks || overAll ? accountAmong(reader, lines) : undefined);
}

/** The asset of a table of lots that has no column for it. */
export function assetOfLots(reader: TableReader, { sheet, preamble }: KeyedTable): string {
  const titled = preamble.flatMap((row) => {
    const match = LOTS_TITLE.exec(filledCells(sheet.rows[row]).map(textOf).join(' '));
    return match?.slice(1).find((word) => word && looksLikeTicker(word)) ?? [];
  });
  const asset = reader.options.id ?? titled.at(-1);
  if (asset === undefined) reader.ask('id', 'it lists the lots of one asset, and does not say which.', {});
  return (reader.understood.id = asset);
}
