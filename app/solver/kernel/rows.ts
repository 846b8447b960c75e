import { Indices, newVector, Vector } from './vectors';

/** Sparse linear rows, by row and again by asset. Row `r` owns the entries from `starts[r]` to `starts[r + 1]`. */
export class Rows {
  /** Asset `k` owns the entries of `rowOf` and `coefficients` from `columnStarts[k]` to `columnStarts[k + 1]`. */
  readonly columnStarts: Indices;
  readonly rowOf: Indices;
  readonly coefficients: Vector;
  /** Each row's largest coefficient: the unit in which its violation is judged. */
  readonly scales: Vector;

  constructor(
    size: i32,
    readonly count: i32,
    readonly starts: Indices,
    readonly assets: Indices,
    readonly values: Vector,
  ) {
    const entries = starts[count];
    const columnStarts = new StaticArray<i32>(size + 2);
    const rowOf = new StaticArray<i32>(entries);
    const coefficients = newVector(entries);
    const scales = newVector(count);
    // Counted two places on, so that filling the columns moves each start to its own place.
    for (let e = 0; e < entries; e++) columnStarts[assets[e] + 2] += 1;
    for (let k = 0; k <= size; k++) columnStarts[k + 1] += columnStarts[k];
    for (let row = 0; row < count; row++) {
      for (let e = starts[row]; e < starts[row + 1]; e++) {
        const place = columnStarts[assets[e] + 1];
        columnStarts[assets[e] + 1] = place + 1;
        rowOf[place] = row;
        coefficients[place] = values[e];
        scales[row] = max(scales[row], abs(values[e]));
      }
    }
    for (let row = 0; row < count; row++) if (scales[row] === 0) scales[row] = 1;
    this.columnStarts = columnStarts;
    this.rowOf = rowOf;
    this.coefficients = coefficients;
    this.scales = scales;
  }

  coefficient(row: i32, k: i32): f64 {
    for (let e = this.columnStarts[k]; e < this.columnStarts[k + 1]; e++) {
      if (this.rowOf[e] === row) return this.coefficients[e];
    }
    return 0;
  }

  /** `out += A'λ`, where `λ` starts at `multipliers[offset]`. */
  addPrices(multipliers: Vector, offset: i32, out: Vector): void {
    const assets = this.assets;
    const values = this.values;
    for (let row = 0; row < this.count; row++) {
      const multiplier = multipliers[offset + row];
      if (multiplier === 0) continue;
      for (let e = this.starts[row], end = this.starts[row + 1]; e < end; e++) out[assets[e]] += multiplier * values[e];
    }
  }

  value(row: i32, weights: Vector): f64 {
    const assets = this.assets;
    const values = this.values;
    const end = this.starts[row + 1];
    let even: f64 = 0;
    let odd: f64 = 0;
    let e = this.starts[row];
    for (; e + 2 <= end; e += 2) {
      even += values[e] * weights[assets[e]];
      odd += values[e + 1] * weights[assets[e + 1]];
    }
    return even + odd + (e < end ? values[e] * weights[assets[e]] : 0);
  }
}
