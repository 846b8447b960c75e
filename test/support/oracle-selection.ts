// What the upper level could still gain among the equilibria of a small scenario, sharing no code with app/solver.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Criterion, Scenario } from '../../app/scenario/scenario.ts';
import { byAccount, denseModel, denseOf, dot, minus, mix, sum, times } from './oracle-model.ts';
import type { DenseModel, Row } from './oracle-model.ts';
import { minimum, slopes } from './oracle.ts';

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

/** The directions that change no account's slope; undefined where equilibria may also differ in other ways. */
function neutralDirections(model: DenseModel, weights: number[][]) {
  const roots = model.accounts.flatMap(({ share }) => model.costs.map(() => Math.sqrt(share)));
  const slopeAt = (flat: number[]) => slopes(model, byAccount(model, flat), 'equilibrium').flat();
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
  const { accounts, costs } = model;
  const weights = byAccount(model, flatWeights);
  const directions = neutralDirections(model, weights);
  if (!directions?.length) return directions && 0;

  // The unknowns are the amount of each direction, and then the change in each absolute trade.
  const nothing = weights.flat().map(() => 0);
  const over = (onWeights: number[], onTrades = nothing) => [
    ...times(directions, onWeights).map((value) => (Math.abs(value) < 1e-12 ? 0 : value)),
    ...onTrades,
  ];
  const within = (coefficients: number[], min: number, max: number): Row => ({
    coefficients,
    min: Math.min(0, min),
    max: Math.max(0, max),
  });
  const keep = ({ min, max }: Row, onWeights: number[]) => {
    const value = dot(onWeights, weights.flat());
    return within(over(onWeights), min - value, max - value);
  };
  const rows = accounts.flatMap((account, v) => {
    const place = (part: number[]) => accounts.flatMap((_, u) => part.map((value) => (u === v ? value : 0)));
    const trades = minus(weights[v], account.holdings);
    return [
      ...account.rows.map((row) => keep(row, place(row.coefficients))),
      within(
        over(nothing, place(costs.map(() => 0.5))),
        -Infinity,
        account.maxTurnover - sum(trades.map(Math.abs)) / 2,
      ),
      ...trades.flatMap((trade, k) => {
        const unit = place(costs.map((_, j) => Number(j === k)));
        return [
          within(over(unit), account.min[k] - weights[v][k], account.max[k] - weights[v][k]),
          ...[-1, 1].map((sign) => within(over(mix([-sign], [unit]), unit), sign * trade - Math.abs(trade), Infinity)),
        ];
      }),
    ];
  });
  const shared = (part: (v: number) => number[]) => accounts.flatMap(({ share }, v) => mix([share], [part(v)]));
  rows.push(
    ...model.firmRows.map((row) =>
      keep(
        row,
        shared(() => row.coefficients),
      ),
    ),
  );
  const lower = slopes(model, weights, 'equilibrium');
  rows.push(
    within(
      mix(
        [1e3],
        [
          over(
            shared((v) => lower[v]),
            shared(() => costs),
          ),
        ],
      ),
      -Infinity,
      1e3 * INDIFFERENCE,
    ),
  );

  const selection = scenario.selection ?? [{ criterion: 'stability' }];
  const upper = mix(
    selection.map(({ weight = 1 }) => weight),
    selection.map((each) => criterionSlope(model, each, weights)),
  );
  const cost = over(upper);
  return -(await minimum(
    cost,
    cost.map(() => -10),
    cost.map(() => 10),
    rows,
  ));
}
