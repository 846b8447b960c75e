import { InputError } from '../errors.ts';
import { formatScientific } from '../format.ts';
import { loadLinearSolver, type LinearSolver } from '../linalg/linear-program.ts';
import { maxAbs } from '../linalg/vector.ts';
import { runAccelerated, type Attempt } from './accelerated.ts';
import { isMonotone, leastEigenvalue } from './assumptions.ts';
import type { AviFile } from './problem/avi-file.ts';
import { holds } from '../nested/certificate.ts';
import { Certifier } from './certifier.ts';
import { toClassicProblem } from './classic-problem.ts';
import { runClassic } from '../nested/classic.ts';
import { boundConstants } from './constants.ts';
import type { Assumptions } from '../nested/diagnostics.ts';
import { Monitor } from '../nested/monitor.ts';
import type { AviOutcome } from './outcome.ts';
import { conflictingSides, describeConflict } from './conflict.ts';
import { enclose, nearSides, unboundedSide } from './polyhedron/enclosure.ts';
import type { Ranges } from './polyhedron/polyhedron.ts';
import { buildProblem, type NestedProblem } from './problem/problem.ts';
import { scaleProblem, unscale, type ScaledProblem } from './scaling.ts';
import { resolveSettings, type Settings } from '../nested/settings.ts';
import { Projector } from './subproblem/solve.ts';
import { theoryBounds } from '../nested/theory.ts';
import { judgeUniqueness } from './uniqueness.ts';

/** A polyhedron that reaches further overflows a double, and counts as unbounded. */
const FURTHEST = 1e60;

const ASSUMES_EXACT =
  'The solution is degenerate, so its selection gap is proved for a problem that differs from this one only by the ' +
  'rounding of the lower vector and the bounds.';

/** A3's second half: finite ranges for the variables, in the file's units. */
function findBox(draft: ScaledProblem, solve: LinearSolver): Ranges {
  const ranges = enclose(draft.set, solve);
  const box = ranges && { least: unscale(draft, ranges.least), most: unscale(draft, ranges.most) };
  const isNear = (sides: Float64Array): boolean => maxAbs(sides.subarray(0, draft.set.size)) <= FURTHEST;
  if (box && isNear(box.least) && isNear(box.most)) return box;
  const open = unboundedSide(draft.set, solve);
  const cause = 'The polyhedron is unbounded, so assumption A3 fails';
  if (!open) throw new InputError(`${cause}. Give every variable a min and a max.`);
  const { variable, side } = open;
  const escape = `variable ${variable} can ${side === 'max' ? 'grow' : 'fall'} without end`;
  throw new InputError(`${cause}: ${escape}. Set ${side}[${variable}], or add a row that bounds it.`, [side, variable]);
}

function assumptionWarnings(problem: NestedProblem, { upperMonotone, lowerMonotone }: Assumptions): string[] {
  const fails = (level: 'lower' | 'upper', assumption: string): string =>
    `${level}.matrix is not monotone (its symmetric part has the eigenvalue ` +
    `${formatScientific(leastEigenvalue(problem[level]))}), so assumption ${assumption} fails and L-PATA need not ` +
    'converge. The certificate still bounds both gaps.';
  return [...(upperMonotone ? [] : [fails('upper', 'A1')]), ...(lowerMonotone ? [] : [fails('lower', 'A2')])];
}

function runMethod(
  problem: ScaledProblem,
  origin: Float64Array,
  tools: { certifier: Certifier; monitor: Monitor; solve: LinearSolver },
  { method, tolerance }: Settings,
): Attempt {
  const { certifier, monitor, solve } = tools;
  const start = new Projector(problem.set).project(origin);
  if (method === 'accelerated') return runAccelerated(problem, start, certifier, monitor, tolerance);
  const classic = toClassicProblem(problem, start.point.high, solve);
  return runClassic(classic, (point, tau) => certifier.certifyAlone(point, tau), monitor, tolerance);
}

/** Solves a validated nested AVI. `given` overrides the file's own settings. An unbounded polyhedron is an `InputError`. */
export async function solveAvi(file: AviFile, given?: Partial<Settings>): Promise<AviOutcome> {
  const settings = resolveSettings(file.solver, given);
  const monitor = new Monitor(settings);
  const solve = await loadLinearSolver();
  const original = buildProblem(file);
  const near = nearSides(original.set);
  const draft = scaleProblem(original, { least: near.min, most: near.max });
  const sides = conflictingSides(draft.set, solve);
  if (sides) {
    return { status: 'infeasible', conflicts: [describeConflict(file, sides)], warnings: [], seconds: monitor.seconds };
  }

  const box = findBox(draft, solve);
  const problem = scaleProblem(original, box);
  const constants = boundConstants(original, box);
  const certifier = new Certifier(problem, constants, solve);
  const origin = problem.lower.vector.map((_, j) => (file.start?.[j] ?? 0) / problem.units[j]);
  const { point, stopReason, ...attempt } = runMethod(problem, origin, { certifier, monitor, solve }, settings);
  const certificate = certifier.complete(point, attempt.certificate);
  const solved = holds(certificate, settings.tolerance);

  const assumptions = {
    upperMonotone: isMonotone(problem.upper),
    lowerMonotone: isMonotone(problem.lower),
    compact: true,
  };
  const inTime = (): boolean => monitor.seconds < settings.timeLimit;
  return {
    status: solved ? 'solved' : 'stopped',
    stopReason: solved ? undefined : (stopReason ?? 'stalled'),
    solution: unscale(problem, point),
    certificate,
    iterations: monitor.iterations,
    history: monitor.history,
    assumptions,
    bounds: theoryBounds(constants, settings.tolerance),
    uniqueness: assumptions.lowerMonotone ? judgeUniqueness(problem, solved ? point : undefined, inTime) : 'unknown',
    warnings: [...assumptionWarnings(original, assumptions), ...(attempt.assumesExact ? [ASSUMES_EXACT] : [])],
    seconds: monitor.seconds,
  };
}
