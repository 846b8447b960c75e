import { multiply } from '../../linalg/matrix.ts';
import { difference, dot } from '../../linalg/vector.ts';
import type { QuadraticRow } from '../../terms/forms.ts';
import { rowCount, type FeasibleSet } from '../account/feasible-set.ts';

/** A quadratic row's tangent plane at `y`, which all its points `x` keep: `gradient'(x − y) ≤ value × (max − value)`. */
interface Tangent {
  gradient: Float64Array;
  value: number;
  max: number;
}

export function tangentAt({ matrix, centre, max }: QuadraticRow, weights: Float64Array): Tangent {
  const active = difference(weights, centre);
  const gradient = multiply(matrix, active);
  return { gradient, value: Math.sqrt(Math.max(0, dot(active, gradient))), max };
}

/** The tangents of the quadratic rows that have a multiplier. */
export function pricedTangents(
  set: FeasibleSet,
  multipliers: Float64Array,
  weights: Float64Array,
): (Tangent & { multiplier: number })[] {
  return set.quadraticRows.flatMap((row, r) => {
    const multiplier = multipliers[rowCount(set) + r];
    return multiplier === 0 ? [] : [{ ...tangentAt(row, weights), multiplier }];
  });
}
