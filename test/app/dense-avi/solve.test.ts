import { describe, expect, it } from 'vitest';
import type { AviFile } from '../../../app/dense-avi/problem/avi-file.ts';
import { solveAvi } from '../../../app/dense-avi/solve.ts';
import { aviCases, expectedSolution, largestDifference, loadAvi } from '../../support/cases.ts';
import { avi, diagonal, solve } from './support.ts';

const DIAMOND = [
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
].map((coefficients) => ({ coefficients, max: 1 }));
const DOWNHILL = diagonal([0, 0], [1, 1]);

function scaled({ matrix, vector }: AviFile['lower'], factor: number) {
  const times = (values: number[]) => values.map((value) => factor * value);
  return { matrix: { dense: matrix.dense!.map(times) }, vector: times(vector) };
}

describe('the accelerated method', () => {
  it.each(aviCases)('solves %s', async (name) => {
    const { status, solution, warnings, assumptions } = await solve(loadAvi(name));
    expect({ status, warnings }).toEqual({ status: 'solved', warnings: [] });
    expect(assumptions).toEqual({ upperMonotone: true, lowerMonotone: true, compact: true });
    expect(largestDifference(solution, expectedSolution(name))).toBeLessThan(1e-9);
  });

  it.each([
    [1e4, 1e4],
    [1e6, 1],
    [1e-6, 1],
    [1, 1e-6],
    [1e-9, 1e-9],
  ])('gives the same answer with its levels times %d and %d', async (lower, upper) => {
    const file = loadAvi('avi-planted-16');
    const { status, solution } = await solve({
      ...file,
      lower: scaled(file.lower, lower),
      upper: scaled(file.upper, upper),
    });
    expect(status).toBe('solved');
    expect(largestDifference(solution, expectedSolution('avi-planted-16'))).toBeLessThan(1e-9);
  });

  it('does not follow the rounding of a file written to twelve places', async () => {
    const text = JSON.stringify(loadAvi('avi-planted-40'), (_, value) =>
      typeof value === 'number' ? +value.toFixed(12) : value,
    );
    const { status, solution } = await solve(JSON.parse(text));
    expect(status).toBe('solved');
    expect(largestDifference(solution, expectedSolution('avi-planted-40'))).toBeLessThan(1e-8);
  });

  it.each<[string, Partial<AviFile>, number[], string]>([
    [
      'a set bounded only by its rows',
      { lower: DOWNHILL, min: undefined, max: [null, null], rows: DIAMOND },
      [-0.5, -0.5],
      'multiple',
    ],
    [
      'bounds that are far away',
      { lower: DOWNHILL, min: [-1e12, -1e30], max: [1e12, 1e9], rows: DIAMOND },
      [-0.5, -0.5],
      'multiple',
    ],
    [
      'a simplex',
      { upper: diagonal([1, 3], [0, 0]), max: null, rows: [{ coefficients: [1, 1], min: 1, max: 1 }] },
      [0.75, 0.25],
      'multiple',
    ],
    ['a single point', { min: [2, 3], max: [2, 3] }, [2, 3], 'unique'],
    [
      'an equation written as two rows',
      {
        rows: [
          { coefficients: [1, 1], min: 1 },
          { coefficients: [2, 2], max: 2 },
        ],
      },
      [0.5, 0.5],
      'multiple',
    ],
    [
      'rows that say nothing',
      { lower: DOWNHILL, rows: [{ coefficients: [0, 0], max: 0 }, { coefficients: [1, 0] }] },
      [0, 0],
      'unique',
    ],
    ['a very weak lower level', { lower: diagonal([1, 1e-9], [-0.3, -0.7e-9]) }, [0.3, 0.7], 'unique'],
    [
      'a linear upper level',
      { lower: diagonal([1, 0], [-0.3, 0]), upper: diagonal([0, 0], [-1, -1]) },
      [0.3, 1],
      'multiple',
    ],
    ['a factor matrix', { lower: { matrix: { loadings: [[1], [1]] }, vector: [-1, -1] } }, [0.5, 0.5], 'multiple'],
    [
      'a rotation',
      {
        lower: {
          matrix: {
            dense: [
              [0, 1],
              [-1, 0],
            ],
          },
          vector: [-0.2, 0.3],
        },
      },
      [0.3, 0.2],
      'unique',
    ],
  ])('solves %s', async (_, parts, expected, uniqueness) => {
    const outcome = await solve(avi(parts));
    expect(outcome).toMatchObject({ status: 'solved', uniqueness });
    expect(largestDifference(outcome.solution, expected)).toBeLessThan(1e-9);
  });

  it.each([
    [{ maxIterations: 2 }, 'iterationLimit'],
    [{ timeLimit: 1e-9 }, 'timeLimit'],
    [{ tolerance: 1e-25 }, 'stalled'],
  ])('stops under %j with a feasible point', async (settings, stopReason) => {
    const outcome = await solve(loadAvi('avi-planted-16'), settings);
    expect(outcome).toMatchObject({ status: 'stopped', stopReason });
    expect(outcome.certificate.breach).toBeLessThan(1e-9);
  });
});

