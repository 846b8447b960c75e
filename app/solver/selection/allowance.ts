import { clamp } from '../../linalg/vector.ts';
import { BREACH_TOLERANCE, selectionTolerance, type Certificate } from '../../nested/certificate.ts';
import type { StopReason } from '../../nested/diagnostics.ts';
import type { Monitor } from '../../nested/monitor.ts';
import { forgoneInGame } from '../certificate/best-response.ts';
import { largestEntry } from '../game/operator.ts';
import { upperModulus } from '../game/upper-level.ts';
import type { Certifier, Proof } from '../certificate/certifier.ts';
import { Engine } from '../equilibrium/engine.ts';
import { TikhonovPath } from './tikhonov.ts';

/** The search ends once this share of the allowance is used. */
const ENOUGH = 0.995;
const MOST_TRIALS = 40;
/** The range of the Tikhonov weight. */
const MOST_TIKHONOV_WEIGHT = 1e3;
const LEAST_TIKHONOV_WEIGHT = 1e-11;

/** A point of the Tikhonov path, and the most that any account forgoes there. */
interface Trial {
  tau: number;
  forgone: number;
}

/** A near-equilibrium holds if no account forgoes more than the allowance, and no equilibrium suits the firm better. */
export function holdsWithin(certificate: Certificate, forgone: number, allowance: number, tolerance: number): boolean {
  return (
    forgone <= allowance &&
    certificate.breach <= BREACH_TOLERANCE &&
    certificate.selectionGap <= selectionTolerance(tolerance)
  );
}

/** What is forgone falls about as `1/τ²`; between two trials, take the power that they show. */
function nextTau(target: number, within: Trial | undefined, beyond: Trial | undefined): number {
  if (within && beyond) {
    const fallWanted = Math.log(beyond.forgone / target);
    const fallBetween = Math.log(beyond.forgone / Math.max(within.forgone, 1e-30));
    return beyond.tau * (within.tau / beyond.tau) ** clamp(fallWanted / fallBetween, 0.1, 0.9);
  }
  const { tau, forgone } = within ?? beyond ?? { tau: 1, forgone: target };
  const factor = Math.sqrt(forgone / target);
  return tau * (within ? clamp(factor, 0.1, 0.95) : clamp(factor, 1.05, 10));
}

/** Goes as far down the Tikhonov path as the allowance lets every account be taken. */
export function solveToAllowance(
  certifier: Certifier,
  monitor: Monitor,
  tolerance: number,
): { proof: Proof; forgone: number; stopReason?: StopReason } | 'infeasible' {
  const { game } = certifier;
  const { allowance } = game.model;
  const engine = new Engine(game);
  const path = new TikhonovPath(game, engine, game.upper, upperModulus(game.model));
  const [least, most] = [path.tauAt(MOST_TIKHONOV_WEIGHT), path.tauAt(LEAST_TIKHONOV_WEIGHT)];
  const onStep = (): StopReason | undefined => {
    monitor.step();
    return monitor.stopReason();
  };
  let within: (Trial & { proof: Proof }) | undefined;
  let beyond: Trial | undefined;
  let tau = path.tauAt(1);
  for (let trial = 1; ; trial++) {
    const end = path.solve(tau, path.precisionFor(tolerance), onStep);
    const proof = end === 'infeasible' ? undefined : certifier.certifyWithinLimits(engine, tau);
    if (!proof) return 'infeasible';
    const { equilibriumGap, selectionGap, residual } = proof.certificate;
    monitor.record({ tau, equilibriumGap, selectionGap, residual, accepted: end === 'solved' });
    const forgone = largestEntry(game.model, forgoneInGame(game, proof.weights));
    if (holdsWithin(proof.certificate, forgone, allowance, tolerance)) within = { tau, forgone, proof };
    else if (forgone > allowance) beyond = { tau, forgone };
    else return within ?? { proof, forgone, stopReason: monitor.stopReason() ?? 'stalled' };

    if (within && (within.forgone >= ENOUGH * allowance || tau <= least)) return within;
    const stopReason = monitor.stopReason();
    if (stopReason) return { ...(within ?? { proof, forgone }), stopReason };
    if (trial === MOST_TRIALS || tau >= most) return within ?? { proof, forgone, stopReason: 'stalled' };
    const target = ((1 + ENOUGH) / 2) * allowance;
    tau = clamp(nextTau(target, within, beyond), least, most);
  }
}
