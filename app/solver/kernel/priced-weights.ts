import { isFree } from './breakpoints';
import { DualSystem } from './dual-system';
import { Limits } from './limits';
import { addressOf, clear, Indices, indexPairAt, newIndices, newVector, pairAt, Vector } from './vectors';
import { Workspace } from './workspace';

/** Two more pieces, for a weight at one of its bounds. They are even, since it is not free there. */
const AT_MIN = -2;
const AT_MAX = -4;

/**
 * An account's weights as a function of their prices. As its price falls a weight climbs through its pieces, and rests
 * at each breakpoint while the price crosses the jump in its cost. A step moves the prices by the workspace's `prices`,
 * and the ℓ1 rows' multipliers by `l1Step`.
 */
export class PricedWeights {
  /** The gradient at the holdings, with the factors' and linear rows' prices added. */
  readonly prices: Vector;
  readonly pieces: Indices;
  readonly l1Multipliers: Vector;
  readonly l1Step: Vector;
  /** The ℓ1 rows' multipliers some way along the step. */
  private readonly l1Trial: Vector;
  private changingCount: i32 = 0;
  /** The weight that `locate` found. */
  private located: f64 = 0;
  /** The dual function's curvature, as `derivativeAt` left it. */
  private trialCurvature: f64 = 0;

  constructor(
    private readonly work: Workspace,
    private readonly inverseDiagonal: Vector,
    private readonly limits: Limits,
    private readonly system: DualSystem,
    private readonly weights: Vector,
  ) {
    this.prices = newVector(work.size);
    this.pieces = newIndices(work.size);
    this.l1Multipliers = newVector(limits.l1Count);
    this.l1Step = newVector(limits.l1Count);
    this.l1Trial = newVector(limits.l1Count);
  }

  /** Starts afresh from prices that the step sets, with every weight at its first breakpoint. */
  reset(): void {
    clear(this.prices, this.prices.length);
    clear(this.l1Multipliers, this.limits.l1Count);
    this.pieces.fill(0);
    const breakpoints = this.limits.breakpoints;
    for (let k = 0; k < this.work.size; k++) this.weights[k] = breakpoints.position(k, 0);
  }

