import { addScaled, difference, dot, maxAbs, norm } from '../linalg/vector.ts';
import { eigenvaluesExceed, isStronglyMonotone, symmetricPart } from './assumptions.ts';
import type { Uniqueness } from './diagnostics.ts';
import { allMultipliers, valuesAt } from './polyhedron/polyhedron.ts';
import { evaluate, pullTowards } from './problem.ts';
import type { ScaledProblem } from './scaling.ts';
import { solveSubproblem } from './subproblem/solve.ts';
import { tikhonov, type Iterate, type Proceed } from './subproblem/subproblem.ts';

const PROBE_TAU = 2 ** 36;
/** In scaled units: a distance, slack or multiplier that is surely not 0. */
const DISTINCT = 1e-6;
const SOLVED = 1e-11;
/** The least squared singular value that counts towards a rank. */
const RANK_FLOOR = 1e-12;

/** Removes from each of `vectors` its part in the span of `spanning`, by Gram and Schmidt's method. */
function removeSpan(vectors: Float64Array[], spanning: Float64Array[]): void {
  spanning.forEach((direction, at) => {
    const length = norm(direction);
    if (length ** 2 < RANK_FLOOR ** 2) return;
    for (const vector of [...spanning.slice(at + 1), ...vectors]) {
      addScaled(vector, -dot(vector, direction) / length ** 2, direction);
    }
  });
}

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
  removeSpan(responses, normals);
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
  // The solutions nearest to two points on opposite sides, in a direction that no problem is likely to single out.
  for (const sign of [1, -1]) {
    const upper = pullTowards(solution.map((value, j) => value + sign * Math.sin(1 + j * j)));
    probe = solveSubproblem(tikhonov({ ...problem, upper }, PROBE_TAU), probe, SOLVED / PROBE_TAU, proceed);
    if (probe.gap > SOLVED) return 'unknown';
    if (isIsolated(problem, probe)) return 'unique';
    if (maxAbs(difference(probe.point.high, solution)) > 100 * DISTINCT) return 'multiple';
  }
  return 'unknown';
}
