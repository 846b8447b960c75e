import { isFree } from './breakpoints';
import { DualSystem } from './dual-system';
import { InverseDiagonal } from './inverse-diagonal';
import { Limits } from './limits';
import { Locator } from './locator';
import { addressOf, clear, Indices, indexPairAt, newIndices, newVector, pairAt, Vector } from './vectors';
import { Workspace } from './workspace';

/**
 * An account's weights as a function of their prices, along the steps of the dual method. A step moves the prices by
 * the workspace's `prices`, and the ℓ1 rows' multipliers by `l1Step`.
 */
export class PricedWeights {
  /** The gradient at the holdings, with the factors' and linear rows' prices added. */
  readonly prices: Vector;
  readonly pieces: Indices;
  readonly l1Multipliers: Vector;
  readonly l1Step: Vector;
  private readonly locator: Locator;
  /** The dual function's curvature, as `derivativeAt` left it. */
  private trialCurvature: f64 = 0;

  constructor(
    private readonly work: Workspace,
    private readonly inverseDiagonal: InverseDiagonal,
    private readonly limits: Limits,
    private readonly system: DualSystem,
    private readonly weights: Vector,
  ) {
    const prices = newVector(work.size);
    const pieces = newIndices(work.size);
    this.prices = prices;
    this.pieces = pieces;
    this.l1Multipliers = newVector(limits.l1Count);
    this.l1Step = newVector(limits.l1Count);
    this.locator = new Locator(work, limits, inverseDiagonal, prices, pieces);
  }

  /** Starts afresh from prices that the step sets, with every weight at its first breakpoint. */
  reset(): void {
    clear(this.prices, this.prices.length);
    clear(this.l1Multipliers, this.limits.l1Count);
    this.pieces.fill(0);
    this.inverseDiagonal.refresh();
    const breakpoints = this.limits.breakpoints;
    for (let k = 0; k < this.work.size; k++) this.weights[k] = breakpoints.position(k, 0);
  }

  /** Moves the free weights to where new sides put them, each held to its piece. `curved`: the curvature is new too. */
  takeSides(curved: bool): void {
    const work = this.work;
    const limits = this.limits;
    const present = this.inverseDiagonal.present;
    const count = work.listFree(this.pieces);
    if (curved) {
      this.inverseDiagonal.refresh();
      this.system.clear();
    }
    for (let c = 0; c < count; c++) {
      const k = work.listed[c];
      const piece = this.pieces[k];
      work.values[c] = present[k] = this.inverseDiagonal.on(k, piece);
      const price = this.prices[k] + limits.pricedSlope(k, piece, this.l1Multipliers, 0);
      this.weights[k] = limits.holdings[k] - price * present[k];
      if (curved) this.system.updateRows(k, piece, present[k]);
    }
    if (!curved) return;
    this.system.updateFactors(count);
    this.system.factorise();
  }

  /** Takes the step for `length` with every weight held to its piece, however far that leads. */
  slide(length: f64): void {
    const prices = this.prices;
    const priceStep = this.work.prices;
    const weights = this.weights;
    const pieces = this.pieces;
    const inverseDiagonal = this.inverseDiagonal.present;
    // The ℓ1 rows' prices may cancel the others, so they are added up before they move a weight.
    let wholeStep = priceStep;
    for (let r = 0; r < this.limits.l1Count; r++) {
      if (this.l1Step[r] === 0) continue;
      this.limits.l1Rows[r].addPrices(this.l1Step[r], pieces, wholeStep, this.work.step);
      wholeStep = this.work.step;
      this.l1Multipliers[r] += length * this.l1Step[r];
    }
    const share = f64x2.splat(length);
    const one = i64x2.splat(1);
    for (let k = 0, size = this.work.size; k < size; k += 2) {
      const move = f64x2.mul(f64x2.mul(share, pairAt(wholeStep, k)), pairAt(inverseDiagonal, k));
      const free = i64x2.neg(v128.and(indexPairAt(pieces, k), one));
      v128.store(addressOf(prices, k), f64x2.add(pairAt(prices, k), f64x2.mul(share, pairAt(priceStep, k))));
      v128.store(addressOf(weights, k), f64x2.sub(pairAt(weights, k), v128.and(move, free)));
    }
  }

