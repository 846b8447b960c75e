import { addTransposedProduct } from '../../linalg/matrix.ts';
import { normBound } from '../../linalg/matrix-facts.ts';
import { addScaled, maxAbs } from '../../linalg/vector.ts';
import type { Hessian } from '../account/hessian.ts';
import type { BlockLaw } from './block-law.ts';
import { accountSlice, type Model } from '../../scenario/model.ts';

/** Adds `scale` times what account `v` pays at the margin for each asset. */
export type Pricing = (v: number, scale: number, out: Float64Array) => void;

/** A way in which accounts meet: their trades add up to an aggregate, which sets prices for each. Both are linear. */
export interface Coupling {
  size: number;
  gather(v: number, trade: Float64Array, aggregate: Float64Array): void;
  pricing(aggregate: Float64Array): Pricing;
  /** Whether every account gets the same prices. */
  common: boolean;
  /** By entry of the aggregate, and positive: the weight that its errors carry. */
  importance: Float64Array;
  /** The mean price that an aggregate sets, where the coupling is the gradient of a convex function of it. */
  meanPrice?(aggregate: Float64Array): Float64Array;
  /** For an aggregate that is the mean trade: about how much each entry raises its own asset's price. */
  feedback?: Float64Array;
  /** An upper bound on the norm of the whole coupling, from trades to prices. */
  norm: number;
}

/**
 * An affine operator on all weights, per unit of each account's budget, that is never formed as a matrix:
 * `atHoldings + own Hessian × own trade + the couplings' prices`. Inner products weigh each account by its share.
 */
export interface Operator {
  atHoldings: Float64Array;
  own(v: number): Hessian;
  couplings: Coupling[];
  /** Block impact, which is not affine. Like the kinks, it is no part of the operator's value or norm. */
  blocks?: BlockLaw;
}

function scaleCoupling(coupling: Coupling, factor: number): Coupling {
  const { meanPrice } = coupling;
  return {
    ...coupling,
    meanPrice: meanPrice && ((aggregate) => meanPrice(aggregate).map((value) => factor * value)),
    pricing: (aggregate) => {
      const pricing = coupling.pricing(aggregate);
      return (v, scale, out) => pricing(v, factor * scale, out);
    },
    feedback: coupling.feedback?.map((value) => factor * value),
    norm: factor * coupling.norm,
  };
}

/** `first + factor × second`, where only the first may have blocks. */
export function addOperators(first: Operator, factor: number, second: Operator): Operator {
  const atHoldings = first.atHoldings.slice();
  addScaled(atHoldings, factor, second.atHoldings);
  return {
    atHoldings,
    own: (v) => {
      const [a, b] = [first.own(v), second.own(v)];
      const scaled = b.terms.map(({ matrix, scale }) => ({ matrix, scale: factor * scale }));
      return { terms: [...a.terms, ...scaled], ridge: a.ridge + factor * b.ridge };
    },
    couplings: [...first.couplings, ...second.couplings.map((coupling) => scaleCoupling(coupling, factor))],
    blocks: first.blocks,
  };
}

/** Writes an account's weights less its holdings. */
export function writeTrade(weights: Float64Array, holdings: Float64Array, out: Float64Array): void {
  for (let k = 0; k < out.length; k++) out[k] = weights[k] - holdings[k];
}

export function evaluateOperator(model: Model, operator: Operator, weights: Float64Array): Float64Array {
  const { couplings } = operator;
  const result = operator.atHoldings.slice();
  const aggregates = couplings.map((coupling) => new Float64Array(coupling.size));
  const trade = new Float64Array(model.assets.length);
  model.accounts.forEach(({ holdings }, v) => {
    const out = accountSlice(model, result, v);
    const { terms, ridge } = operator.own(v);
    writeTrade(accountSlice(model, weights, v), holdings, trade);
    for (const { matrix, scale } of terms) addTransposedProduct(matrix, trade, scale, out);
    if (ridge !== 0) addScaled(out, ridge, trade);
    couplings.forEach((coupling, c) => coupling.gather(v, trade, aggregates[c]));
  });
  couplings.forEach((coupling, c) => {
    const pricing = coupling.pricing(model.team.addUp(aggregates[c]));
    model.accounts.forEach((_, v) => pricing(v, 1, accountSlice(model, result, v)));
  });
  return result;
}

/** An upper bound on the norm of the operator's matrix. */
export function operatorNorm(model: Model, operator: Operator): number {
  const own = model.accounts.reduce((largest, _, v) => {
    const { terms, ridge } = operator.own(v);
    const sum = terms.reduce(
      (total, { matrix, scale }) => total + Math.abs(scale) * normBound(matrix),
      Math.abs(ridge),
    );
    return Math.max(largest, sum);
  }, 0);
  return operator.couplings.reduce((total, coupling) => total + coupling.norm, model.team.max(own));
}

/** The length of a vector on all weights, each account weighed by its share. */
export function weightedNorm(model: Model, vector: Float64Array): number {
  const size = model.assets.length;
  let total = 0;
  for (let v = 0; v < model.accounts.length; v++) {
    let sum = 0;
    for (let i = v * size; i < (v + 1) * size; i++) sum += vector[i] * vector[i];
    total += model.accounts[v].share * sum;
  }
  return Math.sqrt(model.team.sum(total));
}

/** The largest entry of a vector on all weights. */
export function largestEntry({ team }: Model, vector: Float64Array): number {
  return team.max(maxAbs(vector));
}

/** The size of an ordinary price. */
export function priceScaleOf(model: Model, operator: Operator): number {
  return largestEntry(model, operator.atHoldings) || 1;
}
