import { dateParser } from '../cells/dates.ts';
import { isMissing, isNumeric } from '../cells/numbers.ts';
import type { NumberColumn, TableReader } from '../cells/table-reader.ts';
import { KEYS } from '../cells/words.ts';
import type { Position, Positions } from '../dataset.ts';
import { filledCells, rowText, textOf } from '../grid/sheet.ts';
import { readDates } from '../history/row-dates.ts';
import { checkId, describeColumns, isEntry, repeatsHeader } from './entries.ts';
import { hintsOf, keyColumn, type KeyedTable } from './keyed-table.ts';
import { findMeasure } from './position-grid.ts';
import { MEASURES, Portfolios, type Measure } from './portfolios.ts';
import { settleUnit, weightScale } from './scales.ts';
import { POSITION_WORDS } from './vocabulary.ts';

interface Line {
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
  const lines = preamble
    .filter((row) => filledCells(sheet.rows[row]).length === 1)
    .map((row) => rowText(sheet.rows[row]));
  const titled = preamble
    .map((row) => accountInTitle(table, row))
    .filter(Boolean)
    .at(-1);
  const overAll = lines.slice(0, -1).some((line) => /^positions for /i.test(line));
  return titled ?? (hasBlocks || overAll ? lines.at(-1) : undefined);
}

/** Each line's account: from its column, which may be filled only where it changes, or from the title of its block. */
function findLines(reader: TableReader, table: KeyedTable, assetColumn: number, accountColumn?: number): Line[] {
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
function latestLines(reader: TableReader, lines: Line[], dateColumn: number | undefined): Line[] {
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

/** Amounts say more than the rounded weights beside them, but a benchmark is its weights. */
function chooseMeasures(
  reader: TableReader,
  table: KeyedTable,
  kind: Positions['kind'],
): Partial<Record<Measure, number>> {
  const { shares, value, weight: own, benchmark } = POSITION_WORDS.columnsOf(table.headings);
  const weight = kind === 'benchmark' ? (benchmark ?? own) : (own ?? benchmark);
  const { unit } = reader.options;
  const asked = unit === 'shares' || unit === 'value' ? unit : unit && 'weight';
  if (asked === 'shares' && shares !== undefined) return { shares, value };
  if (asked === 'value' && value !== undefined) return { value };
  const amounts = (shares ?? value) !== undefined;
  if (weight !== undefined && (asked === 'weight' || kind === 'benchmark' || !amounts)) return { weight };
  if (amounts && !(asked && shares === undefined)) return { shares, value };
  const column = value ?? table.figureColumns.find((figure) => figure !== keyColumn(table));
  if (column === undefined) reader.fail('it has no column of shares, values or weights. Add one.');
  const read = reader.numbers(
    table.body.filter((row) => isNumeric(table.sheet.rows[row][column])),
    [column],
  );
  return { [findMeasure(reader, read, 1, hintsOf(table))]: column };
}

/** Fidelity leaves the symbol of some lines empty, and puts pending activity under another heading. */
function completeLine(
  reader: TableReader,
  row: number,
  position: Position,
  description?: number,
): Position | undefined {
  const cells = reader.sheet.rows[row];
  const asset = isMissing(position.asset) && position.asset !== 'NA' ? reader.text(row, description) : position.asset;
  const measured = MEASURES.some((measure) => position[measure] !== undefined);
  if (/^pending activity$/i.test(asset)) {
    const last = cells.reduce<number | undefined>(
      (found, cell, column) => (isNumeric(cell) && /[$.]/.test(textOf(cell)) ? column : found),
      undefined,
    );
    reader.note(`the pending activity in ${reader.place(row)} was counted as cash.`);
    return { asset, value: position.value ?? (reader.number(row, last) || 0) };
  }
  if (asset === '' && measured) reader.reject('this position has no ticker. Fill it in.', row);
  else if (asset !== '' && !measured) reader.tally('left out, having no amount', row);
  return asset !== '' && measured ? { ...position, asset } : undefined;
}

/** Holdings or a benchmark with one line a position: plain lists, and the exports of Schwab and Fidelity. */
export function readPositionList(reader: TableReader, table: KeyedTable, kind: Positions['kind']): Positions {
  const { headings, textColumns } = table;
  const keys = KEYS.columnsOf(headings);
  const { price, currency, accountName } = POSITION_WORDS.columnsOf(headings);
  const assetColumn = keyColumn(table);
  const accountColumn =
    table.header === undefined && textColumns[0] !== assetColumn
      ? textColumns[0]
      : keys.account === assetColumn
        ? undefined
        : keys.account;
  const measures = chooseMeasures(reader, table, kind);
  const lines = latestLines(reader, findLines(reader, table, assetColumn, accountColumn), keys.date);
  const rows = lines.map(({ row }) => row);
  const accounts = new Set(lines.map(({ account }) => account));
  const read = (column?: number): NumberColumn | undefined =>
    column === undefined ? undefined : reader.numbers(rows, [column])[0];
  const [shares, values, weights] = MEASURES.map((measure) => read(measures[measure]));
  const prices = shares && !values ? read(price) : undefined;
  if (weights) settleUnit(reader, [weights], headings[measures.weight ?? 0], weightScale(accounts.size));
  const portfolios = new Portfolios();
  lines.forEach(({ row, account }, at) => {
    const figures = [
      shares?.values[at],
      values?.values[at] ?? (shares?.values[at] ?? NaN) * (prices?.values[at] ?? NaN),
      weights?.values[at],
    ];
    const line: Position = { asset: reader.text(row, assetColumn) };
    MEASURES.forEach((measure, k) => Number.isFinite(figures[k]) && (line[measure] = figures[k]));
    const code = reader.text(row, currency).toUpperCase();
    if (/^[A-Z]{3}$/.test(code) && line.value !== undefined) line.currency = code;
    const position = completeLine(reader, row, line, keys.name);
    if (!position) return;
    for (const id of [position.asset, account ?? '']) checkId(reader, id, row);
    const alias = accountName === accountColumn ? undefined : reader.text(row, accountName);
    portfolios.add(portfolios.open(account, alias), position);
  });
  reader.understood.layout = accountColumn === undefined && accounts.size > 1 ? 'an account a block' : 'list';
  describeColumns(reader, table, [
    [accountColumn, 'account'],
    [assetColumn, 'asset'],
    [prices && price, 'price'],
    [currency, 'currency'],
    ...MEASURES.map((measure): [number | undefined, string] => [measures[measure], measure]),
  ]);
  return { kind, portfolios: portfolios.finish(reader) };
}
