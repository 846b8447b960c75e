import { addScaled, dot, maxAbs } from '../linalg/vector.ts';
import { addMultiple, combine, toDoubleDouble, type DoubleDouble } from '../linalg/double-double.ts';
import { gapBound, type Polytope, type PrimalDual } from './polyhedron/polyhedron.ts';
import { evaluate, type NestedProblem } from './problem/problem.ts';
import { totalViolation } from './subproblem/subproblem.ts';

// With F = My + d and G the lower and upper operators, every lower solution w and feasible z have F(w)'(z − w) ≥ 0. So
//   G(y)'(y − w) ≤ G(y)'(y − w) + τ F(w)'(z − w),
// and monotonicity bounds the right side by a linear function of w, whose maximum over the polytope is a gap:
//   path:     G(y)'(y − z) + τ (F(z) + G(y)/τ)'(z − w),                  which for z = y is Proposition 1;
//   tangent:  τ F(y)'(z − y) + τ (F(y) − M'(z − y) + G(y)/τ)'(y − w),    which can be exact at a moderate τ.
// Where y is itself a lower solution, (M + M')(y − w) = 0, so that M may take the place of −M' in the tangent bound:
//   exact:    τ F(y)'(z − y) + τ (F(z) + G(y)/τ)'(y − w).

/** A feasible `z`, a `τ` and multipliers. A poor witness loosens the bound but cannot falsify it. */
export interface Witness extends PrimalDual {
  tau: number;
  /** `path` if absent. */
  bound?: 'path' | 'tangent' | 'exact';
}

/** The slope whose gap the witness's multipliers must bound. */
export function witnessSlope({ lower, upper }: NestedProblem, point: Float64Array, witness: Witness): DoubleDouble {
  const y = toDoubleDouble(point);
  const tangent = witness.bound === 'tangent';
  const slope = combine(evaluate(lower, tangent ? y : witness.point), 1 / witness.tau, evaluate(upper, y));
  if (!tangent) return slope;
  const step = combine(witness.point, -1, y).high;
  const turn = new Float64Array(point.length);
  lower.matrix.forEach((row, i) => addScaled(turn, step[i], row));
  addMultiple(slope, turn, -1);
  return slope;
}

/**
 * An upper bound on `G(y)'(y − w)` over the lower solutions `w`: the paper's ε_up.
 * `concavity` is the most by which `(x − w)'M(x − w)` can be negative on the polytope: 0 under A2.
 */
export function selectionBound(
  problem: NestedProblem<Polytope>,
  point: Float64Array,
  witness: Witness,
  concavity: number,
): number {
  const { lower, upper, set } = problem;
  const { tau, multipliers } = witness;
  const linearised = (witness.bound ?? 'path') !== 'path';
  const y = toDoubleDouble(point);
  const step = combine(witness.point, -1, y).high;
  const offset = linearised ? tau * dot(evaluate(lower, y).high, step) : -dot(evaluate(upper, y).high, step);
  const gap = gapBound(set, witnessSlope(problem, point, witness), {
    point: linearised ? y : witness.point,
    multipliers,
  });
  // A witness is feasible only to its last digit; what it lacks is charged at the dearest multiplier.
  const violationCharge = Math.max(1, maxAbs(multipliers.high)) * totalViolation(set, witness.point);
  const bound = Math.max(0, offset + tau * (gap + violationCharge + concavity));
  // The lower solutions lie in the polytope, so the upper level's gap over all of it is a bound too.
  const overAll = gapBound(set, evaluate(upper, y), {
    point: y,
    multipliers: toDoubleDouble(new Float64Array(set.rows.length)),
  });
  return bound < overAll ? bound : overAll;
}
