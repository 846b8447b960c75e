import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { firstIndefiniteRow } from '../linalg/definiteness.ts';
import type { Level } from './problem/problem.ts';

/** An eigenvalue of a scaled matrix that is this near 0 is taken for the rounding of a 0. */
const ROUNDING = 1e-11;

/** Whether every eigenvalue of the symmetric part exceeds `floor`. */
export function eigenvaluesExceed(matrix: Float64Array[], floor: number): boolean {
  const size = matrix.length;
  const values = new Float64Array(size * size);
  matrix.forEach((row, i) => values.set(row, i * size));
  return firstIndefiniteRow({ kind: 'dense', size, values }, new Float64Array(size).fill(-floor)) < 0;
}

export function symmetricPart(matrix: Float64Array[]): Float64Array[] {
  return matrix.map((row, i) => row.map((value, j) => (value + matrix[j][i]) / 2));
}

export function leastEigenvalue({ matrix }: Level): number {
  const decomposition = new EigenvalueDecomposition(new Matrix(symmetricPart(matrix)), { assumeSymmetric: true });
  return Math.min(...decomposition.realEigenvalues);
}

/** A1 or A2, for a scaled level. */
export function isMonotone({ matrix }: Level): boolean {
  return eigenvaluesExceed(matrix, -ROUNDING);
}

export function isStronglyMonotone({ matrix }: Level): boolean {
  return eigenvaluesExceed(matrix, ROUNDING);
}
