import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { addScaled, dot, norm } from './vector.ts';

/**
 * The least and greatest eigenvalues that Lanczos's method finds for a symmetric operator. Both lie within its
 * spectrum, so a negative least one proves the operator indefinite; a positive one is evidence only.
 */
export function extremeEigenvalues(
  apply: (x: Float64Array) => Float64Array,
  start: Float64Array,
  mostSteps: number,
): { least: number; greatest: number } {
  const diagonal: number[] = [];
  const below: number[] = [];
  const size = norm(start);
  let previous: Float64Array = new Float64Array(start.length);
  let current: Float64Array = start.map((value) => value / size);
  for (let j = 0; j < mostSteps; j++) {
    const next = apply(current);
    const before = norm(next);
    addScaled(next, -(below[j - 1] ?? 0), previous);
    diagonal.push(dot(next, current));
    addScaled(next, -diagonal[j], current);
    below.push(norm(next));
    if (below[j] <= 1e-10 * before) break;
    [previous, current] = [current, next.map((value) => value / below[j])];
  }
  const tridiagonal = Matrix.diag(diagonal);
  for (let j = 1; j < diagonal.length; j++) tridiagonal.set(j, j - 1, below[j - 1]).set(j - 1, j, below[j - 1]);
  const values = new EigenvalueDecomposition(tridiagonal, { assumeSymmetric: true }).realEigenvalues;
  return { least: Math.min(...values), greatest: Math.max(...values) };
}
