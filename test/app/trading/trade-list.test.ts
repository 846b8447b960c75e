import { describe, expect, it } from 'vitest';
import { buildModel } from '../../../app/scenario/model.ts';
import { buildBlocks } from '../../../app/trading/blocks.ts';
import { describeBreach } from '../../../app/trading/breach.ts';
import { rollForward } from '../../../app/trading/roll-forward.ts';
import { allBreaches, buildTradeList } from '../../../app/trading/trade-list.ts';
import { expectedWeights, loadScenario, scenarioCases } from '../../support/cases.ts';
import { plannedRun, ordersOf } from './planned-run.ts';

const X = { id: 'X', price: 100 };
const Y = { id: 'Y', price: 40 };
const half = { id: 'A', budget: 10_000, target: { X: 0.5, Y: 0.5 } };

describe('a trade list', () => {
  it('spends a budget to the last cent when whole shares fit it exactly', async () => {
    const { orders, first } = await ordersOf([X, Y], [half]);
    expect(orders.A).toEqual({ X: 50, Y: 125 });
    expect(first).toMatchObject({ cashAfter: 0, roundingCost: 0, breaches: [] });
  });

  it('trades from the holdings', async () => {
    const { orders } = await ordersOf([X, Y], [{ ...half, holdings: { X: 0.8, Y: 0.2 } }]);
    expect(orders.A).toEqual({ X: -30, Y: 75 });
  });

  it('pays linear cost and impact from cash', async () => {
    const assets = [{ ...X, linearCost: 0.01, impact: 1e-6 }];
    const { orders, first } = await ordersOf(assets, [{ ...half, target: { X: 1 } }]);
    expect(orders.A).toEqual({ X: 98 });
    expect(first.costs).toBeCloseTo(98 + 9_800 ** 2 * 1e-6, 9);
    expect(first.cashAfter).toBeCloseTo(5.96, 9);
    expect(first.breaches).toEqual([]);
  });

  it('does not spend a price move in its favour, and does not call the cash that leaves a breach', async () => {
    const assets = [
      { ...X, impact: 2e-8 },
      { ...Y, linearCost: 0.01 },
    ];
    const seller = { id: 'A', budget: 100_000, holdings: { X: 1 }, target: { Y: 1 } };
    const { first } = await ordersOf(assets, [seller, { id: 'B', budget: 1e6, target: { X: 1 } }]);
    expect(first.costs).toBeLessThan(0);
    expect(first.bought).toBe(99_000);
    expect(first.breaches).toEqual([]);
  });

  it('prices rounding as the utility lost against exact amounts', async () => {
    const { orders, first } = await ordersOf([X], [{ ...half, invested: { min: 0 }, target: { X: 0.5 } }], {
      trading: { lotSize: 40 },
    });
    const utility = (weight: number) => 0.06 * weight - (3 / 2) * 0.04 * weight ** 2;
    expect(orders.A).toEqual({ X: 40 });
    expect(first.roundingCost).toBeCloseTo(10_000 * (utility(0.5) - utility(0.4)), 9);
  });

  it('trades an asset’s own lots, and the rules’ lots elsewhere', async () => {
    const { orders } = await ordersOf([{ ...X, lotSize: 7 }, Y], [half], { trading: { lotSize: 25 } });
    expect(orders.A).toEqual({ X: 49, Y: 125 });
  });

  it('closes an odd lot, and its fraction of a share only when told to', async () => {
    const client = { id: 'A', budget: 100_000, holdings: { X: 0.1375 }, target: { Y: 1 } };
    expect((await ordersOf([X, Y], [client], { trading: { lotSize: 100 } })).orders.A).toEqual({ X: -137, Y: 2_400 });
    const closed = await ordersOf([X, Y], [client], { trading: { lotSize: 100, closeFractions: true } });
    expect(closed.orders.A).toEqual({ X: -137.5, Y: 2_500 });
    expect(closed.first.weights[0]).toBe(0);
  });

  it('drops trades below the minimum', async () => {
    const client = { ...half, holdings: { X: 0.52, Y: 0.48 } };
    expect((await ordersOf([X, Y], [client], { trading: { minimumTrade: 500 } })).orders.A).toEqual({});
    expect((await ordersOf([X, Y], [client], { trading: { minimumTrade: 200 } })).orders.A).toEqual({ X: -2, Y: 5 });
  });

  it('gives fractional shares as a choice, and currency where there is no price', async () => {
    const client = { ...half, target: { X: 0.33335, Z: 0.66665 } };
    const { orders } = await ordersOf([X, { id: 'Z' }], [client], { trading: { fractionalShares: true } });
    expect(orders.A).toEqual({ X: 33.335, Z: 6_666.5 });
  });

  it('opens and covers shorts, and borrows no more than the run', async () => {
    const short = { ...half, minWeight: -0.3, maxWeight: 2, holdings: { Y: -0.2 }, target: { X: -0.296, Y: 1.296 } };
    const levered = { id: 'B', budget: 10_000, invested: { max: 1.5 }, target: { X: 0.607, Y: 0.6 } };
    const { orders, list } = await ordersOf([X, Y], [short, levered]);
    expect(orders.A.X).toBe(-30);
    expect(list.accounts[0].cashAfter).toBeGreaterThanOrEqual(0);
    expect(list.accounts[1].cashAfter).toBeGreaterThanOrEqual(-2_070);
    expect(list.accounts[1].cashAfter).toBeLessThan(-1_970);
    expect(allBreaches(list)).toEqual([]);
  });

  it('finds the one set of whole shares that keeps a narrow limit', async () => {
    const assets = [97, 61, 43].map((price) => ({ id: `P${price}`, price }));
    const limits = [{ name: 'Narrow', weights: { P97: 1, P61: 1 }, min: 0.6315, max: 0.6325 }];
    const client = { id: 'A', budget: 1_000, limits, target: { P97: 0.05, P61: 0.582, P43: 0.368 } };
    const { orders, first } = await ordersOf(assets, [client]);
    expect(orders.A).toEqual({ P97: 4, P61: 4, P43: 8 });
    expect(first.breaches).toEqual([]);
  });

  it('names a limit that whole shares cannot keep, with the amount', async () => {
    const client = { ...half, bounds: { X: { min: 0.503, max: 0.504 } }, target: { X: 0.503, Y: 0.497 } };
    const { first } = await ordersOf([X, Y], [client]);
    expect(first.breaches.map((breach) => describeBreach(breach, 'USD'))).toEqual([
      'Weight in X is 50.000%, below its minimum of 50.300% by $30.00.',
    ]);
  });

  it('names a limit on a score in the score’s own unit', async () => {
    const limits = [{ name: 'Carbon', weights: { X: 100 }, min: 50.3, max: 50.4 }];
    const { first } = await ordersOf([X, Y], [{ ...half, limits, target: { X: 0.503, Y: 0.497 } }]);
    expect(first.breaches.map((breach) => describeBreach(breach, 'USD'))).toEqual([
      'Carbon is 50.0000, below its minimum of 50.3000 by $30.00.',
    ]);
  });

  it('invests what it can, and names the shortfall, when costs exceed the cash that the mandate leaves', async () => {
    const client = { ...half, invested: { min: 0.98, max: 0.995 }, target: { X: 0.995 } };
    const { orders, first } = await ordersOf([{ ...X, linearCost: 0.04 }], [client]);
    expect(orders.A).toEqual({ X: 95 });
    expect(first.cashAfter).toBeGreaterThanOrEqual(50);
    expect(first.breaches).toMatchObject([{ limit: 'invested', bound: 0.98, amount: expect.closeTo(300, 6) }]);
  });

  it('breaks a minimum weight rather than overspend', async () => {
    const { first } = await ordersOf([{ ...X, linearCost: 0.001 }, Y], [{ ...half, minWeight: 0.5 }]);
    expect(first.cashAfter).toBeGreaterThanOrEqual(0);
    expect(first.breaches).toMatchObject([{ side: 'min', bound: 0.5 }]);
  });

  it('keeps a firm limit that rounding to the nearest share would break, and reports one that the run breaks', async () => {
    const clients = ['A', 'B', 'C'].map((id) => ({ id, budget: 10_000, target: { X: 0.508, Y: 0.492 } }));
    const capped = (max: number) =>
      ordersOf([X, Y], clients, { firmLimits: [{ name: 'Cap', weights: { X: 1 }, max }] });
    const kept = await capped(15_240);
    expect(Object.values(kept.orders).map((order) => order.X)).toEqual([50, 50, 50]);
    expect(kept.list.firmBreaches).toEqual([]);
    expect((await capped(12_000)).list.firmBreaches).toMatchObject([{ limit: 'Cap', side: 'max', bound: 12_000 }]);
  });

  it.each(scenarioCases)('keeps every limit of %s', async (name) => {
    const scenario = loadScenario(name);
    const run: any = { scenario, model: buildModel(scenario), allocation: { weights: expectedWeights(name) } };
    const list = await buildTradeList(run);
    expect(allBreaches(list)).toEqual([]);
    for (const { cashAfter, drift } of list.accounts) {
      expect(cashAfter).toBeGreaterThanOrEqual(0);
      expect(drift).toBeLessThan(0.01);
    }
  });
});

