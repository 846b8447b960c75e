import { parseAvi } from '../../../app/documents/parse-avi.ts';
import type { AviFile } from '../../../app/dense-avi/problem/avi-file.ts';
import type { AviSolution } from '../../../app/dense-avi/outcome.ts';
import type { Settings } from '../../../app/nested/settings.ts';
import { solveAvi } from '../../../app/dense-avi/solve.ts';
import { denseOf, dot, mix, times } from '../../support/oracle-model.ts';
import { minimum } from '../../support/oracle.ts';

export const diagonal = (entries: number[], vector: number[]) => ({ matrix: { diagonal: entries }, vector });

/** Two variables in the unit square, with no lower level and the least norm above, unless `parts` says otherwise. */
export function avi(parts: Partial<AviFile>): AviFile {
  const levels = { lower: diagonal([0, 0], [0, 0]), upper: diagonal([1, 1], [0, 0]) };
  return parseAvi({ format: 'equipoise-avi', version: 1, ...levels, min: [0, 0], max: [1, 1], ...parts });
}

export const solve = async (file: AviFile, settings?: Partial<Settings>) =>
  (await solveAvi(file, settings)) as AviSolution;

export const slopeAt = ({ matrix, vector }: AviFile['lower'], y: number[]) =>
  mix([1, 1], [times(denseOf(matrix), y), vector]);

/** The lower gap, by one linear program on the file as it stands. */
export async function lowerGap(file: AviFile, y: number[]) {
  const slope = slopeAt(file.lower, y);
  const rows = (file.rows ?? []).map(({ coefficients, min, max }) => ({
    coefficients,
    min: min ?? -Infinity,
    max: max ?? Infinity,
  }));
  const [min, max] = [y.map((_, j) => file.min?.[j] ?? -Infinity), y.map((_, j) => file.max?.[j] ?? Infinity)];
  return dot(slope, y) - (await minimum(slope, min, max, rows));
}
