import { Face } from './face';
import { Hessian } from './hessian';
import { Limits } from './limits';
import { RatioTest } from './ratio-test';
import { Status } from './status';
import { clear, copy, newVector, Vector } from './vectors';
import { Workspace } from './workspace';

/** A limit is let go once the gain from it exceeds this share of the gradient. */
const ROUNDING = 2e-16;
/** Rounds without a move after which limits are let go singly and in varied order, which ends any cycle. */
const PATIENCE = 3;
/** Its multiples spread evenly over [0, 1) and never repeat. */
const GOLDEN_RATIO = 0.6180339887498949;

/**
 * Solves an account whose `Q` is dense or nearly singular, by a primal active-set method: minimise over a face, hold
 * the limit that blocks the way, and let go of those whose multipliers have the wrong sign.
 */
export class ActiveSetSolver {
  readonly multipliers: Vector;
  private readonly face: Face;
  private readonly obstacle: RatioTest;
  private idleRounds: i32 = 0;

  constructor(
    private readonly work: Workspace,
    private readonly hessian: Hessian,
    private readonly limits: Limits,
    private readonly weights: Vector,
  ) {
    const face = new Face(work, hessian, limits);
    this.face = face;
    this.obstacle = new RatioTest(limits, face, weights);
    this.multipliers = newVector(limits.rowCount);
  }

  /** Takes up the Hessian anew at the weights, which must be feasible. False if it is indefinite there. */
  reset(): bool {
    const limits = this.limits;
    this.face.reset();
    clear(this.multipliers, this.multipliers.length);
    for (let k = 0; k < this.work.size; k++) {
      const weight = this.weights[k];
      if (weight <= limits.min[k] || weight >= limits.max[k]) continue;
      const segment = this.segmentFrom(k, 1);
      const atBreakpoint = segment !== this.segmentFrom(k, -1);
      if (!atBreakpoint && !this.face.release(k, segment)) return false;
    }
    return true;
  }

  solve(slope: Vector): Status {
    this.idleRounds = 0;
    this.measureGradient(slope);
    this.descend();
    const breakpointCount = this.limits.breakpoints.starts[this.work.size];
    const mostRounds = 240 + 20 * (breakpointCount + this.limits.rowCount);
    for (let round = 0; round < mostRounds; round++) {
      // Each round that goes nowhere doubles the gain that is put down to rounding.
      const doublings = min(this.idleRounds, 12);
      const noise = ROUNDING * this.measureGradient(slope) * f64(1 << doublings);
      this.absorb();
      const freeBefore = this.face.freeCount;
      const letGo = this.letGoOfRow(noise);
      if (!letGo && !this.releaseWeights(noise)) return Status.Indefinite;
      const widened = letGo || this.face.freeCount > freeBefore;
      this.loadGradient();
      if (!this.descend() && !widened) return this.finish();
    }
    return Status.Stalled;
  }

  nudge(change: Vector): Status {
    this.loadChange(change);
    this.descend();
    return this.finish();
  }

  respond(change: Vector, out: Vector): void {
    const face = this.face;
    this.loadChange(change);
    face.project();
    face.stepToMinimum(this.work.step);
    clear(out, this.work.size);
    for (let i = 0; i < face.freeCount; i++) out[face.free[i]] = this.work.step[i];
  }

  addInverseDiagonal(scale: f64, out: Vector): void {
    const face = this.face;
    for (let i = 0; i < face.freeCount; i++) {
      const k = face.free[i];
      out[k] += scale / face.diagonalEntry(k, face.segments[k]);
    }
  }

  /** The slope of weight `k`'s cost on a segment, with the ℓ1 rows' prices. */
  private slopeOn(k: i32, segment: i32): f64 {
    const limits = this.limits;
    const slope = limits.pricedSlope(k, segment, this.multipliers, limits.rows.count);
    return slope + limits.sideCurvature(k, segment) * (this.weights[k] - limits.holdings[k]);
  }

  private segmentFrom(k: i32, direction: f64): i32 {
    return this.limits.segmentFrom(k, this.weights[k], direction);
  }

  /** Recomputes the gradient, loads it, and returns its largest entry. */
  private measureGradient(slope: Vector): f64 {
    const gradient = this.work.gradient;
    this.hessian.writeGradient(this.work, slope, this.weights, this.limits.holdings, gradient);
    this.loadGradient();
    let largest: f64 = 0;
    for (let k = 0; k < this.work.size; k++) if (abs(gradient[k]) > largest) largest = abs(gradient[k]);
    return largest;
  }

  /** The gradient with the linear rows' prices added. */
  private reducedGradient(): Vector {
    const reduced = this.work.prices;
    copy(reduced, this.work.gradient, this.work.size);
    this.limits.rows.addPrices(this.multipliers, 0, reduced);
    return reduced;
  }

  private loadGradient(): void {
    const face = this.face;
    const reduced = this.reducedGradient();
    for (let i = 0; i < face.freeCount; i++) {
      const k = face.free[i];
      face.gradient[i] = reduced[k] + this.slopeOn(k, face.segments[k]);
    }
    face.load();
  }

