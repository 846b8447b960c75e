import { describe, expect, it } from 'vitest';
import type { Account, TradingRules } from '../../../app/scenario/scenario.ts';
import { allBreaches, buildTradeList } from '../../../app/trading/trade-list.ts';
import { afterFills, solvedRun } from '../../support/fills.ts';
import { sum } from '../../support/oracle-model.ts';
import { retailScenario } from '../../support/retail-scenario.ts';
import { ordersOf } from './planned-run.ts';

const RULES: TradingRules[] = [{}, { fractionalShares: true }, { minimumTrade: 250 }, { lotSize: 10 }];
const SEEKS_RETURN = { objective: 'utility', benchmark: undefined, riskAversion: 3, invested: undefined } as const;
const MANDATES: Record<string, Partial<Account>> = {
  'follow an index': {},
  'follow it fully invested': { invested: undefined },
  'follow it with exactly 5% in cash': { invested: { min: 0.95, max: 0.95 } },
  'seek return': SEEKS_RETURN,
  'seek return under caps': {
    ...SEEKS_RETURN,
    maxWeight: 0.08,
    limits: [{ weights: Object.fromEntries(Array.from({ length: 15 }, (_, k) => [`S${k}`, 1])), max: 0.3 }],
  },
};

describe.each(RULES)('under the rules %j', (trading) => {
  it.each(Object.keys(MANDATES))('accounts that %s trade next to nothing straight after their fills', async (name) => {
    const rounds = { first: { orders: 0, value: 0 }, second: { orders: 0, value: 0 } };
    for (let seed = 1; seed <= 6; seed++) {
      const drawn = retailScenario(seed, 5, 30, { costs: seed % 2 === 0 });
      const scenario = { ...drawn, trading, accounts: drawn.accounts.map((each) => ({ ...each, ...MANDATES[name] })) };
      const first = await buildTradeList(await solvedRun(scenario));
      const second = await buildTradeList(await solvedRun(afterFills(scenario, first)));
      expect(allBreaches(second).length).toBeLessThanOrEqual(allBreaches(first).length);
      for (const [total, { accounts }] of [
        [rounds.first, first],
        [rounds.second, second],
      ] as const) {
        total.orders += sum(accounts.map(({ trades }) => trades.length));
        total.value += sum(accounts.map(({ bought, sold }) => bought + sold));
      }
    }
    expect(rounds.second.orders / rounds.first.orders).toBeLessThan(0.02);
    expect(rounds.second.value / rounds.first.value).toBeLessThan(0.005);
  });
});

describe.each([false, true])('with fractional shares set to %s', (fractionalShares) => {
  const assets = Array.from({ length: 20 }, (_, k) => ({ id: `S${k}`, price: 5 + k }));
  const weights = (weight: (k: number) => number) => Object.fromEntries(assets.map(({ id }, k) => [id, weight(k)]));
  const client = { id: 'A', budget: 1e6, target: weights(() => 0.05) };
  const ordersFrom = async (holdings: Record<string, number>, minimumTrade = 0) =>
    (await ordersOf(assets, [{ ...client, holdings }], { trading: { fractionalShares, minimumTrade } })).first;

  it('an account whose weights are all a hair off gets no orders', async () => {
    const { trades, breaches } = await ordersFrom(weights((k) => 0.05 + (k % 2 ? 2e-4 : -2e-4)));
    expect([trades, breaches]).toEqual([[], []]);
  });

  it('small change in a fully invested account is left, and is no breach', async () => {
    const { trades, breaches } = await ordersFrom(weights(() => 0.05 - 1e-5));
    expect([trades, breaches]).toEqual([[], []]);
  });

  it('only the weights that are really off are traded', async () => {
    const { trades } = await ordersFrom(weights((k) => 0.05 + (k % 2 ? 1 : -1) * (k < 2 ? 0.02 : 3e-5)));
    expect(trades.map(({ asset }) => asset)).toEqual([0, 1]);
  });

  it('a sale leaves no crumb of a position', async () => {
    const seller = { ...client, holdings: { S0: 1 }, target: { S0: 3e-6, S1: 1 - 3e-6 } };
    const { first } = await ordersOf(assets, [seller], { trading: { fractionalShares } });
    expect(first.trades[0].shares).toBe(-200_000);
  });

  it('a small deposit is invested in a few orders', async () => {
    const depositor = { ...client, holdings: client.target, cashFlow: 300 };
    const { first } = await ordersOf(assets, [depositor], { trading: { fractionalShares } });
    expect(first.trades.length).toBeLessThanOrEqual(3);
    expect(first.bought).toBeGreaterThan(275);
  });
});
