import { combine, type DoubleDouble } from '../../linalg/double-double.ts';
import { gapBound, valuesAt, violations, type Polytope, type PrimalDual } from '../polyhedron/polyhedron.ts';
import { evaluate, type Level, type NestedProblem } from '../problem/problem.ts';

/** One monotone affine variational inequality, scaled so that its figures are about 1. */
export interface Subproblem {
  set: Polytope;
  /** Rounded to doubles: good for steps, whose errors the next step corrects. */
  matrix: Float64Array[];
  /** The operator, without rounding. */
  at(point: DoubleDouble): DoubleDouble;
  /** The size of the smallest effects that matter: `1/τ` for a Tikhonov operator. */
  resolution: number;
}

export interface Iterate extends PrimalDual {
  /** For each constraint: 1 where the point is held at its `max`, -1 at its `min`, otherwise 0. */
  face: Int8Array;
  /** The gap of the acceptance test, plus every violation of a constraint. */
  gap: number;
}

/** Counts one iteration, and says whether the solve may go on. */
export type Proceed = () => boolean;

export function singleLevel(level: Level, set: Polytope, resolution = 1): Subproblem {
  return { set, matrix: level.matrix, at: (point) => evaluate(level, point), resolution };
}

/** `Φ_τ = lower + upper/τ`. */
export function tikhonov({ lower, upper, set }: NestedProblem<Polytope>, tau: number): Subproblem {
  return {
    set,
    matrix: lower.matrix.map((row, i) => row.map((value, j) => value + upper.matrix[i][j] / tau)),
    at: (point) => combine(evaluate(lower, point), 1 / tau, evaluate(upper, point)),
    resolution: 1 / tau,
  };
}

export function totalViolation(set: Polytope, point: DoubleDouble): number {
  return violations(set, valuesAt(set, point)).reduce((sum, violation) => sum + violation, 0);
}

export function measure(subproblem: Subproblem, pair: PrimalDual, face: Int8Array): Iterate {
  const { set } = subproblem;
  const gap = gapBound(set, subproblem.at(pair.point), pair) + totalViolation(set, pair.point);
  return { point: pair.point, multipliers: pair.multipliers, face, gap: Number.isNaN(gap) ? Infinity : gap };
}

export function better(a: Iterate, b: Iterate): Iterate {
  return b.gap < a.gap ? b : a;
}
