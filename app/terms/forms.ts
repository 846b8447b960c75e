// The closed set of forms that terms compile to. The solver, the search for conflicts and rounding know these forms
// and no term, and each covers every `form`, so a new form does not compile until all of them handle it.
// Vectors are in the order of assets, may be shared between accounts, and are never written.
import { quadraticForm, type Matrix } from '../linalg/matrix.ts';
import type { SparseRow } from '../linalg/sparse-row.ts';
import { difference } from '../linalg/vector.ts';
import type { Side } from './range.ts';

/** The same bound on each of these assets' weights, counted from `centre` if there is one. Where boxes overlap, the tightest holds. */
export interface Box {
  form: 'box';
  side: Side;
  value: number;
  assets: Int32Array;
  centre?: Float64Array;
}

/** `min ≤ Σ values × y ≤ max`. */
export interface LinearRow extends SparseRow {
  form: 'linear';
}

/** `scale × Σ |y − centre| ≤ max`. */
export interface L1Row {
  form: 'l1';
  centre: Float64Array;
  scale: number;
  max: number;
}

/** `√((y − centre)' matrix (y − centre)) ≤ max`, for a symmetric, positive semidefinite matrix. */
export interface QuadraticRow {
  form: 'quadratic';
  matrix: Matrix;
  centre: Float64Array;
  max: number;
}

export type Form = Box | LinearRow | L1Row | QuadraticRow;

type ByForm<Each> = { [Name in Form['form']]: Extract<Each, { form: Name }>[] };

export function byForm<Each extends Form>(all: Each[]): ByForm<Each> {
  const groups: Record<Form['form'], Each[]> = { box: [], linear: [], l1: [], quadratic: [] };
  for (const each of all) groups[each.form].push(each);
  return groups as ByForm<Each>;
}

/**
 * A cost of `below × max(at − y, 0) + above × max(y − at, 0)` on each weight. It is convex while `below + above ≥ 0`,
 * and a sum of kinks is any convex piecewise linear cost.
 */
export interface Kink {
  at: Float64Array;
  below: Float64Array;
  above: Float64Array;
}

export function boundAt({ value, centre }: Pick<Box, 'value' | 'centre'>, k: number): number {
  return centre ? centre[k] + value : value;
}

export function l1Value({ centre, scale }: Pick<L1Row, 'centre' | 'scale'>, weights: Float64Array): number {
  let distance = 0;
  for (let k = 0; k < weights.length; k++) distance += Math.abs(weights[k] - centre[k]);
  return scale * distance;
}

export function quadraticValue(row: Pick<QuadraticRow, 'matrix' | 'centre'>, weights: Float64Array): number {
  return Math.sqrt(Math.max(0, quadraticForm(row.matrix, difference(weights, row.centre))));
}

export function kinkCost({ at, below, above }: Kink, weights: Float64Array): number {
  let cost = 0;
  for (let k = 0; k < weights.length; k++) cost += (weights[k] - at[k]) * (weights[k] > at[k] ? above[k] : -below[k]);
  return cost;
}
