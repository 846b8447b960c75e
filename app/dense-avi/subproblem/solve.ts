import { addScaled, clamp, norm } from '../../linalg/vector.ts';
import { toDoubleDouble } from '../../linalg/double-double.ts';
import type { Polytope } from '../polyhedron/polyhedron.ts';
import { projectionOperator } from '../problem/problem.ts';
import { pivot, settleFace } from './active-set.ts';
import { followCentralPath } from './interior-point.ts';
import { better, measure, singleLevel, type Iterate, type Proceed, type Subproblem } from './subproblem.ts';

/** A gap this small is as good as none to a projection that is then rounded to doubles. */
const PROJECTION_TARGET = 1e-20;

/** A gap this small beside the resolution is the rounding of the data, which a cold start would only meet again. */
function isRounding({ set, resolution }: Subproblem, gap: number): boolean {
  return gap <= Math.min(Number.EPSILON * set.size, 1e-8 * resolution);
}

/** Aims for a gap of `target`: first from the face of `warm`, then from the face that the central path ends on. */
export function solveSubproblem(
  subproblem: Subproblem,
  warm: Iterate | undefined,
  target: number,
  proceed: Proceed,
): Iterate {
  const near = warm && settleFace(subproblem, measure(subproblem, warm, warm.face), target, proceed);
  const isDone = ({ gap }: Iterate): boolean => gap <= target || isRounding(subproblem, gap);
  if (near && isDone(near)) return near;
  const central = followCentralPath(subproblem, proceed);
  const settled = settleFace(subproblem, central, target, proceed);
  const isSettled = settled !== central && isDone(settled);
  const cold = isSettled ? settled : better(settled, pivot(subproblem, central, proceed));
  return near ? better(near, cold) : cold;
}

/** Projects on a polytope, each time starting from the face of the last projection. */
export class Projector {
  private readonly set: Polytope;
  private last?: Iterate;

  constructor(set: Polytope) {
    this.set = set;
  }

  /** The nearest point in the norm that `weights`, which are at most 1, give to the squared differences. */
  project(point: Float64Array, weights = point.map(() => 1)): Iterate {
    const { set } = this;
    if (set.rows.length === 0) {
      const inside = point.map((value, j) => clamp(value, set.min[j], set.max[j]));
      const face = Int8Array.from(point, (value, j) => Math.sign(value - inside[j]));
      return { point: toDoubleDouble(inside), multipliers: toDoubleDouble(new Float64Array(0)), face, gap: 0 };
    }
    const subproblem = singleLevel(projectionOperator(point, weights), set, Math.min(...weights));
    this.last = solveSubproblem(subproblem, this.last, PROJECTION_TARGET * subproblem.resolution, () => true);
    return this.last;
  }
}

/** Korpelevich's extragradient steps: slow, but they converge for every monotone operator. */
export function projectionSteps(subproblem: Subproblem, start: Iterate, count: number, proceed: Proceed): Iterate {
  const projector = new Projector(subproblem.set);
  // The Frobenius norm bounds the Lipschitz constant, and a step must stay below its inverse.
  const length = 0.9 / Math.max(1, norm(Float64Array.from(subproblem.matrix, norm)));
  const stepFrom = (origin: Iterate, slopeAt: Iterate): Iterate => {
    const target = origin.point.high.slice();
    addScaled(target, -length, subproblem.at(slopeAt.point).high);
    return projector.project(target);
  };
  let current = start;
  let steps = 0;
  for (; steps < count && proceed(); steps++) current = stepFrom(current, stepFrom(current, current));
  if (steps === 0) return start;
  const multipliers = toDoubleDouble(current.multipliers.high.map((value) => value / length));
  return measure(subproblem, { point: current.point, multipliers }, current.face);
}
