import { InputError } from '../../errors.ts';
import type { StopReason, Uniqueness } from '../../nested/diagnostics.ts';
import type { Monitor } from '../../nested/monitor.ts';
import type { Settings } from '../../nested/settings.ts';
import { isOutOfMemory } from '../account/kernel.ts';
import type { Game } from '../game/game.ts';
import type { Monotonicity } from '../game/monotonicity.ts';
import { currentWeights } from '../../scenario/measures.ts';
import type { NearEquilibrium } from '../../run/outcome.ts';
import { Certifier, type Proof } from '../certificate/certifier.ts';
import { Accelerated } from './accelerated.ts';
import { solveToAllowance } from './allowance.ts';
import { solveClassic } from './classic.ts';
import { Engine } from '../equilibrium/engine.ts';
import { Projector } from '../equilibrium/projection.ts';
import { startFromSample } from '../equilibrium/sample-start.ts';
import { probeUniqueness } from './uniqueness.ts';
import type { WarmStart } from '../equilibrium/warm-start.ts';

/** A modulus below this leaves weights to rounding, so the path is followed although the solution is unique. */
const USEFUL_MODULUS = 1e-7;

export interface Found {
  proof: Proof;
  uniqueness: Uniqueness;
  stopReason?: StopReason;
  nearEquilibrium?: NearEquilibrium;
}

export interface SearchOptions {
  settings: Settings;
  monitor: Monitor;
  warmStart?: WarmStart;
}

function leastOf(values: Float64Array): number {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] < least) least = values[i];
  return least;
}

type Ending = Omit<Found, 'uniqueness'> & Partial<Pick<Found, 'uniqueness'>>;

function searchAccelerated(
  game: Game,
  monotonicity: Monotonicity,
  leastModulus: number,
  options: SearchOptions,
): Ending | 'infeasible' {
  const { settings, monitor, warmStart } = options;
  const stronglyMonotone = leastModulus >= USEFUL_MODULUS;
  const earlier = stronglyMonotone ? warmStart?.take(game) : undefined;
  const engine = new Engine(game, earlier?.engine);
  const certifier = new Certifier(game, monotonicity.modulus, earlier?.projector);
  const method = new Accelerated(engine, certifier, monitor, settings.tolerance);
  const aggregates = stronglyMonotone ? (earlier?.engine.aggregates ?? startFromSample(game, engine)) : undefined;
  const direct = stronglyMonotone && method.solveUnique(leastModulus, aggregates);
  const ending = direct || method.followPath();
  if (ending === 'infeasible' || ending.stopReason) return ending;
  if (direct) warmStart?.keep(game, { engine, projector: certifier.projector });
  const worthProbing = leastModulus <= 0 && monotonicity.monotone && game.mode === 'equilibrium';
  return worthProbing ? { ...ending, uniqueness: probeUniqueness(game, engine, monitor) } : ending;
}

function runMethod(
  game: Game,
  monotonicity: Monotonicity,
  leastModulus: number,
  options: SearchOptions,
): Ending | 'infeasible' {
  const { settings, monitor } = options;
  const { allowance } = game.model;
  if (allowance > 0 && game.mode === 'equilibrium') {
    const ending = solveToAllowance(new Certifier(game, monotonicity.modulus), monitor, settings.tolerance);
    if (ending === 'infeasible') return ending;
    const { proof, stopReason, forgone } = ending;
    return { proof, stopReason, nearEquilibrium: { allowance, largestForgone: forgone } };
  }
  return settings.method === 'classic' && !game.lower.blocks
    ? solveClassic(new Certifier(game, monotonicity.modulus), monitor, settings.tolerance)
    : searchAccelerated(game, monotonicity, leastModulus, options);
}

/** Runs the method that the settings and the game call for. Undefined if it finds no feasible point. */
export function search(game: Game, monotonicity: Monotonicity, options: SearchOptions): Found | undefined {
  const { team } = game.model;
  if (team.some(game.sets.some(({ crossed }) => crossed)) || game.firmRows.some(({ min, max }) => min > max))
    return undefined;
  const leastModulus = monotonicity.modulus ? team.min(leastOf(monotonicity.modulus)) : 0;
  try {
    const ending = runMethod(game, monotonicity, leastModulus, options);
    return ending === 'infeasible' ? undefined : { uniqueness: leastModulus > 0 ? 'unique' : 'unknown', ...ending };
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    throw new InputError("The scenario needs more than the solver's 3.5 GB. Use a factor model, or fewer accounts.");
  }
}

/** The feasible point nearest the holdings, for when a method has run away although no limits conflict. */
export function fallBack(game: Game): Found | undefined {
  const projector = new Projector(game);
  const weights = projector.project(currentWeights(game.model), undefined, 1);
  if (!weights) return undefined;
  const proof = new Certifier(game, undefined).certify(weights, projector.multipliers(), 1);
  return { proof, uniqueness: 'unknown', stopReason: 'stalled' };
}
