import { listSome } from '../../lists.ts';
import type { Frequency } from '../../scenario/history.ts';
import { isMissing } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { toFractions } from '../cells/units.ts';
import { isUnit } from '../cells/words.ts';
import { rowText, textOf, type Cell } from '../cells/sheet.ts';
import { isHistoryKind } from '../datasets/options.ts';
import { titleOf, type DatedTable } from './dated-tables.ts';
import { baseName } from './file-id.ts';
import { findFrequency } from './frequency.ts';
import { findKind, findReturnUnit, isSentinel } from './kind.ts';
import type { Layout } from './layout.ts';
import { pickColumns, type PickedColumn } from './pick-columns.ts';
import { readDates, type RowDates } from './row-dates.ts';
import { SeriesTable, type OpenSeries, type RowIds } from './series.ts';
import type { HistoryTable, Role, Series } from '../datasets/history-table.ts';

const ROLE_LABELS = { adjusted: 'adjusted price', close: 'price', returns: 'return', volume: 'volume' };
const ROLE_OF_KIND = { prices: 'close', returns: 'returns', volumes: 'volume' } as const;

/** The words around a table that may say what it holds, nearest first. */
export function hintsOf(table: DatedTable): string[] {
  return [titleOf(table), table.sheet.name ?? '', baseName(table.sheet.file)];
}

function rowIds(reader: TableReader, { rows }: RowDates, column: number): RowIds {
  const known = new Map<Cell, string>();
  return rows.map((row) => {
    const cell = reader.sheet.rows[row][column];
    let id = known.get(cell);
    if (id === undefined) known.set(cell, (id = textOf(cell)));
    if (id !== '') return id;
    const others = reader.sheet.rows[row].filter((other) => !isMissing(other));
    if (others.length > 1) reader.reject('this row has no ticker. Fill it in.', row, column);
    return undefined;
  });
}

/** Where a long table has a row for each field, the rows of other fields are skipped. */
function idsWithField(
  reader: TableReader,
  { rows }: RowDates,
  ids: RowIds,
  { fieldColumn }: Layout,
  field: string,
): RowIds {
  return fieldColumn === undefined
    ? ids
    : ids.map((id, at) => (reader.text(rows[at], fieldColumn) === field ? id : undefined));
}

function readSeries(
  reader: TableReader,
  table: DatedTable,
  layout: Layout,
  picked: PickedColumn[],
  fileId: string,
): [string[], OpenSeries[]] {
  const groups = [...new Set(picked.map(({ dateColumn }) => dateColumn))].map((dateColumn) => {
    const members = picked.filter((column) => column.dateColumn === dateColumn);
    return { dateColumn, members, columns: members.map(({ column }) => column) };
  });
  const blocks = readDates(reader, table.body, groups);
  const dates = [...new Set(blocks.flatMap((block) => block.dates))].sort();
  const gathered = new SeriesTable(reader, dates);
  groups.forEach(({ members, columns }, at) => {
    const block = blocks[at];
    const ids = layout.idColumn === undefined ? undefined : rowIds(reader, block, layout.idColumn);
    reader.numbers(block.rows, columns).forEach((read, k) => {
      const { id, role, column, field } = members[k];
      if (ids) gathered.addRows(read, column, role, block, idsWithField(reader, block, ids, layout, field));
      else gathered.addColumn(read, column, role, block, id || fileId);
    });
    const short = block.rows.find((row) => reader.sheet.rows[row].length <= columns[columns.length - 1]);
    if (short !== undefined && groups.length === 1)
      reader.warn(`${reader.place(short)} is shorter than the header; what it lacks is missing.`);
  });
  return [dates, gathered.finish()];
}

function hasValueUpTo(values: Float64Array, limit: number): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] <= limit) return true;
  return false;
}

function dropSentinels(reader: TableReader, series: OpenSeries[]): boolean {
  const marked = series.filter(({ values }) => hasValueUpTo(values, -99.99) && values.some(isSentinel));
  for (const { values } of marked) values.set(values.map((value) => (isSentinel(value) ? NaN : value)));
  if (marked.length > 0) reader.note('-99.99 and -999 were taken as missing.');
  return marked.length > 0;
}

/** Takes out, with a word, the values that cannot be what their series holds. Vendors write 0 for "no price". */
function screen(reader: TableReader, series: OpenSeries, role: Role): void {
  const { values } = series;
  const least = role === 'returns' ? -1 : 0;
  if (!hasValueUpTo(values, least)) return;
  const problem = role === 'returns' ? 'a return cannot be below −100%' : `a ${ROLE_LABELS[role]} cannot be negative`;
  let cell: [number, number] | undefined;
  values.forEach((value, at) => {
    if (!(value < least || (value === 0 && (role === 'close' || role === 'adjusted')))) return;
    values[at] = NaN;
    // Finding a cell takes a search, and only the first is ever named.
    if (!cell || (value < 0 && !reader.options.badCells)) cell = series.cellAt(at);
    if (value === 0) reader.tally('a price of 0, taken as missing', ...cell);
    else reader.reject(`${problem}. Correct the cell, or say what kind of data this is.`, ...cell);
  });
}

