import { describe, expect, it } from 'vitest';
import { loadLinearSolver } from '../../../app/linalg/linear-program.ts';
import type { AviFile } from '../../../app/dense-avi/problem/avi-file.ts';
import { toClassicProblem } from '../../../app/dense-avi/classic-problem.ts';
import { classicSteps } from '../../../app/nested/classic.ts';
import { toPolytope } from '../../../app/dense-avi/polyhedron/polyhedron.ts';
import { buildProblem } from '../../../app/dense-avi/problem/problem.ts';
import { largestDifference, loadAvi, readCase } from '../../support/cases.ts';
import { avi, diagonal, solve } from './support.ts';

type Trace = { start: number[]; accepted: { i: number; k: number; w: number[] }[] };

/** The same square, as rows inside a wider box, which takes the general projection and GLPK. */
function withRows(file: AviFile): AviFile {
  const rows = [
    [1, 0],
    [0, 1],
  ].map((coefficients, j) => ({ coefficients, min: file.min![j], max: file.max![j] }));
  return { ...file, min: [-5, -5], max: [5, 5], rows };
}

describe.each(Object.entries<Trace>(readCase('classic-traces')))(
  'classic L-PATA on %s',
  (name, { start, accepted }) => {
    it.each([
      ['a box', loadAvi(name)],
      ['rows', withRows(loadAvi(name))],
    ])('accepts the published points on %s', async (_, file) => {
      const problem = buildProblem(file);
      const set = toPolytope(problem.set, { least: problem.set.min, most: problem.set.max });
      const steps = classicSteps(
        toClassicProblem({ ...problem, set }, new Float64Array(start), await loadLinearSolver()),
      );
      for (const { i, k, w } of accepted) {
        let step = steps.next().value;
        while (!step.accepted && step.iteration < k) step = steps.next().value;
        expect(step).toMatchObject({ accepted: true, tau: i, iteration: k });
        expect(largestDifference(step.mean, w)).toBeLessThan(1e-12);
      }
    });
  },
);

describe('the classic method', () => {
  it('reaches a loose tolerance', async () => {
    const { status, solution } = await solve(loadAvi('avi-segment'), { method: 'classic', tolerance: 1e-3 });
    expect(status).toBe('solved');
    expect(largestDifference(solution, [0.5, 0.5])).toBeLessThan(1e-2);
  });

  it('stops at its limit with a better point than its first', async () => {
    const outcome = await solve(loadAvi('avi-rotation-upper'), { method: 'classic', maxIterations: 5_000 });
    expect(outcome).toMatchObject({ status: 'stopped', stopReason: 'iterationLimit', iterations: 5_000 });
    expect(outcome.certificate.selectionGap).toBeLessThan(outcome.history[0].selectionGap! / 2);
  });

  it('starts where the file says, and reports the natural residual there', async () => {
    const file = avi({
      lower: diagonal([0, 0], [3, -4]),
      upper: diagonal([0, 0], [0, 0]),
      min: [-99, -99],
      max: [99, 99],
      start: [50, 0],
    });
    const { solution, certificate } = await solve(file, { method: 'classic', maxIterations: 1 });
    expect(solution[0]).toBeGreaterThan(10);
    expect(certificate.residual).toBeCloseTo(5, 9);
  });
});
