import { clamp, dot, maxAbs } from '../linalg/vector.ts';
import { addMultiple, combine, toDoubleDouble, type DoubleDouble } from '../linalg/double-double.ts';
import { FaceSplit } from './face-split.ts';
import { gapBound, valuesAt, type Polytope } from './polyhedron/polyhedron.ts';
import { evaluate, projectionOperator, type NestedProblem } from './problem/problem.ts';
import { witnessSlope, type Witness } from './selection-bound.ts';
import { solveSubproblem } from './subproblem/solve.ts';
import { singleLevel, totalViolation, type Iterate, type Proceed } from './subproblem/subproblem.ts';

/** A lower effect this much weaker than the subproblem's upper level has had no say in its face. */
const NEGLIGIBLE_SHARE = 1e-3;
const LEAST_FLOOR = 1e-14;
/** A slack or violation, in scaled units, that may be rounding. */
const TIGHT = 1e-10;
/** A lower gap beyond which the face was not yet the last, and witnesses are not worth their cost. */
const LARGEST_USEFUL_GAP = 1e-8;
/** A lower gap that is only the rounding of an exact solution. */
const EXACT = 1e-12;
/** τ over the length of a witness's direction. A large one costs precision, and a small one may leave the polytope. */
const NEARNESS = [2 ** 7, 2 ** 15];

export interface Polished {
  point: Float64Array;
  /** For the lower gap. */
  multipliers: DoubleDouble;
  /** Each costs a solve, so take only as many as needed. */
  witnesses: Iterable<Witness>;
}

/** The multipliers that best explain a slope at a point are those of the projection of `point − slope`. */
function priceRows(
  set: Polytope,
  point: Float64Array,
  slope: DoubleDouble,
  near: Iterate,
  proceed: Proceed,
): DoubleDouble {
  if (set.rows.length === 0) return near.multipliers;
  const subproblem = singleLevel(projectionOperator(point), set);
  const at = (x: DoubleDouble): DoubleDouble => combine(subproblem.at(x), 1, slope);
  const start = { ...near, point: toDoubleDouble(point) };
  return solveSubproblem({ ...subproblem, at }, start, Number.EPSILON, proceed).multipliers;
}

function tightFace(set: Polytope, point: Float64Array, face: Int8Array): Int8Array {
  const values = valuesAt(set, toDoubleDouble(point)).high;
  return face.map((side, c) => {
    if (side !== 0) return side;
    if (set.max[c] - values[c] < TIGHT) return 1;
    return values[c] - set.min[c] < TIGHT ? -1 : 0;
  });
}

interface Limit {
  problem: NestedProblem<Polytope>;
  stage: Iterate & Witness;
  split: FaceSplit;
  point: Float64Array;
  /** At the lower level. */
  gap: number;
}

function rankFloor(tau: number): number {
  return Math.max(NEGLIGIBLE_SHARE / tau, LEAST_FLOOR);
}

/** The witnesses for each of the selection gap's three bounds, in the order in which they are preferred. */
function* witnessesFor({ problem, stage, split, point, gap }: Limit, proceed: Proceed): Generator<Witness> {
  const along = (direction: Float64Array, tau: number, bound: Witness['bound']): Witness => {
    const witness = { point: toDoubleDouble(point), multipliers: stage.multipliers, tau, bound };
    addMultiple(witness.point, direction, 1 / tau);
    const slope = witnessSlope(problem, point, witness);
    return { ...witness, multipliers: priceRows(problem.set, point, slope, stage, proceed) };
  };
  const upperSlope = evaluate(problem.upper, toDoubleDouble(point)).high;

  const face = tightFace(problem.set, point, stage.face);
  const isSame = face.every((side, c) => side === stage.face[c]);
  const tight = isSame ? split : new FaceSplit(problem, face, rankFloor(stage.tau));
  const tangent = tight.cancelByTranspose(upperSlope).map((value) => -value);
  for (const nearness of NEARNESS) yield along(tangent, nearness * Math.max(1, maxAbs(tangent)), 'tangent');

  const estimate = combine(stage.point, -1, toDoubleDouble(point)).high.map((offset) => stage.tau * offset);
  const velocity = split.velocity(upperSlope, estimate);
  // Along the path the bound is about |G'v|/τ + τ × gap, which is least where the two are equal.
  const balance = Math.sqrt(Math.abs(dot(upperSlope, velocity)) / (gap + Number.EPSILON));
  yield along(velocity, Math.max(stage.tau, balance), 'path');

  if (gap > EXACT) return;
  for (const nearness of NEARNESS) yield along(velocity, nearness * Math.max(1, maxAbs(velocity)), 'exact');
}

/** The exact solution of both levels on the face of a subproblem's solution, if it is feasible and solves the lower. */
export function polish(
  problem: NestedProblem<Polytope>,
  stage: Iterate & Witness,
  proceed: Proceed,
): Polished | undefined {
  const { lower, set } = problem;
  const split = new FaceSplit(problem, stage.face, rankFloor(stage.tau));
  const point = split.limitFrom(stage.point).map((value, j) => clamp(value, set.min[j], set.max[j]));
  if (!(totalViolation(set, toDoubleDouble(point)) < TIGHT)) return undefined;
  const lowerSlope = evaluate(lower, toDoubleDouble(point));
  const multipliers = priceRows(set, point, lowerSlope, stage, proceed);
  const gap = gapBound(set, lowerSlope, { point: toDoubleDouble(point), multipliers });
  if (!(gap < LARGEST_USEFUL_GAP)) return undefined;
  return { point, multipliers, witnesses: witnessesFor({ problem, stage, split, point, gap }, proceed) };
}
