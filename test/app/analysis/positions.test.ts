import { expect, test } from 'vitest';
import { describeAccount } from '../../../app/analysis/account-detail.ts';
import { traceFrontier } from '../../../app/analysis/frontier.ts';
import { summariseRun } from '../../../app/analysis/overview.ts';
import { bookOf } from '../editing/book.ts';
import { solvedRun } from './runs.ts';

const tracking = { benchmark: { AAA: 0.7, BBB: 0.3 }, objective: 'track', driftBands: { absolute: 0.02 } } as const;
const otherHoldings = [{ id: 'BOND', value: 5000 }];
const run = await solvedRun(
  bookOf([
    { ...tracking, id: 'Saver', positions: { AAA: 90 }, cash: 1000, cashFlow: 2000, otherHoldings },
    { ...tracking, id: 'Near', positions: { AAA: 70, BBB: 100 }, cash: 0 },
    { ...tracking, id: 'Parked', positions: { CCC: 1000 }, cash: 3000, cashFlow: -500, setAside: true, maxWeight: 0.1 },
  ]),
);

test('an account’s page has its cash, its flow and its other holdings, and speaks of tracking', () => {
  const detail = describeAccount(run, 'Saver');
  expect(detail).toMatchObject({ budget: 12_000, cash: 1000, cashFlow: 2000, otherHoldings, hypothetical: false });
  expect(detail.headline).toMatch(/^Saver lowers tracking error from 6\.08% to/);
  expect(detail.detail).toContain('Its market value is $12,000 after a deposit of $2,000');
});

test.each([
  ['Near', 'left alone inside drift bands', 'certificate says nothing'],
  ['Parked', 'set aside', 'does not cover it. Its withdrawal was not raised.'],
])('%s is named as %s, and is neither bound nor on a frontier', async (id, state, words) => {
  const detail = describeAccount(run, id);
  expect(detail).toMatchObject({ headline: `${id} is ${state}, and makes no trade.`, cashFlow: 0, binding: [] });
  expect(detail.detail).toContain(words);
  expect(detail.positions.filter(({ atBound }) => atBound)).toEqual([]);
  expect(summariseRun(run).detail).toContain(`${id} is ${state}.`);
  expect((await traceFrontier(run, id)).detail).toContain('no frontier');
});

test('the certificate claims nothing of them, and approves no trade', () => {
  const { certificate } = summariseRun(run);
  expect(certificate.sentence).toMatch(/^No rebalanced account could gain/);
  expect(certificate.checks[1].text).toContain('set aside are not checked');
  expect(certificate.scope).toContain('no approval to trade');
});
