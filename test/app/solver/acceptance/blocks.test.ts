import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Allocation, Mode } from '../../../../app/run/outcome.ts';
import { measureAccounts } from '../../../../app/scenario/measures.ts';
import { buildModel } from '../../../../app/scenario/model.ts';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { forgoneGains } from '../../../../app/solver/certificate/best-response.ts';
import { createWarmStart, solveScenario } from '../../../../app/solver/solve.ts';
import { verifyWeights } from '../../../../app/solver/verify.ts';
import { largestDifference } from '../../../support/cases.ts';
import { randomScenario } from '../../../support/random-scenario.ts';
import { solveAndCheck } from './support.ts';

const [BUDGET, RETURN, RISK] = [1e6, 0.05, 0.1];

/** Three like accounts in cash, and one asset. A block of one budget moves its price by 2%. */
function launch(exponent: number): Scenario {
  return {
    format: 'equipoise-scenario',
    version: 1,
    market: {
      assets: [{ id: 'A', tradedValue: 10 * BUDGET }],
      expectedReturns: [RETURN],
      covariance: { diagonal: [RISK] },
      impact: { diagonal: [0] },
      blockImpact: { exponent, coefficients: [0.02 / BUDGET ** exponent] },
    },
    accounts: ['X', 'Y', 'Z'].map((id) => ({ id, budget: BUDGET, riskAversion: 1, invested: { min: 0, max: 1 } })),
  };
}

/** Where a falling function of a weight crosses 0. */
function root(falling: (weight: number) => number) {
  let [low, high] = [0, 1];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (falling(middle) > 0) low = middle;
    else high = middle;
  }
  return low;
}

describe.each([0.1, 0.5, 1])('block impact with an exponent of %d', (exponent) => {
  const marginalCost: Record<Mode, (y: number) => number> = {
    equilibrium: (y) => 0.02 * (3 * y) ** exponent * (1 + exponent / 3),
    independent: (y) => 0.02 * y ** exponent * (1 + exponent),
    collective: (y) => 0.02 * (3 * y) ** exponent * (1 + exponent),
  };

  it.each(Object.keys(marginalCost) as Mode[])('meets the first-order condition of the %s mode', async (mode) => {
    const weight = root((y) => RETURN - RISK * y - marginalCost[mode](y));
    const { weights } = await solveAndCheck(launch(exponent), mode);
    expect(largestDifference(weights, [weight, weight, weight])).toBeLessThan(1e-8);
  });

  it('holds a block to its cap, at the price that the accounts would pay for more', async () => {
    const { weights, binding } = await solveAndCheck({ ...launch(exponent), maxParticipation: 0.03 });
    expect(largestDifference(weights, [0.1, 0.1, 0.1])).toBeLessThan(1e-9);
    const shadowPrice = expect.closeTo(RETURN - RISK * 0.1 - marginalCost.equilibrium(0.1), 8);
    const source = { kind: 'maxParticipation', asset: 'A' };
    expect(binding).toEqual([{ name: 'buys of A', source, side: 'max', value: 0.3 * BUDGET, shadowPrice }]);
  });

  it("finds an account's best response to the others' block", () => {
    const model = buildModel(launch(exponent));
    const utilityAt = (y: number) => measureAccounts(model, Float64Array.of(y, 0.2, 0.3))[0].utility;
    const best = root((y) => utilityAt(y + 1e-7) - utilityAt(y));
    expect(forgoneGains(model, Float64Array.of(0.05, 0.2, 0.3))[0]).toBeCloseTo(utilityAt(best) - utilityAt(0.05), 11);
  });

  it.each([1e-3, 1e-6, 1e-9])('certifies a block that earns only %d, and is next to empty', async (gain) => {
    const scenario = launch(exponent);
    scenario.market.expectedReturns = [gain];
    for (const account of scenario.accounts) Object.assign(account, { holdings: { A: 0.3 }, benchmark: { A: 0.3 } });
    for (const mode of Object.keys(marginalCost) as Mode[]) await solveAndCheck(scenario, mode);
  });
});

describe('blocks', () => {
  it('are not certified at the weights that ignore them', async () => {
    expect((await verifyWeights(launch(0.5), Float64Array.of(0.5, 0.5, 0.5), 'equilibrium')).holds).toBe(false);
  });

  it('with a cap of 0 leave every holding where it is', async () => {
    const { weights } = await solveAndCheck({ ...launch(0.5), maxParticipation: 0 });
    expect(largestDifference(weights, [0, 0, 0])).toBeLessThan(1e-9);
  });

  it('are left to the accelerated method, with a warning', async () => {
    const outcome = await solveScenario(launch(0.5), { settings: { method: 'classic' } });
    expect([outcome.status, outcome.warnings]).toEqual([
      'solved',
      [expect.stringMatching(/accelerated method was used/)],
    ]);
  });

  it('are certified where their steep curvature meets two limits that are the same', async () => {
    await solveAndCheck(
      JSON.parse(readFileSync(new URL('../../../fixtures/equal-rows.json', import.meta.url), 'utf8')),
    );
  });

  it('come and go between warm solves without changing an answer', async () => {
    const whole = randomScenario(4, 5, 10, ['holdings', 'costs', 'blocks', 'participation']);
    const [uncapped, linear] = [
      { ...whole, maxParticipation: undefined },
      { ...whole.market, blockImpact: undefined },
    ];
    const warmStart = createWarmStart();
    for (const scenario of [whole, uncapped, { ...whole, market: linear }, { ...uncapped, market: linear }, whole]) {
      const warm = (await solveScenario(scenario, { warmStart })) as Allocation;
      expect(warm.status).toBe('solved');
      expect(largestDifference(warm.weights, (await solveAndCheck(scenario)).weights)).toBeLessThan(1e-7);
    }
  });
});
