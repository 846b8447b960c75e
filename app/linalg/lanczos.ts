import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { addScaled, dot, norm } from './vector.ts';

/** Of the symmetric matrix that Lanczos's method builds, with `beside` above and below its diagonal. */
export function decomposeTridiagonal(diagonal: number[], beside: number[]): EigenvalueDecomposition {
  const tridiagonal = Matrix.diag(diagonal);
  for (let j = 1; j < diagonal.length; j++) tridiagonal.set(j, j - 1, beside[j - 1]).set(j - 1, j, beside[j - 1]);
  return new EigenvalueDecomposition(tridiagonal, { assumeSymmetric: true });
}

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
  const values = decomposeTridiagonal(diagonal, below).realEigenvalues;
  return { least: Math.min(...values), greatest: Math.max(...values) };
}
