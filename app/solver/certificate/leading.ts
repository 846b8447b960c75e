// At a risk aversion of 1e10, marginal risk and the multipliers that balance it are about 1e8, and a double cannot
// resolve the gap between them. So each multiplier is split. Its leading part is set against the gradient with 32
// digits, and what is left of both is small enough for the usual bounds.
import {
  addAt,
  addMultiple,
  affine,
  combine,
  excess,
  toDoubleDouble,
  type DoubleDouble,
} from '../../linalg/double-double.ts';
import type { Matrix } from '../../linalg/matrix.ts';
import { symmetricPart } from '../../linalg/matrix-facts.ts';
import type { SparseRow } from '../../linalg/sparse-row.ts';
import { clamp, difference } from '../../linalg/vector.ts';
import { accountSlice, type AccountModel } from '../../scenario/model.ts';
import type { Kink, L1Row } from '../../terms/forms.ts';
import { rowCount, type FeasibleSet } from '../account/feasible-set.ts';
import type { Game, Multipliers } from '../game/game.ts';
import { lowerOperator } from '../game/lower-level.ts';
import { evaluateOperator } from '../game/operator.ts';

/** The part of a multiplier that is not leading, at most. */
const REMAINDER = 1e-3;

export function splitMultipliers(
  { sets }: Game,
  multipliers: Multipliers,
): Required<Pick<Multipliers, 'leading'>> & Multipliers {
  const { accounts: whole, leading: known } = multipliers;
  if (known) return { ...multipliers, leading: known };
  const leading = whole.map((own, v) =>
    own.map((price, r) => (r < rowCount(sets[v]) ? price - clamp(price, -REMAINDER, REMAINDER) : 0)),
  );
  return { ...multipliers, leading, accounts: whole.map((own, v) => difference(own, leading[v])) };
}

export function joinMultipliers({ leading, ...multipliers }: Multipliers): Multipliers {
  if (!leading) return multipliers;
  return {
    ...multipliers,
    accounts: multipliers.accounts.map((own, v) => own.map((price, r) => price + leading[v][r])),
  };
}

/** `coefficients'x + offset` between `min` and `max`. */
export interface DenseRow extends Pick<SparseRow, 'min' | 'max'> {
  coefficients: Float64Array;
  offset: DoubleDouble;
}

/** The linear rows, then each ℓ1 row as it is on the sides of its centre that `weights` are on. */
export function rowsAt({ rows, l1Rows }: FeasibleSet, weights: Float64Array): DenseRow[] {
  const linear = rows.map(({ indices, values, min, max }) => {
    const coefficients = new Float64Array(weights.length);
    indices.forEach((k, j) => (coefficients[k] = values[j]));
    return { coefficients, offset: toDoubleDouble(Float64Array.of(0)), min, max };
  });
  const sided = l1Rows.map(({ centre, scale, max }) => {
    const coefficients = weights.map((weight, k) => scale * Math.sign(weight - centre[k]));
    return {
      coefficients,
      offset: affine([coefficients], toDoubleDouble(centre.map((value) => -value))),
      min: -Infinity,
      max,
    };
  });
  return [...linear, ...sided];
}

/** How far the row stands above `bound`, exact to its own last digit. */
export function rowExcess({ coefficients, offset }: DenseRow, weights: Float64Array, bound: number): number {
  return Number.isFinite(bound)
    ? excess(combine(affine([coefficients], toDoubleDouble(weights)), 1, offset), 0, bound)
    : -bound;
}

function product(matrix: Matrix, x: DoubleDouble): DoubleDouble {
  const [table, width] = matrix.kind === 'dense' ? [matrix.values, matrix.size] : [matrix.loadings, matrix.rank];
  const rows = Array.from(x.high, (_, k) => table.subarray(k * width, (k + 1) * width));
  if (matrix.kind === 'dense') return affine(rows, x);
  const exposures = toDoubleDouble(new Float64Array(width));
  rows.forEach((row, k) => addMultiple(exposures, row, x.high[k], x.low[k]));
  const result = affine(rows, exposures);
  for (let k = 0; k < rows.length; k++) {
    const entry = { high: result.high.subarray(k, k + 1), low: result.low.subarray(k, k + 1) };
    addMultiple(entry, matrix.diagonal.subarray(k, k + 1), x.high[k], x.low[k]);
  }
  return result;
}

/** The lower operator without marginal risk, which is the one part that can be large. */
export function risklessGradient({ model, mode }: Game, weights: Float64Array): Float64Array {
  const neutral = { ...model, accounts: model.accounts.map((account) => ({ ...account, riskAversion: 0 })) };
  return evaluateOperator(neutral, lowerOperator(neutral, mode), weights);
}

/** An account's gradient, with `leading` times its rows added. `riskless` is its part of `risklessGradient`. */
export function reduceAccount(
  account: AccountModel,
  set: FeasibleSet,
  weights: Float64Array,
  riskless: Float64Array,
  leading: Float64Array,
): Float64Array {
  const active = toDoubleDouble(weights);
  account.benchmark.forEach((weight, k) => addAt(active, k, -weight));
  const sum = combine(
    toDoubleDouble(riskless),
    account.riskAversion,
    product(symmetricPart(account.covariance), active),
  );
  rowsAt(set, weights).forEach(({ coefficients }, r) => addMultiple(sum, coefficients, leading[r]));
  return sum.high;
}

export function reducedGradient(game: Game, weights: Float64Array, leading: Float64Array[]): Float64Array {
  const { model, sets } = game;
  const gradient = risklessGradient(game, weights);
  model.accounts.forEach((account, v) => {
    const own = accountSlice(model, gradient, v);
    own.set(reduceAccount(account, sets[v], accountSlice(model, weights, v), own, leading[v]));
  });
  return gradient;
}

/** What an ℓ1 row is beyond its linear form at `weights`: nothing on their sides of the centre. */
export function farSides({ centre }: L1Row, weights: Float64Array): Kink {
  const sides = weights.map((weight, k) => Math.sign(weight - centre[k]));
  return { at: centre, below: sides.map((side) => 1 + side), above: sides.map((side) => 1 - side) };
}

/** What the rows leave unused at their leading multipliers. */
export function unusedByLeading(set: FeasibleSet, weights: Float64Array, leading: Float64Array): number {
  return rowsAt(set, weights).reduce((sum, row, r) => {
    if (leading[r] === 0) return sum;
    return sum + Math.max(0, -leading[r] * rowExcess(row, weights, leading[r] > 0 ? row.max : row.min));
  }, 0);
}
