import { rowValue } from '../../linalg/linear-program.ts';
import { evaluateRows, type FeasibleSet } from '../account/feasible-set.ts';
import type { Domain } from '../game/game.ts';
import { meanWeights } from '../game/upper-level.ts';
import { accountSlice } from '../model.ts';

export function accountBreach(set: FeasibleSet, weights: Float64Array): number {
  const values = new Float64Array(set.rowMin.length);
  evaluateRows(set, weights, values);
  let breach = 0;
  for (let k = 0; k < weights.length; k++) breach = Math.max(breach, set.min[k] - weights[k], weights[k] - set.max[k]);
  return values.reduce((most, value, r) => Math.max(most, set.rowMin[r] - value, value - set.rowMax[r]), breach);
}

/** The largest violation of any limit: in weight, or for a firm limit as a share of the total budget. */
export function largestBreach({ model, sets, firmRows }: Domain, weights: Float64Array): number {
  const own = sets.reduce((most, set, v) => Math.max(most, accountBreach(set, accountSlice(model, weights, v))), 0);
  if (firmRows.length === 0) return own;
  const mean = meanWeights(model, weights);
  return firmRows.reduce(
    (most, row) => Math.max(most, row.min - rowValue(row, mean), rowValue(row, mean) - row.max),
    own,
  );
}
