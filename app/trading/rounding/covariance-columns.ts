import { addRowProducts, type FactorMatrix, type Matrix } from '../../linalg/matrix.ts';

/** The covariances of asset `k` with every asset. The vector may be shared, and is never written. */
export type CovarianceColumn = (k: number) => Float64Array;

/** How many figures of one matrix are kept: 64 MB. */
const KEPT_FIGURES = 8e6;

const marketColumns = new WeakMap<Matrix, Map<number, Float64Array>>();

function factorColumn({ size, rank, loadings, diagonal }: FactorMatrix, k: number): Float64Array {
  const column = new Float64Array(size);
  if (rank > 0) addRowProducts(loadings, loadings.subarray(k * rank, (k + 1) * rank), 1, column);
  column[k] += diagonal[k];
  return column;
}

/**
 * A factor model's columns are worked out as they are needed. Those of the market's matrix, which is `shared`, serve
 * every account; those of an account's own view are dropped once it is rounded.
 */
export function covarianceColumns(matrix: Matrix, shared: boolean): CovarianceColumn {
  const { size } = matrix;
  if (matrix.kind === 'dense') return (k) => matrix.values.subarray(k * size, (k + 1) * size);
  const kept = (shared ? marketColumns.get(matrix) : undefined) ?? new Map<number, Float64Array>();
  if (shared) marketColumns.set(matrix, kept);
  return (k) => {
    const known = kept.get(k);
    if (known) return known;
    const column = factorColumn(matrix, k);
    if (kept.size * size < KEPT_FIGURES) kept.set(k, column);
    return column;
  };
}
