import { Hessian } from './hessian';
import { GrowingCholesky } from './growing-cholesky';
import { Limits } from './limits';
import { addressOf, addScaled, clear, copy, dot, Indices, newVector, Vector } from './vectors';
import { Workspace } from './workspace';

/** A row that keeps less than this share of its length beside the rows before it depends on them. */
const DEPENDENT = 1e-11;

/** A row held at one of its sides: 1 at its maximum, -1 at its minimum. */
export class HeldRow {
  row: i32 = 0;
  side: f64 = 0;
  /** What `project` adds to the row's multiplier, or what `stepToRows` is to add to its value. */
  change: f64 = 0;
  /** `L⁻¹a` on the free weights. */
  readonly image: Vector;
  /** The part of `image` that is orthogonal to the rows before it, at length 1, and `image` in that basis. */
  readonly basis: Vector;
  readonly coordinates: Vector;

  constructor(size: i32, rowCount: i32) {
    this.image = newVector(size);
    this.basis = newVector(size);
    this.coordinates = newVector(rowCount);
  }
}

/**
 * A face of an account's feasible set: the weights that are free and the rows that are held. With `Q = LL'` on the
 * free weights, the minimum over the face is an orthogonal projection in the coordinates `L'x`. That stays exact
 * where `Q` is nearly singular, as it is under selection, and the normal equations would not.
 */
export class Face {
  readonly free: Indices;
  /** By asset: the segment that a free weight is on, or 0 if it is fixed. */
  readonly segments: Indices;
  /** The first `heldCount` are held; the rest are spares. */
  readonly rows: HeldRow[] = [];
  heldCount: i32 = 0;
  /** `L⁻¹g` for the gradient `g` last loaded. */
  readonly gradient: Vector;
  private readonly cholesky: GrowingCholesky;
  private readonly components: Vector;
  private orthogonal: bool = true;

  constructor(
    private readonly work: Workspace,
    private readonly hessian: Hessian,
    private readonly limits: Limits,
  ) {
    this.free = new StaticArray<i32>(work.size);
    this.segments = new StaticArray<i32>(work.size);
    this.gradient = newVector(work.size);
    this.cholesky = new GrowingCholesky(work);
    this.components = newVector(limits.rowCount);
  }

  get freeCount(): i32 {
    return this.cholesky.size;
  }

  reset(): void {
    this.segments.fill(0);
    this.cholesky.size = this.heldCount = 0;
  }

  diagonalEntry(k: i32, segment: i32): f64 {
    return this.hessian.diagonalEntry(k) + this.limits.sideCurvature(k, segment);
  }

  /** False if `Q` is indefinite on the larger face. */
  release(k: i32, segment: i32): bool {
    const count = this.freeCount;
    const column = this.work.moreValues;
    this.hessian.writeEntries(k, this.free, count, column);
    if (!this.cholesky.append(column, this.diagonalEntry(k, segment))) return false;
    this.free[count] = k;
    this.segments[k] = segment;
    for (let r = 0; r < this.heldCount; r++) {
      this.cholesky.extend(this.rows[r].image, this.coefficient(this.rows[r].row, k));
    }
    this.orthogonal = false;
    return true;
  }

  fix(position: i32): void {
    this.cholesky.remove(position);
    this.cholesky.rotate(this.gradient, position);
    for (let r = 0; r < this.heldCount; r++) this.cholesky.rotate(this.rows[r].image, position);
    this.segments[this.free[position]] = 0;
    for (let i = position; i < this.freeCount; i++) this.free[i] = this.free[i + 1];
    this.orthogonal = false;
  }

  hold(row: i32, side: f64): void {
    if (this.heldCount === this.rows.length) this.rows.push(new HeldRow(this.work.size, this.limits.rowCount));
    const held = this.rows[this.heldCount++];
    held.row = row;
    held.side = side;
    for (let i = 0; i < this.freeCount; i++) held.image[i] = this.coefficient(row, this.free[i]);
    this.cholesky.forward(held.image);
    this.orthogonal = false;
  }

  letGo(position: i32): void {
    const spare = this.rows[position];
    this.heldCount--;
    for (let r = position; r < this.heldCount; r++) this.rows[r] = this.rows[r + 1];
    this.rows[this.heldCount] = spare;
    this.orthogonal = false;
  }

  /** Takes up a gradient that was written into `gradient`, by free weight. */
  load(): void {
    this.cholesky.forward(this.gradient);
  }

  /** Takes out of the gradient what the held rows can absorb, and notes the multipliers that do it. */
  project(): void {
    const absorbed = this.components;
    this.orthogonalise();
    this.removeComponents(this.gradient, this.heldCount, absorbed);
    for (let r = this.heldCount - 1; r >= 0; r--) {
      const held = this.rows[r];
      held.change = held.coordinates[r] === 0 ? 0 : -absorbed[r] / held.coordinates[r];
      addScaled(addressOf(absorbed), held.change, addressOf(held.coordinates), r);
    }
  }

  /** Writes the step to the minimum over the face, by free weight. The gradient must have been projected. */
  stepToMinimum(out: Vector): void {
    for (let i = 0; i < this.freeCount; i++) out[i] = -this.gradient[i];
    this.cholesky.backward(out);
  }

  /** Writes the shortest step that moves each held row by its `change`, by free weight. */
  stepToRows(out: Vector): void {
    const lengths = this.components;
    this.orthogonalise();
    clear(out, this.freeCount);
    for (let r = 0; r < this.heldCount; r++) {
      const held = this.rows[r];
      const left = held.change - dot(addressOf(held.coordinates), addressOf(lengths), r);
      lengths[r] = held.coordinates[r] === 0 ? 0 : left / held.coordinates[r];
      addScaled(addressOf(out), lengths[r], addressOf(held.basis), this.freeCount);
    }
    this.cholesky.backward(out);
  }

  private coefficient(row: i32, k: i32): f64 {
    return this.limits.coefficient(row, k, this.segments[k]);
  }

  /** Gram–Schmidt against the first `count` rows, twice, since once leaves rounding that `L⁻ᵀ` would magnify. */
  private removeComponents(vector: Vector, count: i32, components: Vector): void {
    clear(components, count);
    for (let pass = 0; pass < 2; pass++) {
      for (let r = 0; r < count; r++) {
        const basis = addressOf(this.rows[r].basis);
        const component = dot(basis, addressOf(vector), this.freeCount);
        addScaled(addressOf(vector), -component, basis, this.freeCount);
        components[r] += component;
      }
    }
  }

  private orthogonalise(): void {
    const size = this.freeCount;
    for (let r = 0; r < this.heldCount && !this.orthogonal; r++) {
      const held = this.rows[r];
      const basis = held.basis;
      copy(basis, held.image, size);
      const whole = sqrt(dot(addressOf(basis), addressOf(basis), size));
      this.removeComponents(basis, r, held.coordinates);
      const length = sqrt(dot(addressOf(basis), addressOf(basis), size));
      held.coordinates[r] = length > DEPENDENT * whole ? length : 0;
      const scale = held.coordinates[r] === 0 ? 0 : 1 / length;
      for (let i = 0; i < size; i++) basis[i] *= scale;
    }
    this.orthogonal = true;
  }
}
