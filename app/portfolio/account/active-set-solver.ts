import { addTransposedProduct } from '../../linalg/matrix.ts';
import { scratchVector } from '../../linalg/scratch.ts';
import { clamp, maxAbs } from '../../linalg/vector.ts';
import type { AccountSolver, AccountStatus, Curvature } from './account-solver.ts';
import { Face } from './face.ts';
import { curvatureEntry } from './factor-form.ts';
import { addRowPrices, evaluateRows, type FeasibleSet } from './feasible-set.ts';
import { firstObstacle, segmentEnd } from './ratio-test.ts';

/** A limit is let go once the gain from it exceeds this share of the gradient. */
const ROUNDING = 2e-16;
/** Rounds without a move after which limits are let go singly and in varied order, which ends any cycle. */
const PATIENCE = 3;

const [tradeScratch, gradientScratch, reducedScratch, stepScratch, rowScratch] = Array.from(
  { length: 5 },
  scratchVector,
);

/** A fixed weight that would gain by moving up (`direction` 1) or down (-1). */
interface Candidate {
  asset: number;
  direction: number;
  gain: number;
}

/**
 * Solves an account whose `Q` is dense or nearly singular, by a primal active-set method: minimise over a face, add
 * the limit that blocks the way, and let go of those whose multipliers have the wrong sign.
 */
export class ActiveSetSolver implements AccountSolver {
  readonly weights: Float64Array;
  readonly multipliers: Float64Array;
  private readonly curvature: Curvature;
  private readonly set: FeasibleSet;
  private readonly face: Face;
  private readonly definite: boolean;
  private idleRounds = 0;

  /** `weights` must be feasible. */
  constructor(curvature: Curvature, set: FeasibleSet, weights: Float64Array) {
    this.curvature = curvature;
    this.set = set;
    this.weights = weights;
    this.multipliers = new Float64Array(set.rowMin.length);
    this.face = new Face(curvature, set);
    this.definite = weights.every((weight, k) => {
      const fixed = weight <= set.min[k] || weight >= set.max[k] || (this.isKinked(k) && weight === set.holdings[k]);
      return fixed || this.face.release(k, this.sideOf(k, 1));
    });
  }

  solve(slope: Float64Array): AccountStatus {
    if (!this.definite) return 'indefinite';
    this.idleRounds = 0;
    this.reduce(this.gradientAt(slope));
    this.descend();
    for (let round = 0; round < 200 + 20 * (slope.length + this.multipliers.length); round++) {
      const gradient = this.gradientAt(slope);
      this.reduce(gradient);
      this.absorb();
      const noise = ROUNDING * maxAbs(gradient) * 2 ** Math.min(this.idleRounds, 12);
      let released = this.letGoOfRow(noise);
      const reduced = this.reduce(gradient);
      if (!released) {
        const candidates = this.chooseCandidates(reduced, noise);
        if (!candidates.every(({ asset, direction }) => this.face.release(asset, this.sideOf(asset, direction)))) {
          return 'indefinite';
        }
        released = candidates.length > 0;
        if (released) this.reduce(gradient);
      }
      const blocked = this.descend();
      if (!released && !blocked) return this.finish();
    }
    return 'stalled';
  }

  nudge(slopeChange: Float64Array): void {
    this.loadChange(slopeChange);
    this.descend();
    this.finish();
  }

  respond(slopeChange: Float64Array, out: Float64Array): void {
    const { face } = this;
    const step = stepScratch(out.length);
    this.loadChange(slopeChange);
    face.project();
    face.stepToMinimum(step);
    out.fill(0);
    face.free.forEach((k, i) => (out[k] = step[i]));
  }

  addCompliance(scale: number, out: Float64Array): void {
    for (const k of this.face.free) out[k] += scale / curvatureEntry(this.curvature, k, k);
  }

  private loadChange(slopeChange: Float64Array): void {
    const { face } = this;
    face.free.forEach((k, i) => (face.gradient[i] = slopeChange[k]));
    face.load();
  }

  private isKinked(k: number): boolean {
    return this.set.capsTurnover || this.set.cost[k] > 0;
  }

  /** Which side of its holding weight `k` is on, once it has moved a little in `direction`. */
  private sideOf(k: number, direction: number): number {
    return this.isKinked(k) ? Math.sign(this.weights[k] - this.set.holdings[k]) || direction : 1;
  }

  private frictionOf(k: number): number {
    return this.set.cost[k] + this.multipliers[this.set.turnoverRow] / 2;
  }

