import type { DenseMatrix } from './matrix.ts';

/**
 * The first row at which Cholesky's method breaks down on the symmetric part of `matrix` plus `diag(shift)`, or -1
 * if that sum is positive definite. It costs a small share of an eigendecomposition.
 */
export function firstIndefiniteRow({ size: n, values: a }: DenseMatrix, shift: Float64Array): number {
  const l = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = (a[i * n + j] + a[j * n + i]) / 2;
      for (let k = 0; k < j; k++) sum -= l[i * n + k] * l[j * n + k];
      if (j < i) l[i * n + j] = sum / l[j * n + j];
      else if (sum + shift[i] > 0) l[i * n + i] = Math.sqrt(sum + shift[i]);
      else return i;
    }
  }
  return -1;
}
