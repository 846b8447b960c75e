import { describe, expect, it } from 'vitest';
import type { Allocation } from '../../../../app/run/outcome.ts';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { createWarmStart, solveScenario } from '../../../../app/solver/solve.ts';
import { largestDifference, loadScenario } from '../../../support/cases.ts';

const first = ({ market }: Scenario) => market.assets[0].id;

/** Each changes the scenario in place, which a warm start must notice as well as a new object. */
const EDITS: ((scenario: Scenario) => unknown)[] = [
  ({ accounts }) => (accounts[1].riskAversion *= 2),
  ({ accounts }) => (accounts[0].budget *= 1.2),
  ({ accounts }) => (accounts[2].maxWeight = 0.2),
  (scenario) => (scenario.accounts[2].limits = [{ weights: { [first(scenario)]: 1 }, min: 0.01 }]),
  ({ accounts }) => (accounts[2].limits![0].min = 0.02),
  (scenario) => (scenario.accounts[3].holdings![first(scenario)] = 0.001),
  ({ accounts }) => accounts.reverse(),
  ({ accounts }) => accounts.push({ ...accounts[0], id: 'New' }),
  ({ accounts }) => accounts.splice(1, 1),
  ({ market }) => (market.assets[1].linearCost = 0.01),
  ({ market }) => (market.impact.diagonal![2] *= 5),
  ({ market }) => (market.expectedReturns[3] += 0.05),
  (scenario) => (scenario.firmLimits = [{ weights: { [first(scenario)]: 1 }, min: 2e6 }]),
  (scenario) => (scenario.firmLimits = [{ weights: { [first(scenario)]: 1 }, max: 9e6 }]),
];

describe('a warm start', () => {
  it.each(['scenario-firm-limits', 'scenario-dense-sectors', 'scenario-costs-turnover'])(
    'changes no answer through a series of edits to %s',
    async (name) => {
      const [scenario, warmStart] = [loadScenario(name), createWarmStart()];
      await solveScenario(scenario, { warmStart });
      for (const edit of EDITS) {
        edit(scenario);
        const [warm, cold] = [
          await solveScenario(scenario, { warmStart }),
          await solveScenario(scenario),
        ] as Allocation[];
        expect([warm.status, cold.status]).toEqual(['solved', 'solved']);
        expect(largestDifference(warm.weights, cold.weights)).toBeLessThan(1e-7);
      }
    },
  );

  it('needs one step when nothing changed', async () => {
    const [scenario, warmStart] = [loadScenario('scenario-plain'), createWarmStart()];
    await solveScenario(scenario, { warmStart });
    expect(await solveScenario(scenario, { warmStart })).toMatchObject({ status: 'solved', iterations: 1 });
  });

  it('recovers from an infeasible edit', async () => {
    const [scenario, warmStart] = [loadScenario('scenario-plain'), createWarmStart()];
    const { weights } = (await solveScenario(scenario, { warmStart })) as Allocation;
    const accounts = scenario.accounts.map((account) => ({ ...account, maxWeight: 0.01 }));
    expect((await solveScenario({ ...scenario, accounts }, { warmStart })).status).toBe('infeasible');
    const again = (await solveScenario(scenario, { warmStart })) as Allocation;
    expect(largestDifference(again.weights, weights)).toBeLessThan(1e-8);
  });
});
