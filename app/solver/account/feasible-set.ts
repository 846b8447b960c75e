import { areSameMatrix } from '../../linalg/matrix.ts';
import { symmetricPart } from '../../linalg/matrix-facts.ts';
import type { SparseRow } from '../../linalg/sparse-row.ts';
import { areEqual } from '../../linalg/vector.ts';
import type { AccountModel } from '../../scenario/model.ts';
import type { Kink, L1Row, QuadraticRow } from '../../terms/forms.ts';
import { risklessBox, risklessRows } from './riskless.ts';

/**
 * An account's limits and piecewise linear costs. Its multipliers are numbered as the linear rows, the ℓ1 rows, then
 * the quadratic rows. A multiplier is positive at its row's maximum and negative at its minimum. A quadratic row's is the
 * price of half its value squared.
 */
export interface FeasibleSet {
  holdings: Float64Array;
  min: Float64Array;
  max: Float64Array;
  rows: SparseRow[];
  l1Rows: L1Row[];
  quadraticRows: QuadraticRow[];
  /** In utility a year. */
  kinks: Kink[];
  /** Whether buying and selling will be given costs of their own, as the blocks set them. */
  sided?: boolean;
  /** Bounds on the distance between two feasible points: on `Σ |x − y|`, and on any one `|x − y|`. */
  span: number;
  width: number;
  /** Whether some minimum stands above its own maximum, which no solver need be asked about. */
  crossed: boolean;
}

type Extent = Pick<FeasibleSet, 'span' | 'width' | 'crossed'>;

function extentOf({ min, max, invested }: AccountModel, rows: SparseRow[], l1Rows: L1Row[]): Extent {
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
  // Each radius bounds the distance of every feasible point from one point: the minima, or an ℓ1 row's centre.
  const radius = Math.min(invested.max - floor, ...l1Rows.map((row) => row.max / row.scale));
  const span = Math.max(0, Math.min(widths, 2 * radius));
  return { span, width: Math.min(width, span), crossed };
}

/** `moreRows` come after the account's own linear rows. */
export function feasibleSet(account: AccountModel, moreRows: SparseRow[] = []): FeasibleSet {
  const { holdings, kinks } = account;
  let box = { min: account.min, max: account.max };
  const rows: SparseRow[] = [];
  const riskless: SparseRow[] = [];
  const l1Rows: L1Row[] = [];
  const quadraticRows: QuadraticRow[] = [];
  for (const constraint of account.constraints) {
    switch (constraint.form) {
      case 'box':
        // `min` and `max` already hold every box.
        break;
      case 'linear':
        rows.push(constraint);
        break;
      case 'l1':
        l1Rows.push(constraint);
        break;
      case 'quadratic': {
        const row = { ...constraint, matrix: symmetricPart(constraint.matrix) };
        if (row.max > 0) quadraticRows.push(row);
        else {
          box = risklessBox(row, box);
          riskless.push(...risklessRows(row));
        }
        break;
      }
      default:
        constraint satisfies never;
    }
  }
  rows.push(...riskless, ...moreRows);
  return { holdings, ...box, rows, l1Rows, quadraticRows, kinks, ...extentOf({ ...account, ...box }, rows, l1Rows) };
}

/** Of the rows that the kernel holds. */
export function rowCount({ rows, l1Rows }: FeasibleSet): number {
  return rows.length + l1Rows.length;
}

/** How much less the kinks cost at `to` than at `from`. It is summed weight by weight, so that equal terms cancel. */
export function costSaved(kinks: Kink[], from: Float64Array, to: Float64Array): number {
  let saved = 0;
  for (const { at, below, above } of kinks) {
    const cost = (k: number, weight: number): number => (weight - at[k]) * (weight > at[k] ? above[k] : -below[k]);
    for (let k = 0; k < from.length; k++) saved += cost(k, from[k]) - cost(k, to[k]);
  }
  return saved;
}

/** Accounts share vectors and matrices and none is ever written, so each pair is compared once. */
function comparingOnce<Item extends object>(compare: (a: Item, b: Item) => boolean): typeof compare {
  const knownEqual = new WeakMap<Item, Item>();
  return (earlier, later) => {
    if (knownEqual.get(later) === earlier) return true;
    const equal = compare(earlier, later);
    if (equal) knownEqual.set(later, earlier);
    return equal;
  };
}

const areEqualOnce = comparingOnce(areEqual);
const areSameMatrixOnce = comparingOnce(areSameMatrix);

function areSameList<Item>(earlier: Item[], later: Item[], areSame: (a: Item, b: Item) => boolean): boolean {
  return earlier.length === later.length && earlier.every((item, i) => areSame(item, later[i]));
}

function areSameRow(a: SparseRow, b: SparseRow): boolean {
  return a.min === b.min && a.max === b.max && areEqualOnce(a.indices, b.indices) && areEqualOnce(a.values, b.values);
}

function areSameL1Row(a: L1Row, b: L1Row): boolean {
  return a.max === b.max && a.scale === b.scale && areEqualOnce(a.centre, b.centre);
}

function areSameQuadraticRow(a: QuadraticRow, b: QuadraticRow): boolean {
  return a.max === b.max && areEqualOnce(a.centre, b.centre) && areSameMatrixOnce(a.matrix, b.matrix);
}

function areSameKink(a: Kink, b: Kink): boolean {
  return areEqualOnce(a.at, b.at) && areEqualOnce(a.below, b.below) && areEqualOnce(a.above, b.above);
}

export function areSameSet(a: FeasibleSet, b: FeasibleSet): boolean {
  return (
    a.sided === b.sided &&
    areSameList(a.rows, b.rows, areSameRow) &&
    areSameList(a.l1Rows, b.l1Rows, areSameL1Row) &&
    areSameList(a.quadraticRows, b.quadraticRows, areSameQuadraticRow) &&
    areSameList(a.kinks, b.kinks, areSameKink) &&
    areSameList([a.holdings, a.min, a.max], [b.holdings, b.min, b.max], areEqualOnce)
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
