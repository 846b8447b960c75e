import { describe, expect, it } from 'vitest';
import { buildModel } from '../../../app/scenario/model.ts';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import { buildBlocks } from '../../../app/trading/blocks.ts';
import { describeBreach } from '../../../app/trading/breach.ts';
import { checkOrders } from '../../../app/trading/check/ledger.ts';
import { allBreaches, buildTradeList, changeTradeList, proposeTrades } from '../../../app/trading/trade-list.ts';
import { sum } from '../../support/oracle-model.ts';
import { Random } from '../../support/seeded.ts';
import { ordersOf, plannedRun, type Client } from './planned-run.ts';

const SEEDS = Array.from({ length: 25 }, (_, seed) => seed);
const VARIANCE = 0.04;

function withMarket(run: ReturnType<typeof plannedRun>, changes: Partial<Scenario['market']>) {
  const scenario = { ...run.scenario, market: { ...run.scenario.market, ...changes } };
  return { ...run, scenario, model: buildModel(scenario) };
}

function drawn(seed: number, assetCount: number) {
  const random = new Random(seed);
  const assets = Array.from({ length: assetCount }, (_, k) => ({ id: `S${k}`, price: random.integer(10, 300) }));
  const portfolio = (total = 1) => {
    const sizes = assets.map(() => random.uniform(0.1, 1));
    return sizes.map((size) => (total * size) / sum(sizes));
  };
  const byId = (weights: number[]) => Object.fromEntries(assets.map(({ id }, k) => [id, weights[k]]));
  return { random, assets, portfolio, byId };
}

describe('block impact', () => {
  const assets = [{ id: 'a', price: 100, tradedValue: 1e6 }];
  const client = (id: string, held: number, target: number): Client => ({
    ...{ id, budget: 1e5, invested: { min: 0 } },
    ...{ holdings: { a: held }, target: { a: target } },
  });
  const run = withMarket(plannedRun(assets, [client('A', 0, 0.1), client('B', 0, 0.3), client('C', 0.5, 0.4)]), {
    blockImpact: { exponent: 0.5, coefficients: [1e-5] },
  });

  it('charges each side its own block, and the two do not net', async () => {
    const list = await buildTradeList(run);
    // The buys are $40,000, which moves the price by 0.2%, and the sells $10,000, which moves it by 0.1%.
    [20, 60, 10].forEach((cost, v) => {
      expect(list.accounts[v].costs).toBeCloseTo(cost, 9);
      expect(list.accounts[v].measures.impactCost).toBeCloseTo(cost / 1e5, 12);
      expect(list.accounts[v].roundingCost).toBeCloseTo(0, 8);
    });
    expect(buildBlocks(assets, list)[0].participation).toEqual({ buy: 0.04, sell: 0.01 });
  });

  it('costs the others’ orders again when the manager skips one', async () => {
    const list = changeTradeList(run.model, await proposeTrades(run), { skippedAccounts: ['B'] });
    [10, 0, 10].forEach((cost, v) => {
      expect(list.accounts[v].costs).toBeCloseTo(cost, 9);
      expect(list.accounts[v].measures.impactCost).toBeCloseTo(cost / 1e5, 12);
    });
  });

  it.each(SEEDS)('is paid from cash, and overdraws no fully invested account (seed %i)', async (seed) => {
    const { random, assets, portfolio, byId } = drawn(seed, 8);
    const clients = ['A', 'B', 'C', 'D'].map((id) => ({
      ...{ id, budget: 10 ** random.uniform(4, 8) },
      ...{ holdings: byId(portfolio(random.pick([0, 1]))), target: byId(portfolio()) },
    }));
    const exponent = random.pick([0.2, 0.5, 1]);
    const coefficients = assets.map(() => random.uniform(0, 0.02) / 1e7 ** exponent);
    const run = withMarket(plannedRun(assets, clients), { blockImpact: { exponent, coefficients } });
    const list = await buildTradeList(run);
    const all = list.accounts.flatMap(({ trades }) => trades);
    list.accounts.forEach(({ trades, cashAfter }, v) => {
      const paid = trades.map(({ asset, value }) => {
        const block = sum(all.filter((each) => each.asset === asset && each.value * value > 0).map((t) => t.value));
        return value + Math.abs(value) * coefficients[asset] * Math.abs(block) ** exponent;
      });
      const cash = clients[v].budget * (1 - sum(Object.values(clients[v].holdings))) - sum(paid);
      expect(cashAfter).toBeCloseTo(cash, 3);
      expect(cash).toBeGreaterThan(-1e-3);
    });
    expect(allBreaches(list)).toEqual([]);
  });
});

