import { describe, expect, it } from 'vitest';
import {
  distance,
  kernelFor,
  METHODS,
  optimalityError,
  randomProblem,
  SHAPES,
  vector,
  type Method,
  type Problem,
} from '../../../support/account-problem.ts';
import { Random } from '../../../support/seeded.ts';

const SEEDS = Array.from({ length: 450 }, (_, seed) => seed);
const problemOf = (seed: number) => randomProblem(seed, SHAPES[seed % SHAPES.length]);

const randomChange = (random: Random, { slope }: Problem, scale: number) => slope.map(() => scale * random.normal());
const plus = (a: Float64Array, scale: number, b: Float64Array) => a.map((value, k) => value + scale * b[k]);

function solved(problem: Problem, method: Method) {
  const kernel = kernelFor(problem, method);
  expect(kernel.solve()).toBe('solved');
  return kernel;
}

function expectNear(actual: Float64Array, ...expected: number[]) {
  expect([...actual.subarray(0, expected.length)]).toEqual(expected.map((value) => expect.closeTo(value, 12)));
}

/** Three assets with a Hessian of 1, fully invested. Without other terms, each trade is minus its slope. */
function threeAssets(changes: Partial<Problem> = {}): Problem {
  return {
    holdings: vector(0.5, 0.3, 0.2),
    min: vector(0, 0, 0),
    max: vector(1, 1, 1),
    rows: [{ indices: Int32Array.of(0, 1, 2), values: vector(1, 1, 1), min: 1, max: 1 }],
    l1Rows: [],
    kinks: [],
    hessian: { kind: 'factor', size: 3, rank: 0, loadings: vector(), diagonal: vector(1, 1, 1) },
    slope: vector(0.2, 0, -0.2),
    ...changes,
  };
}

const { holdings } = threeAssets();
const turnover = (max: number) => ({ form: 'l1', centre: holdings, scale: 0.5, max }) as const;
const cost = (each: number) => ({ at: holdings, below: vector(each, each, each), above: vector(each, each, each) });