  private gradientAt(slope: Float64Array): Float64Array {
    const trade = tradeScratch(slope.length);
    const gradient = gradientScratch(slope.length);
    for (let k = 0; k < slope.length; k++) trade[k] = this.weights[k] - this.set.holdings[k];
    gradient.fill(0);
    for (const { matrix, scale } of this.curvature.terms) addTransposedProduct(matrix, trade, scale, gradient);
    for (let k = 0; k < slope.length; k++) gradient[k] = gradient[k] + slope[k] + this.curvature.ridge * trade[k];
    return gradient;
  }

  /** Adds the rows' prices to the gradient, and loads the result into the face. */
  private reduce(gradient: Float64Array): Float64Array {
    const { face } = this;
    const reduced = reducedScratch(gradient.length);
    reduced.set(gradient);
    addRowPrices(this.set, this.multipliers, 0, reduced);
    face.free.forEach((k, i) => (face.gradient[i] = reduced[k] + face.sides[k] * this.frictionOf(k)));
    face.load();
    return reduced;
  }

  private absorb(): void {
    this.face.project().forEach((change, r) => (this.multipliers[this.face.rows[r].row] += change));
  }

  /** Walks to the minimum over the face, holding each limit met on the way. Says whether it met any. */
  private descend(): boolean {
    const { face, weights, set } = this;
    const step = stepScratch(weights.length);
    let moved = 0;
    for (let blocked = false; ; blocked = true) {
      this.absorb();
      face.stepToMinimum(step);
      const obstacle = firstObstacle(set, face, weights, step);
      const length = obstacle?.length ?? 1;
      for (let i = 0; i < face.free.length; i++) {
        moved = Math.max(moved, Math.abs(length * step[i]));
        this.move(face.free[i], length * step[i]);
        face.gradient[i] *= 1 - length;
      }
      if (!obstacle) {
        this.idleRounds = moved > 1e-6 ? 0 : this.idleRounds + 1;
        return blocked;
      }
      if (obstacle.kind === 'row') face.hold(obstacle.index, obstacle.direction);
      else {
        const k = face.free[obstacle.index];
        weights[k] = segmentEnd(set, k, face.sides[k], obstacle.direction);
        face.fix(obstacle.index);
      }
    }
  }

  private move(k: number, change: number): void {
    const side = this.face.sides[k];
    const { set, weights } = this;
    weights[k] = clamp(weights[k] + change, segmentEnd(set, k, side, -1), segmentEnd(set, k, side, 1));
  }

  private letGoOfRow(noise: number): boolean {
    const { rowMin, rowMax, scales } = this.set;
    const wrong = this.face.rows
      .map((held) => ({ held, gain: -held.side * this.multipliers[held.row] * scales[held.row] }))
      .filter(({ held, gain }) => gain > noise && rowMin[held.row] !== rowMax[held.row]);
    if (wrong.length === 0) return false;
    const [{ held }] = this.pick(wrong, 1);
    this.face.letGo(held);
    this.multipliers[held.row] = 0;
    return true;
  }

  private chooseCandidates(reduced: Float64Array, noise: number): Candidate[] {
    const { weights, face, set } = this;
    const candidates: Candidate[] = [];
    for (let k = 0; k < weights.length; k++) {
      if (face.sides[k] !== 0) continue;
      const up = weights[k] < set.max[k] ? -reduced[k] - this.sideOf(k, 1) * this.frictionOf(k) : 0;
      const down = weights[k] > set.min[k] ? reduced[k] + this.sideOf(k, -1) * this.frictionOf(k) : 0;
      const gain = Math.max(up, down);
      if (gain > noise) candidates.push({ asset: k, direction: up > down ? 1 : -1, gain });
    }
    return this.pick(candidates, Math.max(8, face.free.length / 2));
  }

  private pick<T extends { gain: number }>(options: T[], most: number): T[] {
    if (this.idleRounds <= PATIENCE) return options.sort((a, b) => b.gain - a.gain).slice(0, most);
    // Multiples of the golden ratio spread evenly and never repeat.
    const at = Math.floor(((this.idleRounds * 0.6180339887498949) % 1) * options.length);
    return options.slice(at, at + 1);
  }

  /** Puts the held rows back on their sides, from which rounding lets them drift. */
  private finish(): AccountStatus {
    const { face, set, multipliers } = this;
    const values = rowScratch(multipliers.length);
    const step = stepScratch(this.weights.length);
    evaluateRows(set, this.weights, values);
    face.stepToRows(
      face.rows.map(({ row, side }) => (side > 0 ? set.rowMax : set.rowMin)[row] - values[row]),
      step,
    );
    face.free.forEach((k, i) => this.move(k, step[i]));
    for (const { row, side } of face.rows) {
      if (side * multipliers[row] < 0 && set.rowMin[row] !== set.rowMax[row]) multipliers[row] = 0;
    }
    return 'solved';
  }
}