describe('the cap on blocks', () => {
  const assets = [
    { id: 'a', price: 100, tradedValue: 78_000 },
    { id: 'b', price: 1 },
  ];
  const clients = ['A', 'B', 'C'].map((id, v) => {
    const budget = 1e4 * (1 + v);
    return { id, budget, target: { a: 260 / budget, b: 1 - 260 / budget } };
  });
  const capped = { maxParticipation: 0.01 };

  it('rounds up as many orders as fit, those of the smallest accounts first', async () => {
    expect(Object.values((await ordersOf(assets, clients)).orders).map(({ a }) => a)).toEqual([3, 3, 3]);
    const { orders, list } = await ordersOf(assets, clients, capped);
    expect(Object.values(orders).map(({ a }) => a)).toEqual([3, 2, 2]);
    expect(allBreaches(list)).toEqual([]);
  });

  it('takes from the others what one account’s own limits need', async () => {
    const needy = clients.map((each, v) => (v === 2 ? { ...each, bounds: { a: { min: each.target.a } } } : each));
    const { orders, list } = await ordersOf(assets, needy, capped);
    expect(Object.values(orders).map(({ a }) => a)).toEqual([2, 2, 3]);
    expect(allBreaches(list)).toEqual([]);
  });

  it('is named when a changed order breaks it', async () => {
    const run = plannedRun(assets, clients, capped);
    const changes = { orders: [{ account: 'A', asset: 'a', quantity: 5 }] };
    const { firmBreaches } = changeTradeList(run.model, await proposeTrades(run), changes);
    expect(firmBreaches.map((breach) => describeBreach(breach, 'USD'))).toEqual([
      'The block of buys of a is $900, above its maximum of $780 by $120.00.',
    ]);
  });

  it('is listed, and not enforced, where the run itself breaks it', async () => {
    const { orders, list } = await ordersOf(assets, clients, { maxParticipation: 0.005 });
    expect(orders.C.a).toBe(3);
    expect(list.firmBreaches).toMatchObject([{ value: 900, bound: 390 }]);
  });

  it.each(SEEDS)('holds on both sides when the run fills it, in any order of accounts (seed %i)', async (seed) => {
    const { random, assets, portfolio, byId } = drawn(seed, 10);
    const clients = ['A', 'B', 'C', 'D', 'E', 'F'].map((id) => ({
      ...{ id, budget: 10 ** random.uniform(4.5, 6), invested: { min: 0.97 } },
      ...{ holdings: byId(portfolio()), target: byId(portfolio()) },
    }));
    const blockOf = (id: string, sign: number) =>
      sum(clients.map(({ budget, holdings, target }) => Math.max(0, sign * budget * (target[id] - holdings[id]))));
    const market = assets.map((asset) => ({
      ...asset,
      linearCost: 0.001,
      tradedValue: 100 * Math.max(blockOf(asset.id, 1), blockOf(asset.id, -1)),
    }));
    const { list, orders } = await ordersOf(market, clients, capped);
    for (const { bought, sold, asset } of buildBlocks(market, list)) {
      expect(Math.max(bought, sold)).toBeLessThanOrEqual(asset.tradedValue! / 100 + 1e-6);
    }
    expect(allBreaches(list)).toEqual([]);
    expect((await ordersOf(market, [...clients].reverse(), capped)).orders).toEqual(orders);
  });
});