describe.each(METHODS)('the %s method', (method) => {
  it('is the one that the form of the Hessian calls for', () => {
    expect(solved(threeAssets(), method).solver.duals.length > 0).toBe(method === 'dual');
  });

  it('shares out what a bound holds back', () => {
    const { solver } = solved(threeAssets({ max: vector(1, 1, 0.3) }), method);
    expectNear(solver.weights, 0.35, 0.35, 0.3);
    expectNear(solver.multipliers, -0.05);
  });

  it('shortens each trade by its cost, and leaves exactly alone a weight that would gain less', () => {
    const { solver } = solved(threeAssets({ kinks: [cost(0.05)], slope: vector(0.2, 0.04, -0.2) }), method);
    expectNear(solver.weights, 0.35, 0.3, 0.35);
    expect(solver.weights[1]).toBe(0.3);
  });

  // One more point of turnover buys a point and sells a point, and each gains 0.2 − 0.05.
  it('prices a cap on turnover', () => {
    const { solver } = solved(threeAssets({ l1Rows: [turnover(0.05)] }), method);
    expectNear(solver.weights, 0.45, 0.3, 0.25);
    expectNear(solver.multipliers, 0, 0.3);
  });

  // The first weight is sold from three lots, which cost 0.02, 0.1 and 0.3 a unit. At the second's cost it would fall
  // to 0.4 and at the third's it would not fall, so it rests where they meet.
  it('crosses breakpoints, and rests on the one whose jump holds its price', () => {
    const lot = (at: number, rise: number) => ({
      at: vector(at, 0, 0),
      below: vector(rise, 0, 0),
      above: vector(0, 0, 0),
    });
    const kinks = [lot(0.42, 0.2), lot(0.5, 0.02), lot(0.47, 0.08)];
    const { solver, solve } = solved(threeAssets({ rows: [], kinks }), method);
    expect(solver.weights[0]).toBe(0.42);
    solve(vector(0.16, 0, 0));
    expectNear(solver.weights, 0.44);
    solve(vector(0.5, 0, 0));
    expectNear(solver.weights, 0.3);
  });

  it('adds up kinks that coincide, and charges all the way for those outside the bounds', () => {
    const outside = { at: vector(2, -1, 1), below: vector(0.03, 9, 0.01), above: vector(9, 0.08, 9) };
    const { solver } = solved(threeAssets({ rows: [], kinks: [cost(0.02), outside, cost(0.03)] }), method);
    expectNear(solver.weights, 0.38, 0.27, 0.36);
  });

  // Gross exposure stops the short at −0.1, and turnover lets 0.1 more pass from the second asset to the third. Their
  // multipliers g and t, and the total's m, solve 0.4 + m − g − t/2 = 0.1 + m + g − t/2 = −0.3 + m + g + t/2 = 0.
  it('prices two ℓ1 rows with different centres', () => {
    const gross = { form: 'l1', centre: vector(0, 0, 0), scale: 1, max: 1.2 } as const;
    const changes = { min: vector(-1, -1, -1), slope: vector(1, 0.2, -1), l1Rows: [turnover(0.7), gross] };
    const { solver } = solved(threeAssets(changes), method);
    expectNear(solver.weights, -0.1, 0.2, 0.9);
    expectNear(solver.multipliers, -0.05, 0.4, 0.15);
  });

  it('responds with the free weights alone, and keeps their total', () => {
    const { respond } = solved(threeAssets({ kinks: [cost(0.05)], slope: vector(0.3, 0.1, -0.1) }), method);
    expectNear(respond(vector(1, 1, 0)), -0.5, 0, 0.5);
  });

  it('says when the limits cannot hold', () => {
    const problem = threeAssets({ max: vector(0.3, 1, 1), l1Rows: [turnover(0.1)] });
    expect(kernelFor(problem, method).solve()).toBe('infeasible');
  });

  it('meets the optimality conditions, from a cold start and after each change of slope', () => {
    for (const seed of SEEDS) {
      const [problem, random] = [problemOf(seed), new Random(-seed)];
      const { solver, solve } = kernelFor(problem, method);
      for (const scale of [0, 1e-3, 0.1, 3]) {
        const slope = plus(problem.slope, 1, randomChange(random, problem, scale));
        expect(solve(slope), `seed ${seed}`).toBe('solved');
        const error = optimalityError({ ...problem, slope }, solver.weights, solver.multipliers);
        expect(error, `seed ${seed}`).toBeLessThan(1e-10);
      }
    }
  });

  it('responds to a change of slope as a fresh solve does, and follows a nudge there', () => {
    const step = 1e-7;
    for (const seed of SEEDS) {
      const problem = problemOf(seed);
      const change = randomChange(new Random(-seed), problem, 1);
      const { solver, respond, nudge } = solved(problem, method);
      const moved = solved({ ...problem, slope: plus(problem.slope, step, change) }, method).solver.weights;
      expect(distance(plus(solver.weights, step, respond(change)), moved), `seed ${seed}`).toBeLessThan(1e-12);
      expect(nudge(change.map((value) => step * value))).toBe('solved');
      expect(distance(solver.weights, moved), `seed ${seed}`).toBeLessThan(1e-12);
    }
  });
});

it('both methods find the same weights', () => {
  for (const seed of SEEDS) {
    const [dual, activeSet] = METHODS.map((method) => solved(problemOf(seed), method).solver.weights);
    expect(distance(dual, activeSet), `seed ${seed}`).toBeLessThan(1e-11);
  }
});

it('the active-set method solves a Hessian that is singular but for a faint ridge', () => {
  for (const seed of SEEDS) {
    const regular = problemOf(seed);
    const problem = { ...regular, hessian: { ...regular.hessian, diagonal: regular.slope.map(() => 1e-9) } };
    const { solver } = solved(problem, 'active set');
    expect(optimalityError(problem, solver.weights, solver.multipliers), `seed ${seed}`).toBeLessThan(1e-10);
  }
});

it('the active-set method reports a Hessian that is indefinite', () => {
  const { hessian } = threeAssets();
  const problem = threeAssets({ hessian: { ...hessian, diagonal: vector(-1, -1, -1) }, slope: vector(0, 0, 0) });
  expect(kernelFor(problem, 'active set').solve()).toBe('indefinite');
});
