import type { Monitor } from '../nested/monitor.ts';
import type { Settings } from '../nested/settings.ts';
import { theoryBounds } from '../nested/theory.ts';
import type { Allocation } from '../run/outcome.ts';
import { bindingLimits } from './certificate/binding.ts';
import { assertCostsAgree } from './certificate/costs.ts';
import type { Game } from './game/game.ts';
import type { Monotonicity } from './game/monotonicity.ts';
import { selectionIsMonotone } from './selection/criteria.ts';
import type { Found } from './selection/search.ts';
import { observe, type Observations } from './warnings.ts';

/** What one thread found: its own accounts' weights, limits and observations, and what holds for all. */
export interface Part extends Omit<Allocation, 'warnings' | 'seconds'> {
  observations: Observations;
}

export function toPart(
  game: Game,
  monotonicity: Monotonicity,
  found: Found,
  monitor: Monitor,
  settings: Settings,
): Part {
  const { proof, uniqueness, stopReason, nearEquilibrium } = found;
  assertCostsAgree(game, proof.weights);
  return {
    status: stopReason ? 'stopped' : 'solved',
    mode: game.mode,
    weights: proof.weights,
    certificate: proof.certificate,
    binding: bindingLimits(game, { ...proof, multipliers: proof.prices }),
    ...(nearEquilibrium && { nearEquilibrium }),
    ...(stopReason && { stopReason }),
    iterations: monitor.iterations,
    history: monitor.history,
    assumptions: {
      upperMonotone: selectionIsMonotone(game.model),
      lowerMonotone: monotonicity.monotone,
      compact: true,
    },
    bounds: theoryBounds(proof.constants, settings.tolerance),
    uniqueness,
    observations: observe(game, proof.weights),
  };
}

/** The threads' parts, in the order of their accounts, as one. */
export function joinParts(parts: Part[]): Part {
  const [first, ...others] = parts;
  // A figure that one thread had left the others out of would prove nothing, and would differ between them.
  if (others.some(({ certificate }) => JSON.stringify(certificate) !== JSON.stringify(first.certificate))) {
    throw new Error("The solver's threads disagree on the certificate.");
  }
  const weights = new Float64Array(parts.reduce((length, part) => length + part.weights.length, 0));
  let start = 0;
  for (const part of parts) {
    weights.set(part.weights, start);
    start += part.weights.length;
  }
  return {
    ...first,
    weights,
    binding: first.binding.concat(
      ...others.map(({ binding }) => binding.filter(({ account }) => account !== undefined)),
    ),
    observations: {
      ...first.observations,
      overInvested: parts.flatMap(({ observations }) => observations.overInvested),
      extremes: parts.flatMap(({ observations }) => observations.extremes),
    },
    threads: parts.length,
  };
}