describe('risk caps', () => {
  it.each(SEEDS)('hold when the run meets them exactly (seed %i)', async (seed) => {
    const { random, assets, portfolio, byId } = drawn(seed, 12);
    const loadings = assets.map(() => [random.uniform(0.1, 0.3)]);
    const riskOf = (weights: number[]) =>
      Math.sqrt(VARIANCE * sum(weights.map((w) => w * w)) + sum(weights.map((w, k) => w * loadings[k][0])) ** 2);
    const [target, benchmark] = [portfolio(), portfolio()];
    const activeRiskOf = (weights: number[]) => riskOf(weights.map((weight, k) => weight - benchmark[k]));
    const client = {
      ...{ id: 'A', budget: 10 ** random.uniform(4.5, 7), holdings: byId(portfolio()), target: byId(target) },
      ...{ benchmark: byId(benchmark), maxTrackingError: activeRiskOf(target), maxRisk: riskOf(target) },
    };
    const covariance = { loadings, diagonal: assets.map(() => VARIANCE) };
    const [{ weights, breaches, drift }] = (
      await buildTradeList(withMarket(plannedRun(assets, [client]), { covariance }))
    ).accounts;
    expect(activeRiskOf([...weights])).toBeLessThanOrEqual(client.maxTrackingError + 1e-12);
    expect(riskOf([...weights])).toBeLessThanOrEqual(client.maxRisk + 1e-12);
    expect(breaches).toEqual([]);
    expect(drift * client.budget).toBeLessThan(sum(assets.map(({ price }) => price)) + 1e-4 * client.budget);
  });

  const halves = { a: 0.5, b: 0.5 };
  const client = { id: 'A', budget: 1_000, benchmark: halves, target: halves, maxTrackingError: 0.01 };
  const priced = (price: number) => ['a', 'b'].map((id) => ({ id, price }));

  it('are named where no whole shares can keep them', async () => {
    const { first } = await ordersOf(priced(400), [client]);
    expect(first.breaches).toMatchObject([{ limit: 'tracking error', bound: 0.01 }]);
    expect(first.breaches[0].value).toBeCloseTo(Math.sqrt(2 * VARIANCE * 0.1 ** 2), 12);
  });

  it('are named when a changed order breaks them', async () => {
    const run = plannedRun(priced(100), [client]);
    const proposal = await proposeTrades(run);
    expect(allBreaches(proposal.list)).toEqual([]);
    const list = changeTradeList(run.model, proposal, { orders: [{ account: 'A', asset: 'a', quantity: 4 }] });
    expect(allBreaches(list).map((breach) => describeBreach(breach, 'USD'))).toEqual([
      'Tracking error is 2.000%, above its maximum of 1.000% by $10.00.',
    ]);
  });
});

it.each(SEEDS)('a 130/30 book keeps its gross cap, and its short sales pay for its buys (seed %i)', async (seed) => {
  const { random, assets, portfolio, byId } = drawn(seed, 12);
  const book = () => {
    const isShort = random.shuffled(assets.map((_, k) => k < 4));
    const sizes = portfolio();
    const total = (short: boolean) => sum(sizes.filter((_, k) => isShort[k] === short));
    return byId(sizes.map((size, k) => ((isShort[k] ? -0.3 : 1.3) * size) / total(isShort[k])));
  };
  const client = { id: 'A', budget: 10 ** random.uniform(4.5, 7), minWeight: -1, maxGross: 1.6 };
  const market = assets.map((asset) => ({ ...asset, linearCost: 0.001, borrowCost: 0.02 }));
  const run = plannedRun(market, [{ ...client, holdings: book(), target: book() }]);
  const [{ weights, trades, costs, cashAfter, breaches }] = (await buildTradeList(run)).accounts;
  expect(sum([...weights].map(Math.abs))).toBeLessThanOrEqual(1.6 + 1e-12);
  expect(sum([...weights].map(Math.abs))).toBeGreaterThan(1.55);
  // A borrow fee accrues later, and is no cost of the order.
  expect(costs).toBeCloseTo(0.001 * sum(trades.map(({ value }) => Math.abs(value))), 6);
  expect(cashAfter).toBeGreaterThanOrEqual(0);
  expect(breaches).toEqual([]);
  const orders = trades.map((trade) => ({ ...trade, account: 'A', asset: assets[trade.asset].id }));
  expect(checkOrders(run.scenario, orders)).toEqual([]);
});
