import { addScaled } from '../linalg/vector.ts';
import { holds, selectionTolerance, type Certificate } from './certificate.ts';
import type { StopReason } from './diagnostics.ts';
import type { Monitor } from './monitor.ts';

/** What L-PATA needs of a nested problem. None of these may change its arguments. */
export interface ClassicProblem {
  /** A feasible y¹. */
  start: Float64Array;
  /** `Φ_τ(y) = lower(y) + upper(y)/τ`. */
  operator(y: Float64Array, tau: number): Float64Array;
  /** The projection on the feasible set; with a nonsmooth term, the proximal map of `step` times that term. */
  project(point: Float64Array, step: number): Float64Array;
  /** The largest `slope'(z − x)` over feasible `x`. Where it exceeds `enough`, any value above `enough` will do. */
  gap(z: Float64Array, slope: Float64Array, enough: number): number;
}

export interface ClassicStep {
  /** The paper's k. */
  iteration: number;
  /** The paper's i. */
  tau: number;
  /** The paper's z: a new array at each step. */
  mean: Float64Array;
  accepted: boolean;
}

/** Algorithm 1 of Lampariello, Priori and Sagratella, one step at a time and without end. */
export function* classicSteps(problem: ClassicProblem): Generator<ClassicStep, never> {
  const stepSize = (sinceRestart: number): number => 1 / (2 * Math.sqrt(sinceRestart));
  let y = problem.start;
  let [i, l] = [1, 0];
  let weightedSum = y.map((value) => stepSize(1) * value);
  let totalWeight = stepSize(1);
  for (let k = 1; ; k++) {
    const [tau, epsilon] = [i, 1 / (i * i)];
    const target = y.slice();
    addScaled(target, -stepSize(k - l), problem.operator(y, tau));
    y = problem.project(target, stepSize(k - l));

    addScaled(weightedSum, stepSize(k + 1 - l), y);
    totalWeight += stepSize(k + 1 - l);
    const mean = weightedSum.map((value) => value / totalWeight);

    const accepted = problem.gap(mean, problem.operator(mean, tau), epsilon) <= epsilon;
    yield { iteration: k, tau, mean, accepted };
    if (!accepted) continue;
    [i, l] = [i + 1, k];
    weightedSum = y.map((value) => stepSize(1) * value);
    totalWeight = stepSize(1);
  }
}

export interface CertifiedPoint {
  point: Float64Array;
  certificate: Certificate;
}

/** How many times too large the worse of the two gaps is. */
export function shortfall({ equilibriumGap, selectionGap }: Certificate, tolerance: number): number {
  return Math.max(equilibriumGap / tolerance, selectionGap / selectionTolerance(tolerance));
}

/** A certificate costs many steps, so the iterations between two of them grow by this factor. */
const CHECK_GROWTH = 1.05;

/**
 * Runs the classic loop until a point's certificate holds or the monitor's limits end it, and returns the best point.
 * `certify` measures a point of subproblem `tau` in the problem's own units, whatever scale the operators have.
 */
export function runClassic(
  problem: ClassicProblem,
  certify: (point: Float64Array, tau: number) => Certificate,
  monitor: Monitor,
  tolerance: number,
): CertifiedPoint & { stopReason?: StopReason } {
  const steps = classicSteps(problem);
  let best: CertifiedPoint | undefined;
  let lastCheck = 0;
  let lastAcceptedCheck = 0;
  for (;;) {
    const { iteration, tau, mean, accepted } = steps.next().value;
    monitor.step();
    const stopReason = monitor.stopReason();
    const nextCheck = CHECK_GROWTH * (accepted ? lastAcceptedCheck : lastCheck);
    if (!stopReason && iteration < nextCheck) continue;
    lastCheck = iteration;
    if (accepted) lastAcceptedCheck = iteration;

    const certificate = certify(mean, tau);
    const { equilibriumGap, selectionGap, residual } = certificate;
    monitor.record({ tau, equilibriumGap, selectionGap, residual, accepted });
    if (holds(certificate, tolerance)) return { point: mean, certificate };
    if (!best || shortfall(certificate, tolerance) < shortfall(best.certificate, tolerance)) {
      best = { point: mean, certificate };
    }
    if (stopReason) return { ...best, stopReason };
  }
}
