import { expect, test, vi } from 'vitest';
import { clashesOf, relax } from '../../../../app/editing/relax.ts';
import { arithmeticConflict } from '../../../../app/solver/infeasibility/find.ts';
import { solveScenario } from '../../../../app/solver/solve.ts';
import { conflictsOf, scenarioOf, withValue } from '../../../support/limits.ts';
import { randomScenario } from '../../../support/random-scenario.ts';
import { Random } from '../../../support/seeded.ts';
import { solveAndCheck } from '../acceptance/support.ts';

// Every asset has a volatility of 20%, and they are uncorrelated.
const conflictOf = async (size: number, account: object, rest = {}) =>
  (await conflictsOf(scenarioOf(size, [account], rest)))[0];
const fixes = ({ details }) => Object.fromEntries(details.map(({ name, relaxTo }) => [name, relaxTo]));
const near = (value: number) => expect.closeTo(value, 8);

test('a cap below the least risk names what keeps the account invested', async () => {
  const conflict = await conflictOf(4, { maxRisk: 0.08 });
  expect(fixes(conflict)).toEqual({ invested: near(0.8), maxRisk: near(0.1) });
  expect(conflict.message).toBe(
    'In A0, with at least 100% invested, the least risk is 10%, but the cap is 8%. ' +
      'To fix it, raise the risk cap to 10% or lower the minimum invested to 80%.',
  );
  expect(await conflictOf(4, { maxRisk: 0.1 })).toBeUndefined();
});

test('a cap on tracking error conflicts with too little turnover', async () => {
  const account = { holdings: { S0: 1 }, benchmark: { S1: 1 }, maxTurnover: 0.5, maxTrackingError: 0.1 };
  expect(fixes(await conflictOf(2, account))).toEqual({
    maxTurnover: near(1 - 0.5 / Math.SQRT2),
    maxTrackingError: near(0.1 * Math.SQRT2),
  });
});

test('two caps conflict when the benchmark’s risk is more than their sum', async () => {
  const account = { benchmark: { S0: 1 }, invested: { min: 0, max: 1 }, maxTrackingError: 0.05, maxRisk: 0.1 };
  expect(fixes(await conflictOf(3, account))).toEqual({ maxTrackingError: near(0.1), maxRisk: near(0.15) });
});

test('a cap on risk keeps the firm from a minimum', async () => {
  const firmLimits = [{ name: 'Core', weights: { S0: 1 }, min: 6e5 }];
  const conflict = await conflictOf(2, { invested: { min: 0, max: 1 }, maxRisk: 0.1 }, { firmLimits });
  expect(conflict.account).toBeUndefined();
  expect(fixes(conflict)).toEqual({ Core: expect.closeTo(5e5, 2), maxRisk: near(0.12) });
});

test('a cap on gross exposure conflicts with a cap on risk that needs shorts', async () => {
  const scenario = scenarioOf(2, [{ minWeight: -1, maxWeight: 2, maxGross: 1.5, maxRisk: 0.05 }]);
  // The risk is |0.1 x + 0.2 (1 − x)|, and the gross exposure 2x − 1.
  scenario.market.covariance = { loadings: [[0.1], [0.2]] };
  const [conflict] = await conflictsOf(scenario);
  expect(fixes(conflict)).toMatchObject({ maxGross: near(2), maxRisk: near(0.075) });
});

test('the least cap is enough, a little less is not, and the fix of one click solves', async () => {
  const features = ['holdings', 'turnover', 'benchmarks', 'bounds', 'limits', 'shorts', 'gross'] as const;
  for (let seed = 1; seed <= 30; seed++) {
    const scenario = randomScenario(seed, 1, 8, [...features, seed % 2 ? 'denseRisk' : 'ownRisk']);
    const kind = seed % 3 ? 'maxTrackingError' : 'maxRisk';
    Object.assign(scenario.accounts[0], { [kind]: 1e-4, benchmark: { S1: 1.5, S2: -0.5 } });
    const outcome = await solveScenario(scenario);
    if (outcome.status !== 'infeasible') throw new Error(`Seed ${seed} is ${outcome.status}.`);
    const cap = clashesOf(outcome.conflicts, scenario).find(({ name }) => name === kind)!;
    await solveAndCheck(relax(scenario, [cap]));
    expect((await solveScenario(withValue(scenario, cap, cap.relaxTo))).status).toBe('solved');
    expect((await solveScenario(withValue(scenario, cap, cap.relaxTo! - 1e-7))).status).toBe('infeasible');
  }
});

test('a conflict too large to make small still gives the least cap', async () => {
  const size = 200;
  const scenario = scenarioOf(size, [{ maxRisk: 0.01 }]);
  const ids: string[] = scenario.market.assets.map(({ id }) => id);
  scenario.market.covariance = { dense: ids.map((row) => ids.map((column) => (row === column ? 0.04 : 0))) };
  scenario.accounts[0].bounds = Object.fromEntries(ids.slice(4).map((id) => [id, { max: 0 }]));
  const [conflict] = await conflictsOf(scenario);
  expect(conflict.details.filter(({ relaxTo }) => relaxTo !== undefined)).toMatchObject([{ relaxTo: near(0.1) }]);
  expect(conflict.message).toContain('the bounds on 196 assets, the least risk is 10%');
});

test('the check that runs in the page needs no WebAssembly', ({ onTestFinished }) => {
  vi.stubGlobal('WebAssembly', undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  const { accounts, market } = scenarioOf(4, [{ maxWeight: 0.2, maxRisk: 0.15 }]);
  expect(fixes(arithmeticConflict(accounts[0], market)!)).toEqual({ invested: 0.8, maxWeight: 0.25 });
});

test('a firm limit is explained where the cap on risk only breaks ties between the cheapest weights', async () => {
  const random = new Random(1);
  const ids = Array.from({ length: 100 }, (_, k) => `S${k}`);
  const evenly = (some: string[], weight: number) => Object.fromEntries(some.map((id) => [id, weight]));
  // Every account can keep its cap with the first ten assets at their floor.
  const accounts = Array.from({ length: 30 }, () => ({
    holdings: evenly(random.shuffled(ids).slice(0, 10), 0.1),
    benchmark: evenly(ids, 0.01),
    minWeight: 0.001,
    maxTrackingError: random.uniform(0.015, 0.03),
  }));
  const firmLimits = [{ name: 'Few', weights: evenly(ids.slice(0, 10), 1), max: 1e5 }];
  const scenario = scenarioOf(ids.length, accounts, { firmLimits });
  scenario.market.covariance.loadings = ids.map(() => random.normals(3, 0.1));
  const [conflict] = await conflictsOf(scenario);
  expect(conflict.details[0]).toMatchObject({ name: 'Few', relaxTo: expect.closeTo(3e5, 1) });
});
