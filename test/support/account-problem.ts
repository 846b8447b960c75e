// One account's problem for the kernel, drawn from a seed, with optimality conditions that use none of the solver's code.
import { toDense, type FactorMatrix } from '../../app/linalg/matrix.ts';
import type { SparseRow } from '../../app/linalg/sparse-row.ts';
import { AccountSolver } from '../../app/solver/account/account-solver.ts';
import type { FeasibleSet } from '../../app/solver/account/feasible-set.ts';
import { Kernel } from '../../app/solver/account/kernel.ts';
import type { Kink, L1Row } from '../../app/terms/forms.ts';
import { Random } from './seeded.ts';

export type Limits = Omit<FeasibleSet, 'quadraticRows' | 'span' | 'width' | 'crossed'>;

/** Minimise `slope'x + ½ x'(hessian)x` plus the kinks' cost, where `x` is the weights less the holdings. */
export interface Problem extends Limits {
  hessian: FactorMatrix;
  slope: Float64Array;
}

export const METHODS = ['dual', 'active set'] as const;
export type Method = (typeof METHODS)[number];

export const vector = (...values: number[]) => Float64Array.from(values);
export const sum = (values: ArrayLike<number>) => Array.from(values).reduce((total, value) => total + value, 0);
export const distance = (a: Float64Array, b: Float64Array) => Math.max(...a.map((value, k) => Math.abs(value - b[k])));

const linearValue = ({ indices, values }: Pick<SparseRow, 'indices' | 'values'>, y: Float64Array) =>
  sum(values.map((value, j) => value * y[indices[j]]));
export const l1Value = ({ centre, scale }: Pick<L1Row, 'centre' | 'scale'>, y: Float64Array) =>
  scale * sum(y.map((weight, k) => Math.abs(weight - centre[k])));

/** Rows that `inside` keeps: the total, then some ranges, one-sided limits and equations. */
function randomRows(random: Random, inside: Float64Array): SparseRow[] {
  return Array.from({ length: random.integer(1, 4) }, (_, r) => {
    const indices = Int32Array.from([...inside.keys()].filter(() => r === 0 || random.chance(0.5)));
    const values = Float64Array.from(indices, () => (r === 0 || random.chance(0.5) ? 1 : random.normal()));
    const value = linearValue({ indices, values }, inside);
    const room = () => random.pick([0.02, 0.2, Infinity]);
    const [below, above] = random.chance(r === 0 ? 0.6 : 0.1) ? [0, 0] : [room(), room()];
    return { indices, values, min: value - below, max: value + above };
  });
}

/** One kink at the holdings, as costs and turnover make; one kink anywhere; or any number, which may coincide. */
export const SHAPES = ['a kink at the holdings', 'one kink anywhere', 'several kinks'] as const;
export type Shape = (typeof SHAPES)[number];

/** Kinks and ℓ1 rows that `inside` keeps. Their points fall on holdings, on bounds, outside them and on each other. */
export function randomKinks(
  random: Random,
  { holdings, min, max }: Pick<Limits, 'holdings' | 'min' | 'max'>,
  inside: Float64Array,
  shape: Shape,
): Pick<Limits, 'kinks' | 'l1Rows'> {
  const scatter = () =>
    holdings.map((held, k) => random.pick([held, 0, 0.1, min[k], max[k], random.uniform(-0.3, 0.5)]));
  const only = shape === 'a kink at the holdings' ? holdings : scatter();
  const points = () => (shape === 'several kinks' ? random.pick([holdings, holdings.map(() => 0), scatter()]) : only);
  const kink = (): Kink => {
    const half = holdings.map(() => random.pick([0, 0.002, 0.03]));
    const tilt = holdings.map(() => random.pick([0, 0, 0.02 * random.normal()]));
    return { at: points(), below: half.map((cost, k) => cost - tilt[k]), above: half.map((cost, k) => cost + tilt[k]) };
  };
  const cap = (): L1Row => {
    const row = { centre: points(), scale: random.pick([0.5, 1, 3]) };
    return { form: 'l1', ...row, max: l1Value(row, inside) + row.scale * random.pick([0.01, 0.1, 1]) };
  };
  const [mostKinks, mostRows] = shape === 'several kinks' ? [5, 3] : [1, 2];
  return {
    kinks: Array.from({ length: random.integer(0, mostKinks) }, kink),
    l1Rows: Array.from({ length: random.integer(0, mostRows) }, cap),
  };
}

