import { quote } from '../../parsing/wording.ts';
import { listSome } from '../../lists.ts';
import { isNumeric } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { isTotal, wordOf } from '../cells/words.ts';
import { columnLabel, type Cell } from '../cells/sheet.ts';
import type { DatedTable } from './dated-tables.ts';
import { FIELDS, isMainField, isSureField } from './fields.ts';
import type { Layout, ValueColumn } from './layout.ts';
import { pickTraded } from './volumes.ts';
import type { Role } from '../datasets/history-table.ts';

export type ColumnRole = Role | 'divisor' | 'multiplier';

export interface PickedColumn extends ValueColumn {
  role?: ColumnRole;
}

type FieldPick = [field: number | undefined, role: ColumnRole | undefined];

/** What the columns of a ledger or of an account's summary are called, and no asset is. */
const LEDGER_HEADING =
  /^((net|gross|cash|running|opening|closing|ending|account)?(amount|balance)|debit|credit|quantity|deposits?|withdrawals?|betrag|saldo|montant|solde|importe|importo|bedrag)$/;

function askColumn(reader: TableReader, fields: string[]): never {
  const { column } = reader.options;
  const offered = fields.filter((field) => !/other|divisor|multiplier/.test(FIELDS.roleOf(field) ?? ''));
  if (offered.length === 0) reader.fail(`it holds ${listSome(fields)}, and no prices, returns or volumes.`);
  const problem =
    column === undefined
      ? 'no heading says which column holds the prices or returns.'
      : `it has no column ${quote(column)}.`;
  reader.ask('column', problem, Object.fromEntries(offered.slice(0, 30).map((field) => [field, `Read ${field}`])));
}

/** The field to read for each role. Adjusted prices come first, then returns, and then prices that may not be adjusted. */
function pickFields(reader: TableReader, fields: string[], traded: FieldPick): FieldPick[] {
  const { kind, column } = reader.options;
  const { adjusted, close, returns, divisor, multiplier } = FIELDS.columnsOf(fields);
  if (column !== undefined) {
    const chosen = fields.findIndex((field) => wordOf(field) === wordOf(column));
    if (chosen < 0) askColumn(reader, fields);
    return kind === 'volumes' ? [[chosen, undefined]] : [traded, [chosen, undefined]];
  }
  const price = adjusted ?? close;
  if (traded[0] !== undefined && (kind === 'volumes' || fields.length === 1)) return [traded];
  const isPrice = wordOf(fields[close ?? -1]) !== 'value';
  if (returns !== undefined && (kind === 'returns' || (!kind && adjusted === undefined)))
    return [[returns, 'returns'], [isPrice ? close : undefined, 'close'], traded];
  if (price === undefined)
    return fields.length === 1 && !FIELDS.roleOf(fields[0]) ? [[0, undefined]] : askColumn(reader, fields);
  if (kind === 'returns' || kind === 'volumes' || !isPrice) return [traded, [price, undefined]];
  if (adjusted !== undefined) return [[adjusted, 'adjusted'], [close, 'close'], traded];
  return [[close, 'close'], [divisor, 'divisor'], [multiplier, 'multiplier'], traded];
}

function isLedger({ columns }: Layout): boolean {
  const figures = columns.filter(({ textual }) => !textual);
  return figures.some(({ id }) => LEDGER_HEADING.test(wordOf(id)));
}

/** Whether the table is worth reading unasked. A sheet of dividends, or one never filled in, must not stop a workbook. */
export function holdsHistory({ sheet, body }: DatedTable, layout: Layout): boolean {
  const fields = new Set(layout.columns.flatMap(({ field, textual }) => (textual || field === '' ? [] : field)));
  const [first] = fields;
  const usable = [...fields].some(isMainField) || (fields.size <= 1 && !FIELDS.roleOf(first));
  const isFigure = (cell: Cell): boolean => isNumeric(cell) && /[1-9]/.test(String(cell));
  const filled = body.some((row) => layout.columns.some(({ column }) => isFigure(sheet.rows[row][column])));
  return usable && filled && !isLedger(layout);
}

/** A cell past the header's end shows a split cell, unless every row has it and the separator is no part of numbers. */
function checkWidths(reader: TableReader, { sheet, body }: DatedTable, { headings, widest }: Layout): void {
  if (headings.length === 0 || sheet.transposed) return;
  const long = body.filter((row) => sheet.rows[row].length > widest.length && sheet.rows[row].some(isNumeric));
  const isEven = long.length === body.length && new Set(long.map((row) => sheet.rows[row].length)).size === 1;
  if (isEven && sheet.separator === 'semicolon') return;
  for (const row of long) reader.checkWidth(row, widest);
}

function isCounter({ sheet, body }: DatedTable, column: number): boolean {
  const numbers = body.slice(0, 5).map((row) => Number(sheet.rows[row][column]));
  return numbers.every(
    (number, at) => Number.isInteger(number) && (at === 0 || Math.abs(number - numbers[at - 1]) === 1),
  );
}

/** The columns to read. Says which of the others hold anything. */
export function pickColumns(reader: TableReader, table: DatedTable, layout: Layout): PickedColumn[] {
  checkWidths(reader, table, layout);
  if (isLedger(layout) && !reader.options.kind)
    reader.fail("it holds an account's transactions or balances, and no prices. Export its positions instead.");
  const figures = layout.columns.filter(({ textual, field }) => !textual || isMainField(field));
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
  const picks = pickFields(reader, fields, pickTraded(reader, table, named, fields));
  const roles = new Map(picks.flatMap(([at, role]) => (at === undefined ? [] : [[wordOf(fields[at]), role] as const])));
  return named
    .filter(({ field }) => roles.has(wordOf(field)))
    .map((column) => ({ ...column, role: roles.get(wordOf(column.field)) }));
}
