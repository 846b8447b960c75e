import { combine, excess, type DoubleDouble } from '../../linalg/double-double.ts';
import { allMultipliers, valuesAt, type PrimalDual } from '../polyhedron/polyhedron.ts';
import { NEGLIGIBLE, solveOnFace } from './face.ts';
import { better, measure, type Iterate, type Proceed, type Subproblem } from './subproblem.ts';

const MOST_FACES = 6;
const LEAST_PIVOTS = 20;
/** Pivots on a margin within this of 0 would go round in circles at a degenerate vertex. */
const ROUNDING = 2 * Number.EPSILON;

/**
 * What must not be negative at a solution, for each constraint's `min` and then for each one's `max`: the multiplier
 * of a side that the face holds, and the slack of one that it does not.
 */
function marginsAt(subproblem: Subproblem, { point, multipliers }: PrimalDual, face: Int8Array): Float64Array {
  const { set } = subproblem;
  const values = valuesAt(set, point);
  const prices = allMultipliers(set, subproblem.at(point), multipliers);
  const margins = new Float64Array(2 * face.length).fill(Infinity);
  face.forEach((side, c) => {
    if (set.min[c] === set.max[c]) return;
    if (side <= 0) margins[c] = side < 0 ? -prices[c] : excess(values, c, set.min[c]);
    if (side >= 0) margins[face.length + c] = side > 0 ? prices[c] : -excess(values, c, set.max[c]);
  });
  return margins;
}

/** The face that holds these sides if `face` does not, and lets go of them if it does. */
function flip(face: Int8Array, sides: number[]): Int8Array {
  const next = face.slice();
  for (const at of sides) {
    const constraint = at % face.length;
    const side = at < face.length ? -1 : 1;
    next[constraint] = face[constraint] === 0 ? side : 0;
  }
  return next;
}

/**
 * The primal-dual active-set method: exact, and quick from a face that is nearly right, but not sure to arrive.
 * Returns the best iterate met, which may be `start`.
 */
export function settleFace(subproblem: Subproblem, start: Iterate, target: number, proceed: Proceed): Iterate {
  let best = start;
  let { face } = start;
  let fewestWrong = Infinity;
  for (let round = 0; round < MOST_FACES && proceed(); round++) {
    const current = measure(subproblem, solveOnFace(subproblem, best, face), face);
    best = better(best, current);
    if (current.gap <= target) return current;
    const margins = marginsAt(subproblem, current, face);
    const wrong = [...margins.keys()].filter((at) => margins[at] < -NEGLIGIBLE);
    if (wrong.length === 0 || wrong.length > fewestWrong + 2) break;
    fewestWrong = Math.min(fewestWrong, wrong.length);
    face = flip(face, wrong);
  }
  return best;
}

/**
 * Walks from a point that nearly solves the subproblem towards its face's solution, and changes one side wherever a
 * margin runs out. Slower than `settleFace`, but it does not overshoot where more sides meet than there are variables.
 */
export function pivot(subproblem: Subproblem, start: Iterate, proceed: Proceed): Iterate {
  let here: PrimalDual = start;
  let { face } = start;
  for (let count = 0; count < LEAST_PIVOTS + subproblem.set.size / 2 && proceed(); count++) {
    const [origin, goal] = [here, solveOnFace(subproblem, here, face)];
    const before = marginsAt(subproblem, origin, face).map((margin) => Math.max(margin, ROUNDING / 100));
    const shares = marginsAt(subproblem, goal, face).map((after, at) =>
      after < -ROUNDING ? before[at] / (before[at] - after) : 1,
    );
    const share = shares.reduce((least, value) => Math.min(least, value), 1);
    if (!(share < 1)) return better(start, measure(subproblem, goal, face));
    const partWay = (key: keyof PrimalDual): DoubleDouble =>
      combine(origin[key], share, combine(goal[key], -1, origin[key]));
    here = { point: partWay('point'), multipliers: partWay('multipliers') };
    face = flip(face, [shares.indexOf(share)]);
  }
  return start;
}
