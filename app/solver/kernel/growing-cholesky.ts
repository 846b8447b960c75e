import { addressOf, addScaled, copy, dot, newVector, Vector } from './vectors';
import { Workspace } from './workspace';

/** A pivot below minus the first share of its diagonal entry is negative curvature; one below the second is rounding. */
const NEGATIVE = 1e-10;
const SMALLEST = 1e-14;

function rowStart(i: i32): i32 {
  return (i * (i + 1)) >> 1;
}

/**
 * The factor `L` of a positive definite `LL'` that gains and loses a row and column at a time, in O(n²) each.
 * A companion is a vector `L⁻¹a` that is kept in step with it.
 */
export class GrowingCholesky {
  size: i32 = 0;
  /** The lower triangle, row after row. */
  private values: Vector = newVector(0);

  constructor(private readonly work: Workspace) {}

  /** `column` holds the new row's entries against the present rows. False if the matrix would be indefinite. */
  append(column: Vector, diagonal: f64): bool {
    const n = this.size;
    if (rowStart(n + 1) > this.values.length) {
      const larger = newVector(rowStart(min(this.work.size, 32 + n + (n >> 1))));
      copy(larger, this.values, rowStart(n));
      this.values = larger;
    }
    this.forward(column);
    const pivot = diagonal - dot(addressOf(column), addressOf(column), n);
    if (!(diagonal > 0) || pivot < -NEGATIVE * diagonal) return false;
    memory.copy(addressOf(this.values, rowStart(n)), addressOf(column), usize(n) << 3);
    this.values[rowStart(n) + n] = sqrt(max(pivot, SMALLEST * diagonal));
    this.size++;
    return true;
  }

  /** Extends a companion after `append`, where `a` gained `value`. */
  extend(companion: Vector, value: f64): void {
    const n = this.size - 1;
    const start = rowStart(n);
    companion[n] = (value - dot(addressOf(this.values, start), addressOf(companion), n)) / this.values[start + n];
  }

  /** Takes out a row and column, and restores the triangle with plane rotations, which it leaves for `rotate`. */
  remove(position: i32): void {
    const values = this.values;
    const carried = this.work.prices;
    const size = this.size;
    for (let i = position + 1; i < size; i++) {
      carried[i] = values[rowStart(i) + position];
      memory.copy(addressOf(values, rowStart(i - 1)), addressOf(values, rowStart(i)), usize(position) << 3);
    }
    // Column by column, since the rows of one rotation do not wait for each other.
    for (let j = position; j < size - 1; j++) {
      const last = values[rowStart(j + 1) + j + 1];
      const length = sqrt(carried[j + 1] * carried[j + 1] + last * last);
      const cosine = carried[j + 1] / length;
      const sine = last / length;
      this.work.values[j] = cosine;
      this.work.moreValues[j] = sine;
      values[rowStart(j) + j] = length;
      for (let i = j + 2, above = rowStart(j + 1) + j; i < size; above += i++) {
        const next = values[above + i + 1];
        values[above] = cosine * carried[i] + sine * next;
        carried[i] = cosine * next - sine * carried[i];
      }
    }
    this.size--;
  }

  /** Brings a companion in step after `remove`. */
  rotate(companion: Vector, position: i32): void {
    for (let j = position; j < this.size; j++) {
      const cosine = this.work.values[j];
      const sine = this.work.moreValues[j];
      const first = companion[j];
      companion[j] = cosine * first + sine * companion[j + 1];
      companion[j + 1] = cosine * companion[j + 1] - sine * first;
    }
  }

  /** `x ← L⁻¹x`. */
  forward(x: Vector): void {
    const values = this.values;
    for (let i = 0, start = 0; i < this.size; start += ++i) {
      x[i] = (x[i] - dot(addressOf(values, start), addressOf(x), i)) / values[start + i];
    }
  }

  /** `x ← L⁻ᵀx`. */
  backward(x: Vector): void {
    const values = this.values;
    for (let i = this.size - 1; i >= 0; i--) {
      x[i] /= values[rowStart(i) + i];
      addScaled(addressOf(x), -x[i], addressOf(values, rowStart(i)), i);
    }
  }
}
