import { quote } from '../../parsing/wording.ts';
import { listAll, listSome } from '../../lists.ts';
import type { Frequency } from '../../scenario/history.ts';
import { isMissing } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { toFractions } from '../cells/units.ts';
import { isUnit } from '../cells/words.ts';
import { filledCells, rowText, textOf } from '../cells/sheet.ts';
import { isHistoryKind } from '../datasets/options.ts';
import { applyFactors, unitByCloses } from './beside-closes.ts';
import { titleOf, type DatedTable } from './dated-tables.ts';
import { baseName } from './file-id.ts';
import { findFrequency } from './frequency.ts';
import { findKind, findReturnUnit } from './kind.ts';
import type { Layout } from './layout.ts';
import { pickColumns, type ColumnRole, type PickedColumn } from './pick-columns.ts';
import { readDates, type RowDates } from './row-dates.ts';
import { readRowIds, type RowIds } from './row-ids.ts';
import { CRSP_LETTERS, dropSentinels, isFromCrsp, screen, undoCrspCodes, withoutStrayReturns } from './screen.ts';
import { SeriesTable, type KnownSeries, type OpenSeries } from './series.ts';
import { applyStatedSize, findTradedRole } from './volumes.ts';
import type { HistoryTable, Role, Series } from '../datasets/history-table.ts';

const ROLE_LABELS: Record<ColumnRole, string> = {
  adjusted: 'adjusted price',
  close: 'price',
  returns: 'return',
  volume: 'volume',
  tradedValue: 'traded value',
  divisor: 'adjustment',
  multiplier: 'adjustment',
};

function isTraded(role: ColumnRole | undefined): boolean {
  return role === 'volume' || role === 'tradedValue';
}

/** The words around a table that may say what it holds, nearest first. */
export function hintsOf(table: DatedTable): string[] {
  return [titleOf(table), table.sheet.name ?? '', baseName(table.sheet.file)];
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
    const ids = layout.idColumn === undefined ? undefined : readRowIds(reader, block, layout.idColumn);
    reader.numbers(block.rows, columns, isFromCrsp(reader) ? CRSP_LETTERS : undefined).forEach((read, k) => {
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

/** The words that may state the unit of a table's returns. */
function unitHints(reader: TableReader, table: DatedTable): string[] {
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
  return [...units, ...hintsOf(table), ...preamble.filter((line) => !/\d ?%/.test(line)), ...preface];
}

/** Makes fractions of the returns, or leaves them out for the closes where they are plainly something else. */
function settleReturns(
  reader: TableReader,
  series: KnownSeries[],
  frequency: Frequency,
  hints: string[],
): KnownSeries[] {
  const returns = series.filter(({ role }) => role === 'returns');
  if (returns.length === 0) return series;
  const [heading] = hints;
  const byCloses = unitByCloses(series);
  if (byCloses === 'unrelated' && !reader.options.kind && !isFromCrsp(reader)) {
    reader.warn(`${quote(heading)} does not follow the prices, and was left out. To use it, set the kind to returns.`);
    return series.filter(({ role }) => role !== 'returns');
  }
  if (/retx$/i.test(heading))
    reader.warn(`${quote(heading)} leaves out dividends, so expected returns will be too low.`);
  const unit = findReturnUnit(reader, returns, frequency, hints, byCloses === 'unrelated' ? undefined : byCloses);
  toFractions(returns, (reader.understood.unit = unit));
  return series;
}

/** What the series hold whose headings name only assets. */
function findOpenRole(reader: TableReader, series: OpenSeries[], frequency: Frequency, hints: string[]): Role {
  const open = series.filter(({ role }) => !role);
  if (open.length === 0) return 'close';
  const { kind: given } = reader.options;
  const kind = isHistoryKind(given) ? given : findKind(reader, open, frequency, hints);
  if (kind === 'volumes') return findTradedRole(reader, open, hints);
  if (kind === 'returns') return kind;
  return hints.some((hint) => /(?<![a-z])adj/i.test(hint)) ? 'adjusted' : 'close';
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
  if (layout.guessed)
    reader.warn(`it has no header, so its figures were taken as ${listAll(filledCells(layout.headings).map(textOf))}.`);
  const [dates, all] = readSeries(reader, table, layout, picked, fileId);
  const frequency = (understood.frequency = findFrequency(reader, dates));
  const read = options.kind === 'returns' ? all : withoutStrayReturns(reader, all);
  const openField = picked.find(({ role }) => !role)?.field ?? '';
  const openRole = findOpenRole(reader, read, frequency, [openField, ...hintsOf(table)]);
  const fieldOf = (test: (role: ColumnRole) => boolean): string =>
    picked.find(({ role }) => test(role ?? openRole))?.field ?? '';
  const sentinels = dropSentinels(reader, read);
  if (isFromCrsp(reader)) undoCrspCodes(reader, read);
  const hints = [fieldOf((role) => role === 'returns'), sentinels ? '-99.99' : '', ...unitHints(reader, table)];
  const known = settleReturns(reader, applyFactors(read, openRole), frequency, hints);
  applyStatedSize(
    known.filter(({ role }) => isTraded(role)),
    fieldOf(isTraded),
  );
  for (const one of known) screen(reader, one);
  const series = withValues(reader, known);
  const roles = new Set(series.map(({ role }) => role));
  const kind = roles.has('returns') ? 'returns' : [...roles].every(isTraded) ? 'volumes' : 'prices';
  if (kind === 'volumes') understood.unit = roles.has('tradedValue') ? 'value' : 'shares';
  describeColumns(
    reader,
    layout,
    picked.filter(({ role }) => role !== 'returns' || kind === role),
    openRole,
  );
  return { kind, frequency, dates, series };
}

/** In a table of returns, the closes of an asset that has none must not stand in for them. */
function withValues(reader: TableReader, all: Series[]): Series[] {
  const filled = all.filter(({ values }) => values.some((value) => !Number.isNaN(value)));
  if (filled.length === 0) reader.fail('it has dates but no figures. Export it again.');
  const returns = filled.filter(({ role }) => role === 'returns');
  const kept = new Set((returns.length > 0 ? returns : filled).map(({ id }) => id));
  const empty = [...new Set(all.map(({ id }) => id))].filter((id) => !kept.has(id));
  const lacking = returns.length > 0 ? 'returns' : 'figures';
  if (empty.length > 0) reader.warn(`assets with no ${lacking} at all were left out: ${listSome(empty)}.`);
  return filled.flatMap(({ id, role, values }) => (kept.has(id) ? [{ id, role, values }] : []));
}
