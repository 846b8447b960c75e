import { addScaled, difference, dot, maxAbs, norm, sumAbs } from '../linalg/vector.ts';
import type { Ranges } from './polyhedron/polyhedron.ts';
import type { Level, NestedProblem } from './problem/problem.ts';
import type { Constants } from '../nested/theory.ts';

/** The lesser of two upper bounds on the spectral norm: Frobenius's, and Schur's from the row and column sums. */
function normBound(matrix: Float64Array[]): number {
  const columnSums = new Float64Array(matrix.length);
  for (const row of matrix) addScaled(columnSums, 1, row.map(Math.abs));
  const schur = Math.sqrt(maxAbs(columnSums) * maxAbs(Float64Array.from(matrix, sumAbs)));
  return Math.min(schur, norm(Float64Array.from(matrix, norm)));
}

/** On the box `centre ± reach`: the lesser of a bound entry by entry and one through the matrix's norm. */
function operatorBound({ matrix, vector }: Level, centre: Float64Array, reach: Float64Array): number {
  const atCentre = vector.map((value, i) => value + dot(matrix[i], centre));
  const byEntry = atCentre.map((value, i) => Math.abs(value) + dot(matrix[i].map(Math.abs), reach));
  return Math.min(norm(byEntry), norm(atCentre) + normBound(matrix) * norm(reach));
}

/** Upper bounds on the paper's H, R, D and L, from a box around the polyhedron. */
export function boundConstants({ lower, upper, set }: NestedProblem, box: Ranges): Constants {
  const reach = difference(box.most.subarray(0, set.size), box.least).map((width) => Math.max(0, width) / 2);
  const centre = reach.map((half, j) => box.least[j] + half);
  return {
    upperNorm: operatorBound(upper, centre, reach),
    lowerNorm: operatorBound(lower, centre, reach),
    diameter: 2 * norm(reach),
    lipschitz: normBound(lower.matrix.map((row, i) => row.map((value, j) => value + upper.matrix[i][j]))),
  };
}
