// The figures of a list of positions, a column at a time.
import { sum } from '../../collections.ts';
import { isNumeric } from '../cells/numbers.ts';
import { textOf } from '../cells/sheet.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { statedUnit } from '../cells/units.ts';
import { wordOf } from '../cells/words.ts';
import type { Positions } from '../datasets/dataset.ts';
import { optionalNumbers } from './entries.ts';
import { hintsOf, keyColumn, type KeyedTable } from './keyed-table.ts';
import type { Measure } from './portfolios.ts';
import { positionColumns, type PositionColumns } from './position-columns.ts';
import { findMeasure } from './position-grid.ts';
import type { Line } from './line.ts';
import { inCurrency, settleUnit, weightScale } from './scales.ts';

type MeasureColumns = Partial<Record<Measure | 'face', number>>;

/** NaN where a line lacks one. `statedWeight` stands beside a line's amounts, and `weight` in place of them. */
export type Figures = Record<Measure | 'face' | 'price' | 'statedWeight' | 'cost' | 'multiplier', Float64Array>;

/** A line's amounts say more than the rounded weight beside them, but a benchmark or a model is its weights. */
export function chooseMeasures(reader: TableReader, table: KeyedTable, kind: Positions['kind']): MeasureColumns {
  const { shares, face, value, price, weight: own, benchmark } = positionColumns(table);
  const weight =
    kind === 'benchmark' ? (benchmark ?? own) : (own ?? ((shares ?? value) === undefined ? benchmark : undefined));
  const { unit } = reader.options;
  const asked = unit === 'shares' || unit === 'value' ? unit : unit && 'weight';
  const isAmount = (column = -1): boolean => !asked && wordOf(table.headings[column]) === 'amount';
  if (isAmount(shares) && price === undefined)
    reader.warn('"Amount" was taken for numbers of shares. If it is not, set the unit to value.');
  if (isAmount(value) && price !== undefined && shares === undefined)
    reader.warn('"Amount" was taken for values. If it is not, set the unit to shares.');
  if (asked === 'shares' && shares !== undefined) return { shares, face, value };
  if (asked === 'value' && value !== undefined) return { value };
  if (weight !== undefined && (asked === 'weight' || kind !== 'holdings')) return { weight };
  if ((shares ?? face ?? weight ?? (asked ? undefined : value)) !== undefined) return { shares, face, value, weight };
  const column = value ?? table.figureColumns.find((figure) => figure !== keyColumn(table));
  if (column === undefined) reader.fail('it has no column of shares, values or weights. Add one.');
  const figured = table.body.filter((row) => isNumeric(table.sheet.rows[row][column]));
  return { [findMeasure(reader, reader.numbers(figured, [column]), 1, hintsOf(table))]: column };
}

/** Weights that are only checked against are never asked about: their heading and their sum give the unit. */
function statedWeights(reader: TableReader, lines: Line[], column: number | undefined): Float64Array {
  const rows = lines.map(({ row }) => row);
  const weights = optionalNumbers(reader, rows, column);
  const accounts = new Set(lines.map(({ account }) => account)).size;
  const gross = sum(weights.filter(Number.isFinite).map(Math.abs)) / accounts;
  const inPercent =
    gross > 3 || (statedUnit(textOf(reader.headings[column ?? -1])) === 'percent' && Math.abs(gross - 1) > 0.05);
  return inPercent && !rows.some((row) => reader.text(row, column).includes('%'))
    ? weights.map((weight) => Number((weight / 100).toPrecision(12)))
    : weights;
}

/** The cost of one share. A bare "Cost" is the lot's or the share's, whichever is nearer to what they are worth now. */
function readCosts(
  reader: TableReader,
  table: KeyedTable,
  rows: number[],
  amounts: Float64Array,
  prices: Float64Array,
): Float64Array {
  const { unitCost, basis } = positionColumns(table);
  const [each, whole] = [optionalNumbers(reader, rows, unitCost), optionalNumbers(reader, rows, basis)];
  const distance = (cost: (at: number) => number): number =>
    sum(prices.map((price, at) => Math.abs(Math.log(Math.abs(cost(at) / price))) || 0));
  if (basis !== undefined && unitCost === undefined && /^cost$/i.test(table.headings[basis])) {
    const isOfLot = distance((at) => whole[at] / amounts[at]) < distance((at) => whole[at]);
    reader.warn(`"Cost" was taken for the cost of ${isOfLot ? 'a whole lot' : 'one share'}.`);
    if (!isOfLot) return whole;
  }
  return whole.map((cost, at) => (Number.isFinite(cost / amounts[at]) ? Math.abs(cost / amounts[at]) : each[at]));
}

export function readFigures(reader: TableReader, table: KeyedTable, lines: Line[], columns: PositionColumns): Figures {
  const rows = lines.map(({ row }) => row);
  const read = (column?: number): Float64Array =>
    column === undefined ? new Float64Array(rows.length).fill(NaN) : reader.numbers(rows, [column])[0].values;
  const optional = (column?: number): Float64Array => optionalNumbers(reader, rows, column);
  const [shares, face, weight] = [read(columns.shares), read(columns.face), read()];
  const value = inCurrency(reader, rows, columns.value, read(columns.value));
  const price = (columns.shares ?? columns.face) === undefined ? read() : optional(columns.price);
  const hasLots = lines.some(({ acquired }) => acquired);
  const amounts = shares.map((count, at) => (Number.isNaN(count) ? face[at] : count));
  const prices = price.map((figure, at) => figure || value[at] / amounts[at]);
  const bare = [...rows.keys()].filter((at) => Number.isNaN(amounts[at]) && Number.isNaN(value[at]));
  if (columns.weight !== undefined) {
    const [weights] = reader.numbers(
      bare.map((at) => rows[at]),
      [columns.weight],
    );
    const accounts = new Set(bare.map((at) => lines[at].account)).size;
    settleUnit(reader, [weights], table.headings[columns.weight], weightScale(accounts));
    bare.forEach((at, k) => (weight[at] = weights.values[k]));
  }
  return {
    shares,
    face,
    value,
    weight,
    price,
    statedWeight: bare.length === rows.length ? read() : statedWeights(reader, lines, columns.weight),
    cost: hasLots ? readCosts(reader, table, rows, amounts, prices) : read(),
    multiplier: optional(columns.multiplier),
  };
}
