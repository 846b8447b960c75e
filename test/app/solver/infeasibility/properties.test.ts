import fc from 'fast-check';
import { expect, test } from 'vitest';
import { roundRelaxed } from '../../../../app/terms/units.ts';
import {
  conflictsOf,
  isFeasible,
  keepOnly,
  randomAccount,
  randomFirmLimit,
  scenarioOf,
  SIZE,
  withValue,
} from '../../../support/limits.ts';

async function expectIrreducible(scenario, limits) {
  expect(await isFeasible(keepOnly(scenario, limits))).toBe(false);
  for (const dropped of limits) {
    expect(
      await isFeasible(
        keepOnly(
          scenario,
          limits.filter((limit) => limit !== dropped),
        ),
      ),
    ).toBe(true);
  }
}

/** The value is enough, and a little less is not. */
async function expectExact(scenario, limit, unit) {
  const short = limit.relaxTo + (limit.side === 'max' ? -1e-4 : 1e-4) * unit;
  expect(await isFeasible(withValue(scenario, limit, limit.relaxTo))).toBe(true);
  expect(await isFeasible(withValue(scenario, limit, short))).toBe(false);
}

test('an account has a conflict exactly when it is infeasible; it is irreducible, and its relaxations are exact', async () => {
  const seen = { feasible: 0, complete: 0, partial: 0 };
  const property = fc.asyncProperty(randomAccount, async (account) => {
    const scenario = scenarioOf(SIZE, [account]);
    const [conflict] = await conflictsOf(scenario);
    expect(conflict === undefined).toBe(await isFeasible(scenario));
    if (!conflict) return void seen.feasible++;
    const limits = conflict.details.map((limit) => ({ ...limit, account: 'A0' }));
    await expectIrreducible(scenario, limits);
    const complete = !conflict.message.includes('No one change');
    seen[complete ? 'complete' : 'partial']++;
    const fixes = limits.filter((limit) => limit.relaxTo !== undefined);
    expect(fixes.length).toBeGreaterThan(0);
    for (const limit of fixes) {
      await expectExact(complete ? scenario : keepOnly(scenario, limits), limit, 1);
      const rounded = roundRelaxed(limit, limit.relaxTo!, 'percent');
      if (complete) expect(await conflictsOf(withValue(scenario, limit, rounded))).toEqual([]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
}, 60_000);

test('firm limits conflict exactly when the joint program is infeasible, with exact relaxations', async () => {
  const seen = { feasible: 0, one: 0, several: 0 };
  const accounts = fc.array(randomAccount, { minLength: 3, maxLength: 6 });
  const firm = fc.array(randomFirmLimit, { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(accounts, firm, async (drawn, shares) => {
    const infeasible = (await conflictsOf(scenarioOf(SIZE, drawn))).map((conflict) => conflict.account);
    const scenario = scenarioOf(
      SIZE,
      drawn.filter((_, v) => !infeasible.includes(`A${v}`)),
    );
    fc.pre(scenario.accounts.length > 0);
    const total = scenario.accounts.reduce((sum, account) => sum + account.budget, 0);
    const money = (share) => (share === undefined ? undefined : Math.round(share * total));
    scenario.firmLimits = shares.map(({ weights, min, max }) => ({ weights, min: money(min), max: money(max) }));
    const [conflict] = await conflictsOf(scenario);
    expect(conflict === undefined).toBe(await isFeasible(scenario));
    if (!conflict) return void seen.feasible++;
    const own = conflict.details.filter((limit) => limit.account === undefined);
    seen[own.length === 1 ? 'one' : 'several']++;
    await expectIrreducible(scenario, conflict.details);
    const alone = own.reduce((result, limit) => withValue(result, limit, limit.value), {
      ...scenario,
      firmLimits: shares.map(({ weights }) => ({ weights })),
    });
    const complete = !conflict.message.includes('No one change');
    for (const limit of conflict.details.filter(({ relaxTo }) => relaxTo !== undefined)) {
      await expectExact(complete && !limit.account ? scenario : alone, limit, limit.account ? 10 : total);
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 200 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
}, 60_000);
