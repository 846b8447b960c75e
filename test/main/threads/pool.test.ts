import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MODES, type Allocation } from '../../../app/run/outcome.ts';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import { createWarmStart, solveScenario, type SolveOptions } from '../../../app/solver/solve.ts';
import { solveShare } from '../../../app/solver/shared-solve.ts';
import { seatsFor, Team, TeamBrokenUp } from '../../../app/team.ts';
import { ThreadPool } from '../../../main/threads/pool.ts';
import { largestDifference } from '../../support/cases.ts';
import { checkWeights } from '../../support/oracle.ts';
import { FEATURES, randomScenario, type Feature } from '../../support/random-scenario.ts';
import { CONVEX_TERMS } from '../../support/random-terms.ts';

const threads = new ThreadPool(3);
const solve = async (scenario: Scenario, options: SolveOptions = {}) =>
  (await solveScenario(scenario, options)) as Allocation;
const namesOf = ({ binding }: Allocation) => binding.map(({ account, name, side }) => [account, name, side]);

describe('a solve on three threads', () => {
  it('is certified, on any mix of features, with a gap that the oracle confirms', async () => {
    let shared = 0;
    const features = fc.subarray<Feature>([...FEATURES, ...CONVEX_TERMS].filter((feature) => feature !== 'skewImpact'));
    const sizes = [fc.integer({ min: 2, max: 7 }), fc.integer({ min: 1, max: 9 })] as const;
    const property = fc.asyncProperty(
      fc.nat(1e6),
      ...sizes,
      features,
      fc.constantFrom(...MODES),
      async (seed, accounts, assets, mix, mode) => {
        const scenario = randomScenario(seed, accounts, assets, mix);
        const [alone, together] = [await solve(scenario, { mode }), await solve(scenario, { mode, threads })];
        expect([together.status, together.warnings]).toEqual(['solved', alone.warnings]);
        const { gap, breach } = await checkWeights(scenario, together.weights, mode);
        expect(gap).toBeLessThanOrEqual(together.certificate.equilibriumGap + 1e-10);
        expect(breach).toBeLessThanOrEqual(1e-9);
        for (const bound of ['upperNorm', 'diameter', 'lipschitz'] as const) {
          expect(together.bounds[bound]).toBeCloseTo(alone.bounds[bound], 3);
        }
        if (together.threads) shared++;
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true });
    expect(shared).toBeGreaterThan(30);
  });

  it.each<[number, Feature[], number?]>([
    [130, ['holdings', 'costs', 'ownReturns', 'ownImpact', 'firmLimits']],
    [9, ['holdings', 'benchmarks', 'trackingCap', 'blocks', 'participation']],
    [9, ['holdings', 'twins']],
    [9, ['holdings', 'blocks'], 2e-4],
  ])('gives the weights and binding limits of one thread: %i accounts, %j', async (accounts, features, allowance) => {
    const scenario = { ...randomScenario(5, accounts, 12, features), allowance };
    const [alone, together] = [await solve(scenario), await solve(scenario, { threads })];
    expect([together.status, together.threads, together.uniqueness]).toEqual(['solved', 3, alone.uniqueness]);
    expect(largestDifference(together.weights, alone.weights)).toBeLessThan(1e-7);
    expect(namesOf(together)).toEqual(namesOf(alone));
  });

  it('starts warm only from a solve that every thread kept', async () => {
    const [first, second] = [1, 2].map((seed) => randomScenario(seed, 9, 12, ['holdings', 'blocks', 'firmLimits']));
    const [kept, other] = [createWarmStart(), createWarmStart()];
    const cold = await solve(first, { threads, warmStart: kept });
    expect((await solve(first, { threads, warmStart: kept })).iterations).toBeLessThan(cold.iterations / 2);
    await solve(second, { threads, warmStart: other });
    expect((await solve(first, { threads, warmStart: kept })).weights).toEqual(cold.weights);
  });

  it("names a conflict in another thread's account", async () => {
    const scenario = randomScenario(3, 6, 5, ['holdings']);
    scenario.accounts[5].maxWeight = 0.1;
    expect(await solveScenario(scenario, { threads })).toMatchObject({
      status: 'infeasible',
      conflicts: [{ account: 'A6' }],
    });
  });

  it('stops all threads at the time limit, with true bounds', async () => {
    const scenario = randomScenario(3, 9, 12, ['holdings', 'blocks']);
    const outcome = await solve(scenario, { threads, settings: { timeLimit: 1e-9 } });
    expect([outcome.status, outcome.stopReason, outcome.threads]).toEqual(['stopped', 'timeLimit', 3]);
    expect((await checkWeights(scenario, outcome.weights)).gap).toBeLessThanOrEqual(
      outcome.certificate.equilibriumGap + 1e-10,
    );
  });

  it.each([0, 5])('reports the cause when the thread of account %i fails, and works afterwards', async (v) => {
    const [broken, sound] = [randomScenario(3, 6, 5), randomScenario(3, 6, 5)];
    broken.accounts[v].benchmark = { Unknown: 1 };
    await expect(solveScenario(broken, { threads })).rejects.toThrow(/"Unknown" is not an asset/);
    expect((await solve(sound, { threads })).status).toBe('solved');
  });

  it.each<[string, Feature[], SolveOptions]>([
    ['the classic method', [], { settings: { method: 'classic', tolerance: 1e-2 } }],
    ['an impact matrix that is not symmetric', ['skewImpact'], {}],
  ])('leaves %s to one thread', async (_, features, options) => {
    const scenario = randomScenario(3, 4, 4, features);
    const outcome = await solve(scenario, { ...options, threads });
    expect(outcome.threads).toBeUndefined();
    expect(outcome.weights).toEqual((await solve(scenario, options)).weights);
  });
});

describe('the pool', () => {
  it('lends no more threads than there are accounts, and by default none for a small scenario', async () => {
    expect(await threads.enlist(10, 2)).toBe(2);
    expect(await new ThreadPool().enlist(100 * 480, 100)).toBe(1);
  });

  it('refuses a job that is not listed', async () => {
    await threads.enlist(1, 2);
    await expect(threads.run(1, { ...solveShare, name: 'other' }, undefined as never)).rejects.toThrow(/not listed/);
  });
});

it('a thread that meets a team which another has left is told so', () => {
  const [first, second] = seatsFor(2).map((seat) => new Team(seat));
  second.leave();
  expect(() => first.sum(1)).toThrow(TeamBrokenUp);
});
