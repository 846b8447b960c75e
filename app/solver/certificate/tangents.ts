import { multiply } from '../../linalg/matrix.ts';
import { difference, dot } from '../../linalg/vector.ts';
import { rowCount, type FeasibleSet } from '../account/feasible-set.ts';

/** A quadratic row's tangent plane at `y`, which all its points `x` keep: `gradient'(x − y) ≤ value × (max − value)`. */
export interface Tangent {
  gradient: Float64Array;
  value: number;
  max: number;
  multiplier: number;
}

/** The tangents of the quadratic rows that have a multiplier. */
export function pricedTangents(set: FeasibleSet, multipliers: Float64Array, weights: Float64Array): Tangent[] {
  return set.quadraticRows.flatMap(({ matrix, centre, max }, r) => {
    const multiplier = multipliers[rowCount(set) + r];
    if (multiplier === 0) return [];
    const active = difference(weights, centre);
    const gradient = multiply(matrix, active);
    return [{ gradient, value: Math.sqrt(Math.max(0, dot(active, gradient))), max, multiplier }];
  });
}
