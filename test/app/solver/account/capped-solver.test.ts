import { describe, expect, it } from 'vitest';
import { toDense } from '../../../../app/linalg/matrix.ts';
import { solverFor } from '../../../../app/solver/account/capped-solver.ts';
import { Kernel } from '../../../../app/solver/account/kernel.ts';
import { quadraticValue, type QuadraticRow } from '../../../../app/terms/forms.ts';
import {
  distance,
  kernelFor,
  METHODS,
  optimalityError,
  randomProblem,
  smoothGradient,
  type Method,
} from '../../../support/account-problem.ts';
import { Random } from '../../../support/seeded.ts';

/** Two caps that the answer to another slope keeps, so that the problem is feasible and they often bind. */
function cappedProblem(seed: number, method: Method) {
  const random = new Random(seed);
  const problem = randomProblem(seed, 'several kinks');
  const draw = (scale: number) => Float64Array.from(random.normals(problem.holdings.length, scale));
  const plain = kernelFor(problem, method);
  plain.solve(draw(0.1));
  const matrix = method === 'dual' ? problem.hessian : toDense(problem.hessian);
  const quadraticRows = [draw(0.2), draw(0.2)].map((centre): QuadraticRow => {
    const max = quadraticValue({ matrix, centre }, plain.solver.weights) + 1e-3;
    return { form: 'quadratic', matrix, centre, max };
  });
  const set = { ...problem, quadraticRows, span: 0, width: 0, crossed: false };
  const kernel = new Kernel([set]);
  const solver = solverFor(kernel, set, problem.holdings.slice());
  solver.setHessian({ terms: [{ matrix, scale: 1 }], ridge: 0 });
  const given = (input: Float64Array) => (kernel.input.set(input), solver);
  return { problem, quadraticRows, solver, given, change: draw(1) };
}

describe.each(METHODS)('with the %s method', (method) => {
  const drawn = () => Array.from({ length: 150 }, (_, seed) => cappedProblem(seed, method));

  it('meets the conditions for a minimum under no cap, one or two', () => {
    const binding = [0, 0, 0];
    for (const { problem, quadraticRows, solver, given } of drawn()) {
      expect(given(problem.slope).solve()).toBe('solved');
      const { weights, multipliers } = solver;
      const prices = multipliers.slice(-2);
      const slope = problem.slope.slice();
      quadraticRows.forEach((row, r) => {
        const excess = quadraticValue(row, weights) - row.max;
        expect(prices[r]).toBeGreaterThanOrEqual(0);
        expect(prices[r] > 0 ? Math.abs(excess) : excess).toBeLessThan(1e-11);
        const gradient = smoothGradient({ ...problem, slope: slope.map(() => 0), holdings: row.centre }, weights);
        gradient.forEach((value, k) => (slope[k] += prices[r] * value));
      });
      expect(optimalityError({ ...problem, slope }, weights, multipliers)).toBeLessThan(1e-10);
      binding[prices.filter((price) => price > 0).length]++;
    }
    expect(Math.min(...binding)).toBeGreaterThan(5);
  });

  it('responds to a slope, and takes a nudge, as a new solve would', () => {
    const step = 1e-7;
    for (const { problem, solver, given, change } of drawn()) {
      given(problem.slope).solve();
      const response = given(change).respond().slice();
      const expected = solver.weights.map((weight, k) => weight + step * response[k]);
      expect(given(change.map((value) => step * value)).nudge()).toBe('solved');
      expect(distance(solver.weights, expected)).toBeLessThan(1e-3 * step);
      given(problem.slope.map((value, k) => value + step * change[k])).solve();
      expect(distance(solver.weights, expected)).toBeLessThan(1e-3 * step);
    }
  });
});
