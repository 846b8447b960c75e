import { inverse, Matrix } from 'ml-matrix';
import { addRowCombination, addRowProducts, type FactorMatrix } from '../../linalg/matrix.ts';
import { addScaled } from '../../linalg/vector.ts';
import type { Hessian, Term } from '../account/hessian.ts';
import type { Model } from '../../scenario/model.ts';

/** Past this many factors the correction costs more than the steps that it saves. */
const MOST_FACTORS = 60;

/** The directions in which accounts hardly move: their factors, and the sum of their weights. */
export interface StiffDirections {
  /** Row-major, one row an asset. */
  table: Float64Array;
  /** By direction: the mean over the accounts of one over the scale that their Hessians give it. */
  inverseScales: number[];
}

export function stiffDirections(model: Model, hessianOf: (v: number) => Hessian): StiffDirections {
  const size = model.assets.length;
  const isUsable = (matrix: Term['matrix']): matrix is FactorMatrix =>
    matrix.kind === 'factor' && matrix.rank > 0 && matrix.rank <= MOST_FACTORS;
  const factors = hessianOf(0)
    .terms.map(({ matrix }) => matrix)
    .find(isUsable);
  const scaleOf = (v: number): number => hessianOf(v).terms.find(({ matrix }) => matrix === factors)?.scale ?? 0;
  const inverseScale = model.team.sum(model.accounts.reduce((sum, { share }, v) => sum + share / scaleOf(v), 0));
  const rank = factors && inverseScale > 0 && inverseScale < Infinity ? factors.rank : 0;
  const table = new Float64Array(size * (rank + 1)).fill(1);
  for (let k = 0; factors && k < size; k++)
    table.set(factors.loadings.subarray(k * rank, (k + 1) * rank), k * (rank + 1));
  const agreed = model.team.first(table);
  return { table: agreed, inverseScales: [...new Array<number>(agreed.length / size - 1).fill(inverseScale), 0] };
}

/** `diag(inverseScales) + B' diag(response) B`, by rows. */
function weightedGram(table: Float64Array, response: Float64Array, inverseScales: number[]): Float64Array[] {
  const width = inverseScales.length;
  const column = new Float64Array(response.length);
  const rows: Float64Array[] = [];
  for (let f = 0; f < width; f++) {
    for (let k = 0; k < column.length; k++) column[k] = response[k] * table[k * width + f];
    rows.push(new Float64Array(width));
    rows[f][f] = inverseScales[f];
    addRowCombination(table, column, 1, rows[f]);
  }
  return rows;
}

/**
 * Inverts, in place, the pooled trade's Jacobian as if all accounts were one, with their mean `inverseDiagonal` `c`:
 * `I + (c − cB(inverseScales + B'cB)⁻¹B'c) feedback`, by Woodbury's identity. It takes a vector that is already
 * divided by the diagonal `1 + c × feedback`. Undefined if no weight is free.
 */
export function poolCorrection(
  { table, inverseScales }: StiffDirections,
  inverseDiagonal: Float64Array,
  feedback: Float64Array,
): ((vector: Float64Array) => void) | undefined {
  const width = inverseScales.length;
  const response = inverseDiagonal.map((value, k) => value / (1 + value * Math.max(0, feedback[k])));
  const gram = weightedGram(table, response, inverseScales);
  const system = new Matrix(gram);
  if (!(gram[width - 1][width - 1] > 0)) return undefined;
  const inverted = new Float64Array(inverse(system).to1DArray());
  const [exposures, prices, shift] = [
    new Float64Array(width),
    new Float64Array(width),
    new Float64Array(response.length),
  ];
  return (vector) => {
    for (let k = 0; k < shift.length; k++) shift[k] = inverseDiagonal[k] * Math.max(0, feedback[k]) * vector[k];
    addRowCombination(table, shift, 1, exposures.fill(0));
    addRowProducts(inverted, exposures, 1, prices.fill(0));
    addRowProducts(table, prices, 1, shift.fill(0));
    for (let k = 0; k < shift.length; k++) vector[k] += response[k] * shift[k];
  };
}

/**
 * The same for the blocks' prices, whose Jacobian has the diagonal `supply + demand`. Selling an asset is buying one
 * whose loadings have the other sign. An `unpriced` block takes up any trade at no change in price.
 */
export function blockCorrection(
  { table, inverseScales }: StiffDirections,
  demand: Float64Array,
  supply: Float64Array,
  unpriced: number[],
): ((vector: Float64Array) => void) | undefined {
  const bothSides = new Float64Array(2 * table.length);
  bothSides.set(table);
  addScaled(bothSides.subarray(table.length), -1, table);
  const feedback = supply.map((slope) => 1 / slope);
  for (const j of unpriced) feedback[j] = 0;
  const correct = poolCorrection({ table: bothSides, inverseScales }, demand, feedback);
  return (
    correct &&
    ((vector) => {
      for (let j = 0; j < vector.length; j++) vector[j] *= supply[j];
      correct(vector);
      for (let j = 0; j < vector.length; j++) vector[j] *= feedback[j];
    })
  );
}
