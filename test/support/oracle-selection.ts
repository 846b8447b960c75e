// What the upper level could still gain among the equilibria of a small scenario, sharing no code with app/solver.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Criterion, Scenario } from '../../app/scenario/scenario.ts';
import { byAccount, denseModel, denseOf, dot, minus, mix, riskCapsAt, times } from './oracle-model.ts';
import type { DenseModel, Row } from './oracle-model.ts';
import { lift, polyhedron, type PlacedRow } from './oracle-polyhedron.ts';
import { marginalCosts, membersOf, minimum, slopes } from './oracle.ts';

const ZERO_EIGENVALUE = 1e-11;
/** By how much a weighted utility may fall along a direction that counts as one among equilibria. */
const INDIFFERENCE = 1e-12;

function criterionSlope(model: DenseModel, criterion: Criterion, weights: number[][]) {
  const { accounts, scenario, covariance } = model;
  const pooled = mix(
    accounts.map(({ share }) => share),
    weights,
  );
  const weighted = (slope: (v: number) => number[]) => accounts.flatMap(({ share }, v) => mix([share], [slope(v)]));
  switch (criterion.criterion) {
    case 'stability':
      return weighted((v) => minus(weights[v], accounts[v].holdings));
    case 'diversification':
      return weighted((v) => weights[v]);
    case 'score':
      return weighted(() => scenario.market.assets.map(({ scores }) => -(scores?.[criterion.score] ?? 0)));
    case 'firmRisk':
      return weighted(() => times(covariance, pooled));
    case 'similarity':
      return weighted((v) => minus(weights[v], pooled));
    case 'custom':
      return mix([1, 1], [times(denseOf(criterion.matrix), weights.flat()), criterion.vector]);
    default:
      throw new Error(`The oracle does not know the criterion ${criterion.criterion}.`);
  }
}

/**
 * Block impact fixes the trades that it falls on, and a risk cap that binds may fix an account's `Σy`. Slopes that grow
 * in those directions take them out of the neutral ones.
 */
function pinningSlopes({ accounts, blockCoefficients }: DenseModel, at: number[][], weights: number[][]) {
  return accounts.flatMap((account, v) => {
    const binds = riskCapsAt(account, at[v]).some(({ cap, risk }) => risk > cap - 1e-6);
    const inBlocks = weights[v].map((weight, k) => (blockCoefficients[k] > 0 ? weight : 0));
    return mix([1, Number(binds)], [inBlocks, times(account.covariance, weights[v])]);
  });
}

/** The directions that change no account's slope; undefined where equilibria may also differ in other ways. */
function neutralDirections(model: DenseModel, weights: number[][]) {
  const roots = model.accounts.flatMap(({ share }) => model.costs.map(() => Math.sqrt(share)));
  const slopeAt = (flat: number[]) => {
    const moved = byAccount(model, flat);
    return mix([1, 1], [slopes(model, moved, 'equilibrium').flat(), pinningSlopes(model, weights, moved)]);
  };
  const base = slopeAt(weights.flat());
  // The game's matrix with each account weighted by its share, in units that keep small accounts in sight.
  const columns = roots.map((root, j) => {
    const change = minus(slopeAt(weights.flat().map((value, k) => value + Number(j === k))), base);
    return change.map((value, i) => (roots[i] * value) / root);
  });
  const matrix = new Matrix(columns).transpose();
  const symmetric = matrix.clone().add(matrix.transpose());
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetric, { assumeSymmetric: true });
  if (realEigenvalues.some((value) => value < -ZERO_EIGENVALUE)) return undefined;
  const neutral = realEigenvalues.flatMap((value, j) =>
    value < ZERO_EIGENVALUE ? [eigenvectorMatrix.getColumn(j)] : [],
  );
  if (neutral.some((direction) => matrix.mmul(Matrix.columnVector(direction)).norm() > 1e-9)) return undefined;
  return neutral.map((direction) => direction.map((value, k) => value / roots[k]));
}

/** The paper's ε_up at an equilibrium, or undefined where the game is not monotone plus. */
export async function selectionGap(scenario: Scenario, flatWeights: ArrayLike<number>) {
  const model = denseModel(scenario);
  const size = model.costs.length;
  const weights = byAccount(model, flatWeights);
  const directions = neutralDirections(model, weights);
  if (!directions?.length) return directions && 0;

  const members = membersOf(model, weights);
  const point = members.flatMap(lift);
  const { min, max, rows } = polyhedron(model, members, true);
  const isBuy = (j: number) => j % (3 * size) < size;
  const along = (onWeights: number[]) =>
    times(directions, onWeights).map((value) => (Math.abs(value) < 1e-12 ? 0 : value));
  // The unknowns are the amount of each direction, and then the change in each sell and short. Buys follow from them.
  const changeOf = ({ coefficients, places, min, max }: PlacedRow): Row => {
    const all = places ? point.map((_, j) => coefficients[places.indexOf(j)] ?? 0) : coefficients;
    const rest = all.flatMap((value, j) => (isBuy(j) ? [] : value + (isBuy(j - size) ? all[j - size] : 0)));
    const value = dot(all, point);
    const room = { min: Math.min(0, min - value), max: Math.max(0, max - value) };
    return { coefficients: [...along(all.filter((_, j) => isBuy(j))), ...rest], ...room };
  };
  const bounds = point.map((_, j) => ({ coefficients: [1], places: [j], min: min[j], max: max[j] }));
  const lower = marginalCosts(model, weights, 'equilibrium').flatMap((costs, v) =>
    mix([1e3 * model.accounts[v].share], [costs]),
  );
  const indifferent = { coefficients: lower, min: -Infinity, max: dot(lower, point) + 1e3 * INDIFFERENCE };

  const selection = scenario.selection ?? [{ criterion: 'stability' }];
  const upper = mix(
    selection.map(({ weight = 1 }) => weight),
    selection.map((each) => criterionSlope(model, each, weights)),
  );
  const cost = [...along(upper), ...[...upper, ...upper].map(() => 0)];
  return -(await minimum(
    cost,
    cost.map(() => -10),
    cost.map(() => 10),
    [...rows, ...bounds, indifferent].map(changeOf),
  ));
}
