import { firstIndefiniteRow } from '../linalg/definiteness.ts';
import type { MatrixFile } from '../linalg/matrix-file.ts';
import { entry, toDense, toMatrix, type DenseMatrix } from '../linalg/matrix.ts';
import { maxAbs } from '../linalg/vector.ts';
import { quote } from './wording.ts';

/** As a difference between two correlations. */
const ASYMMETRY = 1e-7;
/** Rounding each correlation by about this much moves an eigenvalue by about √size times as much. */
const CORRELATION_ROUNDING = 1e-3;
/** Of the largest variance: what rounding may leave on an asset that has none. */
const VARIANCE_ROUNDING = 1e-8;

function pairFault({ size, values }: DenseMatrix, variances: Float64Array, ids: string[]): string | undefined {
  const slack = 1 + CORRELATION_ROUNDING * Math.sqrt(size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const below = values[i * size + j];
      const above = values[j * size + i];
      const scale = Math.sqrt(variances[i] * variances[j]);
      if (Math.abs(below - above) > ASYMMETRY * scale) {
        const pair = `${quote(ids[j])} with ${quote(ids[i])} is ${above}, but the reverse is ${below}`;
        return `is not symmetric: ${pair}. Make them equal.`;
      }
      if (Math.abs(below) > slack * scale) {
        const pair = `${quote(ids[j])} and ${quote(ids[i])} have a correlation of ${(below / scale).toPrecision(4)}`;
        return `is not positive semidefinite: ${pair}. Correct that entry, or their variances.`;
      }
    }
  }
  return undefined;
}

/** Why a matrix of the right size is no covariance of these assets, as the rest of a sentence about it. */
export function covarianceFault(file: MatrixFile, ids: string[]): string | undefined {
  if (!file.dense && !file.diagonal?.some((value) => value < 0)) return undefined;
  const matrix = toMatrix(file, ids.length);
  const stated = Float64Array.from(ids, (_, k) => entry(matrix, k, k));
  const floor = VARIANCE_ROUNDING * maxAbs(stated) || Number.MIN_VALUE;
  const negative = stated.findIndex((variance) => variance < -floor);
  if (negative >= 0) {
    const variance = `${quote(ids[negative])} has a variance of ${stated[negative]}`;
    return `is not positive semidefinite: ${variance}. Make it 0 or more.`;
  }
  if (!file.dense && file.diagonal?.every((value) => value >= -floor)) return undefined;
  const dense = toDense(matrix);
  const variances = stated.map((variance) => variance + floor);
  const fault = pairFault(dense, variances, ids);
  if (fault) return fault;
  const shift = variances.map((variance) => floor + CORRELATION_ROUNDING * Math.sqrt(ids.length) * variance);
  const row = firstIndefiniteRow(dense, shift);
  if (row < 0) return undefined;
  const mix = `a mix of ${quote(ids[row])} and the assets before it has a negative variance`;
  return `is not positive semidefinite: ${mix}. Estimate every entry from the same dates, or use a factor model.`;
}
