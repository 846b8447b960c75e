import { addTransposedProduct } from '../../linalg/matrix.ts';
import { rowValue, type SparseRow } from '../../linalg/sparse-row.ts';
import { addScaled, difference, dot, maxAbs } from '../../linalg/vector.ts';
import type { Hessian } from '../account/hessian.ts';
import { solverFor } from '../account/capped-solver.ts';
import { costSaved, feasibleSet, type FeasibleSet } from '../account/feasible-set.ts';
import { Kernel } from '../account/kernel.ts';
import { buildGame, type Game } from '../game/game.ts';
import { ownHessian } from '../game/lower-level.ts';
import { evaluateOperator } from '../game/operator.ts';
import { OwnBlocks, tradeIn } from '../game/own-blocks.ts';
import { pooledBlocks } from '../../scenario/blocks.ts';
import { pooledWeights } from '../../scenario/measures.ts';
import { accountSlice, type Model } from '../../scenario/model.ts';
import { accountBreach } from './breach.ts';

/** A ridge of this share of the gradient makes the best response unique, and hides no more than that of its gain. */
const RIDGE = 1e-11;

/** A kernel frees nothing, so each serves only this many accounts. */
const BATCH = 128;

/** The firm's rows as limits on one account, while the others stay where they are. They always admit `own`. */
export function roomLeft(rows: SparseRow[], mean: Float64Array, own: Float64Array, share: number): SparseRow[] {
  return rows.map((row) => {
    const [total, mine] = [rowValue(row, mean), rowValue(row, own)];
    const [min, max] = [Math.min(0, row.min - total), Math.max(0, row.max - total)];
    return { ...row, min: mine + min / share, max: mine + max / share };
  });
}

function product({ terms, ridge }: Hessian, x: Float64Array): Float64Array {
  const result = x.map((value) => ridge * value);
  for (const { matrix, scale } of terms) addTransposedProduct(matrix, x, scale, result);
  return result;
}

/** No weight's cost has a steeper slope than this. */
function steepestCost({ kinks }: FeasibleSet): number {
  return kinks.reduce((sum, { below, above }) => sum + Math.max(maxAbs(below), maxAbs(above)), 0);
}

/** The most that `gradient'd + ½ d'Qd` and the cost of the kinks and blocks can fall for a feasible move `d` from `own`. */
function bestGain(
  kernel: Kernel,
  set: FeasibleSet,
  hessian: Hessian,
  own: Float64Array,
  gradient: Float64Array,
  isFeasible: boolean,
  blocks: OwnBlocks | undefined,
): number {
  const scale = maxAbs(gradient) || 1;
  const solver = solverFor(kernel, set, own.slice());
  if (isFeasible) solver.startAtWeights(own);
  // A problem that is not convex needs a larger ridge, and then gives a local best response.
  for (let ridge = RIDGE * scale; ridge < 1e9 * scale; ridge *= 100) {
    const damped = { ...hessian, ridge };
    solver.setHessian(damped);
    kernel.input.set(gradient);
    addScaled(kernel.input, 1, product(damped, difference(set.holdings, own)));
    if ((blocks ? blocks.solve(kernel, solver) : solver.solve()) !== 'solved') continue;
    const move = difference(solver.weights, own);
    const smooth = dot(gradient, move) + dot(move, product(hessian, move)) / 2;
    const impactSaved = blocks ? blocks.cost(own, set.holdings) - blocks.cost(solver.weights, set.holdings) : 0;
    return Math.max(0, costSaved(set.kinks, own, solver.weights) + impactSaved - smooth);
  }
  return set.span * (scale + steepestCost(set)) + (blocks?.cost(own, set.holdings) ?? 0);
}

/** The caps on blocks as bounds on one account, while the others stay where they are. They always admit `own`. */
function withinBlockCaps(set: FeasibleSet, room: Float64Array, own: Float64Array): FeasibleSet {
  const { holdings } = set;
  return {
    ...set,
    max: set.max.map((max, k) => Math.min(max, Math.max(own[k], holdings[k] + room[k]))),
    min: set.min.map((min, k) => Math.max(min, Math.min(own[k], holdings[k] - room[own.length + k]))),
  };
}

/** Gives the size of each block without account `v`. */
function blocksOfOthers(model: Model, weights: Float64Array): (v: number) => Float64Array {
  const { buy, sell } = pooledBlocks(model, weights);
  const sizes = Float64Array.from([...buy, ...sell], (size) => size / model.totalBudget);
  return (v) => {
    const [{ share, holdings }, own] = [model.accounts[v], accountSlice(model, weights, v)];
    // What is left of a block that the account has to itself is rounding, which a root would magnify.
    return sizes.map((size, j) => {
      const others = size - share * tradeIn(j, own, holdings);
      return others > 4 * Number.EPSILON * size ? others : 0;
    });
  };
}

export function forgoneInGame({ model, lower, sets, firmRows, blockCaps }: Game, weights: Float64Array): Float64Array {
  const othersOf = blocksOfOthers(model, weights);
  const gradient = evaluateOperator(model, lower, weights);
  const mean = pooledWeights(model, weights);
  const ownSets = sets.map((set, v) => {
    const account = model.accounts[v];
    const own = accountSlice(model, weights, v);
    const firm = roomLeft(firmRows, mean, own, account.share);
    const inRows = firm.length > 0 ? { ...feasibleSet(account, firm), sided: set.sided } : set;
    if (!blockCaps) return inRows;
    return withinBlockCaps(
      inRows,
      othersOf(v).map((size, j) => Math.max(0, blockCaps[j] - size) / account.share),
      own,
    );
  });
  const gains = new Float64Array(sets.length);
  for (let first = 0; first < sets.length; first += BATCH) {
    const batch = ownSets.slice(first, first + BATCH);
    const kernel = new Kernel(batch);
    batch.forEach((set, b) => {
      const v = first + b;
      // An account that moves alone feels its impact twice over, as one that trades alone does.
      const hessian = ownHessian(model, model.accounts[v], 'independent');
      const own = accountSlice(model, weights, v);
      const isFeasible = accountBreach(model.accounts[v], own) <= 1e-12;
      const blocks = lower.blocks && new OwnBlocks(lower.blocks, model.accounts[v].share, othersOf(v));
      gains[v] = bestGain(kernel, set, hessian, own, accountSlice(model, gradient, v), isFeasible, blocks);
    });
  }
  return gains;
}

/**
 * What each account would gain a year, as a fraction of its budget, by its exact best response: the others keep their
 * weights, and it keeps its own limits and the firm's.
 */
export function forgoneGains(model: Model, weights: Float64Array): Float64Array {
  return forgoneInGame(buildGame(model, 'equilibrium'), weights);
}
