import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { LinearSolver } from '../../linalg/linear-program.ts';
import { addScaled, dot } from '../../linalg/vector.ts';
import { rowRange, toProgram, type Polyhedron, type Ranges } from './polyhedron.ts';

/** A side further out than this is seldom the one that bounds a scaled polyhedron, and would loosen every gap. */
const FAR = 1e4;
/** Of a computed side's size: far more than GLPK's tolerance or rounding could have cut off. */
const MARGIN = 1e-5;
const RANK_TOLERANCE = 1e-12;
/** How many matrix entries, over all programs, may be spent on tightening single sides. */
const TIGHTENING_WORK = 1e6;

/** Narrows a range, with a margin. NaN narrows nothing. */
function narrow({ least, most }: Ranges, c: number, low: number, high: number): void {
  const paddedLow = low - MARGIN * (1 + Math.abs(low));
  const paddedHigh = high + MARGIN * (1 + Math.abs(high));
  if (paddedLow > least[c]) least[c] = paddedLow;
  if (paddedHigh < most[c]) most[c] = paddedHigh;
}

/** For each term, the sum of all the others. Subtracting it from the total would fail where it is infinite or huge. */
function sumsOfOthers(terms: Float64Array): Float64Array {
  const sums = new Float64Array(terms.length);
  for (let j = 1; j < terms.length; j++) sums[j] = sums[j - 1] + terms[j - 1];
  for (let j = terms.length - 1, after = 0; j >= 0; after += terms[j--]) sums[j] += after;
  return sums;
}

/** What each row implies for one variable while the others keep to their ranges. */
function propagateRows({ size, rows }: Polyhedron, ranges: Ranges): void {
  const { least, most } = ranges;
  rows.forEach((row, r) => {
    const lows = sumsOfOthers(row.map((value, j) => value && value * (value > 0 ? least[j] : most[j])));
    const highs = sumsOfOthers(row.map((value, j) => value && value * (value > 0 ? most[j] : least[j])));
    row.forEach((value, j) => {
      const fromMin = (least[size + r] - highs[j]) / value;
      const fromMax = (most[size + r] - lows[j]) / value;
      if (value > 0) narrow(ranges, j, fromMin, fromMax);
      if (value < 0) narrow(ranges, j, fromMax, fromMin);
    });
  });
}

/** No slack exceeds the largest sum of all slacks, so one program closes every one-sided range. */
function closeOneSided(set: Polyhedron, ranges: Ranges, solve: LinearSolver): boolean {
  const { least, most } = ranges;
  const open = [...least.keys()].filter((c) => Number.isFinite(least[c]) !== Number.isFinite(most[c]));
  if (open.length === 0) return true;
  const cost = new Float64Array(set.size);
  let offset = 0;
  for (const c of open) {
    const sign = Number.isFinite(most[c]) ? 1 : -1;
    if (c < set.size) cost[c] += sign;
    else addScaled(cost, sign, set.rows[c - set.size]);
    offset += sign > 0 ? most[c] : -least[c];
  }
  const outcome = solve(toProgram(set, cost));
  if (outcome.status !== 'optimal') return false;
  const total = Math.max(0, offset - dot(cost, outcome.x));
  for (const c of open) narrow(ranges, c, most[c] - total, least[c] + total);
  return true;
}

/** Variables with no side at all are bounded only if the rows' values determine them. */
function closeFree({ size, rows }: Polyhedron, ranges: Ranges): boolean {
  const free = [...Array(size).keys()].filter((j) => !Number.isFinite(ranges.least[j]));
  if (free.length === 0) return true;
  const closed = [...rows.keys()].filter((r) => Number.isFinite(ranges.least[size + r]));
  if (closed.length < free.length) return false;
  const decomposition = new SingularValueDecomposition(new Matrix(closed.map((r) => free.map((j) => rows[r][j]))));
  if (!(decomposition.diagonal[free.length - 1] > RANK_TOLERANCE * decomposition.diagonal[0])) return false;
  const shares: Ranges = { least: new Float64Array(closed.length), most: new Float64Array(closed.length) };
  closed.forEach((r, at) => {
    const others = rows[r].map((value, j) => (Number.isFinite(ranges.least[j]) ? value : 0));
    const [low, high] = rowRange(others, ranges);
    [shares.least[at], shares.most[at]] = [ranges.least[size + r] - high, ranges.most[size + r] - low];
  });
  const inverse = decomposition.inverse();
  free.forEach((j, at) => narrow(ranges, j, ...rowRange(new Float64Array(inverse.getRow(at)), shares)));
  return true;
}

function tightenSides(set: Polyhedron, ranges: Ranges, variables: number[], solve: LinearSolver): void {
  if (2 * variables.length * set.size * set.rows.length > TIGHTENING_WORK) return;
  const program = toProgram(set);
  for (const j of variables) {
    const [low, high] = [1, -1].map((sign) => {
      const outcome = solve({ ...program, cost: program.cost.map((_, k) => (k === j ? sign : 0)) });
      return outcome.status === 'optimal' ? outcome.x[j] : NaN;
    });
    narrow(ranges, j, low, high);
  }
}

/** The polyhedron without its far sides. */
export function nearSides(set: Polyhedron): Polyhedron {
  const min = set.min.map((side) => (side < -FAR ? -Infinity : side));
  return { ...set, min, max: set.max.map((side) => (side > FAR ? Infinity : side)) };
}

function findRanges(set: Polyhedron, solve: LinearSolver): Ranges | undefined {
  const ranges = { least: set.min.slice(), most: set.max.slice() };
  propagateRows(set, ranges);
  const open = [...Array(set.size).keys()].filter((j) => !Number.isFinite(ranges.most[j] - ranges.least[j]));
  if (open.length === 0) return ranges;
  if (!closeOneSided(set, ranges, solve) || !closeFree(set, ranges)) return undefined;
  tightenSides(set, ranges, open, solve);
  return ranges;
}

/** Finite ranges for the variables of a nonempty polyhedron, or undefined if it is unbounded. */
export function enclose(set: Polyhedron, solve: LinearSolver): Ranges | undefined {
  return findRanges(nearSides(set), solve) ?? findRanges(set, solve);
}

/** A variable that can grow or fall without end, and the side that it lacks. */
export function unboundedSide(
  set: Polyhedron,
  solve: LinearSolver,
): { variable: number; side: 'min' | 'max' } | undefined {
  // The directions in which the polyhedron goes on for ever, cut off at length 1.
  const cone = (sides: Float64Array, far: number): Float64Array =>
    sides.map((side, c) => (Number.isFinite(side) ? 0 : c < set.size ? far : side));
  const directions = { ...set, min: cone(set.min, -1), max: cone(set.max, 1) };
  for (const sign of [-1, 1]) {
    const cost = Float64Array.from({ length: set.size }, (_, j) => sign * Math.sqrt(2 + j));
    const outcome = solve(toProgram(directions, cost));
    if (outcome.status !== 'optimal') continue;
    const variable = outcome.x.findIndex((value) => Math.abs(value) > 0.5);
    if (variable >= 0) return { variable, side: outcome.x[variable] > 0 ? 'max' : 'min' };
  }
  return undefined;
}
