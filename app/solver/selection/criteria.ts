import { quadraticForm, toMatrix } from '../../linalg/matrix.ts';
import { isSemidefinite } from '../../linalg/matrix-facts.ts';
import { difference, dot } from '../../linalg/vector.ts';
import { scoresOf, upperModulus } from '../game/upper-level.ts';
import { pooledWeights } from '../../scenario/measures.ts';
import { accountSlice, type AccountModel, type Model } from '../../scenario/model.ts';
import type { Criterion } from '../../scenario/scenario.ts';

function halfSquare(vector: Float64Array): number {
  return dot(vector, vector) / 2;
}

function criterionValue(model: Model, weights: Float64Array, criterion: Criterion): number {
  const mean = pooledWeights(model, weights);
  const overAccounts = (value: (own: Float64Array, account: AccountModel) => number): number =>
    model.accounts.reduce(
      (sum, account, v) => sum + account.share * value(accountSlice(model, weights, v), account),
      0,
    );
  switch (criterion.criterion) {
    case 'stability':
      return overAccounts((own, { holdings }) => halfSquare(difference(own, holdings)));
    case 'diversification':
      return overAccounts(halfSquare);
    case 'similarity':
      return overAccounts((own) => halfSquare(difference(own, mean)));
    case 'firmRisk':
      return quadraticForm(model.covariance, mean) / 2;
    case 'score':
      return -dot(scoresOf(model, criterion.score), mean);
    case 'custom': {
      const matrix = toMatrix(criterion.matrix, weights.length);
      return quadraticForm(matrix, weights) / 2 + dot(new Float64Array(criterion.vector), weights);
    }
    case 'game': {
      const scores = scoresOf(model, criterion.score);
      return overAccounts(
        (own, { aims, holdings, share }) =>
          aims.stability * halfSquare(difference(own, holdings)) -
          aims.score * dot(scores, own) +
          aims.overlap * (dot(own, mean) - share * dot(own, own)),
      );
    }
  }
}

/**
 * What each criterion minimises, unweighted, in the order of the selection. A game, or a custom matrix that is not
 * symmetric, minimises no one thing: its figure is the accounts' aims weighed by share, or `½ y'My + d'y`.
 */
export function criterionValues(model: Model, weights: Float64Array): number[] {
  return model.selection.map((criterion) => criterionValue(model, weights, criterion));
}

export function selectionValue(model: Model, weights: Float64Array): number {
  return criterionValues(model, weights).reduce((sum, value, c) => sum + (model.selection[c].weight ?? 1) * value, 0);
}

function weightOf({ selection }: Model, name: Criterion['criterion']): number {
  return selection.reduce((sum, { criterion, weight }) => sum + (criterion === name ? (weight ?? 1) : 0), 0);
}

/**
 * The game, with stability, diversification and similarity, acts on each asset alike: `diag(d) + (p q' + q p')/2` over
 * the accounts, with `q_v = √s_v`. By Sylvester's law of inertia its negative eigenvalues number those of the diagonal,
 * plus the positive ones of the 2 × 2 matrix `[p q]' diag(1/d) [p q] + [0 2; 2 0]`, less one.
 */
function gameIsMonotone(model: Model): boolean {
  const [game, similarity, ridge] = [weightOf(model, 'game'), weightOf(model, 'similarity'), upperModulus(model)];
  const largest = model.accounts.reduce((most, { aims }) => Math.max(most, aims.stability, Math.abs(aims.overlap)), 0);
  const rounding = 1e-7 * (game * largest + similarity + ridge);
  if (rounding === 0) return true;
  let [negatives, pp, pq, qq] = [0, 0, 2, 0];
  for (const { aims, share } of model.accounts) {
    const d = ridge + similarity + game * (aims.stability - aims.overlap * share) + rounding;
    const coupling = game * aims.overlap - similarity;
    if (d < 0) negatives++;
    pp += (share * coupling * coupling) / d;
    pq += (share * coupling) / d;
    qq += share / d;
  }
  const [determinant, trace] = [pp * qq - pq * pq, pp + qq];
  const positives = determinant < 0 ? 1 : trace > 0 ? 2 : 0;
  return negatives + positives - 1 === 0;
}

/** The paper's A1. Only a game or a custom matrix can break it. */
export function selectionIsMonotone(model: Model): boolean {
  const size = model.accounts.length * model.assets.length;
  const customsHold = model.selection.every(
    (each) => each.criterion !== 'custom' || each.weight === 0 || isSemidefinite(toMatrix(each.matrix, size)),
  );
  return customsHold && (weightOf(model, 'game') === 0 || gameIsMonotone(model));
}
