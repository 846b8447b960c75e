import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { ownEntry, sum } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import type { MatrixFile } from '../../linalg/matrix-file.ts';
import { multiply, toMatrix } from '../../linalg/matrix.ts';
import { addScaled, dot, isZero } from '../../linalg/vector.ts';
import { basketOf, type EstimateOptions, type View } from '../../scenario/estimate-options.ts';
import type { Estimated } from './estimated.ts';

/** A view whose variance, given the earlier views, is this small a share of its own says nothing that they did not. */
const REDUNDANT = 1e-12;

/** The portfolio that a view is about: long `asset`, and short `versus`. */
function viewPortfolio(view: View, index: number, ids: string[], { marketWeights }: EstimateOptions): Float64Array {
  const fault = (problem: string, key: string): InputError =>
    new InputError(`View ${index + 1} ${problem}`, ['views', index, key]);
  const portfolio = new Float64Array(ids.length);
  for (const key of ['asset', 'versus'] as const) {
    const basket = [...new Set(basketOf(view[key]))];
    const stranger = basket.find((id) => !ids.includes(id));
    if (stranger !== undefined) {
      throw fault(`names "${stranger}", which is not in the market. Change or remove the view.`, key);
    }
    const isWeighted = typeof marketWeights === 'object' && basket.length > 1;
    const sizes = basket.map((id) => (isWeighted ? (ownEntry<number>(marketWeights, id) ?? 0) : 1));
    const total = sum(sizes);
    if (isWeighted && total === 0) throw fault('has a basket without any market weight. Give its assets one.', key);
    basket.forEach((id, at) => (portfolio[ids.indexOf(id)] += ((key === 'asset' ? 1 : -1) * sizes[at]) / total));
  }
  if (isZero(portfolio)) {
    throw fault(`compares ${basketOf(view.asset).join(' + ')} with itself. Choose another asset.`, 'versus');
  }
  return portfolio;
}

/**
 * The posterior mean `π + ΣP'(PΣP' + Ω)⁻¹(q − Pπ)`. A view's error variance `Ω` is `(1 − c)/c` times its portfolio's
 * variance, for confidence `c`, so the model's `τ` cancels and `Σ` is never inverted.
 */
function posteriorMean(ids: string[], prior: number[], covariance: MatrixFile, options: EstimateOptions): number[] {
  const { views = [] } = options;
  if (views.length === 0) return prior;
  const matrix = toMatrix(covariance, ids.length);
  const posterior = Float64Array.from(prior);
  const portfolios = views.map((view, index) => viewPortfolio(view, index, ids, options));
  const covariances = portfolios.map((portfolio) => multiply(matrix, portfolio));
  const system = new Matrix(portfolios.map((portfolio) => covariances.map((column) => dot(portfolio, column))));
  views.forEach(({ confidence }, i) => {
    system.set(i, i, system.get(i, i) / confidence);
    for (let j = 0; j < i; j++) system.set(j, i, system.get(i, j));
  });

  const cholesky = new CholeskyDecomposition(system);
  const pivots = cholesky.lowerTriangularMatrix.diag();
  const redundant = pivots.findIndex((pivot, i) => !(pivot ** 2 > REDUNDANT * system.get(i, i)));
  if (redundant >= 0) {
    throw new InputError(
      `View ${redundant + 1} is about a return that has no risk, or that earlier views already fix with full ` +
        'confidence. Remove it, or lower a confidence.',
      ['views', redundant, 'confidence'],
    );
  }
  const surprises = views.map((view, i) => view.expectedReturn - dot(portfolios[i], posterior));
  const viewWeights = cholesky.solve(Matrix.columnVector(surprises));
  covariances.forEach((column, i) => addScaled(posterior, viewWeights.get(i, 0), column));
  return Array.from(posterior);
}

export function blendViews(
  ids: string[],
  prior: Estimated<number[]>,
  covariance: MatrixFile,
  options: EstimateOptions,
): Estimated<number[]> {
  const count = options.views?.length ?? 0;
  return {
    value: posteriorMean(ids, prior.value, covariance, options),
    method: `Black-Litterman ${count === 0 ? 'without views' : `with ${formatCount(count, 'view')}`}, from ${prior.method}`,
    notes: prior.notes,
  };
}
