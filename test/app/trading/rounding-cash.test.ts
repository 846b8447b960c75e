import { describe, expect, it } from 'vitest';
import type { TradingRules } from '../../../app/scenario/scenario.ts';
import { Random } from '../../support/seeded.ts';
import { ordersOf, type Client } from './planned-run.ts';

const assets = [
  { id: 'E', price: 83.17, linearCost: 0.004, impact: 1e-9 },
  { id: 'B', price: 101.4, linearCost: 0.002 },
];
const mix = (invested: number) => ({ E: 0.6 * invested, B: 0.4 * invested });
const holder = { id: 'A', positions: { E: 7_200, B: 3_950 }, cash: 646 };
const RULES: TradingRules[] = [{}, { fractionalShares: true }, { lotSize: 100 }, { minimumTrade: 5_000 }];

describe.each(RULES)('under the rules %j', (trading) => {
  it.each([0.9, 0.98])('a cash floor is left after costs, with at least %d invested', async (min) => {
    const client = { id: 'A', budget: 1e6, invested: { min, max: 0.98 }, target: mix(0.98) };
    const { first } = await ordersOf(assets, [client], { trading });
    expect(first.cashAfter).toBeGreaterThan(20_000 - 0.005);
    expect(first.cashAfter).toBeLessThan(20_000 + 10_140);
    expect(first.breaches).toEqual([]);
  });

  it('a withdrawal is raised in full after costs, and the mix is kept', async () => {
    const { first } = await ordersOf(assets, [{ ...holder, cashFlow: -200_000, target: mix(1) }], { trading });
    expect(holder.cash + first.sold - first.bought - first.costs).toBeGreaterThan(200_000 - 0.005);
    expect(first.weights[0] / (first.weights[0] + first.weights[1])).toBeCloseTo(0.6, 2);
    expect(first.breaches).toEqual([]);
  });

  it('a withdrawal smaller than any order is raised too', async () => {
    const { first } = await ordersOf(assets, [{ ...holder, cashFlow: -647, target: mix(1) }], { trading });
    expect(holder.cash + first.sold - first.bought - first.costs).toBeGreaterThan(647 - 0.005);
  });

  it.each(['frozen', 'noSell'] as const)('cash that only a %s holding could raise is a breach', async (restriction) => {
    const kept = 7_200 * 83.17;
    const client = { ...holder, restrictions: { E: restriction }, cashFlow: kept - 1e6, target: { E: 1 } };
    const { orders, first } = await ordersOf(assets, [client], { trading });
    expect(orders.A).toEqual({ B: -3_950 });
    expect(first.breaches).toMatchObject([{ limit: 'cash', amount: expect.closeTo(0.002 * 3_950 * 101.4, 2) }]);
  });
});

it('gives an account that is set aside no orders and no breaches, even if it is overdrawn', async () => {
  const { orders, first } = await ordersOf(assets, [{ ...holder, cash: -5_000, setAside: true, target: mix(1) }]);
  expect(orders.A).toEqual({});
  expect(first.breaches).toEqual([]);
});

it('never oversells or passes a restriction, and lists any cash that is missing, whatever the target', async () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const market = ['a', 'b', 'c', 'd'].map((id) => ({
      ...{ id, price: random.pick([0.37, 12.5, 83.17, 2_400]), linearCost: random.pick([0, 0.01]) },
      restriction: random.pick([undefined, undefined, undefined, 'noBuy', 'noSell', 'frozen'] as const),
    }));
    const byId = (figure: () => number) => Object.fromEntries(market.map(({ id }) => [id, figure()]));
    const positions = byId(() => random.pick([0, 3, 10.1234567, 250, 1e7]));
    const value = market.reduce((sum, { id, price }) => sum + positions[id] * price, 100);
    const client: Client = {
      ...{ id: 'A', positions, cash: 100, cashFlow: value * random.pick([0, 0.3, -0.3, -0.99]) },
      ...{ minWeight: random.pick([0, 0, 0.2]), invested: { min: 0.9, max: random.pick([0.9, 1]) } },
      target: byId(() => random.pick([0, 0.2, 0.25])),
    };
    const trading = { ...random.pick(RULES), closeFractions: random.chance(0.5) };
    const { orders, first } = await ordersOf(market, [client], { trading });
    let cash = 100 + client.cashFlow!;
    for (const { id, price, linearCost, restriction } of market) {
      const shares = orders.A[id] ?? 0;
      cash -= price * (shares + linearCost * Math.abs(shares));
      expect(positions[id] + shares, `seed ${seed}`).toBeGreaterThanOrEqual(-1e-15 * positions[id]);
      if (restriction && restriction !== 'noSell') expect(shares, `seed ${seed}`).toBeLessThanOrEqual(0);
      if (restriction && restriction !== 'noBuy') expect(shares, `seed ${seed}`).toBeGreaterThanOrEqual(0);
    }
    const missing = (1 - client.invested!.max!) * first.budget - cash;
    const listed = first.breaches.find(({ limit }) => limit === 'cash')?.amount ?? 0;
    expect(Math.abs(listed - Math.max(0, missing)), `seed ${seed}`).toBeLessThan(0.0051 + 1e-12 * value);
    if (listed === 0 || trading.minimumTrade) continue;
    // Cash may be missing only once all that can be sold is sold.
    const sellable = market.filter(({ restriction }) => restriction === undefined);
    for (const { id } of sellable) expect(positions[id] + (orders.A[id] ?? 0), `seed ${seed}`).toBeLessThan(1);
  }
});
