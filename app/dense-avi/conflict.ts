import type { LinearSolver } from '../linalg/linear-program.ts';
import { maxAbs } from '../linalg/vector.ts';
import { toDoubleDouble } from '../linalg/double-double.ts';
import type { AviFile } from './problem/avi-file.ts';
import type { AviConflict } from './outcome.ts';
import { toProgram, valuesAt, type Polyhedron } from './polyhedron/polyhedron.ts';

const MOST_SPELT_OUT = 8;
/** Brings GLPK's tolerance of 1e-7 below the breach that a certificate allows. */
const MAGNIFICATION = 200;

interface Side {
  constraint: number;
  key: 'min' | 'max';
}

function isEmpty(set: Polyhedron, sides: Side[], solve: LinearSolver): boolean {
  const kept = { ...set, min: set.min.map(() => -Infinity), max: set.max.map(() => Infinity) };
  for (const { constraint, key } of sides) kept[key][constraint] = set[key][constraint];
  const program = toProgram(kept);
  const rows = program.rows.filter((row) => row.min > -Infinity || row.max < Infinity);
  return solve({ ...program, rows }).status === 'infeasible';
}

/** The same polyhedron seen from close by, around a point that GLPK takes for one of its own. */
function magnify(set: Polyhedron, solve: LinearSolver): Polyhedron {
  const outcome = solve(toProgram(set));
  if (outcome.status !== 'optimal') return set;
  const values = valuesAt(set, toDoubleDouble(outcome.x)).high;
  const power = MAGNIFICATION / Math.max(1, maxAbs(outcome.x));
  const move = (side: number, c: number): number => power * (side - values[c]);
  return { ...set, min: set.min.map(move), max: set.max.map(move) };
}

/** Sides that cannot hold together but can without any one of them; undefined if the polyhedron has a point. */
export function conflictingSides(given: Polyhedron, solve: LinearSolver): Side[] | undefined {
  const set = given.rows.length > 0 ? magnify(given, solve) : given;
  const sidesOf = (constraint: number): Side[] =>
    (['min', 'max'] as const)
      .filter((key) => Number.isFinite(set[key][constraint]))
      .map((key) => ({ constraint, key }));
  const crossed = set.min.findIndex((min, c) => min > set.max[c]);
  if (crossed >= 0) return sidesOf(crossed);
  let sides = [...set.min.keys()].reverse().flatMap(sidesOf);
  if (set.rows.length === 0 || !isEmpty(set, sides, solve)) return undefined;
  // Drops runs of sides while the rest still conflict, in ever shorter runs and lastly one by one.
  for (let run = 2 ** Math.floor(Math.log2(sides.length)); run >= 1; run /= 2) {
    for (let at = 0; at < sides.length;) {
      const rest = [...sides.slice(0, at), ...sides.slice(at + run)];
      if (isEmpty(set, rest, solve)) sides = rest;
      else at += run;
    }
  }
  return sides;
}

/** Names the sides as the file does, rows first. */
export function describeConflict(file: AviFile, sides: Side[]): AviConflict {
  const size = file.lower.vector.length;
  const rank = ({ constraint }: Side): number =>
    constraint < size ? size + constraint : constraint - size - (file.rows?.length ?? 0);
  const limits = [...sides]
    .sort((a, b) => rank(a) - rank(b))
    .map(({ constraint, key }) => {
      const row = file.rows?.[constraint - size];
      if (!row) return { name: `${key}[${constraint}]`, words: `${key}[${constraint}] = ${file[key]?.[constraint]}` };
      const name = row.name || `rows[${constraint - size}]`;
      return { name, words: `${name} ${key === 'min' ? '≥' : '≤'} ${row[key]}` };
    });
  const listed = limits.slice(0, MOST_SPELT_OUT).map((limit) => limit.words);
  const more = limits.length > MOST_SPELT_OUT ? ` and ${limits.length - MOST_SPELT_OUT} more` : '';
  return {
    limits: [...new Set(limits.map((limit) => limit.name))],
    message: `No point meets all of ${listed.join(', ')}${more}. Relax or remove one of them.`,
  };
}
