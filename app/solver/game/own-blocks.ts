import { maxAbs } from '../../linalg/vector.ts';
import type { AccountSolver, AccountStatus } from '../account/account-solver.ts';
import type { Kernel } from '../account/kernel.ts';
import { LEAST_BLOCK, type BlockLaw } from './block-law.ts';

/** Newton's steps, after which only chords are used. Those lie above the cost, so each solve then lowers it. */
const NEWTON_STEPS = 40;
const MOST_STEPS = 600;
/** The error in marginal costs that will do, as a share of the largest; and the error that will if it no longer falls. */
const EXACT = 1e-14;
const ROUNDING = 1e-10;

/**
 * Block impact on an account that moves alone, whose trade of size `x` costs `x × price(others + share × x)`. The
 * marginal cost is concave, and each solve stands a line in for it: its tangent, or for a trade that is not yet made
 * or is a speck, its chord from 0.
 */
export class OwnBlocks {
  private readonly law: BlockLaw;
  private readonly share: number;
  private readonly others: Float64Array;
  /** By block: the line's value at 0 and its slope. */
  private readonly prices: Float64Array;
  private readonly curvature: Float64Array;
  /** By block: the size of trade at which the line meets the marginal cost. */
  private readonly points: Float64Array;

  /** `others` is the size of each block without this account. */
  constructor(law: BlockLaw, share: number, others: Float64Array) {
    this.law = law;
    this.share = share;
    this.others = others;
    this.prices = new Float64Array(others.length);
    this.curvature = new Float64Array(others.length);
    this.points = new Float64Array(others.length);
    for (let j = 0; j < others.length; j++) this.takeChord(j, 1 / others.length);
  }

  /** Solves the account for the slope in the kernel's input. */
  solve(kernel: Kernel, solver: AccountSolver): AccountStatus {
    const slope = kernel.input.slice();
    const scale = maxAbs(slope);
    let before = Infinity;
    for (let step = 0; step < MOST_STEPS; step++) {
      kernel.sides.prices.set(this.prices);
      kernel.sides.curvature.set(this.curvature);
      solver.setSides();
      kernel.input.set(slope);
      const status = solver.solve();
      if (status !== 'solved') return status;
      const error = this.error(solver) / (scale + maxAbs(this.prices) || 1);
      if (error <= EXACT || (error <= ROUNDING && error > before / 2)) return status;
      before = error;
      this.refit(solver, step < NEWTON_STEPS);
    }
    return 'stalled';
  }

  /** What the trades to these weights cost. */
  cost(weights: Float64Array, holdings: Float64Array): number {
    const { coefficients, exponent } = this.law;
    let cost = 0;
    for (let j = 0; j < coefficients.length; j++) {
      const size = tradeIn(j, weights, holdings);
      if (size > 0) cost += size * coefficients[j] * (this.others[j] + this.share * size) ** exponent;
    }
    return cost;
  }

  private marginal(j: number, size: number): number {
    const { law } = this;
    const own = this.share * size;
    const block = this.others[j] + own;
    return law.coefficients[j] * law.density(block) * (block + law.exponent * own);
  }

  private marginalSlope(j: number, size: number): number {
    const { law, share } = this;
    const block = this.others[j] + share * size;
    const atLaw = law.coefficients[j] * law.density(block) * share;
    if (block < LEAST_BLOCK) return atLaw * (1 + law.exponent);
    return atLaw * law.exponent * (2 - ((1 - law.exponent) * share * size) / block);
  }

  private takeChord(j: number, size: number): void {
    const base = this.marginal(j, 0);
    const isStraight = this.share * size < 1e-8 * this.others[j];
    this.points[j] = size;
    this.prices[j] = base;
    this.curvature[j] = isStraight ? this.marginalSlope(j, 0) : (this.marginal(j, size) - base) / size;
  }

  private takeTangent(j: number, size: number): void {
    this.points[j] = size;
    this.curvature[j] = this.marginalSlope(j, size);
    this.prices[j] = this.marginal(j, size) - this.curvature[j] * size;
  }

  /** The most that a line is off the marginal cost at the trade that was made, beyond what rounding explains. */
  private error({ weights, set }: AccountSolver): number {
    let largest = 0;
    for (let j = 0; j < this.prices.length; j++) {
      const size = tradeIn(j, weights, set.holdings);
      const noise = this.curvature[j] * Number.EPSILON * Math.abs(weights[j % weights.length]);
      largest = Math.max(largest, Math.abs(this.prices[j] + this.curvature[j] * size - this.marginal(j, size)) - noise);
    }
    return largest;
  }

  private refit({ weights, set }: AccountSolver, byTangents: boolean): void {
    for (let j = 0; j < this.prices.length; j++) {
      if (this.law.coefficients[j] === 0) continue;
      const size = tradeIn(j, weights, set.holdings);
      if (size === 0) this.takeChord(j, this.points[j]);
      else if (byTangents) this.takeTangent(j, Math.min(size, this.sizeWanted(j, size)));
      else this.takeChord(j, size);
    }
  }

  /**
   * About where the marginal cost is what the line charged. The right trade lies between that and the one made, and a
   * tangent at the smaller of the two approaches it from below without losing the trade altogether.
   */
  private sizeWanted(j: number, size: number): number {
    const base = this.marginal(j, 0);
    const [charged, due] = [this.prices[j] + this.curvature[j] * size - base, this.marginal(j, size) - base];
    if (!(charged > 0 && charged < due)) return size;
    const least = Math.min(size, LEAST_BLOCK / this.share);
    return Math.max(least, size * (charged / due) ** (due / (size * this.marginalSlope(j, size))));
  }
}

/** The size of an account's trade in block `j`. */
export function tradeIn(j: number, weights: Float64Array, holdings: Float64Array): number {
  const assets = weights.length;
  return Math.max(0, j < assets ? weights[j] - holdings[j] : holdings[j - assets] - weights[j - assets]);
}
