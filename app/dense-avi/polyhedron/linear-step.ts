import type { LinearSolver } from '../../linalg/linear-program.ts';
import { maxAbs } from '../../linalg/vector.ts';
import { toDoubleDouble, type DoubleDouble } from '../../linalg/double-double.ts';
import { toProgram, type Polytope } from './polyhedron.ts';

/** GLPK's tolerance is absolute, so a large cost makes it relatively tight. */
const COST_SIZE = 1e3;

/** The vertex at which `slope'x` is least, and the rows' multipliers there. On a box it needs no linear program. */
export function linearStep(
  set: Polytope,
  slope: Float64Array,
  solve: LinearSolver,
): { vertex?: Float64Array; multipliers: DoubleDouble } {
  const none = toDoubleDouble(new Float64Array(set.rows.length));
  if (set.rows.length === 0) {
    return { vertex: slope.map((value, j) => (value > 0 ? set.min[j] : set.max[j])), multipliers: none };
  }
  const unit = maxAbs(slope) / COST_SIZE || 1;
  const outcome = solve(
    toProgram(
      set,
      slope.map((value) => value / unit),
    ),
  );
  if (outcome.status !== 'optimal') return { multipliers: none };
  return { vertex: outcome.x, multipliers: toDoubleDouble(outcome.multipliers.map((value) => -unit * value)) };
}
