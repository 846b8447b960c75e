import { Matrix } from 'ml-matrix';
import type { AviFile } from '../../app/dense-avi/problem/avi-file.ts';
import { Random } from './seeded.ts';

export const TRAITS = [
  'skewLower',
  'linearLower',
  'zeroLower',
  'skewUpper',
  'flatUpper',
  'degenerate',
  'redundant',
  'pinned',
  'boundsAsRows',
  'manyRows',
  'badlyScaled',
] as const;
export type Trait = (typeof TRAITS)[number];

const dot = (a: number[], b: number[]) => a.reduce((sum, value, j) => sum + value * b[j], 0);
const unit = (size: number, at: number) => Array.from({ length: size }, (_, j) => Number(j === at));

/** `B (sI + kK) B'` for a random `B` of this rank and a random skew `K`: monotone, with `B'` for its null space. */
function monotone(random: Random, size: number, rank: number, symmetric: number, skew: number) {
  if (rank === 0) return Matrix.zeros(size, size);
  const basis = new Matrix(Array.from({ length: size }, () => random.normals(rank, size ** -0.5)));
  const noise = new Matrix(Array.from({ length: rank }, () => random.normals(rank, skew * rank ** -0.5)));
  return basis.mmul(Matrix.eye(rank, rank, symmetric).add(noise).sub(noise.transpose())).mmul(basis.transpose());
}

/** A constraint at the planted point, with its multipliers at the two levels. */
function plantConstraint(random: Random, coefficients: number[], value: number, has: (trait: Trait) => boolean) {
  const roles = ['slack', 'slack', 'slack', 'slack', 'upper', ...(has('zeroLower') ? [] : ['lower'])];
  const role = random.pick([
    ...roles,
    ...(has('degenerate') ? ['touching', 'touching'] : []),
    ...(has('pinned') ? ['equal'] : []),
  ]);
  const [below, above] = [value - random.uniform(0.1, 1), value + random.uniform(0.1, 1)];
  const sign = role === 'slack' ? 0 : random.pick([-1, 1]);
  const [min, max] = role === 'equal' ? [value, value] : [sign < 0 ? value : below, sign > 0 ? value : above];
  const held = role === 'lower' || (role === 'equal' && !has('zeroLower'));
  const lower = held ? sign * random.uniform(0.1, 1) : 0;
  const upper = held ? random.normal() : role === 'upper' ? sign * random.uniform(0.1, 1) : 0;
  return { coefficients, min, max, sign, lower, upper };
}

/** Changes the units of the variables, the rows and both levels, by up to three orders of magnitude. */
function distort(random: Random, file: AviFile, solution: number[]) {
  const units = solution.map(() => 10 ** random.uniform(-2, 2));
  for (const level of [file.lower, file.upper]) {
    const factor = 10 ** random.uniform(-5, 1);
    level.matrix.dense = level.matrix.dense!.map((row, i) =>
      row.map((value, j) => (factor * value) / units[i] / units[j]),
    );
    level.vector = level.vector.map((value, i) => (factor * value) / units[i]);
  }
  const times = (side: number | null | undefined, factor: number) => (typeof side === 'number' ? side * factor : side);
  file.min = file.min?.map((side, j) => times(side, units[j]) ?? null);
  file.max = file.max?.map((side, j) => times(side, units[j]) ?? null);
  file.rows = file.rows!.map(({ coefficients, min, max }) => {
    const factor = 10 ** random.uniform(-3, 3);
    return {
      coefficients: coefficients.map((value, j) => (factor * value) / units[j]),
      min: times(min, factor),
      max: times(max, factor),
    };
  });
  return solution.map((value, j) => value * units[j]);
}

/**
 * A nested AVI built around its solution. The lower operator there is a sum of normals of tight constraints. The upper
 * one adds any mix of the lower matrix's rows, to which the lower solutions are orthogonal.
 * With `skewUpper` or `flatUpper` the planted solution need not be the only one.
 */
export function plantAvi(seed: number, size: number, traits: readonly Trait[] = []) {
  const random = new Random(seed);
  const has = (trait: Trait) => traits.includes(trait);
  const point = random.normals(size, 0.5);
  const rowCount = has('manyRows') ? random.integer(size, 2 * size) : random.integer(0, Math.ceil(size / 5));
  const bounds = point.map((value, j) => plantConstraint(random, unit(size, j), value, has));
  const rows = Array.from({ length: rowCount }, () => random.normals(size)).map((row) =>
    plantConstraint(random, row, dot(row, point), has),
  );

  const rank = has('linearLower') || has('zeroLower') ? 0 : random.integer(1, Math.ceil(size / 2));
  const lower = monotone(random, size, rank, has('skewLower') ? 0 : 1, random.pick([has('skewLower') ? 1 : 0, 1]));
  const upper = has('flatUpper')
    ? monotone(random, size, random.integer(0, Math.floor(size / 4)), 1, 0)
    : monotone(random, size, size, 0, 2).add(Matrix.eye(size, size, has('skewUpper') ? 0 : 0.5));
  const level = (matrix: Matrix, key: 'lower' | 'upper', extra: number[]) => {
    const dense = matrix.to2DArray();
    const normalSum = (i: number) => [...bounds, ...rows].reduce((sum, c) => sum + c[key] * c.coefficients[i], 0);
    return { matrix: { dense }, vector: dense.map((row, i) => extra[i] - normalSum(i) - dot(row, point)) };
  };
  const symmetric = lower.clone().add(lower.transpose());
  const across = symmetric.mmul(Matrix.columnVector(random.normals(size))).to1DArray();

  const written = rows.map(({ coefficients, min, max, sign }) => ({
    coefficients,
    min: min < max && sign >= 0 && random.chance(0.5) ? null : min,
    max,
  }));
  const copies = (has('redundant') ? written : []).flatMap(({ coefficients, min, max }) => [
    { coefficients: coefficients.map((value) => 3 * value), min: min === null ? null : 3 * min, max: 3 * max },
    { coefficients: coefficients.map((value) => -value), min: -max },
  ]);
  const boundRows = (has('boundsAsRows') ? bounds : []).flatMap(({ coefficients, min, max }) => [
    { coefficients, min },
    { coefficients, max },
  ]);
  const file: AviFile = {
    format: 'equipoise-avi',
    version: 1,
    lower: level(lower, 'lower', Array(size).fill(0)),
    upper: level(upper, 'upper', across),
    min: has('boundsAsRows') ? undefined : bounds.map((bound) => bound.min),
    max: has('boundsAsRows') ? undefined : bounds.map((bound) => bound.max),
    rows: [...written, ...copies, ...boundRows],
  };
  return { file, solution: has('badlyScaled') ? distort(random, file, point) : point };
}