  private loadChange(change: Vector): void {
    const face = this.face;
    for (let i = 0; i < face.freeCount; i++) face.gradient[i] = change[face.free[i]];
    face.load();
  }

  private absorb(): void {
    const face = this.face;
    face.project();
    for (let r = 0; r < face.heldCount; r++) this.multipliers[face.rows[r].row] += face.rows[r].change;
  }

  /** Walks to the minimum over the face, holding each limit met on the way. Says whether it met any. */
  private descend(): bool {
    const face = this.face;
    const obstacle = this.obstacle;
    const step = this.work.step;
    let moved: f64 = 0;
    let obstacles = 0;
    for (; ; obstacles++) {
      this.absorb();
      face.stepToMinimum(step);
      const blocked = obstacle.meets(step);
      for (let i = 0; i < face.freeCount; i++) {
        moved = max(moved, abs(obstacle.length * step[i]));
        this.move(face.free[i], obstacle.length * step[i]);
        face.gradient[i] *= 1 - obstacle.length;
      }
      if (!blocked) break;
      if (obstacle.isRow) face.hold(obstacle.index, obstacle.direction);
      else {
        const k = face.free[obstacle.index];
        this.weights[k] = this.limits.segmentEnd(k, face.segments[k], obstacle.direction);
        face.fix(obstacle.index);
      }
    }
    this.idleRounds = moved > 1e-6 ? 0 : this.idleRounds + 1;
    return obstacles > 0;
  }

  private move(k: i32, change: f64): void {
    const end = this.limits.segmentEnd(k, this.face.segments[k], copysign(1.0, change));
    const target = this.weights[k] + change;
    this.weights[k] = (target - end) * change > 0 ? end : target;
  }

  /** Which of `count` limits to let go of while the solve is going nowhere. */
  private variedChoice(count: i32): i32 {
    return i32(((f64(this.idleRounds) * GOLDEN_RATIO) % 1) * f64(count));
  }

  private letGoOfRow(noise: f64): bool {
    const face = this.face;
    const first = this.variedChoice(face.heldCount);
    let chosen = -1;
    let best = noise;
    for (let offset = 0; offset < face.heldCount && (chosen < 0 || this.idleRounds <= PATIENCE); offset++) {
      const r = (first + offset) % face.heldCount;
      const row = face.rows[r].row;
      const gain = -face.rows[r].side * this.multipliers[row] * this.limits.unit(row);
      if (gain <= best || this.limits.isEquality(row)) continue;
      chosen = r;
      best = gain;
    }
    if (chosen < 0) return false;
    this.multipliers[face.rows[chosen].row] = 0;
    face.letGo(chosen);
    return true;
  }

  /** Lists the fixed weights that would gain by moving, each with its gain signed by its direction. */
  private listCandidates(noise: f64): i32 {
    const limits = this.limits;
    const reduced = this.reducedGradient();
    let count = 0;
    for (let k = 0; k < this.work.size; k++) {
      if (this.face.segments[k] !== 0) continue;
      const up = this.weights[k] < limits.max[k] ? -reduced[k] - this.slopeOn(k, this.segmentFrom(k, 1)) : 0;
      const down = this.weights[k] > limits.min[k] ? reduced[k] + this.slopeOn(k, this.segmentFrom(k, -1)) : 0;
      if (up <= noise && down <= noise) continue;
      this.work.listed[count] = k;
      this.work.values[count++] = up > down ? up : -down;
    }
    return count;
  }

  /** Frees the weights that gain most. False if `Q` is indefinite with them. */
  private releaseWeights(noise: f64): bool {
    const gains = this.work.values;
    const count = this.listCandidates(noise);
    const patient = this.idleRounds <= PATIENCE;
    const batch = patient ? max(8, this.face.freeCount >> 1) : 1;
    for (let left = min(count, batch); left > 0; left--) {
      let chosen = this.variedChoice(count);
      for (let c = 0; patient && c < count; c++) if (abs(gains[c]) > abs(gains[chosen])) chosen = c;
      const k = this.work.listed[chosen];
      if (!this.face.release(k, this.segmentFrom(k, Math.sign(gains[chosen])))) return false;
      gains[chosen] = 0;
    }
    return true;
  }

  /** Puts the held rows back on their sides, from which rounding lets them drift. */
  private finish(): Status {
    const face = this.face;
    const limits = this.limits;
    for (let r = 0; r < face.heldCount; r++) {
      const held = face.rows[r];
      held.change = limits.bound(held.row, held.side) - limits.value(held.row, this.weights);
      if (held.side * this.multipliers[held.row] < 0 && !limits.isEquality(held.row)) this.multipliers[held.row] = 0;
    }
    face.stepToRows(this.work.step);
    for (let i = 0; i < face.freeCount; i++) this.move(face.free[i], this.work.step[i]);
    return Status.Solved;
  }
}