function convertReturns(
  reader: TableReader,
  table: DatedTable,
  series: OpenSeries[],
  frequency: Frequency,
  extra: string[],
): void {
  const { rows } = table.sheet;
  const units = table.above.slice(-3).flatMap((row) => rows[row].filter(isUnit).slice(0, 1).map(textOf));
  const lines = [...table.above.slice(-12), ...table.body.slice(-1)].filter(
    (row) => rows[row].length < 5 || rows[row].slice(4).every(isMissing),
  );
  const preamble = lines.filter((row) => rows[row] !== reader.headings).map((row) => rowText(rows[row]));
  const preface = rows
    .slice(0, 8)
    .map((row) => rowText(row.slice(0, 3)))
    .filter((line) => /CRSP|-99\.99/.test(line));
  const hints = [...extra, ...units, ...hintsOf(table), ...preamble.filter((line) => !/\d ?%/.test(line)), ...preface];
  reader.understood.unit = findReturnUnit(reader, series, frequency, hints);
  toFractions(series, reader.understood.unit);
}

function describeColumns(reader: TableReader, layout: Layout, picked: PickedColumn[], openRole: Role): void {
  const heading = (column: number): string => textOf(layout.headings[column]);
  const fields = layout.columns.filter(({ field, textual }) => field !== '' && !textual);
  const roles = new Map(fields.map(({ field }) => [field, 'not used']));
  for (const { field, role } of picked) if (field !== '') roles.set(field, ROLE_LABELS[role ?? openRole]);
  reader.understood.columns = [
    { heading: heading(picked[0].dateColumn), role: 'date' },
    ...(layout.idColumn === undefined ? [] : [{ heading: heading(layout.idColumn), role: 'asset' }]),
    ...[...roles].map(([field, role]) => ({ heading: field, role })),
  ];
}

function layoutName(table: DatedTable, layout: Layout, picked: PickedColumn[]): string {
  if (layout.idColumn !== undefined) return 'long';
  if (table.sheet.transposed) return 'dates across';
  if (picked.some(({ dateColumn }) => dateColumn !== picked[0].dateColumn)) return 'side by side';
  return picked.every(({ id, field }) => id === picked[0].id && (field !== '' || id === '')) ? 'one asset' : 'wide';
}

/** `fileId` names the asset of a table that names none. */
export function readHistoryTable(reader: TableReader, table: DatedTable, layout: Layout, fileId: string): HistoryTable {
  const { options, understood } = reader;
  reader.headings = layout.headings;
  let picked = pickColumns(reader, table, layout);
  understood.layout = layoutName(table, layout, picked);
  if (understood.layout === 'one asset') {
    understood.id = options.id ?? (picked[0].id || fileId);
    picked = picked.map((column) => ({ ...column, id: understood.id ?? '' }));
  }
  const [dates, read] = readSeries(reader, table, layout, picked, fileId);
  const frequency = (understood.frequency = findFrequency(reader, dates));
  const open = read.filter(({ role }) => !role);
  const fields = picked
    .filter(({ role }) => role !== 'volume')
    .map(({ field }) => field)
    .slice(0, 1);
  const given = isHistoryKind(options.kind) ? options.kind : undefined;
  const openKind =
    open.length > 0 ? (given ?? findKind(reader, open, frequency, [...fields, ...hintsOf(table)])) : 'prices';
  const adjusted = openKind === 'prices' && hintsOf(table).some((hint) => /(?<![a-z])adj/i.test(hint));
  const openRole = adjusted ? 'adjusted' : ROLE_OF_KIND[openKind];
  const sentinels = dropSentinels(reader, read);
  const returns = read.filter(({ role }) => (role ?? openRole) === 'returns');
  if (returns.length > 0) convertReturns(reader, table, returns, frequency, [...fields, sentinels ? '-99.99' : '']);
  for (const series of read) screen(reader, series, series.role ?? openRole);
  describeColumns(reader, layout, picked, openRole);
  const series = withValues(
    reader,
    read.map(({ id, role, values }) => ({ id, role: role ?? openRole, values })),
  );
  const kind = returns.length > 0 ? 'returns' : series.every(({ role }) => role === 'volume') ? 'volumes' : 'prices';
  return { kind, frequency, dates, series };
}

function withValues(reader: TableReader, all: Series[]): Series[] {
  const series = all.filter(({ values }) => values.some((value) => !Number.isNaN(value)));
  if (series.length === 0) reader.fail('it has dates but no figures. Export it again.');
  const kept = new Set(series.map(({ id }) => id));
  const empty = [...new Set(all.map(({ id }) => id))].filter((id) => !kept.has(id));
  if (empty.length > 0) reader.warn(`assets with no figures at all were left out: ${listSome(empty)}.`);
  return series;
}
