import { maxAbs } from '../../linalg/vector.ts';
import { addAt, copyDoubleDouble, excess, type DoubleDouble } from '../../linalg/double-double.ts';
import { allMultipliers, valuesAt, type Polytope, type PrimalDual } from '../polyhedron/polyhedron.ts';
import { NewtonSystem } from './newton-system.ts';
import type { Subproblem } from './subproblem.ts';

const MOST_REFINEMENTS = 20;
/** About what double-double arithmetic resolves. */
export const NEGLIGIBLE = 1e-29;
/** Rows that miss their sides by an amount between these disagree only by the rounding of their data. */
const CONSISTENT = 1e-22;
const INCONSISTENT = 1e-14;

function sideOf({ min, max }: Polytope, face: Int8Array, c: number): number {
  return face[c] > 0 ? max[c] : min[c];
}

function setAt(vector: DoubleDouble, i: number, value: number): void {
  vector.high[i] = value;
  vector.low[i] = 0;
}

/** How far each constraint of the face is from its side. */
function distancesToFace(set: Polytope, point: DoubleDouble, face: Int8Array): Float64Array {
  const values = valuesAt(set, point);
  return values.high.map((_, c) => (face[c] === 0 ? 0 : -excess(values, c, sideOf(set, face, c))));
}

/** Improves `pair` in place, by steps in doubles from residuals in double-double, for as long as they help. */
function refine(
  subproblem: Subproblem,
  system: NewtonSystem,
  { point, multipliers }: PrimalDual,
  face: Int8Array,
  targetsAt: (point: DoubleDouble) => Float64Array,
): void {
  const { set } = subproblem;
  let previous = Infinity;
  for (let pass = 0; pass < MOST_REFINEMENTS; pass++) {
    const targets = targetsAt(point);
    const residual = allMultipliers(set, subproblem.at(point), multipliers)
      .subarray(0, set.size)
      .map((multiplier, j) => (face[j] === 0 ? -multiplier : 0));
    const error = Math.max(maxAbs(residual), maxAbs(targets));
    const worthAStep = error > NEGLIGIBLE && error < previous / 2;
    const step = worthAStep && system.solve(residual, targets);
    if (!step) return;
    previous = error;
    for (let j = 0; j < set.size; j++) addAt(point, j, step.values[j]);
    for (let r = 0; r < set.rows.length; r++) addAt(multipliers, r, step.multipliers[set.size + r]);
  }
}

/** Solves the subproblem's equations on a face, whatever the other constraints and the multipliers' signs. */
export function solveOnFace(subproblem: Subproblem, start: PrimalDual, face: Int8Array): PrimalDual {
  const { set } = subproblem;
  const [point, multipliers] = [copyDoubleDouble(start.point), copyDoubleDouble(start.multipliers)];
  face.forEach((side, c) => {
    if (c < set.size && side !== 0) setAt(point, c, sideOf(set, face, c));
    if (c >= set.size && side === 0) setAt(multipliers, c - set.size, 0);
  });
  const weights = Float64Array.from(face, (side) => (side === 0 ? 0 : Infinity));
  const system = new NewtonSystem(subproblem, weights);
  const exact = { point, multipliers: copyDoubleDouble(multipliers) };
  refine(subproblem, system, exact, face, (at) => distancesToFace(set, at, face));
  const miss = maxAbs(distancesToFace(set, point, face));
  if (!(miss > CONSISTENT && miss < INCONSISTENT)) return exact;
  // Dependent rows disagree in their last digits, which drags their multipliers off. Leave the rows where they are.
  refine(subproblem, system, { point, multipliers }, face, () => new Float64Array(face.length));
  return { point, multipliers };
}
