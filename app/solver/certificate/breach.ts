import { rowValue, type SparseRow } from '../../linalg/sparse-row.ts';
import { turnoverOf, type FeasibleSet } from '../account/feasible-set.ts';
import type { Domain } from '../game/game.ts';
import { pooledWeights } from '../../scenario/measures.ts';
import { accountSlice } from '../../scenario/model.ts';

function rowsBreach(rows: SparseRow[], weights: Float64Array): number {
  return rows.reduce((most, row) => {
    const value = rowValue(row, weights);
    return Math.max(most, row.min - value, value - row.max);
  }, 0);
}

export function accountBreach(set: FeasibleSet, weights: Float64Array): number {
  const { min, max, maxTurnover } = set;
  let breach = rowsBreach(set.rows, weights);
  if (maxTurnover < Infinity) breach = Math.max(breach, turnoverOf(set, weights) - maxTurnover);
  for (let k = 0; k < weights.length; k++) {
    if (weights[k] < min[k] || weights[k] > max[k]) breach = Math.max(breach, min[k] - weights[k], weights[k] - max[k]);
  }
  return breach;
}

/** The largest violation of any limit: in weight, or for a firm limit as a share of the total budget. */
export function largestBreach({ model, sets, firmRows }: Domain, weights: Float64Array): number {
  const firm = firmRows.length > 0 ? rowsBreach(firmRows, pooledWeights(model, weights)) : 0;
  return sets.reduce((most, set, v) => Math.max(most, accountBreach(set, accountSlice(model, weights, v))), firm);
}
