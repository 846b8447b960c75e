/** A pivot below minus the first share of its diagonal entry is negative curvature; one below the second is rounding. */
const NEGATIVE = 1e-10;
const SMALLEST = 1e-14;

const rowStart = (i: number): number => (i * (i + 1)) / 2;

/**
 * The factor `L` of a positive definite `LL'` that gains and loses a row and column at a time, in O(n²) each.
 * A companion is a vector `L⁻¹a` that is kept in step with it.
 */
export class GrowingCholesky {
  size = 0;
  /** The lower triangle, row after row. */
  private values = new Float64Array(64);

  /** `column` holds the new row's entries against the present rows. False if the matrix would be indefinite. */
  append(column: Float64Array, diagonal: number): boolean {
    const n = this.size;
    if (rowStart(n + 1) > this.values.length) {
      const larger = new Float64Array(2 * rowStart(n + 1));
      larger.set(this.values);
      this.values = larger;
    }
    this.forward(column);
    let pivot = diagonal;
    for (let j = 0; j < n; j++) {
      this.values[rowStart(n) + j] = column[j];
      pivot -= column[j] * column[j];
    }
    if (!(diagonal > 0) || pivot < -NEGATIVE * diagonal) return false;
    this.values[rowStart(n) + n] = Math.sqrt(Math.max(pivot, SMALLEST * diagonal));
    this.size++;
    return true;
  }

  /** Extends a companion after `append`, where `a` gained `value`. */
  extend(companion: Float64Array, value: number): void {
    const n = this.size - 1;
    const start = rowStart(n);
    let sum = value;
    for (let j = 0; j < n; j++) sum -= this.values[start + j] * companion[j];
    companion[n] = sum / this.values[start + n];
  }

  /** Takes out a row and column, and restores the triangle with plane rotations. */
  remove(position: number, companions: Float64Array[]): void {
    const { values } = this;
    const cosines: number[] = [];
    const sines: number[] = [];
    for (let i = position + 1; i < this.size; i++) {
      const [from, to] = [rowStart(i), rowStart(i - 1)];
      values.copyWithin(to, from, from + position);
      let carried = values[from + position];
      for (let j = position; j < i - 1; j++) {
        const next = values[from + j + 1];
        values[to + j] = cosines[j - position] * carried + sines[j - position] * next;
        carried = cosines[j - position] * next - sines[j - position] * carried;
      }
      const last = values[from + i];
      const length = Math.sqrt(carried * carried + last * last);
      cosines.push(carried / length);
      sines.push(last / length);
      values[to + i - 1] = length;
    }
    for (const companion of companions) {
      for (let r = 0, j = position; r < cosines.length; r++, j++) {
        const first = companion[j];
        companion[j] = cosines[r] * first + sines[r] * companion[j + 1];
        companion[j + 1] = cosines[r] * companion[j + 1] - sines[r] * first;
      }
    }
    this.size--;
  }

  /** `x ← L⁻¹x`. */
  forward(x: Float64Array): void {
    const { values, size } = this;
    for (let i = 0, start = 0; i < size; start += ++i) {
      let sum = x[i];
      for (let j = 0; j < i; j++) sum -= values[start + j] * x[j];
      x[i] = sum / values[start + i];
    }
  }

  /** `x ← L⁻ᵀx`. */
  backward(x: Float64Array): void {
    const { values } = this;
    for (let i = this.size - 1; i >= 0; i--) {
      const start = rowStart(i);
      const value = (x[i] /= values[start + i]);
      for (let j = 0; j < i; j++) x[j] -= values[start + j] * value;
    }
  }
}
