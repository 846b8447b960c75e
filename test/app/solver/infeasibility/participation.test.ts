import { expect, test } from 'vitest';
import { clashesOf, relax } from '../../../../app/editing/relax.ts';
import { buildModel } from '../../../../app/scenario/model.ts';
import { buildGame } from '../../../../app/solver/game/game.ts';
import { fallBack } from '../../../../app/solver/selection/search.ts';
import { solveScenario } from '../../../../app/solver/solve.ts';
import { conflictsOf, scenarioOf } from '../../../support/limits.ts';
import { randomScenario } from '../../../support/random-scenario.ts';
import { solveAndCheck } from '../acceptance/support.ts';

/** Each account has a million, and each asset a volatility of 20%. */
function capped(tradedValues: (number | undefined)[], accounts: object[], maxParticipation = 0.01) {
  const scenario = scenarioOf(tradedValues.length, accounts, { maxParticipation });
  tradedValues.forEach((tradedValue, k) => (scenario.market.assets[k].tradedValue = tradedValue));
  scenario.market.impact = { diagonal: tradedValues.map(() => 1e-9) };
  return scenario;
}

test('cash that must be invested is spread over all the traded value', async () => {
  const scenario = capped([1e7, 3e7], [{}, {}]);
  const [conflict] = await conflictsOf(scenario);
  expect(conflict.limits).toEqual(['maxParticipation', 'invested']);
  expect(conflict.details[0].relaxTo).toBeCloseTo(0.05, 8);
  expect(conflict.message).toBe(
    'The least participation is 5% of a day’s traded value, given the minimum invested in A0 and A1, but the cap is 1%. ' +
      'The largest blocks are then the buys of S1 and buys of S0. To fix it, raise the participation cap to 5%.',
  );
  expect(await conflictsOf({ ...scenario, maxParticipation: 0.05 })).toEqual([]);
  expect(await solveScenario(scenario)).toMatchObject({ status: 'infeasible', conflicts: [conflict] });
  expect((await solveScenario(scenario, { mode: 'independent' })).status).toBe('solved');
});

test('an asset without a traded value takes any amount', async () => {
  expect(await conflictsOf(capped([1e7, undefined], [{}, {}]))).toEqual([]);
});

test('one account’s buys do not net with another’s sells', async () => {
  const seller = { holdings: { S0: 1 }, bounds: { S0: { max: 0.6 } } };
  const buyer = { holdings: { S1: 1 }, bounds: { S0: { min: 0.3 } } };
  const [conflict] = await conflictsOf(capped([1e7, undefined], [seller, buyer]));
  expect(conflict.details).toMatchObject([{ relaxTo: expect.closeTo(0.04, 8) }, { account: 'A0', name: 'bounds: S0' }]);
  expect(conflict.message).toContain('the sells of S0.');
});

test('a cap on tracking error forces trades too', async () => {
  const account = { invested: { min: 0, max: 1 }, benchmark: { S0: 0.5, S1: 0.5 }, maxTrackingError: 0.02 };
  const [conflict] = await conflictsOf(capped([1e7, 1e7], [account]));
  expect(conflict.limits).toEqual(['maxParticipation', 'maxTrackingError']);
  expect(conflict.details[0].relaxTo).toBeCloseTo((0.5 - 0.1 / Math.SQRT2) / 10, 8);
});

test('so does a firm limit that the holdings pass', async () => {
  const firmLimits = [{ name: 'Too much', weights: { S0: 1, S1: 1 }, max: 1.2e6 }];
  const accounts = [{ holdings: { S0: 1 } }, { holdings: { S1: 1 } }];
  const [conflict] = await conflictsOf({ ...capped([1e7, 3e7, undefined], accounts), firmLimits });
  expect(conflict.limits).toEqual(['maxParticipation', 'Too much']);
  expect(conflict.details[0].relaxTo).toBeCloseTo(0.02, 8);
  expect(conflict.message).toContain('given the maximum of “Too much”, but');
});

test('a traded value of 0 leaves no fix, and an account’s own conflict comes first', async () => {
  const seller = { holdings: { S0: 1 }, maxWeight: 0.6 };
  const { conflicts } = (await solveScenario(capped([0, 1e9], [seller]))) as any;
  expect(conflicts[0].message).toMatch(/allows no trade in S0, .* the limits of A0/);
  expect(conflicts[0].details[0].relaxTo).toBeUndefined();
  const own = await solveScenario(capped([0, 1e9], [{ ...seller, maxWeight: 0.4 }]));
  expect(own).toMatchObject({ conflicts: [{ account: 'A0' }] });
});

test('the fix of one click solves, and the solver finds no point a little below it', async () => {
  const features = ['holdings', 'bounds', 'limits', 'benchmarks', 'trackingCap', 'participation'] as const;
  let found = 0;
  for (let seed = 1; seed <= 20; seed++) {
    const scenario = { ...randomScenario(seed, 3, 8, features), maxParticipation: 0 };
    const [cap] = clashesOf(await conflictsOf(scenario), scenario);
    if (!cap) continue;
    found++;
    await solveAndCheck(relax(scenario, [cap]));
    const below = buildGame(buildModel({ ...scenario, maxParticipation: 0.999 * cap.relaxTo! }), 'equilibrium');
    expect(fallBack(below)).toBeUndefined();
  }
  expect(found).toBeGreaterThan(15);
});
