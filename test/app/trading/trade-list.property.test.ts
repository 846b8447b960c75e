import fc from 'fast-check';
import { expect, it } from 'vitest';
import { buildTradeList } from '../../../app/trading/trade-list.ts';
import { sum } from '../../support/oracle-model.ts';
import { plannedRun, ordersOf, type Client } from './planned-run.ts';

const IDS = ['a', 'b', 'c', 'd', 'e'];
const each = <T>(arbitrary: fc.Arbitrary<T>) => fc.array(arbitrary, { minLength: IDS.length, maxLength: IDS.length });
const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 3 });
const byId = (values: number[]) => Object.fromEntries(IDS.map((id, k) => [id, values[k]]));

const assets = each(
  fc.record({
    price: maybe(fc.integer({ min: 100, max: 90_000 }).map((cents) => cents / 100)),
    lotSize: fc.constantFrom(undefined, undefined, 10),
    linearCost: fc.constantFrom(0, 0.0005, 0.01),
    impact: fc.constantFrom(0, 1e-11, 2e-9),
  }),
).map((list) => list.map((asset, k) => ({ id: IDS[k], ...asset })));

const portfolio = (invested: number) =>
  each(fc.nat(30).map((part) => Math.max(0, part - 6)))
    .filter((parts) => sum(parts) > 0)
    .map((parts) => parts.map((part) => (invested * part) / sum(parts)));

// Limits are drawn tight around the target, as they are at an optimum.
const client = fc
  .record({
    budget: fc.constantFrom(2_500, 41_234.56, 1e6, 3.7e7),
    holdings: fc.constantFrom(0, 0.9, 1).chain(portfolio),
    long: portfolio(1),
    short: fc.constantFrom(0, 0, 0.2),
    side: fc.constantFrom('min', 'max', 'none'),
    capsTurnover: fc.boolean(),
  })
  .map(({ budget, holdings, long, short, side, capsTurnover }) => {
    const target = long.map((weight, k) => weight + (k === 0 ? short : k === 4 ? -short : 0));
    return {
      budget,
      holdings: byId(holdings),
      target: byId(target),
      minWeight: Math.min(0, ...target),
      maxWeight: Math.max(...target),
      limits: side === 'none' ? [] : [{ name: 'pair', weights: { b: 1, c: 1 }, [side]: target[1] + target[2] }],
      maxTurnover: capsTurnover ? sum(target.map((weight, k) => Math.abs(weight - holdings[k]))) / 2 : undefined,
    };
  });

const clients = fc
  .array(client, { minLength: 1, maxLength: 4 })
  .map((list): Client[] => list.map((terms, v) => ({ id: `account ${v}`, ...terms })));

const rules = fc.record({
  fractionalShares: fc.constantFrom(false, false, true),
  closeFractions: fc.boolean(),
  minimumTrade: fc.constantFrom(0, 0, 300),
});

it('applying a trade list gives the rounded target, leaves no negative cash and hides no breach', async () => {
  const property = fc.asyncProperty(assets, clients, rules, async (assets, clients, trading) => {
    const list = await buildTradeList(plannedRun(assets, clients, { trading }));
    const valueOf = ({ asset, shares, value }: any) => (shares === undefined ? value : shares * assets[asset].price!);
    const pooled = IDS.map((_, k) =>
      sum(list.accounts.flatMap((a) => a.trades.filter((t) => t.asset === k).map(valueOf))),
    );
    list.accounts.forEach((result, v) => {
      const { budget, holdings, minWeight, maxWeight, limits, maxTurnover } = clients[v];
      const positions = IDS.map((id) => holdings![id] * budget);
      let cash = budget - sum(positions);
      expect(new Set(result.trades.map((trade) => trade.asset)).size).toBe(result.trades.length);
      for (const trade of result.trades) {
        const { price, lotSize = 1, linearCost, impact } = assets[trade.asset];
        const value = valueOf(trade);
        positions[trade.asset] += value;
        cash -= value + linearCost * Math.abs(value) + value * impact * pooled[trade.asset];
        expect(Math.abs(value)).toBeGreaterThanOrEqual(trading.minimumTrade - 1e-6);
        expect(trade.shares === undefined).toBe(price === undefined);
        if (price === undefined || trading.fractionalShares) continue;
        const closes = Math.abs(positions[trade.asset]) < (trading.closeFractions ? 1e-4 : price);
        if (!closes) expect(Math.abs(trade.shares! % lotSize)).toBe(0);
        if (!trading.closeFractions) expect(Number.isInteger(trade.shares)).toBe(true);
      }
      const weights = positions.map((position) => position / budget);
      weights.forEach((weight, k) => expect(weight).toBeCloseTo(result.weights[k], 8));
      expect(result.cashAfter).toBeCloseTo(cash, 3);
      expect(result.cashAfter).toBeGreaterThanOrEqual(0);
      if (minWeight === 0) expect(Math.min(...result.weights)).toBeGreaterThanOrEqual(0);

      const pair = weights[1] + weights[2];
      const excesses = {
        pair: Math.max((limits![0]?.min ?? -9) - pair, pair - (limits![0]?.max ?? 9)),
        turnover: sum(IDS.map((id, k) => Math.abs(weights[k] - holdings![id]))) / 2 - (maxTurnover ?? 9),
        ...Object.fromEntries(
          IDS.map((id, k) => [`weight in ${id}`, Math.max(minWeight! - weights[k], weights[k] - maxWeight!)]),
        ),
      };
      for (const [limit, excess] of Object.entries(excesses)) {
        const reported = result.breaches.find((breach) => breach.limit === limit)?.amount ?? 0;
        expect(Math.abs(reported - Math.max(0, excess * budget))).toBeLessThan(0.0051 + 1e-9 * budget);
      }
    });
  });
  await fc.assert(property, { seed: 6, numRuns: 200 });
});

it('gives the same orders in any order of accounts', async () => {
  const property = fc.asyncProperty(assets, clients, rules, async (assets, clients, trading) => {
    const forwards = await ordersOf(assets, clients, { trading });
    const backwards = await ordersOf(assets, [...clients].reverse(), { trading });
    expect(backwards.orders).toEqual(forwards.orders);
  });
  await fc.assert(property, { seed: 7, numRuns: 60 });
});

it('keeps a limit whenever some whole shares can, as trying them all shows', async () => {
  const prices = fc.array(fc.integer({ min: 40, max: 400 }), { minLength: 3, maxLength: 3 });
  const property = fc.asyncProperty(
    prices,
    fc.integer({ min: 20, max: 70 }),
    fc.nat(20),
    async (prices, floor, room) => {
      const [min, max] = [10 * floor, 10 * floor + room];
      const client = {
        ...{ id: 'A', budget: 1_000, invested: { min: 0.95 } },
        limits: [{ weights: { a: 1, b: 1 }, min: min / 1_000, max: max / 1_000 }],
        target: { a: min / 1_000, c: 1 - min / 1_000 },
      };
      const counts = Array.from({ length: 26 }, (_, count) => count);
      const within = (value: number, low: number, high: number) => value >= low && value <= high;
      const pairs = counts.flatMap((a) => counts.map((b) => a * prices[0] + b * prices[1]));
      const possible = pairs.some(
        (pair) => within(pair, min, max) && counts.some((c) => within(pair + c * prices[2], 950, 1_000)),
      );
      const { first } = await ordersOf(
        prices.map((price, k) => ({ id: IDS[k], price })),
        [client],
      );
      expect(first.breaches.length === 0).toBe(possible);
    },
  );
  await fc.assert(property, { seed: 8, numRuns: 150 });
});
