import { inverse, Matrix } from 'ml-matrix';
import { addRowCombination, addRowProducts, type FactorMatrix } from '../../linalg/matrix.ts';
import type { Curvature } from '../account/hessian.ts';
import type { Model } from '../../scenario/model.ts';

/** Past this many factors the correction costs more than the steps that it saves. */
const MOST_FACTORS = 60;

/** The directions in which accounts hardly move: their factors, and the sum of their weights. */
export interface StiffDirections {
  /** Row-major, one row an asset. */
  table: Float64Array;
  /** By direction: the mean over the accounts of one over their stiffness in it. */
  softness: number[];
}

export function stiffDirections(model: Model, curvatureOf: (v: number) => Curvature): StiffDirections {
  const size = model.assets.length;
  const isUsable = (matrix: Curvature['terms'][number]['matrix']): matrix is FactorMatrix =>
    matrix.kind === 'factor' && matrix.rank > 0 && matrix.rank <= MOST_FACTORS;
  const factors = curvatureOf(0)
    .terms.map(({ matrix }) => matrix)
    .find(isUsable);
  const softness = model.accounts.reduce(
    (sum, { share }, v) => sum + share / (curvatureOf(v).terms.find(({ matrix }) => matrix === factors)?.scale ?? 0),
    0,
  );
  const rank = factors && softness > 0 && softness < Infinity ? factors.rank : 0;
  const table = new Float64Array(size * (rank + 1)).fill(1);
  for (let k = 0; factors && k < size; k++)
    table.set(factors.loadings.subarray(k * rank, (k + 1) * rank), k * (rank + 1));
  return { table, softness: [...new Array<number>(rank).fill(softness), 0] };
}

/** `diag(softness) + B' diag(spread) B`, by rows. */
function weightedGram(table: Float64Array, spread: Float64Array, softness: number[]): Float64Array[] {
  const width = softness.length;
  const column = new Float64Array(spread.length);
  const rows: Float64Array[] = [];
  for (let f = 0; f < width; f++) {
    for (let k = 0; k < column.length; k++) column[k] = spread[k] * table[k * width + f];
    rows.push(new Float64Array(width));
    rows[f][f] = softness[f];
    addRowCombination(table, column, 1, rows[f]);
  }
  return rows;
}

/**
 * Inverts, in place, the pooled trade's Jacobian as if all accounts were one, with their mean `compliance` `c`:
 * `I + (c − cB(softness + B'cB)⁻¹B'c) feedback`, by Woodbury's identity. It takes a vector that is already divided by
 * the diagonal `1 + c × feedback`. Undefined if no weight is free.
 */
export function poolCorrection(
  { table, softness }: StiffDirections,
  compliance: Float64Array,
  feedback: Float64Array,
): ((vector: Float64Array) => void) | undefined {
  const width = softness.length;
  const spread = compliance.map((value, k) => value / (1 + value * Math.max(0, feedback[k])));
  const gram = weightedGram(table, spread, softness);
  const system = new Matrix(gram);
  if (!(gram[width - 1][width - 1] > 0)) return undefined;
  const inverted = new Float64Array(inverse(system).to1DArray());
  const [exposures, prices, shift] = [
    new Float64Array(width),
    new Float64Array(width),
    new Float64Array(spread.length),
  ];
  return (vector) => {
    for (let k = 0; k < shift.length; k++) shift[k] = compliance[k] * Math.max(0, feedback[k]) * vector[k];
    addRowCombination(table, shift, 1, exposures.fill(0));
    addRowProducts(inverted, exposures, 1, prices.fill(0));
    addRowProducts(table, prices, 1, shift.fill(0));
    for (let k = 0; k < shift.length; k++) vector[k] += spread[k] * shift[k];
  };
}
