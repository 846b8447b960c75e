import { DualSystem } from './dual-system';
import { Limits } from './limits';
import { addressOf, clear, newVector, Vector } from './vectors';
import { Workspace } from './workspace';

// As its price falls, a weight passes through five pieces: at its minimum (-2), sold (-1), held (0), bought (1), and at
// its maximum (2). It is free while it is sold or bought. Where no cost tells those two apart, it counts as bought.
const AT_MIN: f64 = -2;
const AT_MAX: f64 = 2;

export function isFree(piece: f64): bool {
  return abs(piece) === 1;
}

/** The trade that a price calls for when each unit traded costs `friction`. */
function softTrade(price: f64, friction: f64, inverseDiagonal: f64): f64 {
  return price < -friction
    ? -(price + friction) * inverseDiagonal
    : price > friction
      ? (friction - price) * inverseDiagonal
      : 0;
}

function pairAt(vector: Vector, k: i32): v128 {
  return v128.load(changetype<usize>(vector) + (usize(k) << 3));
}

/**
 * An account's weights as a function of their prices: each is a soft threshold, then a clamp. A step moves the prices
 * by the workspace's `prices`, and the cost of each unit traded by `frictionStep`.
 */
export class PricedWeights {
  /** The gradient at the holdings, with the factors' and rows' prices added. */
  readonly prices: Vector;
  readonly pieces: Vector;
  /** What turnover's multiplier adds to the cost of each unit traded. */
  friction: f64 = 0;
  frictionStep: f64 = 0;
  private changingCount: i32 = 0;
  /** The dual function's curvature, as `riseAt` left it. */
  private bend: f64 = 0;

  constructor(
    private readonly work: Workspace,
    private readonly inverseDiagonal: Vector,
    private readonly limits: Limits,
    private readonly system: DualSystem,
    private readonly weights: Vector,
  ) {
    this.prices = newVector(work.size);
    this.pieces = newVector(work.size);
  }

  /** Starts afresh from prices that the step sets, with every weight held. */
  reset(): void {
    clear(this.prices, this.prices.length);
    clear(this.pieces, this.pieces.length);
    memory.copy(addressOf(this.weights), addressOf(this.limits.holdings), usize(this.work.size) << 3);
    this.friction = 0;
  }

  /** Takes the step for `length` with every weight held to its piece, however far that leads. */
  slide(length: f64): void {
    const prices = this.prices;
    const weights = this.weights;
    const share = f64x2.splat(length);
    const friction = f64x2.splat(length * this.frictionStep);
    for (let k = 0, size = this.work.size; k < size; k += 2) {
      const change = f64x2.mul(share, pairAt(this.work.prices, k));
      const piece = pairAt(this.pieces, k);
      const move = f64x2.mul(f64x2.add(change, f64x2.mul(piece, friction)), pairAt(this.inverseDiagonal, k));
      const free = f64x2.eq(f64x2.abs(piece), f64x2.splat(1));
      v128.store(addressOf(prices, k), f64x2.add(pairAt(prices, k), change));
      v128.store(addressOf(weights, k), f64x2.sub(pairAt(weights, k), v128.and(move, free)));
    }
    this.friction += length * this.frictionStep;
  }

