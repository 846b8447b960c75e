import { describe, expect, it } from 'vitest';
import { applySplit } from '../../../../app/editing/splits.ts';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { describeBreach } from '../../../../app/trading/breach.ts';
import { checkProposal, type Proposal } from '../../../../app/trading/check/check.ts';
import { groupFindings, markOf } from '../../../../app/trading/check/findings.ts';
import { client } from '../../scenario/support.ts';

const orders = [
  { account: 'Client', asset: 'EQ', shares: -100, value: -10_000, cost: 0 },
  { account: 'Client', asset: 'BD', shares: 300, value: 15_000, cost: 0 },
];
const check = (scenario: Scenario, rest: Partial<Proposal> = {}) =>
  checkProposal({ scenario, orders, breaches: [], certified: true, today: '2026-03-10', ...rest });
const kindsIn = (...args: Parameters<typeof check>) => check(...args).findings.map(({ kind }) => kind);

function estimated(to: string, observations: number, scenario = client()): Scenario {
  const window = { from: '2020-01-02', to, frequency: 'daily' as const, observations };
  return { ...scenario, market: { ...scenario.market, estimation: { window } } };
}

describe('age', () => {
  it('passes over a long weekend, and is named after that', () => {
    expect(check(estimated('2026-03-06', 500, client({ asOf: '2026-03-06' })))).toEqual({
      ...{ findings: [], date: '2026-03-10', dateNote: 'Ages are counted from today, 2026-03-10.' },
    });
    const { findings } = check(estimated('2026-03-05', 500, client({ asOf: '2026-02-08' })));
    expect(findings.map(({ message }) => message)).toEqual([
      'The prices are of 2026-03-05, 5 days before 2026-03-10.',
      'The holdings of Client are of 2026-02-08, 30 days before 2026-03-10.',
    ]);
    expect(markOf(findings)).toBe('Warnings: Old prices; Old holdings');
  });

  it('is named for an asset that lags, if it is held or traded', () => {
    const old = { priceDate: '2025-01-01' };
    expect(check(estimated('2026-03-09', 500, client({}, {}, [{}, old, old]))).findings).toMatchObject([
      { kind: 'oldPrices', asset: 'BD', blocks: false },
    ]);
  });

  it('counts from the scenario’s date where it has one, and says so', () => {
    const { findings, date, dateNote } = check(estimated('2016-01-08', 500, client({}, { asOf: '2016-01-11' })));
    expect([findings, date]).toEqual([[], '2016-01-11']);
    expect(dateNote).toMatch(/rebalance date, 2016-01-11, and not from today.*holdings without a date/);
  });
});

it('names few returns, absurd estimates, a stopped solve, weights and breaches, and blocks for none', () => {
  const weights = { positions: undefined, cash: undefined, budget: 1e5, holdings: { EQ: 0.6, BD: 0.35 } };
  const scenario = estimated('2026-03-09', 4, client({ ...weights, expectedReturns: [-3.98, 0, 0] }));
  const breaches = [{ account: 'Client', limit: 'Tech', side: 'max' as const, bound: 0.3, value: 0.31, amount: 1e3 }];
  const { findings } = check(scenario, { certified: false, breaches });
  expect(findings.map(({ kind, blocks, message }) => [kind, blocks, message])).toEqual([
    ['uncertified', false, expect.any(String)],
    ['implausible', false, expect.stringMatching(/only 4 .*returns/)],
    ['implausible', false, expect.stringContaining('EQ (−398%)')],
    ['hypothetical', false, expect.stringContaining('Client')],
    ['breach', false, expect.stringContaining('31.000%')],
  ]);
});

it.each([
  ['a new restriction', { restrictions: { EQ: 'noSell' } }, ['restricted', 'outOfDate']],
  ['its fills', { positions: { EQ: 500, BD: 1000 }, cash: 0 }, ['unfunded', 'outOfDate', 'outOfDate']],
  ['a smaller position', { positions: { EQ: 99, BD: 700 } }, ['oversold', 'outOfDate', 'outOfDate']],
  ['a withdrawal', { cashFlow: -0.01 }, ['unfunded', 'outOfDate']],
  ['being set aside', { setAside: true }, ['setAside', 'outOfDate']],
  ['its removal', { id: 'Another' }, ['invalid', 'outOfDate']],
  ['a harmless edit', { riskAversion: 2 }, ['outOfDate']],
])('checks an account again after %s', (_, account, kinds) => {
  expect(kindsIn(client(), { changed: client(account) })).toEqual(kinds);
});

it('names a split that an import left open, until it is applied', () => {
  const importMemory = { splits: [{ asset: 'EQ', ratio: 4, date: '2026-03-09', accounts: [] }] };
  const scenario = { ...client(), importMemory };
  expect(check(scenario).findings).toMatchObject([{ kind: 'split', message: expect.stringContaining('4-for-1') }]);
  expect(kindsIn(applySplit(scenario, { asset: 'EQ', ratio: 4 }))).toEqual([]);
});

it('says that orders are filled, and does not hold them against the positions that they led to', () => {
  const changed = client({ positions: { EQ: 500, BD: 1000 }, cash: 0 });
  for (const accounts of [[{ id: 'Client', filled: 'digest' }], []]) {
    const blotters = [{ run: 'any', fills: { date: '2026-03-10', rules: {}, accounts, executions: [] } }];
    expect(kindsIn(client(), { changed: { ...changed, blotters } })).toEqual(['filled', 'outOfDate']);
    expect(kindsIn({ ...client(), blotters }, { changed: { ...client(), blotters } })).toEqual(['outOfDate']);
  }
});

it('says how many findings of a kind it leaves out', () => {
  const breach = { limit: 'Tech', side: 'max' as const, bound: 1, value: 9, amount: 8 };
  const [{ lines }] = groupFindings(check(client(), { breaches: Array(12).fill(breach) }).findings, 10);
  expect([lines.length, lines[10]]).toEqual([11, 'And 2 more: limits not kept.']);
});

it.each([
  [
    { account: 'A', bound: 0.3, value: 0.30000004, amount: 40 },
    '30.000004%, above its maximum of 30.000000% by $40.00',
  ],
  [{ bound: 1e6, value: 1e6 + 0.3, amount: 0.3 }, '$1,000,000.30, above its maximum of $1,000,000.00 by $0.30'],
  [
    { account: 'A', bound: 5, value: 5.00001, amount: 0.001, plain: true as const },
    '5.00001, above its maximum of 5.00000 by $0.001',
  ],
])('a breach has the digits that show it: %j', (breach, words) => {
  expect(describeBreach({ limit: 'Tech', side: 'max', ...breach }, 'USD')).toBe(`Tech is ${words}.`);
});