describe('block orders', () => {
  it('add up both sides, split them pro rata and flag opposite trades', async () => {
    const assets = [{ ...X, tradedValue: 100_000, linearCost: 0.001 }];
    const client = (id: string, from: number, to: number) => ({
      ...{ id, budget: 10_000, invested: { min: 0 } },
      ...{ holdings: { X: from }, target: { X: to } },
    });
    const { list } = await ordersOf(assets, [client('A', 0, 0.2), client('B', 0.5, 0.2), client('C', 0, 0.6)]);
    const [block] = buildBlocks(assets, list);
    expect(block).toMatchObject({
      bought: 8_000,
      sold: 3_000,
      net: 5_000,
      opposed: 3_000,
      shareOfVolume: 0.05,
      cost: 11,
    });
    expect(block.shares).toEqual({ bought: 80, sold: 30, net: 50 });
    expect(block.parts.map(({ account, proRata }) => [account, proRata])).toEqual([
      ['C', 0.75],
      ['A', 0.25],
      ['B', 1],
    ]);
  });
});

describe('rolling forward', () => {
  it('holds the same shares and cash in a budget that has paid its costs', async () => {
    const run = plannedRun([{ ...X, linearCost: 0.01 }], [{ ...half, target: { X: 1 } }]);
    const [account] = rollForward(run.scenario, await buildTradeList(run), 'Next').accounts;
    expect(account.budget).toBe(9_901);
    expect((account.holdings!.X * account.budget) / X.price).toBeCloseTo(99, 10);
    expect(run.scenario.accounts[0].holdings).toBeUndefined();
  });
});