  /** Lists the weights that are on another piece after `reach` of the step. The others keep theirs all the way. */
  findChanging(reach: f64): void {
    const limits = this.limits;
    const changing = this.work.changing;
    const zero = f64x2.splat(0);
    const one = f64x2.splat(1);
    const share = f64x2.splat(reach);
    const extra = f64x2.splat(this.friction + reach * this.frictionStep);
    const capped = i64x2.splat(limits.capsTurnover ? -1 : 0);
    const size = this.work.size;
    let count = 0;
    for (let k = 0; k < size; k += 2) {
      const price = f64x2.add(pairAt(this.prices, k), f64x2.mul(share, pairAt(this.work.prices, k)));
      const cost = pairAt(limits.cost, k);
      const friction = f64x2.add(cost, extra);
      const bought = f64x2.pmax(zero, f64x2.neg(f64x2.add(price, friction)));
      const sold = f64x2.pmin(zero, f64x2.sub(friction, price));
      const trade = f64x2.mul(f64x2.add(bought, sold), pairAt(this.inverseDiagonal, k));
      const target = f64x2.add(pairAt(limits.holdings, k), trade);
      const min = pairAt(limits.min, k);
      const max = pairAt(limits.max, k);
      const sign = f64x2.sub(v128.and(one, f64x2.gt(trade, zero)), v128.and(one, f64x2.lt(trade, zero)));
      let piece = v128.bitselect(sign, one, v128.or(capped, f64x2.gt(cost, zero)));
      piece = v128.bitselect(f64x2.splat(AT_MAX), piece, f64x2.ge(target, max));
      piece = v128.bitselect(f64x2.splat(AT_MIN), piece, v128.or(f64x2.le(target, min), f64x2.eq(min, max)));
      const changed = i64x2.bitmask(f64x2.ne(piece, pairAt(this.pieces, k)));
      changing[count] = k;
      count += changed & 1;
      changing[count] = k + 1;
      count += changed >> 1;
    }
    this.changingCount = count > 0 && changing[count - 1] === size ? count - 1 : count;
  }

  /**
   * Puts the listed weights where their prices call for. The others have slid there, which corrects them in their
   * own units and is more exact than dividing a price again.
   */
  settle(): void {
    const work = this.work;
    const limits = this.limits;
    let count = 0;
    for (let c = 0; c < this.changingCount; c++) {
      const k = work.changing[c];
      const trade = softTrade(this.prices[k], limits.cost[k] + this.friction, this.inverseDiagonal[k]);
      const target = limits.holdings[k] + trade;
      const atMin = target <= limits.min[k] || limits.min[k] === limits.max[k];
      const piece = atMin ? AT_MIN : target >= limits.max[k] ? AT_MAX : limits.isKinked(k) ? Math.sign(trade) : 1;
      const before = this.pieces[k];
      this.weights[k] = piece === AT_MIN ? limits.min[k] : piece === AT_MAX ? limits.max[k] : target;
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
   * Where the dual function peaks along the step, or `reach` if it still rises there. `rise` is its derivative at the
   * start, and `curvature` its curvature on the present pieces.
   */
  search(rise: f64, curvature: f64, reach: f64): f64 {
    this.findChanging(reach);
    let low: f64 = 0;
    let high = reach;
    let length = reach;
    for (let trial = 0; trial < 80 && this.changingCount > 0; trial++) {
      const left = this.riseAt(rise, curvature, length);
      if ((left >= 0 && length === reach) || abs(left) <= 0.02 * rise) break;
      if (left > 0) low = length;
      else high = length;
      const newton = length + left / this.bend;
      length = newton > low && newton < high ? newton : (low + high) / 2;
    }
    return length;
  }

  /** The dual function's derivative: that of the present pieces, corrected for the weights that leave theirs. */
  private riseAt(start: f64, curvature: f64, length: f64): f64 {
    const limits = this.limits;
    const frictionStep = this.frictionStep;
    const friction = this.friction + length * frictionStep;
    let rise = start - length * curvature;
    let bend = curvature;
    for (let c = 0; c < this.changingCount; c++) {
      const k = this.work.changing[c];
      const change = this.work.prices[k];
      const inverseDiagonal = this.inverseDiagonal[k];
      const holding = limits.holdings[k];
      const trade = softTrade(this.prices[k] + length * change, limits.cost[k] + friction, inverseDiagonal);
      const weight = min(limits.max[k], max(limits.min[k], holding + trade));
      rise += (weight - this.weights[k]) * change;
      rise += (abs(weight - holding) - abs(this.weights[k] - holding)) * frictionStep;
      if (isFree(this.pieces[k])) {
        const rate = change + this.pieces[k] * frictionStep;
        rise += length * inverseDiagonal * rate * rate;
        bend -= inverseDiagonal * rate * rate;
      }
      if (trade !== 0 && weight > limits.min[k] && weight < limits.max[k]) {
        const rate = change + copysign(1.0, trade) * frictionStep;
        bend += inverseDiagonal * rate * rate;
      }
    }
    this.bend = bend;
    return rise;
  }
}
