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
  const cells = filledCells(table.sheet.rows[row]).map(textOf);
  const titled = /^positions for (?:account )?(.+?) as of /i.exec(cells.join(' '));
  if (titled) return /^(all.accounts|custaccs)$/i.test(titled[1]) ? undefined : titled[1];
  const [label, value] = cells.length === 1 ? cells[0].split(/: ?/) : cells;
  return KEYS.roleOf(label) === 'account' && cells.length <= 2 && !KEYS.roleOf(value) ? value : undefined;
}

/** Each line's account: from its column, which may be filled only where it changes, or from the title of its block. */
function findLines(reader: TableReader, table: KeyedTable, assetColumn: number, accountColumn?: number): Line[] {
  const { sheet, preamble, body } = table;
  const isLone = (row: number): boolean => filledCells(sheet.rows[row]).length === 1;
  const nameIn = (row: number): string => accountInTitle(table, row) ?? rowText(sheet.rows[row]);
  const startsBlock = (at: number): boolean =>
    at + 1 < body.length && isLone(body[at]) && repeatsHeader(table, body[at + 1]);
  const last = preamble.at(-1);
  const blocks =
    body.some((_, at) => startsBlock(at)) || preamble.slice(0, -1).some((row) => /^positions for /i.test(nameIn(row)));
  let account =
    blocks && last !== undefined ? nameIn(last) : preamble.map((row) => accountInTitle(table, row)).find(Boolean);
  return body.flatMap((row, at) => {
    if (accountColumn === undefined && (startsBlock(at) || isLone(row)))
      account = startsBlock(at) ? nameIn(row) : (accountInTitle(table, row) ?? account);
    const entry = isEntry(reader, table, row, assetColumn);
    const heads = isLone(row) && !accountInTitle(table, row) && reader.text(row, accountColumn).length < 60;
    if (entry || heads) account = reader.text(row, accountColumn) || account;
    return entry ? [{ row, account }] : [];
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
  else if (asset !== '' && !measured) reader.tally('of a position with no amount, whose row was left out', row);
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
  const read = (column?: number): NumberColumn | undefined =>
    column === undefined ? undefined : reader.numbers(rows, [column])[0];
  const [shares, values, weights] = MEASURES.map((measure) => read(measures[measure]));
  const prices = shares && !values ? read(price) : undefined;
  if (weights)
    settleUnit(
      reader,
      [weights],
      headings[measures.weight ?? 0],
      weightScale(new Set(lines.map(({ account }) => account)).size),
    );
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
  reader.understood.layout = 'list';
  describeColumns(reader, table, [
    [accountColumn, 'account'],
    [assetColumn, 'asset'],
    [prices && price, 'price'],
    [currency, 'currency'],
    ...MEASURES.map((measure): [number | undefined, string] => [measures[measure], measure]),
  ]);
  return { kind, portfolios: portfolios.finish(reader) };
}
