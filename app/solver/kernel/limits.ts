import { Breakpoints } from './breakpoints';
import { L1Row } from './l1-row';
import { Rows } from './rows';
import { Sides } from './sides';
import { Vector } from './vectors';

/** An account's feasible set and costs. Rows are numbered as the linear ones, then the ℓ1 ones. */
export class Limits {
  readonly l1Count: i32;
  readonly rowCount: i32;
  /** Whether every weight is kinked, and whether any is. */
  readonly allKinked: bool;
  readonly hasKinks: bool;
  /** The caller fills these in. */
  readonly l1Rows: StaticArray<L1Row>;

  constructor(
    readonly rows: Rows,
    l1Count: i32,
    readonly rowMin: Vector,
    readonly rowMax: Vector,
    readonly holdings: Vector,
    readonly min: Vector,
    readonly max: Vector,
    readonly breakpoints: Breakpoints,
    readonly sides: Sides | null,
  ) {
    this.l1Count = l1Count;
    this.rowCount = rows.count + l1Count;
    const allKinked = l1Count > 0 || sides !== null;
    this.allKinked = allKinked;
    this.hasKinks = allKinked || !breakpoints.areAllLinear();
    this.l1Rows = new StaticArray<L1Row>(l1Count);
  }

  /** Whether it matters which segment weight `k` is on. If not, it counts as on segment 1 wherever it is. */
  isKinked(k: i32): bool {
    return this.hasKinks && (this.allKinked || !this.breakpoints.isLinear(k));
  }

  /** The segment that a weight is on once it has moved a little in `direction`. */
  segmentFrom(k: i32, weight: f64, direction: f64): i32 {
    return this.isKinked(k) ? this.breakpoints.segmentFrom(k, weight, direction) : 1;
  }

  /** How far a weight on `segment` can go in `direction` before it meets a bound or a breakpoint. */
  segmentEnd(k: i32, segment: i32, direction: f64): f64 {
    const bound = select(this.max[k], this.min[k], direction > 0);
    if (!this.isKinked(k)) return bound;
    const end = this.breakpoints.segmentEnd(k, segment, direction);
    return select(end, bound, direction * end < direction * bound);
  }

  /** What the ℓ1 rows charge for each unit of weight `k` on `segment`. Their multipliers start at `offset`. */
  l1Price(k: i32, segment: i32, multipliers: Vector, offset: i32): f64 {
    let price: f64 = 0;
    for (let r = 0; r < this.l1Count; r++) price += multipliers[offset + r] * this.l1Rows[r].coefficient(k, segment);
    return price;
  }

  /** The same, with the slope of the weight's own cost added. */
  pricedSlope(k: i32, segment: i32, multipliers: Vector, offset: i32): f64 {
    const sides = this.sides;
    const slope = this.breakpoints.slope(k, segment) + this.l1Price(k, segment, multipliers, offset);
    return sides ? slope + sides.slope(k, segment) : slope;
  }

  /** What the side of its trade adds to the curvature of weight `k` on `segment`. */
  sideCurvature(k: i32, segment: i32): f64 {
    const sides = this.sides;
    return sides ? sides.curvature(k, segment) : 0;
  }

  isEquality(row: i32): bool {
    return this.rowMin[row] === this.rowMax[row];
  }

  /** The row's maximum if `side` is positive, and otherwise its minimum. */
  bound(row: i32, side: f64): f64 {
    return side > 0 ? this.rowMax[row] : this.rowMin[row];
  }

  /** The unit in which a row's violation is judged. For an ℓ1 row it is what a unit sold and a unit bought add. */
  unit(row: i32): f64 {
    const r = row - this.rows.count;
    return r < 0 ? this.rows.scales[row] : 2 * this.l1Rows[r].scale;
  }

  coefficient(row: i32, k: i32, segment: i32): f64 {
    const r = row - this.rows.count;
    return r < 0 ? this.rows.coefficient(row, k) : this.l1Rows[r].coefficient(k, segment);
  }

  value(row: i32, weights: Vector): f64 {
    const r = row - this.rows.count;
    return r < 0 ? this.rows.value(row, weights) : this.l1Rows[r].value(weights);
  }

  /** Adds `move` times a weight's coefficient in every row to `out`, where the rows start at `offset`. */
  addColumn(k: i32, segment: i32, move: f64, out: Vector, offset: i32): void {
    const rows = this.rows;
    for (let e = rows.columnStarts[k]; e < rows.columnStarts[k + 1]; e++) {
      out[offset + rows.rowOf[e]] += rows.coefficients[e] * move;
    }
    for (let r = 0; r < this.l1Count; r++)
      out[offset + rows.count + r] += this.l1Rows[r].coefficient(k, segment) * move;
  }
}
