import { describe, expect, it } from 'vitest';
import { MODES, type Allocation } from '../../../app/run/outcome.ts';
import { solveScenario } from '../../../app/solver/solve.ts';
import type { ConvergencePoint } from '../../../app/nested/diagnostics.ts';
import { expectedWeights, largestDifference, loadScenario } from '../../support/cases.ts';
import { randomScenario } from '../../support/random-scenario.ts';
import { oneAsset, twins } from '../../support/small-scenarios.ts';
import { solveAndCheck } from './acceptance/support.ts';

const solve = async (...given: Parameters<typeof solveScenario>) => (await solveScenario(...given)) as Allocation;

describe('three equal accounts in one asset', () => {
  // Return 0.06 = (risk 0.08 + impact 0.02 × how many accounts' trades each one counts) × weight.
  it.each([
    ['independent', 2],
    ['equilibrium', 4],
    ['collective', 6],
  ] as const)('count the impact as the %s mode says', async (mode, times) => {
    const { weights } = await solve(oneAsset({}, {}, {}), { mode, settings: { tolerance: 1e-11 } });
    for (const weight of weights) expect(weight).toBeCloseTo(0.06 / (0.08 + 0.02 * times), 9);
  });
});

describe('uniqueness', () => {
  it('is proved where risk or impact is positive definite', async () => {
    expect((await solve(loadScenario('scenario-dense-sectors'))).uniqueness).toBe('unique');
  });

  it('is denied where twins can stand in for each other', async () => {
    const { uniqueness, weights } = await solve(twins());
    expect(uniqueness).toBe('multiple');
    expect(weights[1]).toBe(0);
  });

  it('is found where a limit leaves twins no choice', async () => {
    const scenario = twins();
    scenario.accounts[0].bounds = { 'Class B': { max: 0 } };
    expect((await solve(scenario)).uniqueness).toBe('unique');
  });
});

describe('a limit on time or steps', () => {
  it.each([
    [{ maxIterations: 2 }, 'iterationLimit'],
    [{ timeLimit: 1e-9 }, 'timeLimit'],
  ])('stops at a feasible point: %j', async (settings, stopReason) => {
    const outcome = await solve(loadScenario('scenario-firm-limits'), { settings });
    expect(outcome).toMatchObject({ status: 'stopped', stopReason });
    expect(outcome.certificate.breach).toBeLessThanOrEqual(1e-9);
    expect(outcome.certificate.equilibriumGap).toBeGreaterThan(1e-8);
  });

  it('is never overrun, wherever in a round it falls', async () => {
    for (let maxIterations = 1; maxIterations <= 25; maxIterations++) {
      const { iterations } = await solve({ ...twins(), allowance: 2e-4 }, { settings: { maxIterations } });
      expect(iterations).toBeLessThanOrEqual(maxIterations);
    }
  });
});

describe('the history', () => {
  it.each(['scenario-plain', 'scenario-twins-score'])('of %s streams, and ends at the certificate', async (name) => {
    const streamed: ConvergencePoint[] = [];
    const { history, certificate } = await solve(loadScenario(name), { onProgress: (point) => streamed.push(point) });
    expect(streamed).toEqual(history);
    expect(history.map(({ iteration }) => iteration)).toEqual(history.map((_, at) => at + 1));
    const { equilibriumGap, selectionGap, tau } = certificate;
    expect(history.at(-1)).toMatchObject({ equilibriumGap, selectionGap, tau, accepted: true });
  });
});

describe('the classic method', () => {
  it('reaches the same answer, at a loose tolerance', async () => {
    const outcome = await solve(loadScenario('scenario-plain'), { settings: { method: 'classic', tolerance: 3e-3 } });
    expect(outcome.status).toBe('solved');
    expect(outcome.history.some(({ accepted }) => accepted)).toBe(true);
    expect(largestDifference(outcome.weights, expectedWeights('scenario-plain'))).toBeLessThan(0.05);
  });
});

describe('limits that are exactly tight', () => {
  it.each(MODES)('are feasible in the %s mode', async (mode) => {
    const scenario = randomScenario(3, 3, 20, ['holdings']);
    for (const account of scenario.accounts) account.maxWeight = 0.05;
    const { weights } = await solveAndCheck(scenario, mode);
    for (const weight of weights) expect(weight).toBeCloseTo(0.05, 12);
  });

  it('are infeasible a hair further on', async () => {
    const scenario = randomScenario(3, 3, 20, ['holdings']);
    scenario.accounts[1].maxWeight = 0.05 - 1e-8;
    expect(await solveScenario(scenario)).toMatchObject({
      status: 'infeasible',
      conflicts: [{ account: scenario.accounts[1].id }],
    });
  });
});

describe('enough accounts to start from a sample', () => {
  it.each(MODES)('solve in the %s mode', async (mode) => {
    await solveAndCheck(randomScenario(5, 48, 11, ['holdings', 'costs', 'turnover', 'ownImpact']), mode);
  });
});

describe('an account with more rows than the dual method takes', () => {
  it('is solved as if they were bounds', async () => {
    const scenario = randomScenario(2, 2, 110, ['holdings']);
    const asRows = structuredClone(scenario);
    scenario.accounts[0].maxWeight = 0.015;
    asRows.accounts[0].limits = scenario.market.assets.map(({ id }) => ({ weights: { [id]: 1 }, max: 0.015 }));
    expect(largestDifference((await solve(asRows)).weights, (await solve(scenario)).weights)).toBeLessThan(1e-8);
  });
});

describe('warnings', () => {
  it('name an account that holds more than its budget', async () => {
    expect((await solve(oneAsset({}, { holdings: { X: 12 } }))).warnings.join()).toContain('"A2" total 1,200.0%');
  });

  it('say when independent accounts breach a firm limit', async () => {
    const scenario = { ...oneAsset({}, {}), firmLimits: [{ weights: { X: 1 }, max: 5e7 }] };
    expect((await solve(scenario, { mode: 'independent' })).warnings.join()).toContain('breach');
    expect((await solve(scenario)).warnings).toEqual([]);
  });
});
