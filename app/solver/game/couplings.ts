import { cached } from '../../collections.ts';
import { addProduct, multiply, type FactorMatrix, type Matrix } from '../../linalg/matrix.ts';
import { diagonalEntries, normBound } from '../../linalg/matrix-facts.ts';
import { addScaled, maxAbs } from '../../linalg/vector.ts';
import type { Term } from '../account/hessian.ts';
import { accountSlice, type Model } from '../../scenario/model.ts';
import type { Coupling } from './operator.ts';

export function diagonalMatrix(diagonal: Float64Array): FactorMatrix {
  return { kind: 'factor', size: diagonal.length, rank: 0, loadings: new Float64Array(0), diagonal };
}

/** The aggregate is the mean trade `Σ s_v (y_v − h_v)`, and account `v`'s price is `termOf(v)` times it. */
export function meanTradeCoupling(model: Model, termOf: (v: number) => Term): Coupling {
  const size = model.assets.length;
  const terms = model.accounts.map((_, v) => termOf(v));
  const scales = new Map<Matrix, number>();
  let squaredNorm = 0;
  terms.forEach(({ matrix, scale }, v) => {
    scales.set(matrix, (scales.get(matrix) ?? 0) + model.accounts[v].share * scale);
    squaredNorm += model.accounts[v].share * (scale * normBound(matrix)) ** 2;
  });
  const feedback = new Float64Array(size);
  for (const [matrix, scale] of scales) addScaled(feedback, scale, diagonalEntries(matrix));
  model.team.addUp(feedback);
  const floor = 1e-6 * maxAbs(feedback) || 1;
  return {
    size,
    gather: (v, trade, aggregate) => addScaled(aggregate, model.accounts[v].share, trade),
    pricing: (aggregate) => {
      const products = new Map<Matrix, Float64Array>();
      return (v, factor, out) => {
        const { matrix, scale } = terms[v];
        // A diagonal product costs no more than adding up a stored one.
        if (matrix.kind === 'factor' && matrix.rank === 0) return addProduct(matrix, aggregate, factor * scale, out);
        addScaled(
          out,
          factor * scale,
          cached(products, matrix, () => multiply(matrix, aggregate)),
        );
      };
    },
    meanPrice: (aggregate) => {
      const price = new Float64Array(size);
      for (const [matrix, scale] of scales) if (scale > 0) addProduct(matrix, aggregate, scale, price);
      return model.team.addUp(price);
    },
    common: terms.every(({ matrix, scale }) => matrix === terms[0].matrix && scale === terms[0].scale),
    importance: feedback.map((value) => Math.sqrt(Math.abs(value) + floor)),
    feedback,
    norm: Math.sqrt(model.team.sum(squaredNorm)),
  };
}

/** For what no small aggregate can carry: the aggregate is every trade, and `prices` maps it to every price. */
export function everyTradeCoupling(
  model: Model,
  prices: (trades: Float64Array) => Float64Array,
  norm: number,
): Coupling {
  const size = model.assets.length;
  const importance = new Float64Array(model.accounts.length * size);
  model.accounts.forEach(({ share }, v) => accountSlice(model, importance, v).fill(Math.sqrt(share)));
  return {
    size: importance.length,
    gather: (v, trade, aggregate) => addScaled(accountSlice(model, aggregate, v), 1, trade),
    pricing: (aggregate) => {
      const all = prices(aggregate);
      return (v, scale, out) => addScaled(out, scale, accountSlice(model, all, v));
    },
    common: false,
    importance,
    norm,
  };
}
