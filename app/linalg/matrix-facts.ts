import { firstIndefiniteRow } from './definiteness.ts';
import { entry, toDense, type DenseMatrix, type Matrix } from './matrix.ts';
import { dot, maxAbs, norm } from './vector.ts';

/** Matrices are never written, and thousands of accounts may share one, so each fact is worked out once. */
function remembered<T>(work: (matrix: Matrix) => T): (matrix: Matrix) => T {
  const known = new WeakMap<Matrix, { fact: T }>();
  return (matrix) => {
    const held = known.get(matrix) ?? { fact: work(matrix) };
    known.set(matrix, held);
    return held.fact;
  };
}

export const diagonalEntries = remembered((matrix) =>
  matrix.kind === 'factor' && matrix.rank === 0
    ? matrix.diagonal
    : new Float64Array(matrix.size).map((_, k) => entry(matrix, k, k)),
);

/** `(M + M')/2`: the matrix itself if it is symmetric. */
export const symmetricPart = remembered((matrix): Matrix => {
  if (matrix.kind === 'factor') return matrix;
  const { size, values } = matrix;
  const mean = new Float64Array(values.length);
  let symmetric = true;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      symmetric &&= values[i * size + j] === values[j * size + i];
      mean[i * size + j] = mean[j * size + i] = (values[i * size + j] + values[j * size + i]) / 2;
    }
  }
  return symmetric ? matrix : { kind: 'dense', size, values: mean };
});

/** An upper bound on the 2-norm, which is zero only for the zero matrix. */
export const normBound = remembered((matrix) => {
  if (matrix.kind === 'factor') return maxAbs(matrix.diagonal) + dot(matrix.loadings, matrix.loadings);
  const { size, values } = matrix;
  const [rowSums, columnSums] = [new Float64Array(size), new Float64Array(size)];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      rowSums[i] += Math.abs(values[i * size + j]);
      columnSums[j] += Math.abs(values[i * size + j]);
    }
  }
  return Math.min(norm(values), Math.sqrt(maxAbs(rowSums) * maxAbs(columnSums)));
});

function isDefiniteWith(matrix: DenseMatrix, shift: (diagonal: number) => number): boolean {
  return firstIndefiniteRow(matrix, diagonalEntries(matrix).map(shift)) < 0;
}

function isSemidefiniteByForm(matrix: Matrix): boolean {
  return matrix.kind === 'factor' && matrix.diagonal.every((value) => value >= 0);
}

/** Whether `x'Mx ≥ 0` for all `x`, up to rounding. */
export const isSemidefinite = remembered((matrix) => {
  if (normBound(matrix) === 0 || isSemidefiniteByForm(matrix)) return true;
  return isDefiniteWith(toDense(matrix), () => 1e-10 * normBound(matrix));
});

/** A diagonal `d ≥ 0` with `x'Mx ≥ Σ d_k x_k²`, or undefined if the matrix is indefinite. */
export const diagonalFloor = remembered((matrix): Float64Array | undefined => {
  if (matrix.kind === 'factor' && isSemidefiniteByForm(matrix)) return matrix.diagonal;
  const dense = toDense(matrix);
  const share = [1e-2, 1e-6].find((trial) => isDefiniteWith(dense, (value) => -trial * value));
  if (share === undefined && !isSemidefinite(matrix)) return undefined;
  return diagonalEntries(matrix).map((value) => (share ?? 0) * value);
});
