/** `min ≤ Σ values[j] × x[indices[j]] ≤ max`. An absent side is infinite. */
export interface SparseRow {
  indices: Int32Array;
  values: Float64Array;
  min: number;
  max: number;
}

export function rowValue({ indices, values }: Pick<SparseRow, 'indices' | 'values'>, x: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < indices.length; j++) sum += values[j] * x[indices[j]];
  return sum;
}
