import { InputError } from '../errors.ts';
import { maxAbs } from '../linalg/vector.ts';
import { holds, type Certificate } from '../nested/certificate.ts';
import { Monitor } from '../nested/monitor.ts';
import { resolveSettings } from '../nested/settings.ts';
import { forgoneInGame } from './certificate/best-response.ts';
import { buildGame } from './game/game.ts';
import { assessMonotonicity } from './game/monotonicity.ts';
import { buildModel } from '../scenario/model.ts';
import type { Mode, NearEquilibrium } from '../run/outcome.ts';
import { Certifier } from './certificate/certifier.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { holdsWithin } from './selection/allowance.ts';
import { search } from './selection/search.ts';

export interface Verdict {
  certificate: Certificate;
  nearEquilibrium?: NearEquilibrium;
  holds: boolean;
}

/**
 * Measures weights that come from elsewhere, at the scenario's tolerance. A solve here supplies the multipliers, which
 * make the bounds tight for the right weights and cannot make them pass for wrong ones.
 */
export async function verifyWeights(scenario: Scenario, weights: Float64Array, mode: Mode): Promise<Verdict> {
  const settings = resolveSettings(scenario.solver, { method: 'accelerated' });
  const game = buildGame(buildModel(scenario), mode);
  const monotonicity = assessMonotonicity(game);
  const found = search(game, monotonicity, { settings, monitor: new Monitor(settings) });
  if (!found) throw new InputError("No weights can keep this scenario's limits, so these cannot be verified.");

  const certifier = new Certifier(game, monotonicity.modulus);
  const { multipliers, certificate: own } = found.proof;
  const { certificate } = certifier.certify(weights, multipliers, own.tau);
  if (found.nearEquilibrium) {
    const [{ allowance }, largestForgone] = [game.model, maxAbs(forgoneInGame(game, weights))];
    const within = holdsWithin(certificate, largestForgone, allowance, settings.tolerance);
    return { certificate, nearEquilibrium: { allowance, largestForgone }, holds: within };
  }
  return { certificate, holds: holds(certificate, settings.tolerance) };
}
