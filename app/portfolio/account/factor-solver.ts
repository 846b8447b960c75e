import { scratchVector } from '../../linalg/scratch.ts';
import { dot } from '../../linalg/vector.ts';
import type { AccountSolver, AccountStatus } from './account-solver.ts';
import { DualSystem } from './dual-system.ts';
import type { FactorForm } from './factor-form.ts';
import { addRowPrices, evaluateRows, type FeasibleSet } from './feasible-set.ts';
import { PricedWeights, type PriceStep } from './priced-weights.ts';

/** Rows are met to this, in units of their largest coefficient. */
const EXACT = 4e-15;
/** An inconsistency between dependent rows below the first is rounding; one below the second is no breach. */
const ROUNDING = 1e-13;
const HARMLESS = 5e-10;
/** A multiplier that could rise past this without freeing any weight will rise for ever. */
const UNBOUNDED = 1e12;
const MOST_STEPS = 2_000;

const [priceScratch, gradientScratch, directionScratch, rowScratch] = Array.from({ length: 4 }, scratchVector);

/**
 * Solves an account whose `Q` is a factor matrix with a positive diagonal, by Newton's method on the dual. Given a
 * price for each factor and row, the weights separate, so the unknowns are a few dozen however many the assets.
 */
export class FactorSolver implements AccountSolver {
  readonly weights: Float64Array;
  /** The factors' prices, then the multipliers. */
  readonly duals: Float64Array;
  readonly multipliers: Float64Array;
  private readonly form: FactorForm;
  private readonly set: FeasibleSet;
  private readonly system: DualSystem;
  private readonly priced: PricedWeights;
  private readonly slope: Float64Array;
  private readonly free: number[] = [];
  private slack = ROUNDING;
  private started = false;
  private factorised = false;

  constructor(form: FactorForm, set: FeasibleSet, weights: Float64Array) {
    this.form = form;
    this.set = set;
    this.weights = weights;
    this.system = new DualSystem(form, set);
    this.priced = new PricedWeights(form, set, this.system, weights);
    this.slope = new Float64Array(weights.length);
    this.duals = new Float64Array(this.system.size);
    this.multipliers = this.duals.subarray(form.rank);
  }

  /** Starts from the duals of an earlier solve of this account, as far as they still fit. */
  startFrom(duals: Float64Array): void {
    if (duals.length !== this.duals.length) return;
    const { rowMin, rowMax } = this.set;
    this.duals.set(duals);
    this.multipliers.forEach((multiplier, row) => {
      if (!Number.isFinite(multiplier > 0 ? rowMax[row] : rowMin[row])) this.multipliers[row] = 0;
    });
  }

  /** Starts from another account's solution. */
  startNear(other: FactorSolver): void {
    if (other.form.loadings === this.form.loadings) this.startFrom(other.duals);
  }

