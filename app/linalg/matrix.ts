import type { MatrixFile } from './matrix-file.ts';
import { dot } from './vector.ts';

/** Row-major, and not necessarily symmetric. */
export interface DenseMatrix {
  kind: 'dense';
  size: number;
  values: Float64Array;
}

/** `LL' + D`, with `L` row-major, `size × rank`. Rank 0 is a diagonal matrix. */
export interface FactorMatrix {
  kind: 'factor';
  size: number;
  rank: number;
  loadings: Float64Array;
  diagonal: Float64Array;
}

export type Matrix = DenseMatrix | FactorMatrix;

function flatten(rows: number[][], width: number): Float64Array {
  const values = new Float64Array(rows.length * width);
  rows.forEach((row, i) => values.set(row, i * width));
  return values;
}

export function toMatrix(file: MatrixFile, size: number): Matrix {
  if (file.dense) return { kind: 'dense', size, values: flatten(file.dense, size) };
  const rank = file.loadings?.[0]?.length ?? 0;
  const diagonal = file.diagonal ? new Float64Array(file.diagonal) : new Float64Array(size);
  return { kind: 'factor', size, rank, loadings: flatten(file.loadings ?? [], rank), diagonal };
}

function addFactorProduct(matrix: FactorMatrix, x: Float64Array, scale: number, out: Float64Array): void {
  const { size, rank, loadings, diagonal } = matrix;
  const exposure = new Float64Array(rank);
  for (let i = 0; i < size; i++) {
    if (x[i] === 0) continue;
    for (let f = 0; f < rank; f++) exposure[f] += loadings[i * rank + f] * x[i];
  }
  for (let i = 0; i < size; i++) {
    let sum = diagonal[i] * x[i];
    for (let f = 0; f < rank; f++) sum += loadings[i * rank + f] * exposure[f];
    out[i] += scale * sum;
  }
}

/** `out += scale × M x`. */
export function addProduct(matrix: Matrix, x: Float64Array, scale: number, out: Float64Array): void {
  if (matrix.kind === 'factor') return addFactorProduct(matrix, x, scale, out);
  const { size, values } = matrix;
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let j = 0; j < size; j++) sum += values[i * size + j] * x[j];
    out[i] += scale * sum;
  }
}

/** `out += scale × M'x`. Zeros of `x` cost nothing, so prefer this for a symmetric matrix. */
export function addTransposedProduct(matrix: Matrix, x: Float64Array, scale: number, out: Float64Array): void {
  if (matrix.kind === 'factor') return addFactorProduct(matrix, x, scale, out);
  const { size, values } = matrix;
  for (let i = 0; i < size; i++) {
    const weight = scale * x[i];
    if (weight === 0) continue;
    for (let j = 0; j < size; j++) out[j] += weight * values[i * size + j];
  }
}

export function multiply(matrix: Matrix, x: Float64Array): Float64Array {
  const out = new Float64Array(matrix.size);
  addProduct(matrix, x, 1, out);
  return out;
}

/** `x'Mx`. */
export function quadraticForm(matrix: Matrix, x: Float64Array): number {
  const out = new Float64Array(matrix.size);
  addTransposedProduct(matrix, x, 1, out);
  return dot(x, out);
}

export function entry(matrix: Matrix, i: number, j: number): number {
  if (matrix.kind === 'dense') return matrix.values[i * matrix.size + j];
  const { rank, loadings, diagonal } = matrix;
  let sum = i === j ? diagonal[i] : 0;
  for (let f = 0; f < rank; f++) sum += loadings[i * rank + f] * loadings[j * rank + f];
  return sum;
}

export function toDense(matrix: Matrix): DenseMatrix {
  if (matrix.kind === 'dense') return matrix;
  const { size } = matrix;
  const values = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) values[i * size + j] = values[j * size + i] = entry(matrix, i, j);
  }
  return { kind: 'dense', size, values };
}
