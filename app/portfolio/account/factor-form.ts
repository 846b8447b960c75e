import { entry, type FactorMatrix } from '../../linalg/matrix.ts';
import type { Curvature } from './account-solver.ts';

/** `Q = diag(1 / compliance) + L diag(stiffness) L'`, with `L` row-major. */
export interface FactorForm {
  rank: number;
  loadings: Float64Array;
  stiffness: number[];
  compliance: Float64Array;
}

/** Weights come from prices divided by the diagonal, which below this share of `Q` would magnify rounding. */
const SMALLEST_DIAGONAL = 1e-5;
/** Past this rank, factorising on the free weights is the cheaper way. */
const LARGEST_RANK = 120;

function sideBySide(matrices: FactorMatrix[], size: number, rank: number): Float64Array {
  if (matrices.length === 1) return matrices[0].loadings;
  const loadings = new Float64Array(size * rank);
  let offset = 0;
  for (const matrix of matrices) {
    for (let k = 0; k < size; k++) {
      for (let f = 0; f < matrix.rank; f++) loadings[k * rank + offset + f] = matrix.loadings[k * matrix.rank + f];
    }
    offset += matrix.rank;
  }
  return loadings;
}

/** Undefined unless every term is a factor matrix and their diagonal is comfortably positive. */
export function toFactorForm({ terms, ridge }: Curvature, size: number): FactorForm | undefined {
  const diagonal = new Float64Array(size).fill(ridge);
  const ranked: FactorMatrix[] = [];
  const stiffness: number[] = [];
  for (const { matrix, scale } of terms) {
    if (matrix.kind === 'dense' || (scale < 0 && matrix.rank > 0)) return undefined;
    for (let k = 0; k < size; k++) diagonal[k] += scale * matrix.diagonal[k];
    if (matrix.rank > 0) ranked.push(matrix);
    for (let f = 0; f < matrix.rank; f++) stiffness.push(scale);
  }
  let [smallest, largest] = [Infinity, 1];
  for (let k = 0; k < size; k++) {
    smallest = Math.min(smallest, diagonal[k]);
    largest = Math.max(largest, diagonal[k]);
    diagonal[k] = 1 / diagonal[k];
  }
  const rank = stiffness.length;
  if (smallest < SMALLEST_DIAGONAL * largest || rank > LARGEST_RANK) return undefined;
  return { rank, loadings: sideBySide(ranked, size, rank), stiffness, compliance: diagonal };
}

export function diagonalForm(compliance: Float64Array): FactorForm {
  return { rank: 0, loadings: new Float64Array(0), stiffness: [], compliance };
}

export function curvatureEntry({ terms, ridge }: Curvature, i: number, j: number): number {
  let sum = i === j ? ridge : 0;
  for (let t = 0; t < terms.length; t++) sum += terms[t].scale * entry(terms[t].matrix, i, j);
  return sum;
}
