import { DualGuess } from './dual-guess';
import { DualSystem } from './dual-system';
import { FactorForm } from './factor-form';
import { InverseDiagonal } from './inverse-diagonal';
import { Limits } from './limits';
import { PricedWeights } from './priced-weights';
import { Change } from './sides';
import { Status } from './status';
import { addressOf, addScaled, clear, copy, dot, newVector, padded, Vector } from './vectors';
import { Workspace } from './workspace';

/** Rows are met to this, in units of their largest coefficient. */
const EXACT = 2e-15;
/** An inconsistency between dependent rows below the first is rounding; one below the second is no breach. */
const ROUNDING = 1e-13;
const HARMLESS = 5e-10;
/** A multiplier that could rise past this without freeing any weight will rise for ever. */
const UNBOUNDED = 1e12;
const MOST_STEPS = 2000;
/** Prices keep the rounding of the largest duals that they have seen. Once those shrink this much, they are found anew. */
const MOST_SHRINKAGE = 1e3;
/** Duals this many times the prices that they add up to cancel each other, as those of two equal rows can. */
const MOST_CANCELLATION = 1e4;
/** Duals below this leave no rounding that matters. */
const ORDINARY_DUAL = 0.1;

/**
 * Solves an account whose `Q` is a factor matrix with a positive diagonal, by Newton's method on the dual. Given a
 * price for each factor and row, the weights separate, so the unknowns are a few dozen however many the assets.
 */
export class FactorSolver {
  /** The factors' prices, then the multipliers. */
  duals: Vector = newVector(0);
  readonly system: DualSystem;
  private readonly priced: PricedWeights;
  private readonly inverseDiagonal: Vector;
  private readonly slope: Vector;
  private slack: f64 = ROUNDING;
  private started: bool = false;
  /** The largest dual since the start. */
  private peak: f64 = 0;

  constructor(
    private readonly work: Workspace,
    private readonly form: FactorForm,
    private readonly limits: Limits,
    private readonly weights: Vector,
  ) {
    const system = new DualSystem(work, form, limits);
    this.system = system;
    const inverseDiagonal = new InverseDiagonal(work.size, form.inverseDiagonal, limits.sides);
    this.inverseDiagonal = inverseDiagonal.present;
    this.priced = new PricedWeights(work, inverseDiagonal, limits, system, weights);
    this.slope = newVector(work.size);
  }

  /** Takes up the form anew. The next solve starts from `guess`. */
  reset(guess: DualGuess): void {
    this.system.reset();
    const size = this.system.size;
    if (size >= this.duals.length) this.duals = newVector(size + 1);
    const duals = this.duals;
    guess.write(duals, size, this.limits.l1Count);
    for (let i = this.form.rank; i < size; i++) {
      if (!isFinite(this.limits.bound(i - this.form.rank, duals[i]))) duals[i] = 0;
    }
    this.started = false;
  }

  /** `change` is what is new in the sides since the last solve. */
  solve(slope: Vector, change: Change): Status {
    const status = this.converge(slope, change);
    if (status !== Status.Solved || this.peak <= MOST_SHRINKAGE * ORDINARY_DUAL) return status;
    const largest = this.largestDual();
    if (largest > MOST_CANCELLATION * this.largestPrice()) clear(this.duals, this.system.size);
    else if (this.peak <= MOST_SHRINKAGE * largest) return status;
    this.system.reset();
    this.started = false;
    return this.converge(slope, Change.None);
  }

  private converge(slope: Vector, change: Change): Status {
    if (this.started && change !== Change.None) this.priced.takeSides(change === Change.Curvature);
    if (this.started) this.follow(slope);
    else this.start(slope);
    copy(this.slope, slope, this.work.size);
    this.priced.findChanging(0);
    this.priced.settle();
    let smallSteps = 0;
    let status = Status.Unfinished;
    for (let steps = 0; status === Status.Unfinished && steps < MOST_STEPS; steps++) {
      const error = max(this.measureFactors(), this.measureRows(true));
      // A small error that two more steps have not removed is rounding.
      const isRounding = error <= 100 * this.slack && smallSteps++ >= 2;
      status = error <= EXACT || isRounding ? Status.Solved : this.step();
    }
    if (status === Status.Solved) this.finish();
    return status === Status.Unfinished ? Status.Stalled : status;
  }

