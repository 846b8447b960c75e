import { scratchVector } from '../../linalg/scratch.ts';
import type { Face } from './face.ts';
import { evaluateRows, type FeasibleSet } from './feasible-set.ts';

/** A rate below this share of the step, or below the second figure, is rounding: its limit depends on those held. */
const RELATIVE_NOISE = 1e-11;
const ABSOLUTE_NOISE = 1e-15;

/** The limit that a step meets first: a row, or the free weight at position `index` of the face. */
export interface Obstacle {
  kind: 'row' | 'weight';
  index: number;
  /** 1 if it is met from below. */
  direction: number;
  /** The share of the step that can be taken. */
  length: number;
}

const [valueScratch, rateScratch] = Array.from({ length: 2 }, scratchVector);

/** How far a free weight on this `side` of its holding can go in `direction` before a bound, or before its cost kinks. */
export function segmentEnd(set: FeasibleSet, k: number, side: number, direction: number): number {
  const bound = direction > 0 ? set.max[k] : set.min[k];
  if (side === direction || !(set.capsTurnover || set.cost[k] > 0)) return bound;
  return direction > 0 ? Math.min(bound, set.holdings[k]) : Math.max(bound, set.holdings[k]);
}

function rowRates(set: FeasibleSet, face: Face, step: Float64Array): Float64Array {
  const { starts, rowOf, coefficients, turnoverRow } = set;
  const rates = rateScratch(turnoverRow + 1).fill(0);
  for (let i = 0; i < face.free.length; i++) {
    const k = face.free[i];
    for (let e = starts[k]; e < starts[k + 1]; e++) rates[rowOf[e]] += coefficients[e] * step[i];
    rates[turnoverRow] += (face.sides[k] * step[i]) / 2;
  }
  for (const { row } of face.rows) rates[row] = 0;
  return rates;
}

/** `step` is by free weight. Of limits met at once, the one met fastest is the safest to hold. */
export function firstObstacle(
  set: FeasibleSet,
  face: Face,
  weights: Float64Array,
  step: Float64Array,
): Obstacle | undefined {
  const { free, sides } = face;
  let size = 0;
  for (let i = 0; i < free.length; i++) size = Math.max(size, Math.abs(step[i]));
  const noise = Math.max(ABSOLUTE_NOISE, RELATIVE_NOISE * size);
  let first: Obstacle | undefined;
  let fastest = 0;
  const consider = (kind: Obstacle['kind'], index: number, room: number, rate: number): void => {
    const length = Math.max(0, room / rate);
    const shortest = first?.length ?? 1;
    if (length > shortest || (length === shortest && Math.abs(rate) <= fastest)) return;
    first = { kind, index, direction: Math.sign(rate), length };
    fastest = Math.abs(rate);
  };

  for (let i = 0; i < free.length; i++) {
    if (Math.abs(step[i]) <= noise) continue;
    consider('weight', i, segmentEnd(set, free[i], sides[free[i]], Math.sign(step[i])) - weights[free[i]], step[i]);
  }
  const values = valueScratch(set.rowMin.length);
  evaluateRows(set, weights, values);
  rowRates(set, face, step).forEach((rate, row) => {
    const scale = set.scales[row];
    if (Math.abs(rate) <= noise * scale) return;
    consider('row', row, ((rate > 0 ? set.rowMax : set.rowMin)[row] - values[row]) / scale, rate / scale);
  });
  return first;
}
