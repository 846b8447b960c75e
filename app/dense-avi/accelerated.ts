import { clamp } from '../linalg/vector.ts';
import { toDoubleDouble, type DoubleDouble } from '../linalg/double-double.ts';
import { Candidates } from './candidates.ts';
import type { Certifier } from './certifier.ts';
import type { CertifiedPoint } from '../nested/classic.ts';
import type { StopReason } from '../nested/diagnostics.ts';
import type { Monitor } from '../nested/monitor.ts';
import { polish } from './polish.ts';
import type { ScaledProblem } from './scaling.ts';
import { settleFace } from './subproblem/active-set.ts';
import { projectionSteps, solveSubproblem } from './subproblem/solve.ts';
import { better, tikhonov, type Iterate, type Proceed, type Subproblem } from './subproblem/subproblem.ts';

/** Powers of two, so that dividing by τ is exact. Most solves end at the third. */
const TAUS = [0, 10, 17, 22, 26, 29, 32, 34, 37, 40, 44, 49, 55, 62, 70].map((power) => 2 ** power);
/** The ε_up, in scaled units, that each subproblem aims for. */
const SELECTION_TARGET = 1e-14;
/** The acceptance test's ε = 1/τ² stops here, above the rounding of the data. */
const LEAST_EPSILON = 1e-12;
const FIRST_PROJECTION_STEPS = 16;
/** Before this the face is seldom the last one. */
const FIRST_POLISH = 2 ** 17;

export interface Attempt extends CertifiedPoint {
  stopReason?: StopReason;
  /** Whether the selection gap takes the point for an exact lower solution. */
  assumesExact?: boolean;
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

/** L-PATA's frame with τ raised geometrically, and each subproblem solved by Newton's method from the last one's face. */
export function runAccelerated(
  problem: ScaledProblem,
  start: Iterate,
  certifier: Certifier,
  monitor: Monitor,
  tolerance: number,
): Attempt {
  const { min, max } = problem.set;
  const inBox = ({ high }: DoubleDouble): Float64Array => high.map((value, j) => clamp(value, min[j], max[j]));
  const proceed = (): boolean => {
    if (monitor.stopReason()) return false;
    monitor.step();
    return true;
  };
  const candidates = new Candidates(problem, certifier, tolerance);
  const unpriced = toDoubleDouble(new Float64Array(problem.set.rows.length));
  candidates.add(inBox(start.point), unpriced, [{ point: start.point, multipliers: unpriced, tau: 1 }], 1);

  let last: Iterate | undefined;
  for (const tau of TAUS) {
    if (monitor.stopReason() || candidates.suffice(tau)) break;
    const subproblem = tikhonov(problem, tau);
    const epsilon = Math.max(1 / tau ** 2, LEAST_EPSILON);
    const fast = solveSubproblem(subproblem, last, SELECTION_TARGET / tau, proceed);
    const stage = { ...fallBack(subproblem, fast, epsilon, proceed), tau };
    const accepted = stage.gap <= epsilon;

    candidates.review(stage);
    const own = candidates.add(inBox(stage.point), stage.multipliers, [stage], tau);
    monitor.record({ tau: own.tau, equilibriumGap: own.equilibriumGap, selectionGap: own.selectionGap, accepted });
    if (!accepted) break;
    const polished = tau >= FIRST_POLISH && !candidates.isAccurate() && polish(problem, stage, proceed);
    if (polished) candidates.add(polished.point, polished.multipliers, polished.witnesses, tau);
    if (candidates.isExhausted(stage)) break;
    last = stage;
  }
  return { ...candidates.best(), stopReason: monitor.stopReason() };
}
