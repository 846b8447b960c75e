import { orthonormalBasis, removeSpan } from '../linalg/basis.ts';
import { difference, dot, maxAbs } from '../linalg/vector.ts';
import { eigenvaluesExceed, isStronglyMonotone, symmetricPart } from './assumptions.ts';
import type { Uniqueness } from '../nested/diagnostics.ts';
import { allMultipliers, valuesAt } from './polyhedron/polyhedron.ts';
import { evaluate, projectionOperator } from './problem/problem.ts';
import type { ScaledProblem } from './scaling.ts';
import { solveSubproblem } from './subproblem/solve.ts';
import { tikhonov, type Iterate, type Proceed } from './subproblem/subproblem.ts';

const PROBE_TAU = 2 ** 36;
/** In scaled units: a distance, slack or multiplier that is surely not 0. */
const DISTINCT = 1e-6;
const SOLVED = 1e-11;
/** The least squared singular value that counts towards a rank. */
const RANK_FLOOR = 1e-12;

/**
 * Any other solution differs from this one by a Δ that (1) the matrix's symmetric part sends to 0, (2) keeps every
 * constraint with a multiplier where it is, and (3) moves the operator only along the normals of constraints without
 * slack. Returns whether these equations leave no Δ but 0.
 */
function isIsolated({ lower, set }: ScaledProblem, { point, multipliers }: Iterate): boolean {
  const { size, rows, min, max } = set;
  const values = valuesAt(set, point).high;
  const prices = allMultipliers(set, evaluate(lower, point), multipliers);
  const isTight = (c: number): boolean => Math.min(values[c] - min[c], max[c] - values[c]) < DISTINCT;
  const isHeld = (c: number): boolean => min[c] === max[c] || (isTight(c) && Math.abs(prices[c]) > DISTINCT);
  const variables = [...Array(size).keys()];
  const [movable, inside] = [variables.filter((j) => !isHeld(j)), variables.filter((j) => !isTight(j))];

  const responses = movable.map((j) => Float64Array.from(inside, (i) => lower.matrix[i][j]));
  const normals = rows.filter((_, r) => isTight(size + r)).map((row) => Float64Array.from(inside, (i) => row[i]));
  const basis = orthonormalBasis(normals, RANK_FLOOR);
  for (const response of responses) removeSpan(response, basis);
  const equations = [...symmetricPart(lower.matrix), ...rows.filter((_, r) => isHeld(size + r))];
  const columns = movable.map((j, at) => Float64Array.from([...equations.map((row) => row[j]), ...responses[at]]));
  const gram = columns.map((column) => Float64Array.from(columns, (other) => dot(column, other)));
  return eigenvaluesExceed(gram, RANK_FLOOR);
}

/** Whether the lower level, which must be monotone, has other solutions than `solution`. */
export function judgeUniqueness(
  problem: ScaledProblem,
  solution: Float64Array | undefined,
  proceed: Proceed,
): Uniqueness {
  if (isStronglyMonotone(problem.lower)) return 'unique';
  if (!solution) return 'unknown';
  let probe: Iterate | undefined;
  let furthest = 0;
  // The solutions nearest to two points on opposite sides, in a direction that no problem is likely to single out.
  for (const sign of [1, -1]) {
    const upper = projectionOperator(solution.map((value, j) => value + sign * Math.sin(1 + j * j)));
    probe = solveSubproblem(tikhonov({ ...problem, upper }, PROBE_TAU), probe, SOLVED / PROBE_TAU, proceed);
    if (probe.gap > SOLVED) return 'unknown';
    if (isIsolated(problem, probe)) return 'unique';
    furthest = Math.max(furthest, maxAbs(difference(probe.point.high, solution)));
    if (furthest > 100 * DISTINCT) return 'multiple';
  }
  return furthest < DISTINCT ? 'unique' : 'unknown';
}
