import { z } from 'zod';

const numbers = z.array(z.number());

/** A square matrix as files spell it: `dense`, or `LL' + D` from `loadings` and `diagonal`. */
export const matrixSchema = z.strictObject({
  dense: z.array(numbers).optional(),
  loadings: z.array(numbers).optional(),
  diagonal: numbers.optional(),
});

export type MatrixFile = z.infer<typeof matrixSchema>;

/** Why `matrix` is not a matrix of this size, or undefined if it is one. */
export function matrixFault(matrix: MatrixFile, size: number): string | undefined {
  const { dense, loadings, diagonal } = matrix;
  if (dense && (loadings || diagonal)) return 'has "dense" beside "loadings" or "diagonal"; keep one form';
  if (!dense && !loadings && !diagonal) return 'needs "dense", "diagonal", or "loadings" with "diagonal"';
  if (diagonal && diagonal.length !== size) return `has ${diagonal.length} diagonal entries; it needs ${size}`;
  const rows = dense ?? loadings;
  if (!rows) return undefined;
  if (rows.length !== size) return `has ${rows.length} rows; it needs ${size}`;
  const width = dense ? size : rows[0]?.length;
  const ragged = rows.findIndex((row) => row.length !== width);
  return ragged < 0 ? undefined : `has ${rows[ragged].length} entries in row ${ragged + 1}; it needs ${width}`;
}

/** In the same form. The factor must not be negative. */
export function scaleMatrix({ dense, loadings, diagonal }: MatrixFile, factor: number): MatrixFile {
  const times = (row: number[], by: number): number[] => row.map((value) => by * value);
  return {
    ...(dense && { dense: dense.map((row) => times(row, factor)) }),
    ...(loadings && { loadings: loadings.map((row) => times(row, Math.sqrt(factor))) }),
    ...(diagonal && { diagonal: times(diagonal, factor) }),
  };
}
