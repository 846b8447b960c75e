import { clamp } from '../linalg/vector.ts';
import { combineWide, widen, type Wide } from '../linalg/wide.ts';
import { Candidates } from './candidates.ts';
import { holds } from './certificate.ts';
import type { Certifier, Witness } from './certifier.ts';
import type { CertifiedPoint } from './classic.ts';
import type { StopReason } from './diagnostics.ts';
import type { Monitor } from './monitor.ts';
import type { PrimalDual } from './polyhedron/polyhedron.ts';
import { pullTowards } from './problem.ts';
import type { ScaledProblem } from './scaling.ts';
import { settleFace } from './subproblem/face.ts';
import { projectionSteps, solveSubproblem } from './subproblem/solve.ts';
import { better, measure, tikhonov, type Iterate, type Proceed, type Subproblem } from './subproblem/subproblem.ts';

/** Powers of two, so that dividing by τ is exact. The stages are close where the certificate is usually reached. */
const TAUS = [0, 10, 17, 20, 23, 26, 28, 30, 32, 34, 37, 40, 43, 46, 50, 55, 60, 66, 72].map((power) => 2 ** power);
/** The ε_up, in scaled units, that each subproblem aims for. */
const SELECTION_TARGET = 1e-14;
/** The acceptance test's ε = 1/τ² stops here, above the rounding of the data. */
const LEAST_EPSILON = 1e-12;
const FIRST_PROJECTION_STEPS = 16;
/** Before these the path is too far from its limit to extrapolate, and to restore its own points. */
const FIRST_LIMIT_TAU = 2 ** 20;
const FIRST_RESTORED_TAU = 2 ** 28;
const PROXIMAL_TAU = 2 ** 20;
/** A lower gap, in scaled units, that needs no restoring. */
const RESTORED = 1e-14;

type Stage = Iterate & Witness;

export interface Attempt extends CertifiedPoint {
  stopReason?: StopReason;
}

/** Doubles the projection steps between tries of the fast step, until the test is passed or they bring no progress. */
function fallBack(subproblem: Subproblem, stalled: Iterate, epsilon: number, proceed: Proceed): Iterate {
  let best = stalled;
  for (let count = FIRST_PROJECTION_STEPS; best.gap > epsilon; count *= 2) {
    const next = settleFace(subproblem, projectionSteps(subproblem, best, count, proceed), epsilon, proceed);
    if (!(next.gap < 0.9 * best.gap)) return better(best, next);
    best = next;
  }
  return best;
}

/** On one face the path is `y* + v/τ + O(1/τ²)`, so two of its points give its limit far more closely than either. */
function limitOf(earlier: Stage, later: Stage): Iterate {
  const beyond = (key: keyof PrimalDual): Wide =>
    combineWide(later[key], earlier.tau / (later.tau - earlier.tau), combineWide(later[key], -1, earlier[key]));
  return { ...later, point: beyond('point'), multipliers: beyond('multipliers') };
}

/** One proximal step on the lower level alone, which moves a point that nearly solves it to a solution close by. */
function restore(problem: ScaledProblem, near: Iterate, proceed: Proceed): Iterate {
  const subproblem = tikhonov({ ...problem, upper: pullTowards(near.point.high) }, PROXIMAL_TAU);
  const measured = measure(subproblem, near, near.face);
  return measured.gap <= RESTORED ? measured : solveSubproblem(subproblem, near, RESTORED, proceed);
}

/** L-PATA's frame with τ raised geometrically, and each subproblem solved by Newton's method from the last one's face. */
export function runAccelerated(
  problem: ScaledProblem,
  start: Iterate,
  certifier: Certifier,
  monitor: Monitor,
  tolerance: number,
): Attempt {
  const { min, max } = problem.set;
  const inBox = ({ high }: Wide): Float64Array => high.map((value, j) => clamp(value, min[j], max[j]));
  const proceed = (): boolean => {
    if (monitor.stopReason()) return false;
    monitor.step();
    return true;
  };
  const candidates = new Candidates(problem, certifier, tolerance);
  const unpriced = widen(new Float64Array(problem.set.rows.length));
  candidates.add(inBox(start.point), unpriced, { point: start.point, multipliers: unpriced, tau: 1 });

  let last: Stage | undefined;
  for (const tau of TAUS) {
    if (monitor.stopReason() || (last && candidates.suffice(tau))) break;
    const subproblem = tikhonov(problem, tau);
    const epsilon = Math.max(1 / tau ** 2, LEAST_EPSILON);
    const fast = solveSubproblem(subproblem, last, SELECTION_TARGET / tau, proceed);
    const witness = { ...fallBack(subproblem, fast, epsilon, proceed), tau };
    const accepted = witness.gap <= epsilon;

    candidates.review(witness);
    const { equilibriumGap, selectionGap, ...rest } = candidates.add(
      inBox(witness.point),
      witness.multipliers,
      witness,
    );
    monitor.record({ tau: rest.tau, equilibriumGap, selectionGap, accepted });
    const offer = (near: Iterate): void => {
      const { point, multipliers } = restore(problem, near, proceed);
      candidates.add(inBox(point), multipliers, witness);
    };
    if (last && tau >= FIRST_LIMIT_TAU) offer(limitOf(last, witness));
    if (tau >= FIRST_RESTORED_TAU && !candidates.suffice(tau)) offer(witness);
    if (!accepted) break;
    last = witness;
  }
  const { point, certificate } = candidates.best();
  return { point, certificate, stopReason: holds(certificate, tolerance) ? undefined : monitor.stopReason() };
}
