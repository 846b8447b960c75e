import { maxAbs } from '../../linalg/vector.ts';
import { addAt, copyWide, excess, type Wide } from '../../linalg/wide.ts';
import { allMultipliers, valuesAt, type Polytope, type PrimalDual } from '../polyhedron/polyhedron.ts';
import { NewtonSystem } from './newton-system.ts';
import { better, measure, type Iterate, type Proceed, type Subproblem } from './subproblem.ts';

const MOST_FACES = 8;
const MOST_REFINEMENTS = 20;
/** About what a wide number resolves. */
const NEGLIGIBLE = 1e-29;
const CONSISTENT = 1e-22;

function sideOf({ min, max }: Polytope, face: Int8Array, c: number): number {
  return face[c] > 0 ? max[c] : min[c];
}

function setAt(vector: Wide, i: number, value: number): void {
  vector.high[i] = value;
  vector.low[i] = 0;
}

/** How far each constraint of the face is from its side. */
function distancesToFace(set: Polytope, point: Wide, face: Int8Array): Float64Array {
  const values = valuesAt(set, point);
  return values.high.map((_, c) => (face[c] === 0 ? 0 : -excess(values, c, sideOf(set, face, c))));
}

/** Improves `pair` in place, by steps in doubles from residuals in wide numbers, for as long as they help. */
function refine(
  subproblem: Subproblem,
  system: NewtonSystem,
  { point, multipliers }: PrimalDual,
  face: Int8Array,
  targetsAt: (point: Wide) => Float64Array,
): void {
  const { set } = subproblem;
  let previous = Infinity;
  for (let pass = 0; pass < MOST_REFINEMENTS; pass++) {
    const targets = targetsAt(point);
    const residual = allMultipliers(set, subproblem.at(point), multipliers)
      .subarray(0, set.size)
      .map((multiplier, j) => (face[j] === 0 ? -multiplier : 0));
    const error = Math.max(maxAbs(residual), maxAbs(targets));
    const step = error > NEGLIGIBLE && error < previous / 2 && system.solve(residual, targets);
    if (!step) return;
    previous = error;
    for (let j = 0; j < set.size; j++) addAt(point, j, step.values[j]);
    for (let r = 0; r < set.rows.length; r++) addAt(multipliers, r, step.multipliers[set.size + r]);
  }
}

function solveOnFace(subproblem: Subproblem, start: PrimalDual, face: Int8Array): PrimalDual {
  const { set } = subproblem;
  const [point, multipliers] = [copyWide(start.point), copyWide(start.multipliers)];
  face.forEach((side, c) => {
    if (c < set.size && side !== 0) setAt(point, c, sideOf(set, face, c));
    if (c >= set.size && side === 0) setAt(multipliers, c - set.size, 0);
  });
  const weights = Float64Array.from(face, (side) => (side === 0 ? 0 : Infinity));
  const system = new NewtonSystem(subproblem, weights);
  const exact = { point, multipliers: copyWide(multipliers) };
  refine(subproblem, system, exact, face, (at) => distancesToFace(set, at, face));
  if (!(maxAbs(distancesToFace(set, point, face)) > CONSISTENT)) return exact;
  // Dependent rows disagree in their last digits, which drags their multipliers off. Leave the rows where they are.
  refine(subproblem, system, { point, multipliers }, face, () => new Float64Array(face.length));
  return { point, multipliers };
}

/** Takes in the sides that the point has crossed, and lets go of those whose multipliers pull the wrong way. */
function correctFace(subproblem: Subproblem, { point, multipliers, face }: Iterate): Int8Array {
  const { set } = subproblem;
  const values = valuesAt(set, point);
  const pulls = allMultipliers(set, subproblem.at(point), multipliers);
  return face.map((side, c) => {
    if (set.min[c] === set.max[c]) return 1;
    if (side !== 0) return side * pulls[c] < -NEGLIGIBLE ? 0 : side;
    if (excess(values, c, set.max[c]) > NEGLIGIBLE) return 1;
    return excess(values, c, set.min[c]) < -NEGLIGIBLE ? -1 : 0;
  });
}

/**
 * The primal-dual active-set method: exact, and quick from a face that is nearly right, but not sure to arrive.
 * Returns the best iterate met, which may be `start`.
 */
export function settleFace(subproblem: Subproblem, start: Iterate, target: number, proceed: Proceed): Iterate {
  let best = start;
  let { face } = start;
  let fewestChanges = Infinity;
  for (let round = 0; round < MOST_FACES && proceed(); round++) {
    const current = measure(subproblem, solveOnFace(subproblem, best, face), face);
    best = better(best, current);
    if (current.gap <= target) return current;
    const next = correctFace(subproblem, current);
    const changes = next.filter((side, c) => side !== face[c]).length;
    if (changes === 0 || changes > 2 * fewestChanges + 2) break;
    fewestChanges = Math.min(fewestChanges, changes);
    face = next;
  }
  return best;
}
