import type { MatrixFile } from './matrix-file.ts';
import { areEqual, dot } from './vector.ts';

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

/** `out += scale × A x` for a row-major `A`, four rows at a time so that their sums do not wait for each other. */
export function addRowProducts(a: Float64Array, x: Float64Array, scale: number, out: Float64Array): void {
  const width = x.length;
  let i = 0;
  for (; i + 4 <= out.length; i += 4) {
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    for (let j = 0, at = i * width; j < width; j++, at++) {
      const value = x[j];
      s0 += a[at] * value;
      s1 += a[at + width] * value;
      s2 += a[at + 2 * width] * value;
      s3 += a[at + 3 * width] * value;
    }
    out[i] += scale * s0;
    out[i + 1] += scale * s1;
    out[i + 2] += scale * s2;
    out[i + 3] += scale * s3;
  }
  for (; i < out.length; i++) out[i] += scale * dot(x, a.subarray(i * width));
}

/** `out += scale × A'x` for a row-major `A`. */
export function addRowCombination(a: Float64Array, x: Float64Array, scale: number, out: Float64Array): void {
  const width = out.length;
  for (let i = 0; i < x.length; i++) {
    const weight = scale * x[i];
    if (weight !== 0) for (let j = 0, at = i * width; j < width; j++, at++) out[j] += weight * a[at];
  }
}

function addFactorProduct(matrix: FactorMatrix, x: Float64Array, scale: number, out: Float64Array): void {
  const { size, rank, loadings, diagonal } = matrix;
  for (let i = 0; i < size; i++) out[i] += scale * diagonal[i] * x[i];
  if (rank === 0) return;
  const exposures = new Float64Array(rank);
  addRowCombination(loadings, x, 1, exposures);
  addRowProducts(loadings, exposures, scale, out);
}

/** `out += scale × M x`. */
export function addProduct(matrix: Matrix, x: Float64Array, scale: number, out: Float64Array): void {
  if (matrix.kind === 'factor') addFactorProduct(matrix, x, scale, out);
  else addRowProducts(matrix.values, x, scale, out);
}

/** `out += scale × M'x`. Zeros of `x` cost nothing, so prefer this for a symmetric matrix. */
export function addTransposedProduct(matrix: Matrix, x: Float64Array, scale: number, out: Float64Array): void {
  if (matrix.kind === 'factor') addFactorProduct(matrix, x, scale, out);
  else addRowCombination(matrix.values, x, scale, out);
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

export function areSameMatrix(a: Matrix, b: Matrix): boolean {
  if (a.kind === 'dense') return b.kind === 'dense' && areEqual(a.values, b.values);
  return b.kind === 'factor' && areEqual(a.diagonal, b.diagonal) && areEqual(a.loadings, b.loadings);
}
