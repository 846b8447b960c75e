import { addScaled, difference, dot } from '../../linalg/vector.ts';
import { runClassic, type ClassicProblem } from '../../nested/classic.ts';
import type { Monitor } from '../../nested/monitor.ts';
import { accountSlice } from '../../scenario/model.ts';
import { costSaved } from '../account/feasible-set.ts';
import type { Game, Multipliers } from '../game/game.ts';
import { evaluateOperator } from '../game/operator.ts';
import { currentWeights } from '../../scenario/measures.ts';
import type { Certifier, Proof } from '../certificate/certifier.ts';
import { boundGap } from '../certificate/gap.ts';
import type { Ending } from './accelerated.ts';
import { Projector } from '../equilibrium/projection.ts';

/** Projections with ever longer steps approach the linear program's solution, and its multipliers. */
const PROBE_STEPS = [1, 1e2, 1e4];

function gainAt({ model, sets }: Game, point: Float64Array, slope: Float64Array, other: Float64Array): number {
  return sets.reduce((total, { kinks }, v) => {
    const [from, to] = [accountSlice(model, point, v), accountSlice(model, other, v)];
    const gain = dot(accountSlice(model, slope, v), difference(from, to)) + costSaved(kinks, from, to);
    return total + model.accounts[v].share * gain;
  }, 0);
}

/** The linear subproblem of the acceptance test, narrowed from both sides until it is clear which side of `enough` it is. */
function linearGap(game: Game, probes: Projector[], point: Float64Array, slope: Float64Array, enough: number): number {
  let upper = Infinity;
  for (const [p, probe] of probes.entries()) {
    const other = probe.project(point, slope, PROBE_STEPS[p]);
    if (!other) break;
    const lower = gainAt(game, point, slope, other);
    if (lower > enough) return lower;
    upper = Math.min(upper, boundGap(game, point, slope, probe.multipliers()).joint);
    if (upper <= enough) break;
  }
  return upper;
}

/** The published loop, on operators divided by a bound on their norm so that Theorem 3 applies. */
export function solveClassic(certifier: Certifier, monitor: Monitor, tolerance: number): Ending {
  const { game } = certifier;
  const { model } = game;
  const stepper = new Projector(game);
  const start = stepper.project(currentWeights(model), undefined, 1e-6)?.slice();
  if (!start) return 'infeasible';
  const scale = Math.max(1, 1.01 * certifier.totalLipschitz);
  const probes = PROBE_STEPS.map(() => new Projector(game));
  const tikhonov = (point: Float64Array, tau: number): Float64Array => {
    const slope = evaluateOperator(model, game.lower, point);
    addScaled(slope, 1 / tau, evaluateOperator(model, game.upper, point));
    return slope;
  };
  const problem: ClassicProblem = {
    start,
    operator: (point, tau) => tikhonov(point, tau).map((value) => value / scale),
    project: (point, step) => (stepper.project(point, undefined, step / scale) ?? start).slice(),
    gap: (point, slope, enough) => {
      const unscaled = slope.map((value) => scale * value);
      return linearGap(game, probes, point, unscaled, scale * enough) / scale;
    },
  };

  const witness = new Projector(game);
  const pricesAt = (point: Float64Array, tau: number): Multipliers => {
    witness.project(point, tikhonov(point, tau), PROBE_STEPS[1]);
    return witness.multipliers();
  };
  const prove = (point: Float64Array, tau: number): Proof => certifier.certify(point, pricesAt(point, tau), tau);
  const proofs = new WeakMap<Float64Array, Proof>();
  const certify = (point: Float64Array, tau: number): Proof['certificate'] => {
    const proof = prove(point, tau);
    proofs.set(point, proof);
    return proof.certificate;
  };
  const { point, certificate, stopReason } = runClassic(problem, certify, monitor, tolerance);
  return { proof: proofs.get(point) ?? prove(point, certificate.tau), stopReason };
}
