import { median } from '../../collections.ts';
import { quote } from '../../parsing/wording.ts';
import { listSome } from '../../lists.ts';
import type { TableReader } from '../cells/table-reader.ts';
import type { KeyedDataset } from '../datasets/dataset.ts';
import { sampleOf, textOf } from '../cells/sheet.ts';
import { IdIndex, tickerKey, tidyTickers } from '../datasets/ids.ts';
import { checkCount } from '../datasets/limits.ts';
import { checkId, isEntry, readEntries } from './entries.ts';
import { hintsOf, keyColumn, type KeyedTable } from './keyed-table.ts';
import { impactScale, readExpectedReturns, readVolatilities, varianceScale } from './own-figures.ts';
import { ASSET_WORDS } from './vocabulary.ts';

/** A square table of figures, in which NaN is an empty cell. */
interface Square {
  ids: string[];
  entries: number[][];
  cellOf(i: number, j: number): [row: number, column: number];
  /** The row of each asset, where it has one. */
  rows?: number[];
}

/** Whether the same assets name the rows and the columns. */
export function isSquare(table: KeyedTable): boolean {
  const key = keyColumn(table);
  const columns = new IdIndex(table.headings.filter((heading, column) => column !== key && heading !== ''));
  const labels = sampleOf(table.body, 20).map((row) => textOf(table.sheet.rows[row][key]));
  return labels.filter((label) => columns.find(label)).length >= Math.max(1, labels.length / 2);
}

/** Whether each row is two assets and one figure. */
export function isPairList({ sheet, body, textColumns, figureColumns }: KeyedTable): boolean {
  if (textColumns.length !== 2 || figureColumns.length !== 1) return false;
  const [first, second] = textColumns;
  return body.filter((row) => textOf(sheet.rows[row][first]) === textOf(sheet.rows[row][second])).length > 1;
}

function readSquare(reader: TableReader, table: KeyedTable): Square {
  const { headings } = table;
  const key = keyColumn(table);
  const { rows, ids } = readEntries(reader, table, key);
  const index = new IdIndex(ids);
  const owners = headings.map((heading, column) =>
    column === key || heading === '' ? undefined : index.find(heading),
  );
  const columnOf = new Map(owners.map((id, column) => [id, column]));
  const columns = ids.map(
    (id, at) =>
      columnOf.get(id) ??
      reader.fail(`${quote(id)} has a row but no column. Add the column, or remove the row.`, rows[at], key),
  );
  const spare = table.figureColumns.filter(
    (column) => column !== key && !owners[column] && headings[column] !== '' && !ASSET_WORDS.roleOf(headings[column]),
  );
  if (spare.length > 0)
    reader.warn(`columns without a row were left out: ${listSome(spare.map((column) => headings[column]))}.`);
  const read = reader.numbers(rows, columns);
  reader.understood.layout = 'matrix';
  return {
    ids,
    rows,
    entries: rows.map((_, i) => read.map(({ values }) => values[i])),
    cellOf: (i, j) => [rows[i], columns[j]],
  };
}

function readPairs(reader: TableReader, table: KeyedTable): Square {
  const [column] = table.figureColumns;
  const rows = table.body.filter((row) => isEntry(reader, table, row, table.textColumns[0]));
  const [places, ids] = [new Map<string, number>(), [] as string[]];
  const pairs = rows.map((row) =>
    table.textColumns.map((side) => {
      const id = reader.text(row, side) || reader.fail('a ticker is needed here. Fill it in.', row, side);
      checkId(reader, id, row, side);
      if (!places.has(tickerKey(id))) places.set(tickerKey(id), ids.push(id) - 1);
      return places.get(tickerKey(id)) ?? 0;
    }),
  );
  checkCount(table.sheet.file, ids.length ** 2, 'cells');
  const entries = ids.map(() => ids.map(() => NaN));
  reader.numbers(rows, [column])[0].values.forEach((value, at) => {
    const [i, j] = pairs[at];
    const clash = (): string => `${ids[i]} and ${ids[j]} already have ${entries[i][j]}.`;
    if (Number.isNaN(entries[i][j]) || reader.keepsLast(entries[i][j] === value, clash, rows[at], column))
      entries[i][j] = value;
  });
  reader.understood.layout = 'pairs';
  const cellOf = (i: number, j: number): [number, number] => [
    rows[
      Math.max(
        0,
        pairs.findIndex((pair) => pair[0] === i && pair[1] === j),
      )
    ],
    column,
  ];
  return { ids: tidyTickers(ids), entries, cellOf };
}

