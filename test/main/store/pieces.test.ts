import { expect, test } from 'vitest';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import { scenarioFingerprint } from '../../../main/store/pieces.ts';
import { loadScenario } from '../../support/cases.ts';

const base = loadScenario('scenario-costs-turnover');

function fingerprintAfter(edit: (scenario: Scenario) => unknown) {
  const scenario = structuredClone(base);
  edit(scenario);
  return scenarioFingerprint(scenario);
}

function reversedKeys(value: any): any {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(reversedKeys);
  return Object.fromEntries(
    Object.entries(value)
      .reverse()
      .map(([key, item]) => [key, reversedKeys(item)]),
  );
}

test('the fingerprint does not depend on the order of keys', () => {
  expect(scenarioFingerprint(reversedKeys(base))).toBe(scenarioFingerprint(base));
});

test.each<[string, (scenario: Scenario) => unknown]>([
  ['the name', (s) => (s.name = 'Other')],
  ['the description', (s) => (s.description = 'Other')],
  ['a mandate template', (s) => (s.mandates = [{ name: 'Growth', maxWeight: 0.1 }])],
  ['the mandate that an account follows', (s) => (s.accounts[0].mandate = 'Growth')],
  ['a trading rule', (s) => (s.trading = { minimumTrade: 100 })],
  ['a note on the estimate', (s) => (s.market.estimation = { notes: ['A note'] })],
  ["an asset's name", (s) => (s.market.assets[0].name = 'Other')],
  ['a field set to undefined', (s) => (s.allowance = undefined)],
])('the fingerprint ignores %s', (_, edit) => {
  expect(fingerprintAfter(edit)).toBe(scenarioFingerprint(base));
});

test.each<[string, (scenario: Scenario) => unknown]>([
  ['a budget', (s) => (s.accounts[1].budget += 1)],
  ['a holding', (s) => (s.accounts[0].holdings = {})],
  ['an expected return', (s) => (s.market.expectedReturns[0] += 1e-12)],
  ['a price', (s) => (s.market.assets[0].price = 1.25)],
  ['the selection', (s) => (s.selection = [{ criterion: 'firmRisk' }])],
  ['the allowance', (s) => (s.allowance = 2e-4)],
  ['the tolerance', (s) => (s.solver = { tolerance: 1e-4 })],
])('the fingerprint covers %s', (_, edit) => {
  expect(fingerprintAfter(edit)).not.toBe(scenarioFingerprint(base));
});
