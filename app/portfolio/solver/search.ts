import type { StopReason, Uniqueness } from '../../vi/diagnostics.ts';
import type { Monitor } from '../../vi/monitor.ts';
import type { Settings } from '../../vi/settings.ts';
import type { Game } from '../game/game.ts';
import type { Monotonicity } from '../game/monotonicity.ts';
import type { NearEquilibrium } from '../outcome.ts';
import { Certifier, type Proof } from '../proof/certifier.ts';
import { Accelerated } from './accelerated.ts';
import { solveToAllowance } from './allowance.ts';
import { solveClassic } from './classic.ts';
import { startFromSample } from './sample-start.ts';
import { probeUniqueness } from './uniqueness.ts';
import { recall, remember, type WarmStart } from './warm-start.ts';

/** Curvature below this leaves weights to rounding, so the path is followed although the solution is unique. */
const FIRM_CURVATURE = 1e-7;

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

/** Runs the method that the settings and the game call for. Undefined if it finds no feasible point. */
export function search(game: Game, { monotone, modulus }: Monotonicity, options: SearchOptions): Found | undefined {
  const { settings, monitor, warmStart } = options;
  if (game.sets.some(({ crossed }) => crossed) || game.firmRows.some(({ min, max }) => min > max)) return undefined;
  const certifier = new Certifier(game, modulus);
  const curvature = modulus ? leastOf(modulus) : 0;
  const uniqueness = curvature > 0 ? 'unique' : 'unknown';

  const { allowance } = game.model;
  if (allowance > 0 && game.mode === 'equilibrium') {
    const ending = solveToAllowance(certifier, monitor, settings.tolerance);
    if (ending === 'infeasible') return undefined;
    const nearEquilibrium = { allowance, largestForgone: ending.forgone };
    return { proof: ending.proof, stopReason: ending.stopReason, uniqueness, nearEquilibrium };
  }
  if (settings.method === 'classic') {
    const ending = solveClassic(certifier, monitor, settings.tolerance);
    return ending === 'infeasible' ? undefined : { ...ending, uniqueness };
  }

  const method = new Accelerated(certifier, monitor, settings.tolerance);
  const start = (): Float64Array | undefined =>
    (warmStart && recall(warmStart, game, method.engine)) ?? startFromSample(game, method.engine);
  const direct = curvature >= FIRM_CURVATURE ? method.solveUnique(curvature, start()) : undefined;
  const ending = direct ?? method.followPath();
  if (ending === 'infeasible') return undefined;
  if (warmStart && direct && !ending.stopReason) remember(warmStart, game, method.engine);
  const worthProbing = uniqueness === 'unknown' && game.mode === 'equilibrium' && monotone && !ending.stopReason;
  return { ...ending, uniqueness: worthProbing ? probeUniqueness(game, method.engine, monitor) : uniqueness };
}
