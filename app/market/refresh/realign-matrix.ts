import { sumOf } from '../../collections.ts';
import type { MatrixFile } from '../../linalg/matrix-file.ts';
import { addProduct, addTransposedProduct, toMatrix } from '../../linalg/matrix.ts';
import { dot } from '../../linalg/vector.ts';
import { diagonalOf } from '../market-figures.ts';

/** For each new position, the old one, or -1 where there was none. */
export type Positions = number[];

export function positionsOf(ids: string[], among: string[]): Positions {
  const known = new Map(among.map((id, position) => [id, position]));
  return ids.map((id) => known.get(id) ?? -1);
}

export function pickEntries(values: number[], positions: Positions): number[] {
  return positions.map((position) => (position < 0 ? 0 : values[position]));
}

/** The same form of matrix on other positions, with zeros in the rows and columns that it did not have. */
export function pickMatrix({ dense, loadings, diagonal }: MatrixFile, positions: Positions): MatrixFile {
  const pickRows = (rows: number[][], width: number): number[][] =>
    positions.map((position) => (position < 0 ? new Array<number>(width).fill(0) : rows[position]));
  if (dense) return { dense: pickRows(dense, dense.length).map((row) => pickEntries(row, positions)) };
  return {
    ...(loadings && { loadings: pickRows(loadings, loadings[0]?.length ?? 0) }),
    ...(diagonal && { diagonal: pickEntries(diagonal, positions) }),
  };
}

/** Each asset's covariance with a basket, over the basket's standard deviation; by the matrix's symmetric part. */
function basketLoadings(file: MatrixFile, basket: Float64Array): Float64Array {
  const matrix = toMatrix(file, basket.length);
  const covariances = new Float64Array(basket.length);
  addProduct(matrix, basket, 0.5, covariances);
  addTransposedProduct(matrix, basket, 0.5, covariances);
  const variance = dot(basket, covariances);
  return covariances.map((covariance) => (variance > 0 ? covariance / Math.sqrt(variance) : 0));
}

/** The unit vector, among a factor model's factors, along which a basket moves. */
function basketDirection(loadings: number[][], basket: Float64Array): number[] {
  const exposure = loadings[0].map((_, f) => sumOf(loadings, (row, k) => basket[k] * row[f]));
  const length = Math.hypot(...exposure);
  return exposure.map((value) => (length > 0 ? value / length : 0));
}

export interface PlacedMatrix {
  matrix: MatrixFile;
  positions: Positions;
}

/**
 * A matrix with `main`'s entries wherever it has the assets. Each other asset takes from `spare` its own variance and
 * its correlation with the basket of the assets that both have, and is related to the rest through that basket alone.
 * Pasting in `spare`'s rows instead would not keep the matrix positive semidefinite.
 */
export function combineMatrices(main: PlacedMatrix, spare: PlacedMatrix): MatrixFile {
  const picked = pickMatrix(main.matrix, main.positions);
  const isAdded = main.positions.map((position) => position < 0);
  if (!isAdded.includes(true)) return picked;
  const donor = pickMatrix(spare.matrix, spare.positions);
  if (!isAdded.includes(false)) return donor;

  const basket = Float64Array.from(isAdded, (added, k) => (!added && spare.positions[k] >= 0 ? 1 : 0));
  const variances = diagonalOf(donor);
  const links = basketLoadings(donor, basket);
  if (picked.dense) {
    const through = basketLoadings(picked, basket).map((loading, k) => (isAdded[k] ? links[k] : loading));
    const added = (i: number, j: number): number => (i === j ? variances[i] : through[i] * through[j]);
    return { dense: picked.dense.map((row, i) => row.map((old, j) => (isAdded[i] || isAdded[j] ? added(i, j) : old))) };
  }
  const direction = picked.loadings ? basketDirection(picked.loadings, basket) : [];
  const loadings = picked.loadings?.map((row, k) => (isAdded[k] ? direction.map((unit) => unit * links[k]) : row));
  const common = loadings ? diagonalOf({ loadings }) : [];
  const diagonal = isAdded.map((added, k) =>
    added ? Math.max(variances[k] - (common[k] ?? 0), 0) : (picked.diagonal?.[k] ?? 0),
  );
  return { ...(loadings && { loadings }), diagonal };
}
