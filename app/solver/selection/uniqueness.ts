import { difference } from '../../linalg/vector.ts';
import type { Uniqueness } from '../../nested/diagnostics.ts';
import type { Monitor } from '../../nested/monitor.ts';
import type { Game } from '../game/game.ts';
import { largestEntry } from '../game/operator.ts';
import { ARBITRARY_MODULUS, arbitraryOperator } from '../game/upper-level.ts';
import type { Engine } from '../equilibrium/engine.ts';
import { TikhonovPath } from './tikhonov.ts';

/** With this Tikhonov weight an equilibrium remains one, to the default tolerance. */
export const FAINT_TIKHONOV_WEIGHT = 1e-9;
/** Two equilibria differ if some weight does by this much. */
const DISTINCT = 1e-4;
const MOST_STEPS = 60;

/**
 * Perturbs the game faintly in an arbitrary direction, then in the opposite one. The equilibria of a
 * monotone game form a convex set, so if neither moves the engine's equilibrium there is no other.
 */
export function probeUniqueness(game: Game, engine: Engine, monitor: Monitor): Uniqueness {
  const selected = engine.weights.slice();
  let steps = 0;
  for (const sign of [1, -1]) {
    const path = new TikhonovPath(game, engine, arbitraryOperator(game.model, sign), ARBITRARY_MODULUS);
    const tau = path.tauAt(FAINT_TIKHONOV_WEIGHT);
    const end = path.solve(tau, 1e-3, () => (++steps > MOST_STEPS ? 'iterationLimit' : monitor.stopReason()));
    if (end !== 'solved') return 'unknown';
    if (largestEntry(game.model, difference(engine.weights, selected)) > DISTINCT) return 'multiple';
  }
  return 'unique';
}
