import { addScaled, dot, norm } from './vector.ts';

/**
 * Solves `A x = b` by GMRES without restarts, until the residual is `tolerance × ‖b‖` or `mostSteps` are taken.
 * `apply` returns a new vector `A x`.
 */
export function gmres(
  apply: (x: Float64Array) => Float64Array,
  b: Float64Array,
  tolerance: number,
  mostSteps: number,
): Float64Array {
  const size = norm(b);
  const x = new Float64Array(b.length);
  if (size === 0) return x;
  const basis: Float64Array[] = [b.map((value) => value / size)];
  // The Hessenberg matrix by columns, made triangular by plane rotations as it grows, and ‖b‖e₁ under them.
  const columns: number[][] = [];
  const rotations: [number, number][] = [];
  const target = [size];
  for (let j = 0; j < mostSteps && Math.abs(target[j]) > tolerance * size; j++) {
    const next = apply(basis[j]);
    const column = basis.map((vector) => {
      const component = dot(next, vector);
      addScaled(next, -component, vector);
      return component;
    });
    const below = norm(next);
    rotations.forEach(([cosine, sine], i) => {
      const upper = column[i];
      column[i] = cosine * upper + sine * column[i + 1];
      column[i + 1] = cosine * column[i + 1] - sine * upper;
    });
    const length = Math.hypot(column[j], below);
    if (!(length > 0)) break;
    rotations.push([column[j] / length, below / length]);
    target.push((-below / length) * target[j]);
    target[j] *= column[j] / length;
    column[j] = length;
    columns.push(column);
    for (let i = 0; i < next.length; i++) next[i] /= below;
    basis.push(next);
  }
  for (let j = columns.length - 1; j >= 0; j--) {
    const weight = target[j] / columns[j][j];
    for (let i = 0; i < j; i++) target[i] -= columns[j][i] * weight;
    addScaled(x, weight, basis[j]);
  }
  return x;
}
