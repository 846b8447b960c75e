import { clamp } from '../../linalg/vector.ts';
import type { StopReason } from '../../nested/diagnostics.ts';
import type { BySide } from '../../scenario/blocks.ts';
import { priceScaleOf, type Operator } from '../game/operator.ts';
import { Damping } from './damping.ts';
import { solvePrices, type NewtonEnd } from './newton.ts';
import type { Mismatch } from './mismatch.ts';
import type { PriceSystem } from './price-system.ts';

export interface Task {
  operator: Operator;
  /** A cost on each unit that account `v` buys or sells, on top of its kinks. */
  margins?: (v: number) => BySide;
  /** The error in prices that counts as solved. */
  accuracy: number;
  /** A proximal weight that stays, for an operator that may not be strongly monotone. */
  ridge?: number;
  /** The level of `Damping` to begin with, where accounts answer prices too steeply for a cold start. */
  damping?: number;
  /** The couplings' aggregates to start from; otherwise those of the present weights. */
  aggregates?: Float64Array;
  /** Hears of each iteration, with a bound on its error in prices and its breach of firm rows, and may end the solve. */
  onStep?(mismatch: Mismatch): StopReason | undefined;
}

/** `infeasible` is a strong suspicion, which the search for conflicts settles. */
export type TaskEnd = 'solved' | 'infeasible' | StopReason;

const MOST_ROUNDS = 300;
/** A round need be no more exact than this share of what its own proximal terms distort. */
const ROUND_PRECISION = 0.1;
/** How far a firm row may be breached in a round, for a change in its multiplier as large as the scale of prices. */
const FIRST_DUAL_REGULARISATION = 1e-2;
const LEAST_DUAL_REGULARISATION = 1e-14;
/** A firm multiplier past this many times the scale of prices is taken to be growing without end. */
const RUNAWAY = 1e7;
/** Below these, an error that no longer falls is rounding: as a share of the scale of prices, and in a firm row. */
const ROUNDING = 1e-14;
const HARMLESS = 5e-10;

/**
 * A proximal point method around Newton's, for one task. Where Newton's method converges the damping soon vanishes.
 * Where it does not, the damping grows until each round is little more than a projection step, which monotonicity
 * alone makes converge.
 */
export class ProximalPoint {
  private readonly system: PriceSystem;
  private readonly task: Task;
  private readonly weights: Float64Array;
  private readonly priceScale: number;
  private readonly damping: Damping;
  private readonly goal: Mismatch;
  private dualRegularisation = FIRST_DUAL_REGULARISATION;
  /** What the proximal terms contribute, now and at the end of the last round. */
  private proximalError: Mismatch = { price: 0, firm: 0 };
  private errorBefore: Mismatch = { price: Infinity, firm: Infinity };
  private steps = 0;
  private stopReason?: StopReason;

  /** `weights` are those that the system's accounts write to. */
  constructor(system: PriceSystem, weights: Float64Array, task: Task) {
    this.system = system;
    this.task = task;
    this.weights = weights;
    this.priceScale = priceScaleOf(system.domain.model, task.operator);
    this.damping = new Damping(system.domain.model, task.operator, this.priceScale, task.damping ?? 0, task.ridge ?? 0);
    this.goal = { price: task.accuracy, firm: clamp(1e-3 * task.accuracy, 1e-15, 1e-10) };
  }

  /** Starts from `unknowns`, and leaves in them the last that a round reached. */
  run(unknowns: Float64Array): TaskEnd {
    let centre = this.weights.slice();
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const reached = unknowns.slice();
      const end = this.solveRound(reached, centre);
      if (end === 'failed' || typeof end === 'object') {
        if (end !== 'failed' && end.status === 'infeasible') return 'infeasible';
        if (end === 'failed' || end.status === 'stalled') this.tighten();
        else if (end.account !== undefined) this.damping.convexify(end.account);
        continue;
      }
      unknowns.set(reached);
      if (end !== 'converged') return end;
      if (this.system.largestMultiplier(unknowns) > RUNAWAY * this.priceScale) return 'infeasible';
      if (this.hasSettled()) return 'solved';
      if (this.stopReason) return this.stopReason;
      this.ease();
      centre = this.weights.slice();
    }
    return 'stalled';
  }

  private solveRound(unknowns: Float64Array, centre: Float64Array): NewtonEnd {
    const { system, damping, priceScale } = this;
    system.pose((v) => damping.hessian(v), damping.centreOn(centre));
    system.regulariseDuals(this.dualRegularisation, priceScale, unknowns);
    this.steps = 0;
    return solvePrices(system, unknowns, {
      priceScale,
      goal: this.goal,
      nudgeLimit: damping.negligiblePrice(),
      judge: (mismatch) => {
        this.steps++;
        const [price, firm] = [damping.proximalError(this.weights), system.allowedBreach(unknowns)];
        this.proximalError = { price, firm };
        this.stopReason = this.task.onStep?.({ price: mismatch.price + price, firm: mismatch.firm + firm });
        return this.isCloseEnough(mismatch) ? 'converged' : this.stopReason;
      },
    });
  }

  private isCloseEnough(mismatch: Mismatch): boolean {
    const { proximalError, goal, priceScale } = this;
    const firmError = proximalError.firm > HARMLESS ? proximalError.firm : 0;
    const slack = ROUND_PRECISION * Math.max(proximalError.price / priceScale, firmError);
    return mismatch.price <= Math.max(goal.price, slack * priceScale) && mismatch.firm <= Math.max(goal.firm, slack);
  }

  private isSlow(part: keyof Mismatch): boolean {
    return this.proximalError[part] > this.errorBefore[part] / 2;
  }

  private hasSettled(): boolean {
    const settled = (part: keyof Mismatch, rounding: number): boolean =>
      this.proximalError[part] <= this.goal[part] || (this.proximalError[part] <= rounding && this.isSlow(part));
    return settled('price', ROUNDING * this.priceScale) && settled('firm', HARMLESS);
  }

  private ease(): void {
    const aboveRounding = this.proximalError.price > ROUNDING * this.priceScale;
    this.damping.ease(this.steps, aboveRounding && this.isSlow('price'));
    this.dualRegularisation = Math.max(this.dualRegularisation / 100, LEAST_DUAL_REGULARISATION);
    this.errorBefore = this.proximalError;
  }

  private tighten(): void {
    this.damping.tighten();
    this.dualRegularisation = Math.min(100 * this.dualRegularisation, 1);
  }
}