/** A triangle stands for the whole symmetric matrix. Halves that differ only by rounding are averaged. */
function symmetrise(reader: TableReader, { ids, entries, cellOf }: Square): void {
  entries.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      const [lower, upper] = [row[j], entries[j][i]];
      const pair = i === j ? ids[i] : `${ids[j]} and ${ids[i]}`;
      if (Number.isNaN(lower) && Number.isNaN(upper))
        reader.fail(`there is no figure for ${pair}. Fill it in.`, ...cellOf(i, j));
      if (i === j && lower < 0) reader.fail('a variance cannot be negative.', ...cellOf(i, j));
      if (Math.abs(lower - upper) > 1e-3 * Math.sqrt(Math.abs(row[i] * entries[j][j]))) {
        reader.fail(
          `${pair} have ${lower} here, but ${upper} in ${reader.place(...cellOf(j, i))}. Make them equal.`,
          ...cellOf(i, j),
        );
      }
      row[j] = entries[j][i] = Number.isNaN(lower) ? upper : Number.isNaN(upper) ? lower : (lower + upper) / 2;
    }
  });
}

function toCovariance(reader: TableReader, table: KeyedTable, square: Square): number[][] {
  symmetrise(reader, square);
  const { entries, rows } = square;
  const correlations = entries.every((row, i) => Math.abs(row[i] - 1) < 1e-6);
  const { volatility } = ASSET_WORDS.columnsOf(table.headings);
  if (correlations && (volatility === undefined || !rows))
    reader.fail('it holds correlations. Add a column headed "Volatility" to the matrix, or give covariances.');
  const sizes =
    correlations && rows && volatility !== undefined
      ? readVolatilities(reader, table, rows, volatility)
      : entries.map(() => 1);
  const scale = varianceScale(
    reader,
    table,
    entries.map((row, i) => row[i] * sizes[i] ** 2),
    correlations,
  );
  return entries.map((row, i) => row.map((entry, j) => entry * (sizes[i] * sizes[j]) * scale));
}

/** Impact need not be symmetric, and most pairs have none, so an empty cell is 0. */
function toImpact(reader: TableReader, table: KeyedTable, { entries, cellOf }: Square): number[][] {
  const fault = entries.findIndex((row, i) => !(row[i] >= 0));
  if (fault >= 0) reader.fail("an asset's own impact must be given, and cannot be negative.", ...cellOf(fault, fault));
  if (entries.some((row) => row.some(Number.isNaN)))
    reader.warn('pairs without a figure were taken to have no cross-impact.');
  const words = [...hintsOf(table), ...(table.textColumns.length > 1 ? table.headings : [])].join(' ');
  const scale = impactScale(reader, words, median(entries.map((row, i) => row[i])), false);
  return entries.map((row) => row.map((entry) => (entry || 0) * scale));
}

/** A covariance, correlation or impact matrix, as a square or a list of pairs. Rows and columns are matched by id. */
export function readMatrix(reader: TableReader, table: KeyedTable, kind: 'covariance' | 'impact'): KeyedDataset[] {
  if (!isPairList(table) && !isSquare(table))
    reader.fail('a matrix needs the same tickers down its first column and along its first row. See the template.');
  const square = isPairList(table) ? readPairs(reader, table) : readSquare(reader, table);
  const { ids, rows } = square;
  const dense = kind === 'covariance' ? toCovariance(reader, table, square) : toImpact(reader, table, square);
  const index = new IdIndex(ids);
  const { expectedReturn } = ASSET_WORDS.columnsOf(
    table.headings.map((heading) => (index.find(heading) ? '' : heading)),
  );
  const returns =
    rows && expectedReturn !== undefined ? readExpectedReturns(reader, table, { rows, ids }, expectedReturn) : [];
  return [{ kind, account: reader.options.id, ids, matrix: { dense } }, ...returns];
}