/** The limits can always hold. */
export function randomProblem(seed: number, shape: Shape): Problem {
  const random = new Random(seed);
  const size = random.integer(1, 15);
  const draw = (value: (k: number) => number) => Float64Array.from({ length: size }, (_, k) => value(k));
  const min = draw(() => random.pick([0, 0, -0.2]));
  const max = draw((k) => (random.chance(0.05) ? min[k] : random.pick([0.15, 0.4, 1])));
  const inside = draw((k) => random.uniform(min[k], Math.min(max[k], 0.3)));
  const holdings = draw((k) => random.pick([0, inside[k], inside[k], max[k], random.uniform(-0.3, 0.5)]));
  const { kinks, l1Rows } = randomKinks(random, { holdings, min, max }, inside, shape);
  const rank = random.integer(0, 3);
  const loadings = Float64Array.from(random.normals(size * rank, 0.3));
  const hessian = { kind: 'factor', size, rank, loadings, diagonal: draw(() => random.uniform(0.02, 0.5)) } as const;
  const slope = draw(() => 0.1 * random.normal());
  return { holdings, min, max, rows: randomRows(random, inside), l1Rows, kinks, hessian, slope };
}

/** The kernel's solver for a problem. A dense copy of the Hessian makes it take the active-set method. */
export function kernelFor(problem: Problem, method: Method) {
  const set = { ...problem, quadraticRows: [], span: 0, width: 0, crossed: false };
  const kernel = new Kernel([set]);
  const solver = new AccountSolver(kernel, set, problem.holdings.slice());
  const matrix = method === 'dual' ? problem.hessian : toDense(problem.hessian);
  solver.setHessian({ terms: [{ matrix, scale: 1 }], ridge: 0 });
  const given = (input: Float64Array) => (kernel.input.set(input), solver);
  return {
    solver,
    solve: (slope = problem.slope) => given(slope).solve(),
    nudge: (change: Float64Array) => given(change).nudge(),
    respond: (change: Float64Array) => given(change).respond().slice(),
  };
}

export function smoothGradient({ hessian, slope, holdings }: Problem, y: Float64Array) {
  const { values, size } = toDense(hessian);
  return slope.map((value, i) => value + sum(y.map((weight, j) => values[i * size + j] * (weight - holdings[j]))));
}

/** A weight this near a bound or a kink counts as on it. */
const NEAR = 1e-11;

/** The largest violation of the Karush–Kuhn–Tucker conditions, which for a convex problem prove the minimum. */
export function optimalityError(problem: Problem, y: Float64Array, multipliers: Float64Array) {
  const { min, max, rows, l1Rows, kinks } = problem;
  const errors = [0];
  const checkRow = (value: number, least: number, most: number, multiplier: number) => {
    const unused = multiplier > 0 ? most - value : value - least;
    errors.push(least - value, value - most, Math.min(Math.abs(multiplier), unused));
  };
  const gradient = smoothGradient(problem, y);
  rows.forEach((row, r) => {
    checkRow(linearValue(row, y), row.min, row.max, multipliers[r]);
    row.indices.forEach((k, j) => (gradient[k] += multipliers[r] * row.values[j]));
  });
  const priced = l1Rows.map((row, r) => {
    checkRow(l1Value(row, y), -Infinity, row.max, multipliers[rows.length + r]);
    const price = y.map(() => row.scale * multipliers[rows.length + r]);
    return { at: row.centre, below: price, above: price };
  });
  y.forEach((weight, k) => {
    const slopeAt = (point: number) =>
      gradient[k] + sum([...kinks, ...priced].map(({ at, below, above }) => (point > at[k] ? above[k] : -below[k])));
    errors.push(min[k] - weight, weight - max[k]);
    if (weight < max[k] - NEAR) errors.push(-slopeAt(weight + NEAR));
    if (weight > min[k] + NEAR) errors.push(slopeAt(weight - NEAR));
  });
  return Math.max(...errors);
}