  /** Takes the step for `length` with every weight held to its piece, however far that leads. */
  slide(length: f64): void {
    const prices = this.prices;
    const priceStep = this.work.prices;
    const weights = this.weights;
    const pieces = this.pieces;
    const inverseDiagonal = this.inverseDiagonal;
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

  /** Lists the weights that are on another piece after `reach` of the step. The others keep theirs all the way. */
  findChanging(reach: f64): void {
    this.tryMultipliers(reach);
    if (this.limits.breakpoints.oneEach) return this.findChangingInPairs(reach);
    const work = this.work;
    let count = 0;
    for (let k = 0; k < work.size; k++) {
      work.changing[count] = k;
      count += i32(this.locate(k, this.prices[k] + reach * work.prices[k], this.l1Trial) !== this.pieces[k]);
    }
    this.changingCount = count;
  }

  /**
   * Puts the listed weights where their prices call for. The others have slid there, which corrects them in their
   * own units and is more exact than dividing a price again.
   */
  settle(): void {
    const work = this.work;
    let count = 0;
    for (let c = 0; c < this.changingCount; c++) {
      const k = work.changing[c];
      const before = this.pieces[k];
      const piece = this.locate(k, this.prices[k], this.l1Multipliers);
      this.weights[k] = this.located;
      this.pieces[k] = piece;
      if (piece === before) continue;
      if (isFree(before)) this.system.updateRows(k, before, -this.inverseDiagonal[k]);
      if (isFree(piece)) this.system.updateRows(k, piece, this.inverseDiagonal[k]);
      if (isFree(piece) === isFree(before)) continue;
      work.listed[count] = k;
      work.values[count++] = isFree(piece) ? this.inverseDiagonal[k] : -this.inverseDiagonal[k];
    }
    if (count > 0) this.system.updateFactors(count);
  }

  /**
   * Where the dual function peaks along the step, or `reach` if it still rises there. `derivative` is its derivative at
   * the start, and `curvature` its curvature on the present pieces.
   */
  search(derivative: f64, curvature: f64, reach: f64): f64 {
    this.findChanging(reach);
    let low: f64 = 0;
    let high = reach;
    let length = reach;
    for (let trial = 0; trial < 80 && this.changingCount > 0; trial++) {
      const left = this.derivativeAt(derivative, curvature, length);
      const risesThroughout = left >= 0 && length === reach;
      if (risesThroughout || abs(left) <= 0.02 * derivative) break;
      if (left > 0) low = length;
      else high = length;
      const newton = length + left / this.trialCurvature;
      length = newton > low && newton < high ? newton : (low + high) / 2;
    }
    return length;
  }

  private tryMultipliers(length: f64): void {
    for (let r = 0; r < this.limits.l1Count; r++) this.l1Trial[r] = this.l1Multipliers[r] + length * this.l1Step[r];
  }

  /** The piece on which weight `k` is cheapest at these prices. It leaves the weight itself in `located`. */
  private locate(k: i32, price: f64, l1Multipliers: Vector): i32 {
    const limits = this.limits;
    const breakpoints = limits.breakpoints;
    const holding = limits.holdings[k];
    const end = breakpoints.starts[k + 1];
    let piece = -1;
    let weight: f64 = 0;
    // On each segment in turn: the weight that its slope calls for, unless that lies past one of the segment's ends.
    for (let next = breakpoints.starts[k]; ; next++, piece += 2) {
      const trade = -(price + limits.pricedSlope(k, piece, l1Multipliers, 0)) * this.inverseDiagonal[k];
      if (piece > 0 && trade <= breakpoints.at[next - 1] - holding) {
        weight = breakpoints.at[next - 1];
        piece--;
        break;
      }
      weight = holding + trade;
      if (next === end || trade < breakpoints.at[next] - holding) break;
    }
    const atMin = weight <= limits.min[k] || limits.min[k] === limits.max[k];
    const atMax = weight >= limits.max[k];
    this.located = atMin ? limits.min[k] : atMax ? limits.max[k] : weight;
    return atMin ? AT_MIN : atMax ? AT_MAX : limits.isKinked(k) ? piece : 1;
  }

  /** `locate` for two weights at a time, where each has one breakpoint: a soft threshold, then a clamp. */
  private findChangingInPairs(reach: f64): void {
    const limits = this.limits;
    const breakpoints = limits.breakpoints;
    const changing = this.work.changing;
    const share = f64x2.splat(reach);
    const l1Price = f64x2.splat(limits.l1Price(0, 1, this.l1Trial, 0));
    const hasL1Rows = i64x2.splat(limits.l1Count > 0 ? -1 : 0);
    const size = this.work.size;
    let count = 0;
    for (let k = 0; k < size; k += 2) {
      const price = f64x2.add(pairAt(this.prices, k), f64x2.mul(share, pairAt(this.work.prices, k)));
      const below = pairAt(breakpoints.below, k);
      const above = pairAt(breakpoints.above, k);
      const inverseDiagonal = pairAt(this.inverseDiagonal, k);
      const tradeIfBelow = f64x2.mul(f64x2.sub(f64x2.add(below, l1Price), price), inverseDiagonal);
      const tradeIfAbove = f64x2.mul(f64x2.neg(f64x2.add(price, f64x2.add(above, l1Price))), inverseDiagonal);
      const holding = pairAt(limits.holdings, k);
      const at = pairAt(breakpoints.at, k);
      const isBelow = f64x2.lt(tradeIfBelow, f64x2.sub(at, holding));
      const isAbove = v128.andnot(f64x2.gt(tradeIfAbove, f64x2.sub(at, holding)), isBelow);
      const moved = f64x2.add(holding, v128.bitselect(tradeIfBelow, tradeIfAbove, isBelow));
      const weight = v128.bitselect(moved, at, v128.or(isBelow, isAbove));
      const min = pairAt(limits.min, k);
      const max = pairAt(limits.max, k);
      const isKinked = v128.or(hasL1Rows, f64x2.gt(above, f64x2.neg(below)));
      // A lane that is true is -1.
      let piece = v128.bitselect(i64x2.sub(isBelow, isAbove), i64x2.splat(1), isKinked);
      piece = v128.bitselect(i64x2.splat(AT_MAX), piece, f64x2.ge(weight, max));
      piece = v128.bitselect(i64x2.splat(AT_MIN), piece, v128.or(f64x2.le(weight, min), f64x2.eq(min, max)));
      const changed = i64x2.bitmask(i64x2.eq(piece, indexPairAt(this.pieces, k))) ^ 3;
      changing[count] = k;
      count += changed & 1;
      changing[count] = k + 1;
      count += changed >> 1;
    }
    const listsPadding = count > 0 && changing[count - 1] === size;
    this.changingCount = count - i32(listsPadding);
  }

  /** The dual function's derivative: that of the present pieces, corrected for the weights that leave theirs. */
  private derivativeAt(start: f64, presentCurvature: f64, length: f64): f64 {
    const limits = this.limits;
    let derivative = start - length * presentCurvature;
    let curvature = presentCurvature;
    this.tryMultipliers(length);
    for (let c = 0; c < this.changingCount; c++) {
      const k = this.work.changing[c];
      const change = this.work.prices[k];
      const piece = this.locate(k, this.prices[k] + length * change, this.l1Trial);
      derivative += (this.located - this.weights[k]) * change;
      for (let r = 0; r < limits.l1Count; r++) {
        const row = limits.l1Rows[r];
        derivative += (row.term(k, this.located) - row.term(k, this.weights[k])) * this.l1Step[r];
      }
      const lost = this.curvatureFrom(k, this.pieces[k]);
      derivative += length * lost;
      curvature = curvature - lost + this.curvatureFrom(k, piece);
    }
    this.trialCurvature = curvature;
    return derivative;
  }

  /** What weight `k` adds to the dual function's curvature along the step while it is on `piece`. */
  private curvatureFrom(k: i32, piece: i32): f64 {
    if (!isFree(piece)) return 0;
    const rate = this.work.prices[k] + this.limits.l1Price(k, piece, this.l1Step, 0);
    return this.inverseDiagonal[k] * rate * rate;
  }
}
