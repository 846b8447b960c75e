import { copy, newVector, Vector } from './vectors';

/** Duals to start from: the factors' prices, the linear rows' multipliers, then those of `l1Count` ℓ1 rows. */
export class DualGuess {
  values: Vector = newVector(0);
  count: i32 = 0;
  private l1Count: i32 = 0;

  set(values: Vector, count: i32, l1Count: i32): void {
    this.values = values;
    this.count = count;
    this.l1Count = l1Count;
  }

  /** Writes a problem's first duals. The guess serves if only its ℓ1 rows differ in number, and zeros otherwise. */
  write(duals: Vector, count: i32, l1Count: i32): void {
    const known = this.count - this.l1Count === count - l1Count ? min(count, this.count) : 0;
    copy(duals, this.values, known);
    duals.fill(0, known, count);
  }
}
