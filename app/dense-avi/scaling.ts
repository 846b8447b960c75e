import { clamp, maxAbs, sumAbs } from '../linalg/vector.ts';
import { toPolytope, type Polytope, type Ranges } from './polyhedron/polyhedron.ts';
import type { Level, NestedProblem } from './problem/problem.ts';

const BALANCING_PASSES = 6;
/** Scales stay within 2^±200, so that no product of them overflows. */
const LARGEST_EXPONENT = 200;

/** The same problem in units that make its figures about 1. Every scale is a power of two, so no digit changes. */
export interface ScaledProblem extends NestedProblem<Polytope> {
  /** A scaled constraint's value times this is the file's; the variables come first. */
  units: Float64Array;
  /** A scaled gap times this is the file's. */
  lowerUnit: number;
  upperUnit: number;
}

function powerOfTwo(value: number): number {
  if (!(value > 0 && value < Infinity)) return 1;
  return 2 ** clamp(Math.round(Math.log2(value)), -LARGEST_EXPONENT, LARGEST_EXPONENT);
}

function median(values: number[]): number | undefined {
  return values.sort((a, b) => a - b)[Math.floor(values.length / 2)];
}

function largestEntry(matrix: Float64Array[]): number {
  return matrix.reduce((largest, row) => Math.max(largest, maxAbs(row)), 0);
}

function inUnits({ matrix, vector }: Level, units: Float64Array, divisor = 1): Level {
  return {
    matrix: matrix.map((row, i) => row.map((value, j) => (units[i] * value * units[j]) / divisor)),
    vector: vector.map((value, i) => (units[i] * value) / divisor),
  };
}

/** For each variable, the largest entry in its row or column of either matrix, as a share of that matrix's largest. */
function influence(levels: Level[], units: Float64Array): Float64Array {
  const shares = new Float64Array(units.length);
  for (const { matrix } of levels) {
    const sizes = new Float64Array(units.length);
    matrix.forEach((row, i) => {
      for (let j = 0; j < row.length; j++) {
        const size = Math.abs(units[i] * row[j] * units[j]);
        if (size > sizes[i]) sizes[i] = size;
        if (size > sizes[j]) sizes[j] = size;
      }
    });
    const largest = maxAbs(sizes) || 1;
    sizes.forEach((size, j) => (shares[j] = Math.max(shares[j], size / largest)));
  }
  return shares;
}

/** Ruiz's balancing of both matrices. A variable that neither touches is measured by the width of its range. */
function variableUnits({ lower, upper, set }: NestedProblem, box: Ranges): Float64Array {
  const levels = [lower, upper];
  let units = new Float64Array(set.size).fill(1);
  let shares: Float64Array = units;
  for (let pass = 0; pass < BALANCING_PASSES; pass++) {
    shares = influence(levels, units);
    units = units.map((unit, j) => unit / Math.sqrt(shares[j] || 1));
  }
  const widths = units.map((unit, j) => (box.most[j] - box.least[j]) / unit);
  const known = (j: number): boolean => widths[j] > 0 && widths[j] < Infinity;
  const width = median([...widths].filter((_, j) => known(j) && shares[j] > 0)) ?? 1;
  // In a very wide box the operators, not the bounds, say how far from the origin the solution lies.
  const reaches = levels
    .map((level) => inUnits(level, units))
    .map(({ matrix, vector }) => maxAbs(vector) / largestEntry(matrix) || 0);
  const length = Math.min(width, Math.max(1, ...reaches));
  return units.map((unit, j) => powerOfTwo(shares[j] === 0 && known(j) ? widths[j] : unit * length));
}

function scaleLevel(level: Level, units: Float64Array): [Level, number] {
  const { matrix, vector } = inUnits(level, units);
  // Row sums bound the spectral norm, near enough, without computing it.
  const rowSum = maxAbs(Float64Array.from(matrix, sumAbs));
  const unit = powerOfTwo(Math.max(rowSum, maxAbs(vector)));
  return [inUnits(level, units, unit), unit];
}

/** `box` holds the variables' ranges, as far as they are known, in the file's units. */
export function scaleProblem(problem: NestedProblem, box: Ranges): ScaledProblem {
  const columns = variableUnits(problem, box);
  const stretched = problem.set.rows.map((row) => row.map((value, j) => value * columns[j]));
  const units = Float64Array.from([...columns, ...stretched.map((row) => powerOfTwo(maxAbs(row)))]);
  const shrink = (values: Float64Array): Float64Array => values.map((value, c) => value / units[c]);
  const { size, min, max } = problem.set;
  const rows = stretched.map((row, r) => row.map((value) => value / units[size + r]));
  const set = toPolytope(
    { size, rows, min: shrink(min), max: shrink(max) },
    { least: shrink(box.least), most: shrink(box.most) },
  );
  const [lower, lowerUnit] = scaleLevel(problem.lower, columns);
  const [upper, upperUnit] = scaleLevel(problem.upper, columns);
  return { lower, upper, set, units, lowerUnit, upperUnit };
}

/** Scaled values of the variables, or of all constraints, in the file's units. */
export function unscale({ units }: ScaledProblem, values: Float64Array): Float64Array {
  return values.map((value, c) => value * units[c]);
}