  /** Whether the last solve had this very slope. */
  hasSolved(slope: Vector): bool {
    if (!this.started) return false;
    for (let k = 0; k < this.work.size; k++) if (slope[k] !== this.slope[k]) return false;
    return true;
  }

  nudge(change: Vector): Status {
    addScaled(addressOf(change), 1, addressOf(this.slope), this.work.size);
    return this.solve(change, Change.None);
  }

  respond(change: Vector, out: Vector): void {
    const work = this.work;
    const form = this.form;
    const rows = this.limits.rows;
    const pieces = this.priced.pieces;
    const free = work.listed;
    const freeCount = work.listFree(pieces);
    const rightSide = work.dualGradient;
    const shift = work.dualStep;
    clear(rightSide, padded(this.system.size));
    for (let c = 0; c < freeCount; c++) {
      const k = free[c];
      const move = -change[k] * this.inverseDiagonal[k];
      work.values[c] = move;
      this.limits.addColumn(k, pieces[k], move, rightSide, form.rank);
    }
    form.loadings.combine(free, work.values, freeCount, addressOf(rightSide), form.loadings.stride);
    this.system.solve(rightSide, Infinity, shift);
    form.loadings.multiply(free, freeCount, shift, work.values);
    clear(out, work.size);
    for (let c = 0; c < freeCount; c++) {
      const k = free[c];
      let price = change[k] + work.values[c] + this.limits.l1Price(k, pieces[k], shift, form.rank + rows.count);
      for (let e = rows.columnStarts[k]; e < rows.columnStarts[k + 1]; e++) {
        price += rows.coefficients[e] * shift[form.rank + rows.rowOf[e]];
      }
      out[k] = -price * this.inverseDiagonal[k];
    }
  }

  addInverseDiagonal(scale: f64, out: Vector): void {
    const free = this.work.listed;
    const freeCount = this.work.listFree(this.priced.pieces);
    for (let c = 0; c < freeCount; c++) out[free[c]] += scale * this.inverseDiagonal[free[c]];
  }

  private start(slope: Vector): void {
    this.priced.reset();
    this.stepPrices(this.duals);
    addScaled(addressOf(this.work.prices), 1, addressOf(slope), this.work.size);
    this.priced.slide(1);
    this.started = true;
    this.peak = this.largestDual();
  }

  private largestPrice(): f64 {
    let largest = ORDINARY_DUAL;
    for (let k = 0; k < this.work.size; k++)
      largest = max(largest, max(abs(this.slope[k]), abs(this.priced.prices[k])));
    return largest;
  }

  private largestDual(): f64 {
    let largest: f64 = 0;
    for (let i = 0; i < this.system.size; i++) largest = max(largest, abs(this.duals[i]));
    return largest;
  }

  /** Moves the duals as a new slope would if the same limits bound, which is most of the way. */
  private follow(slope: Vector): void {
    const work = this.work;
    copy(work.prices, slope, work.size);
    addScaled(addressOf(work.prices), -1, addressOf(this.slope), work.size);
    clear(this.priced.l1Step, this.limits.l1Count);
    this.priced.slide(1);
    this.measureFactors();
    this.measureRows(false);
    this.system.solve(work.dualGradient, Infinity, work.dualStep);
    this.stepPrices(work.dualStep);
    this.advance(min(1, this.longestStep()));
  }

  /** Writes the dual function's gradient in the factors, and returns its largest entry. */
  private measureFactors(): f64 {
    const work = this.work;
    const form = this.form;
    const gradient = work.dualGradient;
    if (form.rank === 0) return 0;
    for (let f = 0; f < form.rank; f++) gradient[f] = -this.duals[f] / form.factorScale(f);
    const count = work.listTrades(this.weights, this.limits.holdings, 1);
    form.loadings.combine(work.listed, work.values, count, addressOf(gradient), form.loadings.stride);
    let error: f64 = 0;
    for (let f = 0; f < form.rank; f++) error = max(error, abs(gradient[f]));
    return error;
  }

  /** The same in the rows. With `choose`, the rows that have a price or are violated become the working ones. */
  private measureRows(choose: bool): f64 {
    const limits = this.limits;
    const system = this.system;
    const rank = this.form.rank;
    if (choose) system.workingCount = rank;
    let error: f64 = 0;
    for (let row = 0; row < limits.rowCount; row++) {
      const value = limits.value(row, this.weights);
      let side = this.duals[rank + row];
      if (side === 0) side = value > limits.rowMax[row] ? 1 : value < limits.rowMin[row] ? -1 : 0;
      const excess = side === 0 ? 0 : value - limits.bound(row, side);
      this.work.dualGradient[rank + row] = excess;
      error = max(error, abs(excess) / limits.unit(row));
      if (choose && (side !== 0 || limits.isEquality(row))) system.working[system.workingCount++] = rank + row;
    }
    return error;
  }