  /** Finds the weights that are on another piece after `reach` of the step. */
  findChanging(reach: f64): void {
    this.tryMultipliers(reach);
    this.locator.locateAll(reach);
  }

  /**
   * Puts the changing weights where the last trial found them. The others have slid there, which corrects them in their
   * own units and is more exact than dividing a price again.
   */
  settle(): void {
    const work = this.work;
    const present = this.inverseDiagonal.present;
    let count = 0;
    for (let c = 0; c < this.locator.changingCount; c++) {
      const k = work.changing[c];
      const before = this.pieces[k];
      const piece = work.trialPieces[k];
      this.weights[k] = work.trialWeights[k];
      this.pieces[k] = piece;
      if (piece === before) continue;
      let change: f64 = 0;
      if (isFree(before)) {
        change = -present[k];
        this.system.updateRows(k, before, change);
      }
      if (isFree(piece)) {
        present[k] = this.inverseDiagonal.on(k, piece);
        change += present[k];
        this.system.updateRows(k, piece, present[k]);
      }
      if (change === 0) continue;
      work.listed[count] = k;
      work.values[count++] = change;
    }
    if (count > 0) this.system.updateFactors(count);
  }

  /**
   * Where the dual function peaks along the step, or `reach` if it still rises there. `derivative` is its derivative at
   * the start, and `curvature` its curvature on the present pieces. The last trial is at that length.
   */
  search(derivative: f64, curvature: f64, reach: f64): f64 {
    this.findChanging(reach);
    let low: f64 = 0;
    let high = reach;
    let length = reach;
    for (let trial = 0; trial < 80 && this.locator.changingCount > 0; trial++) {
      const left = this.derivativeAt(derivative, curvature, length);
      const risesThroughout = left >= 0 && length === reach;
      if (risesThroughout || abs(left) <= 0.02 * derivative) break;
      if (left > 0) low = length;
      else high = length;
      const newton = length + left / this.trialCurvature;
      length = newton > low && newton < high ? newton : (low + high) / 2;
      this.tryMultipliers(length);
      this.locator.locateChanging(length);
    }
    return length;
  }

  private tryMultipliers(length: f64): void {
    for (let r = 0; r < this.limits.l1Count; r++)
      this.locator.l1Multipliers[r] = this.l1Multipliers[r] + length * this.l1Step[r];
  }

  /** The dual function's derivative in the trial: that of the present pieces, corrected for the changing weights. */
  private derivativeAt(start: f64, presentCurvature: f64, length: f64): f64 {
    const limits = this.limits;
    let derivative = start - length * presentCurvature;
    let curvature = presentCurvature;
    for (let c = 0; c < this.locator.changingCount; c++) {
      const k = this.work.changing[c];
      const weight = this.work.trialWeights[k];
      derivative += (weight - this.weights[k]) * this.work.prices[k];
      for (let r = 0; r < limits.l1Count; r++) {
        const row = limits.l1Rows[r];
        derivative += (row.term(k, weight) - row.term(k, this.weights[k])) * this.l1Step[r];
      }
      const lost = this.curvatureFrom(k, this.pieces[k]);
      derivative += length * lost;
      curvature = curvature - lost + this.curvatureFrom(k, this.work.trialPieces[k]);
    }
    this.trialCurvature = curvature;
    return derivative;
  }

  /** What weight `k` adds to the dual function's curvature along the step while it is on `piece`. */
  private curvatureFrom(k: i32, piece: i32): f64 {
    const rate = this.work.prices[k] + this.limits.l1Price(k, piece, this.l1Step, 0);
    return f64(isFree(piece)) * this.inverseDiagonal.on(k, piece) * rate * rate;
  }
}
