import { expect, test } from 'vitest';
import { duplicateAccounts, removeAccounts, setAccountValues } from '../../../app/editing/accounts.ts';
import { scaleEstimate, withOwnReturns } from '../../../app/editing/estimates.ts';
import { nameFault, numberedNames } from '../../../app/editing/names.ts';
import { withBounds, withTagLimits, withWeights } from '../../../app/editing/terms.ts';
import { volatilities } from '../../../app/market/market-figures.ts';
import { scenarioOf } from '../../support/limits.ts';

const desk = () =>
  scenarioOf(3, [{ invested: { min: 0.9 } }, { budget: 3e6, riskAversion: 5 }, { budget: 8e6, riskAversion: 7 }]);
const set = (scenario, byId) => setAccountValues(scenario, new Map(Object.entries(byId)));
const ids = (scenario) => scenario.accounts.map((account) => account.id);

test('an edit makes new objects only of what it changes', () => {
  const before = desk();
  const after = set(before, { A1: { maxWeight: 0.4 } });
  expect(after.accounts.map((account, v) => account === before.accounts[v])).toEqual([true, false, true]);
  expect(after.market).toBe(before.market);
  expect(set(after, { A1: { maxWeight: 0.4, minInvested: undefined }, A0: { minInvested: 0.9 } })).toBe(after);
});

test('a cleared limit leaves no trace', () => {
  expect(set(desk(), { A0: { minInvested: undefined } }).accounts[0]).toStrictEqual({
    id: 'A0',
    budget: 1e6,
    riskAversion: 1,
  });
});

test('a new name becomes an account like the middle one', () => {
  expect(set(desk(), { New: { maxTurnover: 0 } }).accounts[3]).toEqual({
    id: 'New',
    budget: 3e6,
    riskAversion: 5,
    maxTurnover: 0,
  });
});

test('copies follow their originals under free names', () => {
  const twice = duplicateAccounts(duplicateAccounts(desk(), ['A0']), ['A0 copy', 'A2']);
  expect(ids(twice)).toEqual(['A0', 'A0 copy', 'A0 copy 2', 'A1', 'A2', 'A2 copy']);
  expect(ids(removeAccounts(twice, ['A0', 'A2 copy']))).toEqual(['A0 copy', 'A0 copy 2', 'A1', 'A2']);
});

test('names are numbered past those that are taken, and checked', () => {
  expect(numberedNames('Fund', 3, ['Fund 2'])).toEqual(['Fund 1', 'Fund 3', 'Fund 4']);
  expect(['', 'A', '__proto__', 'constructor'].map((name) => Boolean(nameFault(name, ['A'])))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

test('an asset may be called constructor', () => {
  expect(
    withWeights({ A: 1 }, [
      ['constructor', 0.5],
      ['A', 0],
    ]),
  ).toEqual({ constructor: 0.5 });
  expect(
    withBounds({}, [
      ['constructor', { min: 0 }],
      ['constructor', { max: 0.1 }],
    ]),
  ).toEqual({ constructor: { min: 0, max: 0.1 } });
});

test('a limit by tag replaces the one on the same tag and value', () => {
  const terms = {
    tagLimits: [
      { tag: 'sector', max: 0.3 },
      { tag: 'sector', value: 'A', min: 0.1 },
    ],
  };
  expect(withTagLimits(terms, [{ tag: 'sector', max: 0.4 }]).tagLimits).toEqual([
    terms.tagLimits[1],
    { tag: 'sector', max: 0.4 },
  ]);
});

test.each([
  [
    'dense',
    {
      dense: [
        [0.25, 0.1],
        [0.1, 0.09],
      ],
    },
  ],
  ['factor', { loadings: [[0.3], [0]], diagonal: [0.16, 0.09] }],
])('scaling a %s covariance by 2 doubles the volatilities', (_, covariance) => {
  const { market, accounts } = scenarioOf(2, [{}]);
  const scaled = scaleEstimate(accounts[0], 'covariance', 2, { ...market, covariance });
  expect(volatilities({ covariance: scaled.covariance! })).toEqual([expect.closeTo(1, 12), expect.closeTo(0.6, 12)]);
});

test('an account has its own returns only while one differs from the market’s', () => {
  const { market, accounts } = desk();
  const own = withOwnReturns(accounts[1], new Map([[1, 0.1]]), market);
  expect(own.expectedReturns).toEqual([0.04, 0.1, 0.04]);
  expect(withOwnReturns(own, new Map([[1, undefined]]), market)).toStrictEqual(accounts[1]);
});

test('a custom criterion stays with its accounts as others come and go', () => {
  const custom = (vector) => [{ criterion: 'custom', matrix: { diagonal: vector }, vector }];
  const scenario = scenarioOf(2, [{}, {}], { selection: custom([1, 2, 3, 4]) });
  expect(set(removeAccounts(scenario, ['A0']), { New: {} }).selection).toEqual(custom([3, 4, 0, 0]));
  expect(duplicateAccounts(scenario, ['A0']).selection).toEqual(custom([1, 2, 0, 0, 3, 4]));
  expect(removeAccounts({ ...scenario, selection: custom([1]) }, ['A0']).selection).toEqual(custom([1]));
});