  /** Newton's direction, without the newly violated rows whose price it would give the wrong sign. */
  private findDirection(): f64 {
    const system = this.system;
    const gradient = this.work.dualGradient;
    const direction = this.work.dualStep;
    let inconsistency: f64 = 0;
    for (let wrong = 0; wrong >= 0;) {
      system.factorise();
      inconsistency = system.solve(gradient, this.slack, direction);
      for (wrong = system.workingCount - 1; wrong >= 0; wrong--) {
        const i = system.working[wrong];
        if (this.isOneSided(i) && this.duals[i] === 0 && direction[i] * gradient[i] < 0) break;
      }
      if (wrong >= 0) system.dropWorking(wrong);
    }
    return inconsistency;
  }

  private step(): Status {
    const inconsistency = this.findDirection();
    const derivative = dot(addressOf(this.work.dualGradient), addressOf(this.work.dualStep), this.system.size);
    if (!(derivative > 0)) return derivative === 0 ? Status.Solved : Status.Stalled;
    this.stepPrices(this.work.dualStep);
    const longest = this.longestStep();
    const length =
      inconsistency > 0
        ? this.searchFlat(derivative, longest)
        : this.priced.search(derivative, derivative, min(1, longest));
    if (length < Infinity) {
      this.advance(length);
      this.priced.settle();
    } else if (inconsistency > HARMLESS) return Status.Infeasible;
    else this.slack = 2 * inconsistency;
    return Status.Unfinished;
  }

  /**
   * Along a flat direction nothing moves until some weight comes free, so look ever further for the first. The dual
   * function may rise to a plateau rather than a peak: stopping short of it leaves a weight free to finish.
   */
  private searchFlat(derivative: f64, longest: f64): f64 {
    for (let reach = 0.01; reach < UNBOUNDED; reach *= 10) {
      const length = this.priced.search(0.9 * derivative, 0, min(reach, longest));
      if (length < reach) return length;
    }
    return Infinity;
  }

  /** Whether dual `i` is a multiplier whose sign says which side of its row binds. */
  private isOneSided(i: i32): bool {
    return i >= this.form.rank && !this.limits.isEquality(i - this.form.rank);
  }

  private lengthToZero(i: i32): f64 {
    const change = this.work.dualStep[i];
    return this.isOneSided(i) && this.duals[i] * change < 0 ? -this.duals[i] / change : Infinity;
  }

  private longestStep(): f64 {
    let longest: f64 = Infinity;
    for (let i = this.form.rank; i < this.system.size; i++) longest = min(longest, this.lengthToZero(i));
    return longest;
  }

  private advance(length: f64): void {
    const duals = this.duals;
    this.priced.slide(length);
    for (let i = 0; i < this.system.size; i++) {
      duals[i] = this.lengthToZero(i) <= length ? 0 : duals[i] + length * this.work.dualStep[i];
    }
    this.copyL1Part(duals, this.priced.l1Multipliers);
    this.peak = max(this.peak, this.largestDual());
  }

  /** Writes what a move of the duals does to the weights' prices. */
  private stepPrices(direction: Vector): void {
    const work = this.work;
    if (this.form.rank === 0) clear(work.prices, work.size);
    else this.form.loadings.multiply(work.everyAsset, work.size, direction, work.prices);
    this.limits.rows.addPrices(direction, this.form.rank, work.prices);
    this.copyL1Part(direction, this.priced.l1Step);
  }

  private copyL1Part(duals: Vector, out: Vector): void {
    const first = this.form.rank + this.limits.rows.count;
    for (let r = 0; r < this.limits.l1Count; r++) out[r] = duals[first + r];
  }

  /** Leaves the system factorised on the rows that have a price, as `respond` and `follow` need it. */
  private finish(): void {
    const system = this.system;
    for (let at = system.workingCount - 1; at >= this.form.rank; at--) {
      if (this.duals[system.working[at]] === 0 && this.isOneSided(system.working[at])) system.dropWorking(at);
    }
    system.factorise();
  }
}
