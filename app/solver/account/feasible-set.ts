import type { SparseRow } from '../../linalg/sparse-row.ts';
import { areEqual } from '../../linalg/vector.ts';
import type { AccountModel } from '../../scenario/model.ts';

/**
 * An account's limits and linear costs. Its multipliers are numbered as its rows, with turnover's last. A multiplier is
 * positive at its row's maximum and negative at its minimum.
 */
export interface FeasibleSet {
  holdings: Float64Array;
  min: Float64Array;
  max: Float64Array;
  /** The linear cost, spread over the holding period. */
  cost: Float64Array;
  /** The invested range comes first. */
  rows: SparseRow[];
  maxTurnover: number;
  /** Bounds on the distance between two feasible points: on `Σ |x − y|`, and on any one `|x − y|`. */
  span: number;
  width: number;
  /** Whether some minimum stands above its own maximum, which no solver need be asked about. */
  crossed: boolean;
}

export function feasibleSet(account: AccountModel, cost: Float64Array, moreRows: SparseRow[] = []): FeasibleSet {
  const { holdings, min, max, constraints } = account;
  const rows = [...constraints.filter((each) => each.form === 'linear'), ...moreRows];
  const maxTurnover = constraints.find((each) => each.form === 'l1')?.max ?? Infinity;
  let widths = 0;
  let floor = 0;
  let width = 0;
  let crossed = rows.some((row) => row.min > row.max);
  for (let k = 0; k < min.length; k++) {
    const own = max[k] - min[k];
    widths += own;
    floor += min[k];
    if (own > width) width = own;
    if (own < 0) crossed = true;
  }
  const span = Math.max(0, Math.min(widths, 2 * (account.invested.max - floor), 4 * maxTurnover));
  return { holdings, min, max, cost, rows, maxTurnover, span, width: Math.min(width, span), crossed };
}

type Entries = Float64Array | Int32Array;

const knownEqual = new WeakMap<Entries, Entries>();

/** Accounts share vectors and none is ever written, so each pair is compared once. */
function areEqualOnce(earlier: Entries, later: Entries): boolean {
  if (knownEqual.get(later) === earlier) return true;
  const equal = areEqual(earlier, later);
  if (equal) knownEqual.set(later, earlier);
  return equal;
}

export function areSameSet(a: FeasibleSet, b: FeasibleSet): boolean {
  const sameRow = ({ min, max, indices, values }: SparseRow, r: number): boolean =>
    min === b.rows[r].min &&
    max === b.rows[r].max &&
    areEqualOnce(indices, b.rows[r].indices) &&
    areEqualOnce(values, b.rows[r].values);
  return (
    a.maxTurnover === b.maxTurnover &&
    a.rows.length === b.rows.length &&
    a.rows.every(sameRow) &&
    areEqualOnce(a.holdings, b.holdings) &&
    areEqualOnce(a.min, b.min) &&
    areEqualOnce(a.max, b.max) &&
    areEqualOnce(a.cost, b.cost)
  );
}

/** `out += A'λ`. */
export function addRowPrices(rows: SparseRow[], multipliers: Float64Array, out: Float64Array): void {
  for (let row = 0; row < rows.length; row++) {
    const { indices, values } = rows[row];
    const multiplier = multipliers[row];
    if (multiplier !== 0) for (let j = 0; j < indices.length; j++) out[indices[j]] += multiplier * values[j];
  }
}
