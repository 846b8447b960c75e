import { addTransposedProduct, multiply, type Matrix } from '../../linalg/matrix.ts';
import { normBound, symmetricPart } from '../../linalg/matrix-facts.ts';
import { currentWeights } from '../../scenario/measures.ts';
import { accountSlice, type Model } from '../../scenario/model.ts';
import { everyTradeCoupling } from './couplings.ts';
import type { Operator } from './operator.ts';

/** The block of `matrix` that joins account `v` to itself. */
function ownBlock(matrix: Matrix, size: number, v: number): Matrix {
  const [from, to] = [v * size, (v + 1) * size];
  if (matrix.kind === 'factor') {
    const loadings = matrix.loadings.subarray(from * matrix.rank, to * matrix.rank);
    return { ...matrix, size, loadings, diagonal: matrix.diagonal.subarray(from, to) };
  }
  const values = new Float64Array(size * size);
  for (let i = from; i < to; i++) {
    values.set(matrix.values.subarray(i * matrix.size + from, i * matrix.size + to), (i - from) * size);
  }
  return symmetricPart({ kind: 'dense', size, values });
}

/** `diag(unit) M diag(unit)`. */
function scaleSides(matrix: Matrix, unit: Float64Array): Matrix {
  if (matrix.kind === 'dense') {
    const { size, values } = matrix;
    return { ...matrix, values: values.map((value, i) => value * unit[Math.floor(i / size)] * unit[i % size]) };
  }
  const loadings = matrix.loadings.map((value, i) => value * unit[Math.floor(i / matrix.rank)]);
  return { ...matrix, loadings, diagonal: matrix.diagonal.map((value, i) => value * unit[i] ** 2) };
}

/** `M y + d` on all weights. Each account's own block joins its Hessian, and a coupling carries the rest. */
export function customOperator(model: Model, matrix: Matrix, vector: number[]): Operator {
  const blocks = model.accounts.map((_, v) => ownBlock(matrix, model.assets.length, v));
  const perBudget = (values: Float64Array): Float64Array =>
    values.map((value, i) => value / model.accounts[Math.floor(i / model.assets.length)].share);
  const crossPrices = (trades: Float64Array): Float64Array => {
    const prices = multiply(matrix, trades);
    blocks.forEach((block, v) =>
      addTransposedProduct(block, accountSlice(model, trades, v), -1, accountSlice(model, prices, v)),
    );
    return perBudget(prices);
  };
  const unit = perBudget(new Float64Array(matrix.size).fill(1)).map(Math.sqrt);
  const isDiagonal = matrix.kind === 'factor' && matrix.rank === 0;
  return {
    atHoldings: perBudget(multiply(matrix, currentWeights(model)).map((value, i) => value + vector[i])),
    own: (v) => ({ terms: [{ matrix: blocks[v], scale: 1 / model.accounts[v].share }], ridge: 0 }),
    couplings: isDiagonal ? [] : [everyTradeCoupling(model, crossPrices, 2 * normBound(scaleSides(matrix, unit)))],
  };
}
