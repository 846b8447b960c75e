import { InverseDiagonal } from './inverse-diagonal';
import { Limits } from './limits';
import { addressOf, Indices, indexPairAt, newVector, pairAt, storeIndexPair, Vector } from './vectors';
import { Workspace } from './workspace';

/** Two more pieces, for a weight at one of its bounds. They are even, since it is not free there. */
const AT_MIN = -2;
const AT_MAX = -4;

/**
 * Finds where an account's weights are cheapest at trial prices: `prices` plus some length of the workspace's step. As
 * its price falls a weight climbs through its pieces, and rests at each breakpoint while the price crosses the jump in
 * its cost. The answers go to the workspace's `trialWeights` and `trialPieces`.
 */
export class Locator {
  /** The ℓ1 rows' multipliers in the trial, which the caller writes. */
  readonly l1Multipliers: Vector;
  /** How many weights the workspace lists as `changing`. */
  changingCount: i32 = 0;

  constructor(
    private readonly work: Workspace,
    private readonly limits: Limits,
    private readonly inverseDiagonal: InverseDiagonal,
    private readonly prices: Vector,
    private readonly pieces: Indices,
  ) {
    this.l1Multipliers = newVector(limits.l1Count);
  }

  /** Locates every weight, and lists those that change piece. The others keep theirs at any shorter length too. */
  locateAll(length: f64): void {
    if (this.limits.breakpoints.oneEach) return this.locateInPairs(length);
    const work = this.work;
    let count = 0;
    for (let k = 0; k < work.size; k++) {
      this.locate(k, length);
      work.changing[count] = k;
      count += i32(work.trialPieces[k] !== this.pieces[k]);
    }
    this.changingCount = count;
  }

  locateChanging(length: f64): void {
    for (let c = 0; c < this.changingCount; c++) this.locate(this.work.changing[c], length);
  }

  /** Tries each segment in turn, upward, until the trade that its slope calls for stops short of the next. */
  private locate(k: i32, length: f64): void {
    const limits = this.limits;
    const at = limits.breakpoints.at;
    const holding = limits.holdings[k];
    const price = this.prices[k] + length * this.work.prices[k];
    const inverseDiagonal = this.inverseDiagonal;
    const end = limits.breakpoints.starts[k + 1];
    const isKinked = limits.isKinked(k);
    let piece = isKinked ? -1 : 1;
    let trade = -(price + limits.pricedSlope(k, piece, this.l1Multipliers, 0)) * inverseDiagonal.on(k, piece);
    let weight = holding + trade;
    for (let next = limits.breakpoints.starts[k]; isKinked && next < end && trade >= at[next] - holding; next++) {
      trade = -(price + limits.pricedSlope(k, piece + 2, this.l1Multipliers, 0)) * inverseDiagonal.on(k, piece + 2);
      const passes = trade > at[next] - holding;
      weight = passes ? holding + trade : at[next];
      piece += passes ? 2 : 1;
      if (!passes) break;
    }
    const atMin = weight <= limits.min[k] || limits.min[k] === limits.max[k];
    const atMax = weight >= limits.max[k];
    this.work.trialWeights[k] = atMin ? limits.min[k] : atMax ? limits.max[k] : weight;
    this.work.trialPieces[k] = atMin ? AT_MIN : atMax ? AT_MAX : piece;
  }

  /** `locateAll` for two weights at a time, where each has one breakpoint: a soft threshold, then a clamp. */
  private locateInPairs(length: f64): void {
    const work = this.work;
    const limits = this.limits;
    const breakpoints = limits.breakpoints;
    const changing = work.changing;
    const share = f64x2.splat(length);
    const l1Price = f64x2.splat(limits.l1Price(0, 1, this.l1Multipliers, 0));
    const allKinked = i64x2.splat(limits.allKinked ? -1 : 0);
    const sides = limits.sides;
    const buying = this.inverseDiagonal.buying;
    const selling = this.inverseDiagonal.selling;
    const hasKinks = limits.hasKinks;
    const size = work.size;
    let count = 0;
    for (let k = 0; k < size; k += 2) {
      const price = f64x2.add(pairAt(this.prices, k), f64x2.mul(share, pairAt(work.prices, k)));
      const holding = pairAt(limits.holdings, k);
      let above = pairAt(breakpoints.above, k);
      if (sides) above = f64x2.add(above, pairAt(sides.buyPrices, k));
      const tradeIfAbove = f64x2.mul(f64x2.neg(f64x2.add(price, f64x2.add(above, l1Price))), pairAt(buying, k));
      let weight = f64x2.add(holding, tradeIfAbove);
      let piece = i64x2.splat(1);
      if (hasKinks) {
        let below = pairAt(breakpoints.below, k);
        if (sides) below = f64x2.add(below, pairAt(sides.sellPrices, k));
        const at = pairAt(breakpoints.at, k);
        const tradeIfBelow = f64x2.mul(f64x2.sub(f64x2.add(below, l1Price), price), pairAt(selling, k));
        const isBelow = f64x2.lt(tradeIfBelow, f64x2.sub(at, holding));
        const isAbove = f64x2.gt(tradeIfAbove, f64x2.sub(at, holding));
        const isKinked = v128.or(allKinked, f64x2.gt(above, f64x2.neg(below)));
        weight = v128.bitselect(f64x2.add(holding, tradeIfBelow), v128.bitselect(weight, at, isAbove), isBelow);
        // A lane that is true is -1, which is also the piece below the breakpoint.
        piece = v128.bitselect(v128.or(isBelow, i64x2.neg(isAbove)), piece, isKinked);
      }
      const min = pairAt(limits.min, k);
      const max = pairAt(limits.max, k);
      piece = v128.bitselect(i64x2.splat(AT_MAX), piece, f64x2.ge(weight, max));
      piece = v128.bitselect(i64x2.splat(AT_MIN), piece, v128.or(f64x2.le(weight, min), f64x2.eq(min, max)));
      const changed = i64x2.bitmask(i64x2.eq(piece, indexPairAt(this.pieces, k))) ^ 3;
      v128.store(addressOf(work.trialWeights, k), f64x2.pmax(min, f64x2.pmin(max, weight)));
      storeIndexPair(work.trialPieces, k, piece);
      changing[count] = k;
      count += changed & 1;
      changing[count] = k + 1;
      count += changed >> 1;
    }
    const listsPadding = count > 0 && changing[count - 1] === size;
    this.changingCount = count - i32(listsPadding);
  }
}
