import type { FactorMatrix } from '../../linalg/matrix.ts';
import { addScaled, clamp } from '../../linalg/vector.ts';
import type { Hessian } from '../account/hessian.ts';
import { diagonalMatrix } from '../game/couplings.ts';
import type { Operator } from '../game/operator.ts';
import { accountSlice, type Model } from '../../scenario/model.ts';
import type { Mode } from '../../run/outcome.ts';

/** Every asset is damped at least as if its pooled impact were this share of the scale of prices. */
const LEAST_METRIC = 0.1;
/** A ridge below this share of the scale of prices would be lost in rounding. */
const LEAST_RIDGE = 1e-12;
/** A larger scale of prices comes from one account's risk aversion, and says nothing of what moves the others. */
const LARGEST_PRICE = 100;
/** Below this level the term is dropped. */
const LEAST_LEVEL = 1e-12;

/** An account that weighs the firm's costs has no impact of its own to steady it, and needs damping from a cold start. */
export function firstDamping(mode: Mode): number {
  return mode === 'collective' ? 0.3 : 0;
}

/**
 * The proximal term `(level × metric + ridge_v)(y − centre)` that is added to an operator. `metric` is each
 * asset's pooled impact, so at a level of 1 no account can answer a price by more than the trade that set it.
 */
export class Damping {
  private level: number;
  private readonly model: Model;
  private readonly operator: Operator;
  private readonly metric: FactorMatrix;
  /** By account: the part of its ridge that keeps its Hessian positive. */
  private readonly convexity: number[];
  private readonly priceScale: number;
  private ridge: number;
  private centre: Float64Array;

  constructor(model: Model, operator: Operator, priceScale: number, level: number, ridge: number) {
    this.model = model;
    this.operator = operator;
    this.level = level;
    const feedback = new Float64Array(model.assets.length);
    for (const coupling of operator.couplings)
      if (coupling.feedback) addScaled(feedback, 1, coupling.feedback.map(Math.abs));
    this.metric = diagonalMatrix(feedback.map((value) => Math.max(value, LEAST_METRIC * priceScale)));
    this.convexity = model.accounts.map((_, v) => Math.max(0, -operator.own(v).ridge));
    this.ridge = ridge;
    this.priceScale = priceScale;
    this.centre = new Float64Array(0);
  }

  private get active(): boolean {
    return this.level > 0 || this.ridge > 0 || this.convexity.some((ridge) => ridge > 0);
  }

  /** For an account whose Hessian is indefinite. */
  convexify(v: number): void {
    this.convexity[v] = Math.max(10 * this.convexity[v], 100 * LEAST_RIDGE * this.priceScale);
  }

  /** Eases the term after a round of this many Newton steps. `slow`: the proximal error did not halve. */
  ease(steps: number, slow: boolean): void {
    const easy = steps <= 8;
    const reduction = steps <= 2 ? 100 : easy ? 10 : 3;
    this.level = this.level < LEAST_LEVEL ? 0 : this.level / reduction;
    const ridgeCanFall = this.ridge > 10 * LEAST_RIDGE * this.priceScale;
    if (slow && easy && ridgeCanFall) this.ridge /= 10;
  }

  /** After a round in which Newton's method failed. */
  tighten(): void {
    this.level = Math.max(30 * this.level, 1e-5);
    this.ridge *= 10;
  }

  /** A change in prices so small that it moves no weight far, although a ridge alone may resist it. */
  negligiblePrice(): number {
    const ridge = this.model.team.max(this.hessian(0).ridge) / this.priceScale || 1;
    return clamp(1e-2 * ridge, 1e-14, 1e-11) * Math.min(this.priceScale, LARGEST_PRICE);
  }

  hessian(v: number): Hessian {
    const { terms, ridge } = this.operator.own(v);
    return {
      terms: this.level > 0 ? [...terms, { matrix: this.metric, scale: this.level }] : terms,
      ridge: ridge + this.convexity[v] + this.ridge,
    };
  }

  /** Centres the term on `weights`, and returns the damped operator at the holdings. */
  centreOn(weights: Float64Array): Float64Array {
    const { model, level } = this;
    if (!this.active) return this.operator.atHoldings;
    this.centre = weights;
    const slopes = this.operator.atHoldings.slice();
    const { diagonal } = this.metric;
    model.accounts.forEach(({ holdings }, v) => {
      const [slope, centre] = [accountSlice(model, slopes, v), accountSlice(model, weights, v)];
      const ridge = this.convexity[v] + this.ridge;
      for (let k = 0; k < slope.length; k++) slope[k] += (level * diagonal[k] + ridge) * (holdings[k] - centre[k]);
    });
    return slopes;
  }

  /** The most that the term adds to any price at `weights`. Once that vanishes, the undamped problem is solved. */
  proximalError(weights: Float64Array): number {
    const { centre, level, ridge, convexity } = this;
    const { diagonal, size } = this.metric;
    let largest = 0;
    const damped = this.active ? convexity.length : 0;
    for (let v = 0, i = 0; v < damped; v++) {
      for (let k = 0; k < size; k++, i++) {
        const price = (level * diagonal[k] + convexity[v] + ridge) * Math.abs(weights[i] - centre[i]);
        if (price > largest) largest = price;
      }
    }
    return this.model.team.max(largest);
  }
}
