import { describe, expect, it } from 'vitest';
import type { Allocation } from '../../../../app/run/outcome.ts';
import { solveScenario } from '../../../../app/solver/solve.ts';
import { largestDifference, loadScenario } from '../../../support/cases.ts';
import { checkWeights } from '../../../support/oracle.ts';
import { randomScenario, type Feature } from '../../../support/random-scenario.ts';
import { solveAndCheck } from './support.ts';

const MANDATE: Feature[] = ['holdings', 'costs', 'turnover', 'limits'];

describe('hard inputs', () => {
  it.each<[number, number, Feature[]]>([
    [8, 30, ['wideBudgets', ...MANDATE]],
    [8, 30, ['wideBudgets', 'firmLimits', 'holdings']],
    [8, 30, ['riskNeutral', ...MANDATE]],
    [8, 30, ['zeroImpact', ...MANDATE]],
    [8, 30, ['zeroImpact', 'riskNeutral', 'firmLimits', ...MANDATE]],
    [8, 30, ['zeroImpact', 'singularRisk', 'shorts']],
    [8, 30, ['twins', ...MANDATE]],
    [8, 30, ['redundantLimits', 'pinnedLimits', 'bounds', 'firmLimits', ...MANDATE]],
    [1, 30, MANDATE],
    [8, 1, ['cash', 'holdings']],
    [1, 1, []],
  ])('solve: %i accounts, %i assets, %j', async (accounts, assets, features) => {
    await solveAndCheck(randomScenario(7, accounts, assets, features));
  });

  it('reach the selection gap in the collective mode, where large accounts ignore risk', async () => {
    const scenario = randomScenario(284, 6, 10, ['holdings', 'riskNeutral', 'singularRisk', 'criteria']);
    for (const account of scenario.accounts) account.budget *= 30;
    await solveAndCheck(scenario, 'collective');
  });

  it('put everything in the best asset when there is neither risk aversion nor impact', async () => {
    const scenario = randomScenario(1, 1, 6, ['zeroImpact']);
    Object.assign(scenario.accounts[0], { riskAversion: 0, maxWeight: 1 });
    const returns = scenario.market.expectedReturns;
    const best = returns.map((value) => Number(value === Math.max(...returns)));
    expect(largestDifference((await solveAndCheck(scenario)).weights, best)).toBeLessThan(1e-7);
  });

  it('split a position evenly between duplicate assets', async () => {
    const scenario = randomScenario(2, 3, 3, ['twins']);
    for (const account of scenario.accounts) account.maxWeight = 1;
    const { weights } = await solveAndCheck(scenario);
    expect(weights[0] + weights[3] + weights[6]).toBeGreaterThan(0.1);
    for (const at of [0, 3, 6]) expect(weights[at]).toBeCloseTo(weights[at + 2], 6);
  });

  it('leave an account whose every weight is pinned where it is', async () => {
    const scenario = loadScenario('scenario-plain');
    const size = scenario.market.assets.length;
    Object.assign(scenario.accounts[0], { minWeight: 1 / size, maxWeight: 1 / size, bounds: {} });
    const { weights } = await solveAndCheck(scenario);
    expect(largestDifference(weights.subarray(0, size), Array(size).fill(1 / size))).toBeLessThan(1e-12);
  });

  it.each([1, 2, 3, 4])(
    'warn of a game that is not monotone, and call it solved only if its gap holds (%i)',
    async (seed) => {
      const scenario = randomScenario(seed, 2, 6, ['holdings']);
      const liquidity = scenario.market.impact.diagonal!;
      scenario.accounts.forEach((account, v) => {
        account.riskAversion = 0.1;
        account.impact = { diagonal: liquidity.map((value, k) => value * ((k + v) % 2 ? 100 : 0.01)) };
      });
      const outcome = (await solveScenario(scenario, { settings: { maxIterations: 500 } })) as Allocation;
      expect(outcome.assumptions.lowerMonotone).toBe(false);
      expect(outcome.warnings.join()).toMatch(/monotone/);
      const { gap } = await checkWeights(scenario, outcome.weights);
      expect(gap).toBeLessThanOrEqual(outcome.status === 'solved' ? 1e-8 : outcome.certificate.equilibriumGap + 1e-10);
    },
  );
});
