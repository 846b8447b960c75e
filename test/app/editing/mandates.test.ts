import { expect, test } from 'vitest';
import { setAccountValues } from '../../../app/editing/accounts.ts';
import { checkScenario } from '../../../app/editing/check.ts';
import { followMandate, overriddenTerms, removeMandate, updateMandate } from '../../../app/editing/mandates.ts';
import { clashesOf, mandateClashes, relax } from '../../../app/editing/relax.ts';
import { scenarioOf } from '../../support/limits.ts';

const tech = { name: 'Tech', weights: { S0: 1, S1: 1 }, max: 0.6 };
const client = { name: 'Client wish', weights: { S2: 1 }, max: 0.3 };
const core = { name: 'Core', maxWeight: 0.5, limits: [tech], bounds: { S0: { max: 0.2 } } };
const bold = { name: 'Bold', riskAversion: 2, maxTurnover: 0.9 };

/** A0 has only the mandate. A1 has its own maximum weight, a limit and an exclusion besides. A2 follows nothing. */
function desk() {
  const scenario = scenarioOf(6, [{}, { limits: [client], bounds: { S3: { max: 0 } } }, {}], {
    mandates: [core, bold],
  });
  const values = { A0: { mandate: 'Core' }, A1: { mandate: 'Core', maxWeight: 0.4 } };
  // As after a restart, accounts share no objects with their mandate.
  return JSON.parse(JSON.stringify(setAccountValues(scenario, new Map(Object.entries(values)))));
}

test('an account takes a mandate’s terms beside its own', () => {
  const { accounts } = desk();
  expect(accounts[1]).toMatchObject({
    maxWeight: 0.4,
    limits: [client, tech],
    bounds: { S0: { max: 0.2 }, S3: { max: 0 } },
  });
  expect(accounts.slice(0, 2).map((account) => overriddenTerms(account, core))).toEqual([[], ['maximum weight']]);
});

test('a change reaches every follower, except where it overrides', () => {
  const before = desk();
  const change = {
    name: 'Core 2',
    maxWeight: 0.3,
    limits: [{ ...tech, max: 0.5 }],
    bounds: undefined,
    minWeight: 0.01,
  };
  const { accounts } = updateMandate(before, 'Core', (mandate) => ({ ...mandate, ...change }));
  expect(accounts[0]).toStrictEqual({
    id: 'A0',
    budget: 1e6,
    riskAversion: 1,
    mandate: 'Core 2',
    maxWeight: 0.3,
    minWeight: 0.01,
    limits: change.limits,
  });
  expect(accounts[1]).toMatchObject({ maxWeight: 0.4, minWeight: 0.01, limits: [client, ...change.limits] });
  expect(accounts[1].bounds).toEqual({ S3: { max: 0 } });
  expect(accounts[2]).toBe(before.accounts[2]);
});

test('moving to another mandate sheds the old one’s terms and keeps the account’s own', () => {
  const scenario = desk();
  expect(followMandate(scenario.accounts[1], 'Bold', scenario)).toStrictEqual({
    id: 'A1',
    budget: 1e6,
    riskAversion: 2,
    mandate: 'Bold',
    maxWeight: 0.4,
    maxTurnover: 0.9,
    limits: [client],
    bounds: { S3: { max: 0 } },
  });
});

test('following the same mandate again ends the overrides', () => {
  const scenario = desk();
  expect(followMandate(scenario.accounts[1], 'Core', scenario)).toMatchObject({
    maxWeight: 0.5,
    limits: [client, tech],
  });
});

test('deleting a mandate loosens no account', () => {
  const before = desk();
  const after = removeMandate(before, 'Core');
  expect(after.mandates).toEqual([bold]);
  expect(after.accounts).toEqual(before.accounts.map((account) => ({ ...account, mandate: undefined })));
});

test('a mandate is offered the fix that is enough for all its accounts, at its own position', () => {
  const scenario = updateMandate(desk(), 'Core', (mandate) => ({
    ...mandate,
    limits: [{ ...tech, min: 0.75, max: 0.9 }],
  }));
  const clashes = clashesOf(checkScenario(scenario).conflicts, scenario);
  const floors = clashes.filter((clash) => clash.name === 'Tech');
  expect(floors.map(({ source, fix }) => [source, fix?.text])).toEqual([
    [{ kind: 'limits', index: 0 }, '70%'],
    [{ kind: 'limits', index: 1 }, '60%'],
  ]);
  expect(checkScenario(relax(scenario, floors)).conflicts).toEqual([]);
  const offered = mandateClashes(clashes, scenario.mandates![0], scenario).filter((clash) => clash.name === 'Tech');
  expect(offered).toMatchObject([{ source: { kind: 'limits', index: 0 }, fix: { value: 0.6 } }]);
});
