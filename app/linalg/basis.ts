import { addScaled, dot, norm } from './vector.ts';

/** Takes from `vector`, in place, its part in the span of an orthonormal basis. */
export function removeSpan(vector: Float64Array, basis: Float64Array[]): void {
  for (const direction of basis) addScaled(vector, -dot(vector, direction), direction);
}

/**
 * An orthonormal basis of what `vectors` add to the span of the orthonormal `known`, leaving out what is shorter than
 * `floor`. This is Gram and Schmidt's method with pivoting, which reveals the rank for a small share of an SVD's cost.
 */
export function orthonormalBasis(vectors: Float64Array[], floor: number, known: Float64Array[] = []): Float64Array[] {
  const rest = vectors.map((vector) => vector.slice());
  for (const vector of rest) removeSpan(vector, known);
  const basis: Float64Array[] = [];
  while (rest.length > 0) {
    const lengths = rest.map(norm);
    const [longest] = rest.splice(lengths.indexOf(Math.max(...lengths)), 1);
    // A second pass takes out what rounding left of the first.
    removeSpan(longest, [...known, ...basis]);
    const length = norm(longest);
    if (!(length > floor)) break;
    const direction = longest.map((value) => value / length);
    for (const vector of rest) removeSpan(vector, [direction]);
    basis.push(direction);
  }
  return basis;
}
