import { expect, it } from 'vitest';
import { changesBetween, encodeChanges, isLarge } from '../../../renderer/stores/scenario-transfer.ts';
import { loadScenario } from '../../support/cases.ts';

const small = loadScenario('scenario-plain');
const large = {
  ...small,
  accounts: Array.from({ length: 1_000 }, (_, v) => ({ ...small.accounts[0], id: `Müller "${v}" 😀` })),
};

it('counts a change as large by what it carries, not by the scenario', () => {
  expect(isLarge(changesBetween(large, { ...large, accounts: large.accounts.with(5, small.accounts[1]) }))).toBe(false);
  expect(isLarge(changesBetween(small, large))).toBe(true);
});

it.each([
  ['everything', changesBetween(undefined, large)],
  ['kept and new accounts', { accounts: [2, small.accounts[0], 0] }],
  ['no accounts left', { accounts: [] }],
  ['a market alone', { market: small.market }],
])('encodes %s as the same JSON', async (_, changes) => {
  expect(JSON.parse(new TextDecoder().decode(await encodeChanges(changes)))).toEqual(changes);
});
