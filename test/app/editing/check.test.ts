import { expect, test } from 'vitest';
import { checkAccount, checkScenario } from '../../../app/editing/check.ts';
import { describeAccounts } from '../../../app/editing/summaries.ts';
import { scenarioOf } from '../../support/limits.ts';

const custom = (diagonal) => ({ selection: [{ criterion: 'custom', matrix: { diagonal }, vector: diagonal }] });
const headline = (scenario) => describeAccounts(scenario, checkScenario(scenario));

test('a draft is called ready only when nothing stands in its way', () => {
  expect(headline(scenarioOf(0, [{}]))).toBe('1 account with $1M is waiting for a market.');
  expect(headline(scenarioOf(2, [{}, {}]))).toBe('2 accounts with $2M are ready to solve.');
  expect(headline(scenarioOf(2, [{}, { maxWeight: 0.4 }]))).toBe('2 accounts with $2M cannot be solved yet.');
});

test('a holding outside the market is a fault, and keeps the limits from being tested', () => {
  const scenario = scenarioOf(2, [{ holdings: { Gone: 1 }, maxWeight: 0.1 }]);
  expect(checkScenario(scenario)).toMatchObject({
    faults: [{ field: ['accounts', 0, 'holdings', 'Gone'] }],
    undecided: true,
  });
  expect(checkAccount(scenario.accounts[0], scenario)).toBeUndefined();
});

test('a custom criterion of the wrong size hides no conflict', () => {
  const { faults, conflicts } = checkScenario(scenarioOf(2, [{ maxWeight: 0.1 }], custom([1, 1, 1])));
  expect([faults[0].field[0], conflicts[0].account]).toEqual(['selection', 'A0']);
});

test('a custom matrix is checked for monotonicity', () => {
  expect(
    [
      [1, 0],
      [1, -1],
    ].map((diagonal) => checkScenario(scenarioOf(2, [{}], custom(diagonal))).customsAreMonotone),
  ).toEqual([true, false]);
});
