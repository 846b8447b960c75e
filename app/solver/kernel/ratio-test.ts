import { Face } from './face';
import { Limits } from './limits';
import { clear, newVector, Vector } from './vectors';

/** A rate below this share of the step, or below the second figure, is rounding: its limit depends on those held. */
const RELATIVE_NOISE = 1e-11;
const ABSOLUTE_NOISE = 1e-15;

/** Finds the limit that a step meets first: a row, or the free weight at position `index` of the face. */
export class RatioTest {
  isRow: bool = false;
  index: i32 = 0;
  /** 1 if it is met from below, -1 if from above. */
  direction: f64 = 0;
  /** The share of the step that can be taken. */
  length: f64 = 1;
  private speed: f64 = 0;
  private readonly rates: Vector;

  constructor(
    private readonly limits: Limits,
    private readonly face: Face,
    private readonly weights: Vector,
  ) {
    this.rates = newVector(limits.rowCount);
  }

  /** `step` is by free weight. False if nothing stands in its way. */
  meets(step: Vector): bool {
    const face = this.face;
    const limits = this.limits;
    let noise = ABSOLUTE_NOISE;
    for (let i = 0; i < face.freeCount; i++) noise = max(noise, RELATIVE_NOISE * abs(step[i]));
    this.length = 1;
    this.speed = 0;
    for (let i = 0; i < face.freeCount; i++) {
      if (abs(step[i]) <= noise) continue;
      const k = face.free[i];
      const end = limits.segmentEnd(k, face.segments[k], copysign(1.0, step[i]));
      this.consider(false, i, end - this.weights[k], step[i]);
    }
    this.measureRates(step);
    for (let row = 0; row < limits.rowCount; row++) {
      const scale = limits.unit(row);
      const rate = this.rates[row] / scale;
      if (abs(rate) <= noise) continue;
      this.consider(true, row, (limits.bound(row, rate) - limits.value(row, this.weights)) / scale, rate);
    }
    return this.speed > 0;
  }

  /** Of limits that are met at once, the one met fastest is the safest to hold. */
  private consider(isRow: bool, index: i32, room: f64, rate: f64): void {
    const length = max(0, room / rate);
    if (length > this.length || (length === this.length && abs(rate) <= this.speed)) return;
    this.isRow = isRow;
    this.index = index;
    this.direction = Math.sign(rate);
    this.length = length;
    this.speed = abs(rate);
  }

  private measureRates(step: Vector): void {
    const face = this.face;
    const rates = this.rates;
    clear(rates, rates.length);
    for (let i = 0; i < face.freeCount; i++) {
      const k = face.free[i];
      this.limits.addColumn(k, face.segments[k], step[i], rates, 0);
    }
    for (let r = 0; r < face.heldCount; r++) rates[face.rows[r].row] = 0;
  }
}
