import { expect, test } from 'vitest';
import { parseScenario } from '../../../../app/documents/parse-scenario.ts';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { recheck } from '../../../../main/worker/tasks/recheck.ts';
import { loadScenario } from '../../../support/cases.ts';

const base = recheck(loadScenario('scenario-plain'));
const [first, second] = base.accounts;
const negative = { diagonal: base.market.assets.map(() => -1) };

function refusal(check: (scenario: Scenario) => unknown, scenario: Scenario) {
  try {
    check(scenario);
  } catch (error) {
    return error;
  }
}

test.each<[string, Partial<Scenario>]>([
  ['no accounts', { accounts: [] }],
  ['one account twice', { accounts: [first, first] }],
  ['a budget of nothing', { accounts: [first, { ...second, budget: 0 }] }],
  ['a figure that overflows', { accounts: [first, { ...second, budget: 1e200 }] }],
  ['a negative own variance', { accounts: [first, { ...second, covariance: negative }] }],
  ['a negative variance', { market: { ...base.market, covariance: negative } }],
  ['a limit on an unknown asset', { firmLimits: [{ weights: { NONE: 1 }, max: 1 }] }],
])('an edit to %s is refused as the full check refuses it', (_, edit) => {
  const expected = refusal(parseScenario, { ...base, ...edit });
  expect(expected).toBeDefined();
  expect(refusal(recheck, { ...base, ...edit })).toEqual(expected);
});
