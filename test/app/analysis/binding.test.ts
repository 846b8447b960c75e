import { expect, test } from 'vitest';
import { summariseBinding } from '../../../app/analysis/binding.ts';
import { oneAsset, twins } from '../../support/small-scenarios.ts';
import { near, solvedRun } from './runs.ts';

test('a cap costs the slope of the account’s utility at it, and like limits are gathered', async () => {
  // The slope is 0.06 − 0.08y − 0.02(y + Σy): 0.044 at y = 0.1 and 0.034 at y = 0.2.
  const { accounts, groups, sentence } = summariseBinding(
    await solvedRun(oneAsset({ maxWeight: 0.1 }, { maxWeight: 0.2 })),
  );
  expect(accounts).toMatchObject([
    {
      account: 'A1',
      label: 'Maximum weight',
      level: 'at most 10%, on 1 asset',
      gainPerPoint: near(4.4e-4, 8),
      amountPerPoint: near(44_000, 0),
    },
    { account: 'A2', gainPerPoint: near(3.4e-4, 8) },
  ]);
  expect(groups).toMatchObject([
    { level: 'at most 10% to 20%, by account', accountCount: 2, costliest: 'A1', gainPerPoint: near(3.9e-4, 8) },
  ]);
  expect(sentence).toContain('3.9 bp a year ($78,000) to the 2 accounts');
});

test('a firm limit has one shadow price, and its point is of the total budget', async () => {
  // Each account holds 0.1, where its slope is 0.06 − 0.008 − 0.006.
  const scenario = { ...oneAsset({}, {}), firmLimits: [{ name: 'X cap', weights: { X: 1 }, max: 20e6 }] };
  expect(summariseBinding(await solvedRun(scenario))).toMatchObject({
    firm: [{ label: 'X cap', level: 'at most $20M', shadowPrice: near(0.046, 6), amountPerPoint: near(92_000, 0) }],
    groups: [],
  });
});

test('the ban on short sales is priced for one point of them in all, not one in every asset', async () => {
  const scenario = twins();
  scenario.market.expectedReturns = [-0.01, -0.03];
  scenario.accounts[0] = { ...scenario.accounts[0], holdings: {}, invested: { min: -1 } };
  const { accounts } = summariseBinding(await solvedRun(scenario));
  expect(accounts).toMatchObject([{ label: 'No short sales', assets: 2, gainPerPoint: near(2e-4, 8) }]);
});

test('a run that no limit holds back says so', async () => {
  expect(summariseBinding(await solvedRun(oneAsset({}))).sentence).toBe('No limit holds any account back.');
});

test('a limit on a score reads as a plain number, as it is typed', async () => {
  const capped = (max: number) => ({ limits: [{ name: 'Carbon', weights: { X: 300 }, max }] });
  const { accounts, groups } = summariseBinding(await solvedRun(oneAsset(capped(30), capped(60))));
  expect(accounts.map(({ level }) => level)).toEqual(['at most 30', 'at most 60']);
  expect(groups).toMatchObject([{ label: 'Carbon', level: 'at most 30 to 60, by account' }]);
});