  solve(slope: Float64Array): AccountStatus {
    const gradient = gradientScratch(this.system.size);
    if (this.started) this.follow(slope, gradient);
    else this.start(slope);
    let smallSteps = 0;
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const error = this.measure(gradient);
      if (error <= EXACT || (error <= 100 * this.slack && smallSteps++ >= 2)) return this.finish();
      const end = this.step(gradient);
      if (end) return end === 'solved' ? this.finish() : end;
    }
    return 'stalled';
  }

  nudge(slopeChange: Float64Array): void {
    this.solve(this.slope.map((value, k) => value + slopeChange[k]));
  }

  respond(slopeChange: Float64Array, out: Float64Array): void {
    const { free, system } = this;
    const { rank, loadings, compliance } = this.form;
    const { starts, rowOf, coefficients } = this.set;
    const { pieces } = this.priced;
    const turnover = system.size - 1;
    const pull = gradientScratch(system.size).fill(0);
    const change = directionScratch(system.size);
    for (let i = 0; i < free.length; i++) {
      const k = free[i];
      const move = -slopeChange[k] * compliance[k];
      for (let f = 0; f < rank; f++) pull[f] += loadings[k * rank + f] * move;
      for (let e = starts[k]; e < starts[k + 1]; e++) pull[rank + rowOf[e]] += coefficients[e] * move;
      pull[turnover] += (pieces[k] * move) / 2;
    }
    system.solve(pull, Infinity, change);
    out.fill(0);
    for (let i = 0; i < free.length; i++) {
      const k = free[i];
      let price = slopeChange[k] + (pieces[k] * change[turnover]) / 2;
      for (let f = 0; f < rank; f++) price += loadings[k * rank + f] * change[f];
      for (let e = starts[k]; e < starts[k + 1]; e++) price += coefficients[e] * change[rank + rowOf[e]];
      out[k] = -price * compliance[k];
    }
  }

  addCompliance(scale: number, out: Float64Array): void {
    for (const k of this.free) out[k] += scale * this.form.compliance[k];
  }

  /** Prices the weights from whatever `duals` the caller has put in. */
  private start(slope: Float64Array): void {
    const { priced } = this;
    const step = this.toPriceStep(this.duals, 0, 0);
    for (let k = 0; k < slope.length; k++) priced.prices[k] = slope[k] + step.prices[k];
    priced.friction = step.friction;
    priced.settleAll();
    this.slope.set(slope);
    this.started = true;
  }

  /** Moves the duals as a new slope would if the same limits bound, which is most of the way. */
  private follow(slope: Float64Array, gradient: Float64Array): void {
    const { priced } = this;
    const change = priceScratch(slope.length);
    for (let k = 0; k < slope.length; k++) change[k] = slope[k] - this.slope[k];
    this.slope.set(slope);
    priced.slide({ prices: change, friction: 0, rise: 0, curvature: 0 }, 1);
    const direction = directionScratch(this.system.size);
    this.measureFactors(gradient);
    this.measureRows(gradient, false);
    this.system.solve(gradient, Infinity, direction);
    const length = Math.min(1, this.longestStep(direction));
    priced.slide(this.toPriceStep(direction, 0, 0), length);
    this.moveDuals(direction, length);
    if (priced.settleAll()) this.factorised = false;
  }

  /** Writes the dual function's gradient, chooses the working rows, and returns the largest error. */
  private measure(gradient: Float64Array): number {
    return Math.max(this.measureFactors(gradient), this.measureRows(gradient, true));
  }

  private measureFactors(gradient: Float64Array): number {
    const { weights, duals } = this;
    const { rank, loadings, stiffness } = this.form;
    const { holdings } = this.set;
    for (let f = 0; f < rank; f++) gradient[f] = -duals[f] / stiffness[f];
    for (let k = 0; rank > 0 && k < weights.length; k++) {
      const trade = weights[k] - holdings[k];
      if (trade !== 0) for (let f = 0; f < rank; f++) gradient[f] += loadings[k * rank + f] * trade;
    }
    let error = 0;
    for (let f = 0; f < rank; f++) error = Math.max(error, Math.abs(gradient[f]));
    return error;
  }

  /** A row works if it has a price or is violated. Without `choose`, the working rows stay as they are. */
  private measureRows(gradient: Float64Array, choose: boolean): number {
    const { rowMin, rowMax, scales } = this.set;
    const { rank } = this.form;
    const { working } = this.system;
    const values = rowScratch(rowMin.length);
    evaluateRows(this.set, this.weights, values);
    if (choose) {
      for (let f = working.length; f < rank; f++) working.push(f);
      working.length = rank;
    }
    let error = 0;
    for (let row = 0; row < values.length; row++) {
      const [multiplier, value] = [this.multipliers[row], values[row]];
      const atMax = multiplier > 0 || (multiplier === 0 && value > rowMax[row]);
      const atMin = multiplier < 0 || (multiplier === 0 && value < rowMin[row]);
      gradient[rank + row] = atMax ? value - rowMax[row] : atMin ? value - rowMin[row] : 0;
      error = Math.max(error, Math.abs(gradient[rank + row]) / scales[row]);
      if (choose && (atMax || atMin || rowMin[row] === rowMax[row])) working.push(rank + row);
    }
    return error;
  }

  private factorise(): void {
    this.system.factorise(this.factorised ? this.form.rank : 0);
    this.factorised = true;
  }

  /** Newton's direction, without the newly violated rows whose price it would give the wrong sign. */
  private findDirection(gradient: Float64Array, direction: Float64Array): number {
    const { system, duals } = this;
    for (;;) {
      this.factorise();
      const inconsistency = system.solve(gradient, this.slack, direction);
      const wrong = system.working.findLastIndex(
        (i) => this.isOneSided(i) && duals[i] === 0 && direction[i] * gradient[i] < 0,
      );
      if (wrong < 0) return inconsistency;
      system.working.splice(wrong, 1);
    }
  }

  private step(gradient: Float64Array): AccountStatus | undefined {
    const direction = directionScratch(this.system.size);
    const inconsistency = this.findDirection(gradient, direction);
    const rise = dot(gradient, direction);
    if (!(rise > 0)) return rise === 0 ? 'solved' : 'stalled';
    // A flat direction may rise to a plateau rather than a peak. Stopping short of it leaves a weight free to finish.
    const step = inconsistency > 0 ? this.toPriceStep(direction, 0.9 * rise, 0) : this.toPriceStep(direction, rise, rise);
    const longest = this.longestStep(direction);
    let reach = Math.min(longest, inconsistency > 0 ? 0.01 : 1);
    let length = this.priced.search(step, reach);
    // Along a flat direction nothing moves until some weight comes free, so look ever further for the first.
    while (inconsistency > 0 && length === reach && reach < longest) {
      if (reach > UNBOUNDED) return this.tolerate(inconsistency);
      reach = Math.min(longest, 10 * reach);
      length = this.priced.search(step, reach);
    }
    if (this.priced.advance(step, length)) this.factorised = false;
    this.moveDuals(direction, length);
    return undefined;
  }

  private tolerate(inconsistency: number): AccountStatus | undefined {
    if (inconsistency > HARMLESS) return 'infeasible';
    this.slack = 2 * inconsistency;
    return undefined;
  }

  /** Whether dual `i` is a multiplier whose sign says which side of its row binds. */
  private isOneSided(i: number): boolean {
    const row = i - this.form.rank;
    return row >= 0 && this.set.rowMin[row] !== this.set.rowMax[row];
  }

  private lengthToZero(i: number, direction: Float64Array): number {
    return this.isOneSided(i) && this.duals[i] * direction[i] < 0 ? -this.duals[i] / direction[i] : Infinity;
  }

  private longestStep(direction: Float64Array): number {
    let longest = Infinity;
    for (let i = this.form.rank; i < direction.length; i++)
      longest = Math.min(longest, this.lengthToZero(i, direction));
    return longest;
  }

  private moveDuals(direction: Float64Array, length: number): void {
    const { duals } = this;
    for (let i = 0; i < duals.length; i++) {
      duals[i] = this.lengthToZero(i, direction) <= length ? 0 : duals[i] + length * direction[i];
    }
    this.priced.friction = duals[duals.length - 1] / 2;
  }

  private toPriceStep(direction: Float64Array, rise: number, curvature: number): PriceStep {
    const { rank, loadings } = this.form;
    const prices = priceScratch(this.weights.length);
    for (let k = 0; k < prices.length; k++) {
      let sum = 0;
      for (let f = 0; f < rank; f++) sum += loadings[k * rank + f] * direction[f];
      prices[k] = sum;
    }
    addRowPrices(this.set, direction, rank, prices);
    return { prices, friction: direction[direction.length - 1] / 2, rise, curvature };
  }

  /** Leaves the system factorised on the rows that have a price, as `respond` and `follow` need it. */
  private finish(): AccountStatus {
    const { free, system, duals } = this;
    const { pieces } = this.priced;
    free.length = 0;
    for (let k = 0; k < pieces.length; k++) if (pieces[k] & 1) free.push(k);
    for (let at = system.working.length - 1; at >= this.form.rank; at--) {
      if (duals[system.working[at]] === 0 && this.isOneSided(system.working[at])) system.working.splice(at, 1);
    }
    this.factorise();
    return 'solved';
  }
}