describe('the assumptions', () => {
  it('A1: an upper level that is not monotone gets a warning', async () => {
    const { assumptions, warnings } = await solve(avi({ upper: diagonal([-2, 1], [0.2, 0]) }));
    expect(assumptions).toMatchObject({ upperMonotone: false, lowerMonotone: true });
    expect(warnings).toEqual([expect.stringMatching(/upper.matrix is not monotone.*-2.0e0.*A1/)]);
  });

  it('A2: without it, a lower solution that the upper level could leave for another is not called solved', async () => {
    // The lower solutions have 0, 0.2 or 1 first, and the upper level wants 1.
    const outcome = await solve(avi({ lower: diagonal([-1, 1], [0.2, -0.5]), upper: diagonal([0, 0], [-1, 0]) }));
    expect(outcome.warnings).toEqual([expect.stringMatching(/lower.matrix is not monotone.*A2/)]);
    expect(outcome.certificate.selectionGap).toBeGreaterThanOrEqual(1 - outcome.solution[0] - 1e-12);
    expect(outcome.status).toBe(outcome.solution[0] > 0.999999 ? 'solved' : 'stopped');
  });

  it.each<[Partial<AviFile>, RegExp]>([
    [{ max: [1, null] }, /A3 fails: variable 1 can grow without end. Set max\[1\]/],
    [{ min: null, max: null, rows: [{ coefficients: [1, 1], min: 0, max: 1 }] }, /A3 fails: variable \d can/],
    [{ min: null, max: null, rows: DIAMOND.slice(1) }, /A3 fails/],
  ])('A3: %j is unbounded', async (parts, message) => {
    await expect(solveAvi(avi(parts))).rejects.toThrow(message);
  });

  it.each<[Partial<AviFile>, string[]]>([
    [{ min: [0, 2] }, ['min[1]', 'max[1]']],
    [
      {
        rows: [
          { coefficients: [1, -1], max: 1 },
          { coefficients: [1, 1], min: 3 },
        ],
      },
      ['rows[1]', 'max[0]', 'max[1]'],
    ],
    [{ rows: [{ coefficients: [1, 1], min: 2 + 1e-8 }] }, ['rows[0]', 'max[0]', 'max[1]']],
    [
      {
        rows: [
          { name: 'floor', coefficients: [1, 1], min: 1 },
          { name: 'cap', coefficients: [2, 2], max: 1 },
        ],
      },
      ['floor', 'cap'],
    ],
    [{ rows: [{ coefficients: [0, 0], min: 1 }] }, ['rows[0]']],
  ])('A3: %j is empty because of %j', async (parts, limits) => {
    expect(await solveAvi(avi(parts))).toMatchObject({ status: 'infeasible', conflicts: [{ limits }] });
  });
});
