import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { InputError } from '../../errors.ts';
import type { MatrixFile } from '../../linalg/matrix-file.ts';
import { multiply, toMatrix } from '../../linalg/matrix.ts';
import { addScaled, dot } from '../../linalg/vector.ts';
import type { View } from '../../scenario/estimate-options.ts';

/** A view whose variance, given the earlier views, is this small a share of its own says nothing that they did not. */
const REDUNDANT = 1e-12;

/** The portfolio that a view is about: long `asset`, and short `versus`. */
function viewPortfolio(view: View, index: number, ids: string[]): Float64Array {
  const fault = (problem: string, key: string): InputError =>
    new InputError(`View ${index + 1} ${problem}`, ['views', index, key]);
  if (view.asset === view.versus) throw fault(`compares ${view.asset} with itself. Choose another asset.`, 'versus');
  const portfolio = new Float64Array(ids.length);
  for (const key of ['asset', 'versus'] as const) {
    const id = view[key];
    if (id === undefined) continue;
    if (!ids.includes(id)) throw fault(`names "${id}", which is not in the market. Change or remove the view.`, key);
    portfolio[ids.indexOf(id)] = key === 'asset' ? 1 : -1;
  }
  return portfolio;
}

/**
 * The posterior mean `π + ΣP'(PΣP' + Ω)⁻¹(q − Pπ)`. A view's error variance `Ω` is `(1 − c)/c` times its portfolio's
 * variance, for confidence `c`, so the model's `τ` cancels and `Σ` is never inverted.
 */
export function blendViews(ids: string[], prior: number[], covariance: MatrixFile, views: View[]): number[] {
  if (views.length === 0) return prior;
  const matrix = toMatrix(covariance, ids.length);
  const posterior = Float64Array.from(prior);
  const portfolios = views.map((view, index) => viewPortfolio(view, index, ids));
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
