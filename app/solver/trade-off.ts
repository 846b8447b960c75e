import { InputError } from '../errors.ts';
import { maxAbs } from '../linalg/vector.ts';
import type { ReportProgress } from '../progress.ts';
import { forgoneInGame } from './certificate/best-response.ts';
import { buildGame } from './game/game.ts';
import { ARBITRARY_MODULUS, arbitraryOperator, upperModulus } from './game/upper-level.ts';
import type { Model } from '../scenario/model.ts';
import { criterionValues, selectionValue } from './selection/criteria.ts';
import { Engine } from './equilibrium/engine.ts';
import type { TaskEnd } from './equilibrium/proximal-point.ts';
import { TikhonovPath } from './selection/tikhonov.ts';
import { FAINT_TIKHONOV_WEIGHT } from './selection/uniqueness.ts';

/** A point of the Tikhonov path: what the firm gets, and what it costs the account that loses most. */
export interface PathPoint {
  tau: number;
  /** The weighted sum of `criteria`, which are in the order of the selection. */
  criterion: number;
  criteria: number[];
  /** A fraction of the account's budget a year. */
  largestForgone: number;
  account: string;
}

export interface TracedPath {
  /** From the equilibrium outward: each serves the firm's criterion better, and asks more of the accounts. */
  points: PathPoint[];
  /** How many points were left out because the solver did not settle them. */
  unsolved: number;
}

/** The path is traced down from this Tikhonov weight, three points a decade. */
const FIRST_TIKHONOV_WEIGHT = 100;
const POINTS = 22;
const STRIDE = 10 ** (1 / 3);
/** Below a hundred-thousandth of a basis point the path has reached the equilibrium. */
const NOTHING = 1e-9;

function requireFeasible(end: TaskEnd): void {
  if (end === 'infeasible')
    throw new InputError('These limits cannot all hold. Solve the scenario to see which conflict.');
}

export function traceTradeOff(model: Model, onProgress?: ReportProgress): TracedPath {
  const game = buildGame(model, 'equilibrium');
  const engine = new Engine(game);
  const path = new TikhonovPath(game, engine, game.upper, upperModulus(model));
  const points: PathPoint[] = [];
  let unsolved = 0;
  for (let step = 0; step < POINTS; step++) {
    onProgress?.({ message: 'Tracing the trade-off', fraction: step / POINTS });
    const tau = path.tauAt(FIRST_TIKHONOV_WEIGHT) * STRIDE ** step;
    const end = path.solve(tau, 1e-7);
    requireFeasible(end);
    if (end !== 'solved') {
      unsolved++;
      continue;
    }
    const forgone = forgoneInGame(game, engine.weights);
    const largestForgone = maxAbs(forgone);
    points.unshift({
      tau,
      criterion: selectionValue(model, engine.weights),
      criteria: criterionValues(model, engine.weights),
      largestForgone,
      account: model.accounts[forgone.indexOf(largestForgone)].id,
    });
    if (largestForgone < NOTHING) break;
  }
  return { points, unsolved };
}

/**
 * An equilibrium picked with no regard to the firm's criteria, as a solver without selection might return.
 * A `sign` of -1 gives the one on the opposite side.
 */
export function unselectedEquilibrium(model: Model, sign = 1): Float64Array {
  const game = buildGame(model, 'equilibrium');
  const engine = new Engine(game);
  const path = new TikhonovPath(game, engine, arbitraryOperator(model, sign), ARBITRARY_MODULUS);
  for (let weight = 1e-3; weight > FAINT_TIKHONOV_WEIGHT / 2; weight /= 10) {
    requireFeasible(path.solve(path.tauAt(weight), 1e-3));
  }
  return engine.weights;
}
