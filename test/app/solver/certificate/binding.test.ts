import { describe, expect, it } from 'vitest';
import { measureAccounts } from '../../../../app/scenario/measures.ts';
import { buildModel } from '../../../../app/scenario/model.ts';
import type { Allocation } from '../../../../app/run/outcome.ts';
import type { Account, Scenario } from '../../../../app/scenario/scenario.ts';
import { solveScenario } from '../../../../app/solver/solve.ts';
import { loadScenario } from '../../../support/cases.ts';
import { oneAsset } from '../../../support/small-scenarios.ts';

const solve = async (scenario: Scenario) => (await solveScenario(scenario)) as Allocation;

describe('a shadow price', () => {
  // Alone, the account would hold 0.5; at 0.3 its marginal utility is 0.06 − 0.12 × 0.3 = 0.024.
  it.each<[Partial<Account>, string, number]>([
    [{ maxWeight: 0.3 }, 'maxWeight', 0.024],
    [{ bounds: { X: { max: 0.3 } } }, 'bounds: X', 0.024],
    [{ invested: { min: 0, max: 0.3 } }, 'invested', 0.024],
    [{ limits: [{ name: 'Twice X', weights: { X: 2 }, max: 0.6 }] }, 'Twice X', 0.012],
    [{ maxTurnover: 0.15 }, 'maxTurnover', 0.048],
    [{ minWeight: 0.7 }, 'minWeight', 0.024],
  ])('is the marginal utility that %j denies', async (limit, name, shadowPrice) => {
    const { binding } = await solve(oneAsset(limit));
    expect(binding).toMatchObject([{ account: 'A1', name, shadowPrice: expect.closeTo(shadowPrice, 9) }]);
  });

  it('is the same for each unit of currency under a firm limit', async () => {
    const scenario = { ...oneAsset({}, {}), firmLimits: [{ name: 'Cap', weights: { X: 1 }, max: 5e7 }] };
    const { binding } = await solve(scenario);
    const shadowPrice = expect.closeTo(0.06 - (0.08 + 3 * 0.02) * 0.25, 9);
    expect(binding).toEqual([
      { name: 'Cap', source: { kind: 'firmLimits', index: 0 }, side: 'max', value: 5e7, shadowPrice },
    ]);
  });

  it('foretells what a little more room gains, with costs and many limits', async () => {
    const scenario = loadScenario('scenario-costs-turnover');
    scenario.accounts.length = 1;
    const utility = async () => measureAccounts(buildModel(scenario), (await solve(scenario)).weights)[0].utility;
    const [before, { binding }] = [await utility(), await solve(scenario)];
    scenario.accounts[0].maxWeight! += 1e-6;
    const foretold = binding.find(({ name }) => name === 'maxWeight')!.shadowPrice;
    expect(((await utility()) - before) / 1e-6 / foretold).toBeCloseTo(1, 3);
  });
});
