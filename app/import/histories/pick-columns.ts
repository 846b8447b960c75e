import { quote } from '../../parsing/wording.ts';
import { listSome } from '../../lists.ts';
import { isNumeric } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { isTotal, wordOf } from '../cells/words.ts';
import { columnLabel } from '../cells/sheet.ts';
import type { DatedTable } from './dated-tables.ts';
import { FIELDS, isSureField } from './fields.ts';
import type { Layout, ValueColumn } from './layout.ts';
import type { Role } from '../datasets/history-table.ts';

export interface PickedColumn extends ValueColumn {
  role?: Role;
}

/** The heading to read for each role, of the headings that the assets have. */
function pickFields(reader: TableReader, fields: string[]): Map<string, Role | undefined> {
  const { kind, column } = reader.options;
  const { adjusted, close, returns, volume } = FIELDS.columnsOf(fields);
  const picks = (...pairs: [number | undefined, Role | undefined][]): Map<string, Role | undefined> =>
    new Map(pairs.flatMap(([at, role]) => (at === undefined ? [] : [[wordOf(fields[at]), role] as const])));
  const chosen = column === undefined ? -1 : fields.findIndex((field) => wordOf(field) === wordOf(column));
  if (chosen >= 0) return picks([volume, 'volume'], [chosen, undefined]);
  if (column === undefined) {
    const priced = (adjusted ?? close) !== undefined;
    // CRSP's prices are not adjusted, and its returns are.
    const preferReturns = kind === 'returns' || (!kind && (!priced || /prc$/.test(wordOf(fields[close ?? -1]))));
    if (volume !== undefined && (kind === 'volumes' || (!priced && returns === undefined && fields.length === 1))) {
      return picks([volume, 'volume']);
    }
    if (returns !== undefined && preferReturns) return picks([returns, 'returns'], [volume, 'volume']);
    const open = kind === 'returns' || kind === 'volumes' || wordOf(fields[close ?? -1]) === 'value';
    if (priced && open) return picks([volume, 'volume'], [adjusted ?? close, undefined]);
    if (priced) return picks([adjusted, 'adjusted'], [close, 'close'], [volume, 'volume']);
    if (fields.length === 1 && !FIELDS.roleOf(fields[0])) return picks([0, undefined]);
  }
  const problem =
    column === undefined
      ? 'no heading says which column holds the prices or returns.'
      : `it has no column ${quote(column)}.`;
  reader.ask('column', problem, Object.fromEntries(fields.slice(0, 30).map((field) => [field, `Read ${field}`])));
}

function isCounter({ sheet, body }: DatedTable, column: number): boolean {
  const numbers = body.slice(0, 5).map((row) => Number(sheet.rows[row][column]));
  return numbers.every(
    (number, at) => Number.isInteger(number) && (at === 0 || Math.abs(number - numbers[at - 1]) === 1),
  );
}

/** The columns to read. Says which of the others hold anything. */
export function pickColumns(reader: TableReader, table: DatedTable, layout: Layout): PickedColumn[] {
  if (layout.headings.length > 0 && !table.sheet.transposed) {
    for (const row of table.body)
      if (table.sheet.rows[row].length > layout.widest.length && table.sheet.rows[row].some(isNumeric))
        reader.checkWidth(row, layout.widest);
  }
  const figures = layout.columns.filter(
    ({ textual, field }) => !textual || (FIELDS.roleOf(field) ?? 'other') !== 'other',
  );
  const named = figures.filter(({ id, field }) => id !== '' || field !== '');
  const nameless = figures.filter(({ column, id, field }) => {
    return (
      id === '' &&
      field === '' &&
      table.body.some((row) => isNumeric(table.sheet.rows[row][column])) &&
      !isCounter(table, column)
    );
  });
  if (named.length === 0 && nameless.length === 1) return nameless;
  if (named.length === 0) reader.fail('its columns have no headings. Add a first row that names the assets.');
  const unnamed = nameless.map(({ column }) => columnLabel(table.sheet, column));
  if (unnamed.length > 0) reader.warn(`figures without a heading were left out: ${listSome(unnamed)}.`);
  const fields = [...new Set(named.map(({ field }) => field))].filter((field) => field !== '');
  if (fields.length === 0) {
    const isAsset = ({ textual, id }: ValueColumn): boolean =>
      !textual && !isSureField(id) && !(isTotal(id) && id !== 'TOTAL');
    const others = layout.columns.filter((column) => column.id !== '' && !isAsset(column)).map(({ id }) => id);
    if (others.length > 0 && named.some(isAsset))
      reader.warn(`these columns hold no asset's figures, and were left out: ${listSome(others)}.`);
    return named.some(isAsset) ? named.filter(isAsset) : named;
  }
  const roles = pickFields(reader, fields);
  return named
    .filter(({ field }) => roles.has(wordOf(field)))
    .map((column) => ({ ...column, role: roles.get(wordOf(column.field)) }));
}
