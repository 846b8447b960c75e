import type { FactorMatrix } from '../../linalg/matrix.ts';
import { addScaled } from '../../linalg/vector.ts';
import type { Curvature } from '../account/curvature.ts';
import { diagonalMatrix } from '../game/links.ts';
import type { Operator } from '../game/operator.ts';
import { accountSlice, type Model } from '../model.ts';
import type { Mode } from '../outcome.ts';

/** Every asset is damped at least as if its pooled impact were this share of the scale of prices. */
const LEAST_STIFFNESS = 0.1;

/** An account that weighs the firm's costs has no impact of its own to steady it, and needs damping from a cold start. */
export function firstDamping(mode: Mode): number {
  return mode === 'collective' ? 0.3 : 0;
}

/**
 * The proximal term `(level × stiffness + ridge_v)(y − centre)` that is added to an operator. `stiffness` is each
 * asset's pooled impact, so at a level of 1 no account can answer a price by more than the trade that set it.
 */
export class Damping {
  level: number;
  private readonly model: Model;
  private readonly operator: Operator;
  private readonly stiffness: FactorMatrix;
  private readonly ridges: number[];
  private centre: Float64Array;

  constructor(model: Model, operator: Operator, priceScale: number, level: number, ridge: number) {
    this.model = model;
    this.operator = operator;
    this.level = level;
    const feedback = new Float64Array(model.assets.length);
    for (const link of operator.links) if (link.feedback) addScaled(feedback, 1, link.feedback.map(Math.abs));
    this.stiffness = diagonalMatrix(feedback.map((value) => Math.max(value, LEAST_STIFFNESS * priceScale)));
    this.ridges = model.accounts.map((_, v) => ridge + Math.max(0, -operator.own(v).ridge));
    this.centre = new Float64Array(0);
  }

  private get active(): boolean {
    return this.level > 0 || this.ridges.some((ridge) => ridge > 0);
  }

  /** For an account whose curvature is indefinite. */
  stiffen(v: number, least: number): void {
    this.ridges[v] = Math.max(10 * this.ridges[v], least);
  }

  curvature(v: number): Curvature {
    const { terms, ridge } = this.operator.own(v);
    return {
      terms: this.level > 0 ? [...terms, { matrix: this.stiffness, scale: this.level }] : terms,
      ridge: ridge + this.ridges[v],
    };
  }

  /** Centres the term on `weights`, and returns the damped operator at the holdings. */
  centreOn(weights: Float64Array): Float64Array {
    const { model, level } = this;
    if (!this.active) return this.operator.atHoldings;
    this.centre = weights;
    const slopes = this.operator.atHoldings.slice();
    const { diagonal } = this.stiffness;
    model.accounts.forEach(({ holdings }, v) => {
      const [slope, centre, ridge] = [accountSlice(model, slopes, v), accountSlice(model, weights, v), this.ridges[v]];
      for (let k = 0; k < slope.length; k++) slope[k] += (level * diagonal[k] + ridge) * (holdings[k] - centre[k]);
    });
    return slopes;
  }

  /** The most that the term adds to any price at `weights`. Once that vanishes, the undamped problem is solved. */
  drift(weights: Float64Array): number {
    if (!this.active) return 0;
    const { centre, level, ridges } = this;
    const { diagonal, size } = this.stiffness;
    let largest = 0;
    for (let v = 0, i = 0; v < ridges.length; v++) {
      for (let k = 0; k < size; k++, i++) {
        const price = (level * diagonal[k] + ridges[v]) * Math.abs(weights[i] - centre[i]);
        if (price > largest) largest = price;
      }
    }
    return largest;
  }
}
