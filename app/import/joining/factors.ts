import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { median } from '../../collections.ts';
import { covarianceFault } from '../../parsing/covariance-fault.ts';
import { InputError } from '../../errors.ts';
import { formatPercent } from '../../format.ts';
import { volatilities } from '../../market/market-figures.ts';
import type { OwnMatrix } from '../datasets/dataset.ts';
import { IdIndex, nameKey } from '../datasets/ids.ts';
import { pickMatrix } from '../../market/refresh/realign-matrix.ts';
import type { Sourced } from './join.ts';

/** Loadings of about 1 are exposures, which mean nothing without the covariance of their factors. */
const LARGEST_TYPICAL_VOLATILITY = 0.8;

/** The positions of a model's factors in a covariance, if it is theirs. */
function factorPositions({ factors = [] }: OwnMatrix, { kind, ids }: OwnMatrix): number[] | undefined {
  const index = new IdIndex(ids, nameKey);
  const positions = factors.map((factor) => ids.indexOf(index.find(factor) ?? ''));
  return kind === 'covariance' && factors.length > 0 && !positions.includes(-1) ? positions : undefined;
}

/** Exposures B and a factor covariance F = V Λ V' give the loadings B V √Λ. */
function toLoadings(model: Sourced<OwnMatrix>, covariance: number[][]): number[][] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(covariance, { assumeSymmetric: true });
  const roots = realEigenvalues.map((value) => Math.sqrt(Math.max(value, 0)) / (model.loadingScale ?? 1));
  return new Matrix(model.matrix.loadings ?? []).mmul(eigenvectorMatrix).mulRowVector(roots).to2DArray();
}

/** Checks each covariance, and folds those that belong to factors into their models. */
export function completeMatrices(matrices: Sourced<OwnMatrix>[]): Sourced<OwnMatrix>[] {
  for (const { kind, matrix, ids, file } of matrices) {
    const fault = kind === 'covariance' && covarianceFault(matrix, ids);
    if (fault) throw new InputError(`The covariance in ${file} ${fault}`);
  }
  const folded = new Set<OwnMatrix>();
  const completed = matrices.map((model) => {
    if (model.kind !== 'factor-model') return model;
    for (const covariance of matrices) {
      const positions = factorPositions(model, covariance);
      if (!positions) continue;
      folded.add(covariance);
      const loadings = toLoadings(model, pickMatrix(covariance.matrix, positions).dense ?? []);
      return { ...model, matrix: { ...model.matrix, loadings } };
    }
    const typical = median(volatilities({ covariance: model.matrix }));
    if (typical <= LARGEST_TYPICAL_VOLATILITY) return model;
    throw new InputError(
      `${model.file} gives a typical volatility of ${formatPercent(typical, 0)} a year. If its loadings are exposures, add the covariance of its factors.`,
    );
  });
  return completed.filter((matrix) => !folded.has(matrix));
}
