// Reads one table with a line for each position or lot.
import type { TableReader } from '../cells/table-reader.ts';
import type { Positions } from '../datasets/dataset.ts';
import { checkWeightTotal, type Rates, type Total } from './cross-checks.ts';
import { describeColumns, optionalNumbers, type ColumnRole } from './entries.ts';
import { keyColumn, type KeyedTable } from './keyed-table.ts';
import { latestLines } from './latest-lines.ts';
import type { PositionLine } from './line.ts';
import { MEASURES } from './portfolios.ts';
import { positionColumns, type PositionColumns } from './position-columns.ts';
import { chooseMeasures, readFigures } from './position-figures.ts';
import { findLines } from './position-lines.ts';
import { currencyAt, PositionReader } from './position-reader.ts';
import { inCurrency } from './scales.ts';
import { assetOfLots } from './titles.ts';
import { ratesInTotals, settleValueCurrency } from './value-currency.ts';
import { LABEL_WORDS } from './vocabulary.ts';

export interface PositionList {
  table: KeyedTable;
  columns: PositionColumns;
  lines: PositionLine[];
  totals: Total[];
  /** The rows that are neither lines nor totals. */
  remarks: number[];
  rates: Rates;
}

/** Without a heading for them, the tickers are in the first column of text, and text before them can only be accounts. */
function columnsFor(reader: TableReader, table: KeyedTable, kind: Positions['kind']): PositionColumns {
  const found = positionColumns(table);
  const key = keyColumn(table);
  const isUnheaded =
    found.keys.length === 0 ? found.acquired === undefined : table.headings[key] === '' && found.keys[0] === found.name;
  const { ticker, keys } = isUnheaded ? { ticker: key, keys: [key, ...found.keys] } : found;
  const model = kind === 'model' ? LABEL_WORDS.columnsOf(table.headings).model : undefined;
  const owner = table.header === undefined ? table.textColumns[0] : (model ?? found.account);
  const account = keys.includes(owner ?? -1) ? undefined : owner;
  const unmeasured = { shares: undefined, face: undefined, value: undefined, weight: undefined };
  return { ...found, ticker, keys, account, ...unmeasured, ...chooseMeasures(reader, table, kind) };
}

function rolesOf(columns: PositionColumns, lines: PositionLine[], kind: Positions['kind']): ColumnRole[] {
  const has = (test: (line: PositionLine) => unknown, column?: number): number | undefined =>
    lines.some((line) => test(line) !== undefined) ? column : undefined;
  const described = ['isin', 'cusip', 'sedol', 'wkn', 'name', 'exchange', 'price', 'face', ...MEASURES] as const;
  return [
    ...described.map((role): ColumnRole => [has(({ position }) => position[role], columns[role]), role]),
    [columns.type, 'type'],
    [has(({ acquired }) => acquired, columns.acquired), 'acquired'],
    [has(({ cost }) => cost, columns.basis ?? columns.unitCost), 'cost'],
    [columns.keys[0], 'asset'],
    [columns.account, kind === 'model' ? 'model' : 'account'],
    [columns.currency, 'currency'],
  ];
}

function readTotals(reader: TableReader, rows: number[], columns: PositionColumns): Total[] {
  const amounts = inCurrency(reader, rows, columns.value, optionalNumbers(reader, rows, columns.value));
  const totals = rows.map((row, at) => ({ row, amount: amounts[at], currency: currencyAt(reader, row, columns) }));
  return totals.filter(({ amount }) => !Number.isNaN(amount));
}

function statedRates(reader: TableReader, lines: PositionLine[], { rate }: PositionColumns): [string, number][] {
  const rates = optionalNumbers(
    reader,
    lines.map(({ row }) => row),
    rate,
  );
  return lines.flatMap(({ position: { currency } }, at) => (currency && rates[at] > 0 ? [[currency, rates[at]]] : []));
}

export function readPositionList(reader: TableReader, table: KeyedTable, kind: Positions['kind']): PositionList {
  reader.headings = table.headings;
  const columns = columnsFor(reader, table, kind);
  const rows = findLines(reader, table, columns);
  const latest = latestLines(reader, rows.lines, columns);
  const positions = new PositionReader(reader, table, columns, readFigures(reader, table, latest, columns));
  const onlyAsset = columns.keys.length === 0 ? assetOfLots(reader, table) : undefined;
  const lines = latest.flatMap((line, at) => positions.read(line, at, onlyAsset) ?? []);
  if (columns.value !== undefined) settleValueCurrency(reader, lines, columns);
  describeColumns(reader, table, rolesOf(columns, lines, kind));
  const totals = latest.length < rows.lines.length ? [] : readTotals(reader, rows.totals, columns);
  if (rows.totals.length === 1) checkWeightTotal(reader, rows.totals[0], columns.weight, lines);
  const rates = new Map([...ratesInTotals(totals), ...statedRates(reader, lines, columns)]);
  return { table, columns, lines, totals, remarks: rows.remarks, rates };
}
