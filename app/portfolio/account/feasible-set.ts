import type { SparseRow } from '../../linalg/linear-program.ts';
import type { AccountModel } from '../model.ts';

/** The coefficients of an account's rows, asset by asset: asset `k` owns entries `starts[k]` to `starts[k + 1]`. */
interface Columns {
  starts: Int32Array;
  rowOf: Int32Array;
  coefficients: Float64Array;
  /** Each row's largest coefficient, and 1 for turnover: the unit in which its violation is judged. */
  scales: number[];
}

/**
 * An account's limits and linear costs as the solvers read them. Its rows are numbered as in the model, and turnover
 * follows them as one more row. A row's multiplier is positive at its maximum and negative at its minimum.
 */
export interface FeasibleSet extends Columns {
  holdings: Float64Array;
  min: Float64Array;
  max: Float64Array;
  /** The linear cost, spread over the holding period. */
  cost: Float64Array;
  rowMin: number[];
  rowMax: number[];
  /** The number of the turnover row, which is the count of the others. */
  turnoverRow: number;
  capsTurnover: boolean;
}

function toColumns(rows: SparseRow[], size: number): Columns {
  const starts = new Int32Array(size + 1);
  for (const { indices } of rows) for (let j = 0; j < indices.length; j++) starts[indices[j] + 1]++;
  for (let k = 0; k < size; k++) starts[k + 1] += starts[k];
  const rowOf = new Int32Array(starts[size]);
  const coefficients = new Float64Array(starts[size]);
  const next = starts.slice();
  const scales = rows.map(({ indices, values }, row) => {
    let largest = 0;
    for (let j = 0; j < indices.length; j++) {
      rowOf[next[indices[j]]] = row;
      coefficients[next[indices[j]]++] = values[j];
      largest = Math.max(largest, Math.abs(values[j]));
    }
    return largest || 1;
  });
  return { starts, rowOf, coefficients, scales: [...scales, 1] };
}

/** Accounts with no row but the invested range, often thousands of them, share their columns. */
const investedColumns = new WeakMap<Float64Array, Columns>();

function columnsOf(rows: SparseRow[], size: number): Columns {
  if (rows.length > 1) return toColumns(rows, size);
  const columns = investedColumns.get(rows[0].values) ?? toColumns(rows, size);
  investedColumns.set(rows[0].values, columns);
  return columns;
}

export function feasibleSet(account: AccountModel, cost: Float64Array, moreRows: SparseRow[] = []): FeasibleSet {
  const rows = [...account.rows, ...moreRows];
  const { starts, rowOf, coefficients, scales } = columnsOf(rows, cost.length);
  return {
    starts,
    rowOf,
    coefficients,
    scales,
    holdings: account.holdings,
    min: account.min,
    max: account.max,
    cost,
    rowMin: [...rows.map((row) => row.min), -Infinity],
    rowMax: [...rows.map((row) => row.max), account.maxTurnover],
    turnoverRow: rows.length,
    capsTurnover: account.maxTurnover < Infinity,
  };
}

/** Whether some minimum stands above its own maximum, which no solver need be asked about. */
export function hasCrossedLimits({ min, max, rowMin, rowMax }: FeasibleSet): boolean {
  for (let k = 0; k < min.length; k++) if (min[k] > max[k]) return true;
  return rowMin.some((value, row) => value > rowMax[row]);
}

/** Writes the value of every row at `weights`, turnover included. */
export function evaluateRows(set: FeasibleSet, weights: Float64Array, out: Float64Array): void {
  const { starts, rowOf, coefficients, holdings, turnoverRow } = set;
  out.fill(0, 0, turnoverRow);
  let traded = 0;
  for (let k = 0; k < weights.length; k++) {
    const weight = weights[k];
    traded += Math.abs(weight - holdings[k]);
    if (weight !== 0) for (let e = starts[k]; e < starts[k + 1]; e++) out[rowOf[e]] += coefficients[e] * weight;
  }
  out[turnoverRow] = traded / 2;
}

/** `out += A'λ` over the linear rows, where `λ` starts at `multipliers[offset]`. */
export function addRowPrices(set: FeasibleSet, multipliers: Float64Array, offset: number, out: Float64Array): void {
  const { starts, rowOf, coefficients } = set;
  const size = set.holdings.length;
  for (let k = 0, e = 0; k < size; k++) {
    let sum = 0;
    for (const end = starts[k + 1]; e < end; e++) sum += coefficients[e] * multipliers[offset + rowOf[e]];
    out[k] += sum;
  }
}

export function coefficientOf({ starts, rowOf, coefficients }: FeasibleSet, row: number, asset: number): number {
  for (let e = starts[asset]; e < starts[asset + 1]; e++) if (rowOf[e] === row) return coefficients[e];
  return 0;
}
