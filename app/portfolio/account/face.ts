import { GrowingCholesky } from '../../linalg/growing-cholesky.ts';
import { scratchVector } from '../../linalg/scratch.ts';
import type { Curvature } from './account-solver.ts';
import { curvatureEntry } from './factor-form.ts';
import { coefficientOf, type FeasibleSet } from './feasible-set.ts';

/** A row that keeps less than this share of its length beside the rows before it depends on them. */
const DEPENDENT = 1e-11;

/** A row held at one of its sides: 1 at its maximum, -1 at its minimum. */
export interface HeldRow {
  row: number;
  side: number;
  /** `L⁻¹a` on the free weights. */
  image: Float64Array;
  /** The part of `image` that is orthogonal to the rows before it, at length 1, and `image` in that basis. */
  basis: Float64Array;
  coordinates: number[];
}

const columnScratch = scratchVector();

function dotOver(count: number, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[i] * b[i];
  return sum;
}

/**
 * A face of an account's feasible set: the weights that are free and the rows that are held. With `Q = LL'` on the
 * free weights, the minimum over the face is an orthogonal projection in the coordinates `L'x`. That stays exact
 * where `Q` is nearly singular, as it is under selection, and the normal equations would not.
 */
export class Face {
  readonly free: number[] = [];
  /** By asset: 1 if free above its holding, -1 if free below it, 0 if fixed. */
  readonly sides: Int8Array;
  rows: HeldRow[] = [];
  /** `L⁻¹g` for the gradient `g` last loaded. */
  readonly gradient: Float64Array;
  private readonly cholesky = new GrowingCholesky();
  private readonly curvature: Curvature;
  private readonly set: FeasibleSet;
  private orthogonal = true;

  constructor(curvature: Curvature, set: FeasibleSet) {
    this.curvature = curvature;
    this.set = set;
    this.sides = new Int8Array(set.holdings.length);
    this.gradient = new Float64Array(set.holdings.length);
  }

  /** A row's coefficient on a free weight. */
  coefficient(row: number, k: number): number {
    return row === this.set.turnoverRow ? this.sides[k] / 2 : coefficientOf(this.set, row, k);
  }

  /** False if `Q` is indefinite on the larger face. */
  release(k: number, side: number): boolean {
    const { free, curvature } = this;
    const column = columnScratch(this.sides.length);
    for (let i = 0; i < free.length; i++) column[i] = curvatureEntry(curvature, k, free[i]);
    if (!this.cholesky.append(column, curvatureEntry(curvature, k, k))) return false;
    free.push(k);
    this.sides[k] = side;
    for (const { row, image } of this.rows) this.cholesky.extend(image, this.coefficient(row, k));
    this.orthogonal = false;
    return true;
  }

  fix(position: number): void {
    this.cholesky.remove(position, [this.gradient, ...this.rows.map(({ image }) => image)]);
    this.sides[this.free[position]] = 0;
    this.free.splice(position, 1);
    this.orthogonal = false;
  }

  hold(row: number, side: number): void {
    const image = new Float64Array(this.sides.length);
    this.free.forEach((k, i) => (image[i] = this.coefficient(row, k)));
    this.cholesky.forward(image);
    this.rows.push({ row, side, image, basis: new Float64Array(image.length), coordinates: [] });
    this.orthogonal = false;
  }

  letGo(held: HeldRow): void {
    this.rows = this.rows.filter((other) => other !== held);
    this.orthogonal = false;
  }

  /** Takes a gradient given on the free weights, in their order, in `gradient`. */
  load(): void {
    this.cholesky.forward(this.gradient);
  }

  /** Takes out of the gradient what the held rows can absorb, and returns the multipliers that do it, by held row. */
  project(): number[] {
    this.orthogonalise();
    const { rows } = this;
    const absorbed = this.removeComponents(this.gradient, rows.length);
    const multipliers = absorbed.map(() => 0);
    for (let r = rows.length - 1; r >= 0; r--) {
      const { coordinates } = rows[r];
      if (coordinates[r] === 0) continue;
      multipliers[r] = -absorbed[r] / coordinates[r];
      for (let s = 0; s < r; s++) absorbed[s] += coordinates[s] * multipliers[r];
    }
    return multipliers;
  }

  /** Writes the step to the minimum over the face, by free weight. The gradient must have been projected. */
  stepToMinimum(out: Float64Array): void {
    for (let i = 0; i < this.free.length; i++) out[i] = -this.gradient[i];
    this.cholesky.backward(out);
  }

  /** Writes the shortest step that changes each held row by its entry of `changes`, by free weight. */
  stepToRows(changes: number[], out: Float64Array): void {
    this.orthogonalise();
    const lengths: number[] = [];
    out.fill(0);
    this.rows.forEach(({ basis, coordinates }, r) => {
      const left = lengths.reduce((sum, length, s) => sum - coordinates[s] * length, changes[r]);
      lengths.push(coordinates[r] === 0 ? 0 : left / coordinates[r]);
      for (let i = 0; i < this.free.length; i++) out[i] += lengths[r] * basis[i];
    });
    this.cholesky.backward(out);
  }

  /** Gram–Schmidt against the first `count` rows, twice, since once leaves rounding that `L⁻ᵀ` would magnify. */
  private removeComponents(vector: Float64Array, count: number): number[] {
    const size = this.free.length;
    const components = new Array<number>(count).fill(0);
    for (let pass = 0; pass < 2; pass++) {
      for (let r = 0; r < count; r++) {
        const { basis } = this.rows[r];
        const component = dotOver(size, basis, vector);
        for (let i = 0; i < size; i++) vector[i] -= component * basis[i];
        components[r] += component;
      }
    }
    return components;
  }

  private orthogonalise(): void {
    if (this.orthogonal) return;
    const size = this.free.length;
    this.rows.forEach((held, r) => {
      const { image, basis } = held;
      for (let i = 0; i < size; i++) basis[i] = image[i];
      const components = this.removeComponents(basis, r);
      const length = Math.sqrt(dotOver(size, basis, basis));
      const independent = length > DEPENDENT * Math.sqrt(dotOver(size, image, image));
      for (let i = 0; i < size; i++) basis[i] = independent ? basis[i] / length : 0;
      held.coordinates = [...components, independent ? length : 0];
    });
    this.orthogonal = true;
  }
}
