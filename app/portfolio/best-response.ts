import { rowValue, type SparseRow } from '../linalg/linear-program.ts';
import { addTransposedProduct } from '../linalg/matrix.ts';
import { addScaled, difference, dot, maxAbs } from '../linalg/vector.ts';
import type { Curvature } from './account/account-solver.ts';
import { feasibleSet, type FeasibleSet } from './account/feasible-set.ts';
import { buildGame, type Game } from './game/game.ts';
import { ownCurvature } from './game/lower-level.ts';
import { evaluateOperator } from './game/operator.ts';
import { meanWeights } from './game/upper-level.ts';
import { accountSlice, type Model } from './model.ts';
import { accountBreach } from './proof/breach.ts';
import { span } from './proof/gap.ts';
import { Desk } from './solver/desk.ts';

/** A ridge of this share of the gradient makes the best response unique, and hides no more than that of its gain. */
const RIDGE = 1e-11;

/** The firm's rows as limits on one account, while the others stay where they are. */
function roomLeft(rows: SparseRow[], mean: Float64Array, own: Float64Array, share: number): SparseRow[] {
  return rows.map((row) => {
    const [total, mine] = [rowValue(row, mean), rowValue(row, own)];
    const [min, max] = [Math.min(0, row.min - total), Math.max(0, row.max - total)];
    return { ...row, min: mine + min / share, max: mine + max / share };
  });
}

function product({ terms, ridge }: Curvature, x: Float64Array): Float64Array {
  const result = x.map((value) => ridge * value);
  for (const { matrix, scale } of terms) addTransposedProduct(matrix, x, scale, result);
  return result;
}

function linearCost({ cost, holdings }: FeasibleSet, weights: Float64Array): number {
  return weights.reduce((sum, weight, k) => sum + cost[k] * Math.abs(weight - holdings[k]), 0);
}

/** The most that `gradient'd + ½ d'Qd` and the linear costs can fall for a feasible move `d` from `own`. */
function bestGain(set: FeasibleSet, curvature: Curvature, own: Float64Array, gradient: Float64Array): number {
  const scale = maxAbs(gradient) || 1;
  // A problem that is not convex needs a larger ridge, and then gives a local best response.
  for (let ridge = RIDGE * scale; ridge < 1e9 * scale; ridge *= 100) {
    const damped = { ...curvature, ridge };
    const slope = gradient.slice();
    addScaled(slope, 1, product(damped, difference(set.holdings, own)));
    const desk = new Desk(set, own.slice());
    desk.feasible = accountBreach(set, own) <= 1e-12;
    desk.setCurvature(damped);
    if (desk.solve(slope) !== 'solved') continue;
    const move = difference(desk.weights, own);
    const smooth = dot(gradient, move) + dot(move, product(curvature, move)) / 2;
    return Math.max(0, linearCost(set, own) - linearCost(set, desk.weights) - smooth);
  }
  return span(set) * (scale + maxAbs(set.cost));
}

export function forgoneInGame({ model, lower, sets, firmRows }: Game, weights: Float64Array): Float64Array {
  const gradient = evaluateOperator(model, lower, weights);
  const mean = meanWeights(model, weights);
  return Float64Array.from(model.accounts, (account, v) => {
    const own = accountSlice(model, weights, v);
    const firm = roomLeft(firmRows, mean, own, account.share);
    const set = firm.length > 0 ? feasibleSet(account, sets[v].cost, firm) : sets[v];
    // An account that moves alone feels its impact twice over, as one that trades alone does.
    return bestGain(set, ownCurvature(model, account, 'independent'), own, accountSlice(model, gradient, v));
  });
}

/**
 * What each account would gain a year, as a fraction of its budget, by its exact best response: the others keep their
 * weights, and it keeps its own limits and the firm's.
 */
export function forgoneGains(model: Model, weights: Float64Array): Float64Array {
  return forgoneInGame(buildGame(model, 'equilibrium'), weights);
}
