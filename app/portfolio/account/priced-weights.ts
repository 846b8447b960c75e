import { scratchVector } from '../../linalg/scratch.ts';
import type { DualSystem } from './dual-system.ts';
import type { FactorForm } from './factor-form.ts';
import type { FeasibleSet } from './feasible-set.ts';

// As its price falls, a weight passes through five pieces. It is free on the odd ones, whose sign is its trade's.
const AT_MIN = -2;
const SOLD = -1;
const HELD = 0;
const BOUGHT = 1;
const AT_MAX = 2;

function pieceOf(target: number, trade: number, kinked: boolean, min: number, max: number): number {
  if (target <= min || min === max) return AT_MIN;
  if (target >= max) return AT_MAX;
  return !kinked || trade > 0 ? BOUGHT : trade < 0 ? SOLD : HELD;
}

/** The trade that a price calls for when each unit traded costs `friction`. */
function softTrade(price: number, friction: number, compliance: number): number {
  return price < -friction ? -(price + friction) * compliance : price > friction ? (friction - price) * compliance : 0;
}

/** A move of the dual unknowns, as the weights feel it. */
export interface PriceStep {
  prices: Float64Array;
  /** The change in the cost of each unit traded. */
  friction: number;
  /** The dual function's derivative along the step, and its curvature on the present pieces. */
  rise: number;
  curvature: number;
}

const changingScratch = scratchVector();

/** An account's weights as a function of their prices: each is a soft threshold, then a clamp. */
export class PricedWeights {
  /** The gradient at the holdings, with the factors' and rows' prices added. */
  readonly prices: Float64Array;
  /** What turnover's multiplier adds to the cost of each unit traded. */
  friction = 0;
  readonly pieces: Int8Array;
  private readonly weights: Float64Array;
  private readonly compliance: Float64Array;
  private readonly set: FeasibleSet;
  private readonly system: DualSystem;
  private changingCount = 0;
  /** Left by `riseAt`, to spare a hot loop from returning two numbers. */
  private bend = 0;

  constructor(form: FactorForm, set: FeasibleSet, system: DualSystem, weights: Float64Array) {
    this.compliance = form.compliance;
    this.set = set;
    this.system = system;
    this.weights = weights;
    this.prices = new Float64Array(weights.length);
    this.pieces = new Int8Array(weights.length);
    system.clear();
  }

  /** Puts every weight where its price calls for, and says whether any changed piece. */
  settleAll(): boolean {
    let changed = false;
    for (let k = 0; k < this.weights.length; k++) if (this.settle(k)) changed = true;
    return changed;
  }

  /** Takes the step for `length` with every weight held to its piece, however far that leads. */
  slide({ prices: change, friction }: PriceStep, length: number): void {
    const { prices, pieces, weights, compliance } = this;
    for (let k = 0; k < weights.length; k++) {
      prices[k] += length * change[k];
      if (pieces[k] & 1) weights[k] -= length * (change[k] + pieces[k] * friction) * compliance[k];
    }
    this.friction += length * friction;
  }

  /** Takes the step for `length`, no more than the last search's reach, and says whether any weight changed piece. */
  advance(step: PriceStep, length: number): boolean {
    // Sliding corrects the free weights in their own units, which is more exact than dividing a price again.
    this.slide(step, length);
    const changing = changingScratch(this.weights.length);
    let changed = false;
    for (let c = 0; c < this.changingCount; c++) if (this.settle(changing[c])) changed = true;
    return changed;
  }

  /** Where the dual function peaks along the step, or `reach` if it still rises there. */
  search(step: PriceStep, reach: number): number {
    this.findChanging(step, reach);
    if (this.changingCount === 0) return reach;
    let [low, high, length] = [0, reach, reach];
    for (let trial = 0; trial < 80; trial++) {
      const rise = this.riseAt(step, length);
      if (rise >= 0 && length === reach) break;
      if (Math.abs(rise) <= 0.02 * step.rise) break;
      if (rise > 0) low = length;
      else high = length;
      const newton = length + rise / this.bend;
      length = newton > low && newton < high ? newton : (low + high) / 2;
    }
    return length;
  }

  private settle(k: number): boolean {
    const { holdings, min, max, cost, capsTurnover } = this.set;
    const trade = softTrade(this.prices[k], cost[k] + this.friction, this.compliance[k]);
    const target = holdings[k] + trade;
    const piece = pieceOf(target, trade, capsTurnover || cost[k] > 0, min[k], max[k]);
    const before = this.pieces[k];
    this.weights[k] = piece === AT_MIN ? min[k] : piece === AT_MAX ? max[k] : target;
    if (piece === before) return false;
    if (before & 1) this.system.update(k, before, -1);
    if (piece & 1) this.system.update(k, piece, 1);
    this.pieces[k] = piece;
    return true;
  }

  /** A weight that is on the same piece at both ends of the step stays on it throughout. */
  private findChanging({ prices: change, friction: frictionChange }: PriceStep, reach: number): void {
    const { prices, pieces, compliance } = this;
    const { holdings, min, max, cost, capsTurnover } = this.set;
    const changing = changingScratch(pieces.length);
    const friction = this.friction + reach * frictionChange;
    let count = 0;
    for (let k = 0; k < pieces.length; k++) {
      const trade = softTrade(prices[k] + reach * change[k], cost[k] + friction, compliance[k]);
      const piece = pieceOf(holdings[k] + trade, trade, capsTurnover || cost[k] > 0, min[k], max[k]);
      if (piece !== pieces[k]) changing[count++] = k;
    }
    this.changingCount = count;
  }

  /** The dual function's derivative: that of the present pieces, corrected for the weights that leave theirs. */
  private riseAt(step: PriceStep, length: number): number {
    const { prices, pieces, weights, compliance } = this;
    const { holdings, min, max, cost } = this.set;
    const changing = changingScratch(pieces.length);
    const friction = this.friction + length * step.friction;
    let rise = step.rise - length * step.curvature;
    let bend = step.curvature;
    for (let c = 0; c < this.changingCount; c++) {
      const k = changing[c];
      const change = step.prices[k];
      const trade = softTrade(prices[k] + length * change, cost[k] + friction, compliance[k]);
      const weight = Math.min(max[k], Math.max(min[k], holdings[k] + trade));
      rise += (weight - weights[k]) * change;
      rise += (Math.abs(weight - holdings[k]) - Math.abs(weights[k] - holdings[k])) * step.friction;
      if (pieces[k] & 1) {
        const own = compliance[k] * (change + pieces[k] * step.friction) ** 2;
        rise += length * own;
        bend -= own;
      }
      if (trade !== 0 && weight > min[k] && weight < max[k]) {
        bend += compliance[k] * (change + Math.sign(trade) * step.friction) ** 2;
      }
    }
    this.bend = bend;
    return rise;
  }
}
