import type { LinearProgram } from '../../linalg/linear-program.ts';
import { addMultiple, affine, copyDoubleDouble, excess, type DoubleDouble } from '../../linalg/double-double.ts';

/** Constraint `c` keeps a value between `min[c]` and `max[c]`: first each of the `size` variables, then each row. */
export interface Polyhedron {
  size: number;
  rows: Float64Array[];
  min: Float64Array;
  max: Float64Array;
}

export interface Ranges {
  least: Float64Array;
  most: Float64Array;
}

/** A bounded polyhedron, with a finite range that each constraint's value cannot leave. */
export interface Polytope extends Polyhedron, Ranges {}

/** A point with a multiplier for each row: positive where the row's `max` holds it back, negative for its `min`. */
export interface PrimalDual {
  point: DoubleDouble;
  multipliers: DoubleDouble;
}

function join(first: Float64Array, second: Float64Array): Float64Array {
  const joined = new Float64Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** The value of every constraint. */
export function valuesAt({ rows }: Polyhedron, point: DoubleDouble): DoubleDouble {
  const { high, low } = affine(rows, point);
  return { high: join(point.high, high), low: join(point.low, low) };
}

/** By how much each constraint is broken; never negative. */
export function violations({ min, max }: Polyhedron, values: DoubleDouble): Float64Array {
  return min.map((_, c) => Math.max(0, -excess(values, c, min[c]), excess(values, c, max[c])));
}

/** The multiplier of every constraint, given the rows': a variable's takes up what the rows leave of `slope`. */
export function allMultipliers({ rows }: Polyhedron, slope: DoubleDouble, multipliers: DoubleDouble): Float64Array {
  const reduced = copyDoubleDouble(slope);
  rows.forEach((row, r) => addMultiple(reduced, row, multipliers.high[r], multipliers.low[r]));
  return join(
    reduced.high.map((value) => -value),
    multipliers.high,
  );
}

/**
 * An upper bound on the largest `slope'(point − x)` over the polytope. By weak duality it holds for any multipliers,
 * and the best ones make it exact. A side that the point has crossed counts against it, not for it.
 */
export function gapBound(set: Polytope, slope: DoubleDouble, { point, multipliers }: PrimalDual): number {
  const values = valuesAt(set, point);
  return allMultipliers(set, slope, multipliers).reduce(
    (sum, multiplier, c) => sum + Math.abs(multiplier * excess(values, c, multiplier > 0 ? set.most[c] : set.least[c])),
    0,
  );
}

/** The least and the most that `row'y` can be while the variables keep to their ranges. */
export function rowRange(row: Float64Array, { least, most }: Ranges): [number, number] {
  let [low, high] = [0, 0];
  row.forEach((value, j) => {
    if (value === 0) return;
    low += value * (value > 0 ? least[j] : most[j]);
    high += value * (value > 0 ? most[j] : least[j]);
  });
  return [low, high];
}

/** `box` holds ranges for the variables, from which the rows' follow. */
export function toPolytope(set: Polyhedron, box: Ranges): Polytope {
  const [least, most] = [set.min.slice(), set.max.slice()];
  least.forEach((_, c) => {
    const [low, high] = c < set.size ? [box.least[c], box.most[c]] : rowRange(set.rows[c - set.size], box);
    least[c] = Math.max(least[c], low);
    most[c] = Math.min(most[c], high);
  });
  return { ...set, least, most };
}

export function toProgram(
  { size, rows, min, max }: Polyhedron,
  cost: Float64Array = new Float64Array(size),
): LinearProgram {
  return {
    cost,
    min: min.subarray(0, size),
    max: max.subarray(0, size),
    rows: rows.map((row, r) => {
      const indices = Int32Array.from(row.keys()).filter((j) => row[j] !== 0);
      return { indices, values: row.filter((value) => value !== 0), min: min[size + r], max: max[size + r] };
    }),
  };
}
