import { describe, expect, it } from 'vitest';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import { allBreaches, buildTradeList } from '../../../app/trading/trade-list.ts';
import { solvedRun } from '../../support/fills.ts';
import { trackingErrors, withRunAsBenchmark } from '../../support/plain-greedy.ts';
import { retailScenario } from '../../support/retail-scenario.ts';
import { ordersOf, plannedRun } from './planned-run.ts';

const SEEDS = [1, 2, 3, 4];

/** Each account's shares by asset id. */
async function solvedOrders(scenario: Scenario) {
  const list = await buildTradeList(await solvedRun(scenario));
  const { assets } = scenario.market;
  return Object.fromEntries(
    list.accounts.map(({ id, trades }) => [id, Object.fromEntries(trades.map((t) => [assets[t.asset].id, t.shares]))]),
  );
}

describe('index accounts', () => {
  it.each(SEEDS)('track their index within a tenth of a greedy pass, with seed %i', async (seed) => {
    const run = await solvedRun(retailScenario(seed, 8, 80));
    const list = await buildTradeList(run);
    expect(allBreaches(list)).toEqual([]);
    for (const { rounded, greedy } of trackingErrors(run.scenario, run, list))
      expect(rounded / greedy).toBeLessThan(1.1);
  });

  it.each(SEEDS)('track a run with costs within a tenth of a greedy pass, with seed %i', async (seed) => {
    const run = await solvedRun(retailScenario(seed, 8, 80, { costs: true }));
    const errors = trackingErrors(withRunAsBenchmark(run), run, await buildTradeList(run));
    for (const { rounded, greedy } of errors) expect(rounded / greedy).toBeLessThan(1.1);
  });

  it('get the same orders from a dense covariance as from its factors', async () => {
    const scenario = retailScenario(5, 4, 40);
    const { loadings, diagonal } = scenario.market.covariance;
    const dense = loadings!.map((row, i) =>
      loadings!.map((other, j) => row.reduce((sum, each, f) => sum + each * other[f], i === j ? diagonal![i] : 0)),
    );
    const market = { ...scenario.market, covariance: { dense } };
    expect(await solvedOrders({ ...scenario, market })).toEqual(await solvedOrders(scenario));
  });

  it.each(SEEDS)('get the same orders in any order of assets and accounts, with seed %i', async (seed) => {
    const scenario = retailScenario(seed, 4, 40, { costs: true });
    const { assets, expectedReturns, covariance, impact } = scenario.market;
    const reversed = <Item>(items: Item[]) => [...items].reverse();
    const market = {
      assets: reversed(assets),
      expectedReturns: reversed(expectedReturns),
      covariance: { loadings: reversed(covariance.loadings!), diagonal: reversed(covariance.diagonal!) },
      impact,
    };
    const backwards = { ...scenario, market, accounts: reversed(scenario.accounts) };
    expect(await solvedOrders(backwards)).toEqual(await solvedOrders(scenario));
  });
});

describe('a minimum trade above every target', () => {
  const assets = Array.from({ length: 40 }, (_, k) => ({ id: `S${k}`, price: 30 + k }));
  const target = Object.fromEntries(assets.map(({ id }) => [id, 1 / 40]));

  it.each([
    ['tracks an index', { benchmark: target, objective: 'track' as const }],
    ['seeks return', {}],
    ['ignores risk', { riskAversion: 0 }],
  ])('gives many orders near the minimum to an account that %s', async (_, terms) => {
    const client = { id: 'A', budget: 16_000, target, ...terms };
    const { first } = await ordersOf(assets, [client], { trading: { minimumTrade: 1_000 } });
    expect(first.trades.length).toBeGreaterThanOrEqual(14);
    expect(Math.max(...first.weights)).toBeLessThan(0.085);
    expect(first.breaches).toEqual([]);
  });
});

describe('cash for one order', () => {
  const assets = ['A', 'B', 'C'].map((id) => ({ id, price: 100 }));
  const third = { A: 1 / 3, B: 1 / 3, C: 1 / 3 };

  async function bought(market: Partial<Scenario['market']>, terms: object = {}) {
    const client = { id: 'A', budget: 100, target: third, ...terms };
    const run = plannedRun(assets, [client], {
      market: { ...plannedRun(assets, [client]).scenario.market, ...market },
    });
    return (await buildTradeList(run)).accounts[0].trades.map(({ asset }) => assets[asset].id);
  }

  it('buys the asset that stands in best for the others', async () => {
    const dense = [
      [0.04, 0, 0.024],
      [0, 0.04, 0.024],
      [0.024, 0.024, 0.04],
    ];
    expect(await bought({ covariance: { dense } }, { benchmark: third })).toEqual(['C']);
  });

  it('buys the calmest asset where nothing else tells them apart', async () => {
    expect(await bought({ covariance: { diagonal: [0.09, 0.01, 0.04] } }, { benchmark: third })).toEqual(['B']);
  });
});

it('keeps the split that the run chose between twins', async () => {
  const assets = [37, 41].map((price) => ({ id: `T${price}`, price }));
  const client = { id: 'A', budget: 100_000, holdings: { T37: 0.5, T41: 0.5 }, target: { T37: 0.2, T41: 0.8 } };
  const covariance = { loadings: [[0.1], [0.1]], diagonal: [0, 0] };
  const market = { assets, expectedReturns: [0.08, 0.08], covariance, impact: { diagonal: [0, 0] } };
  expect((await ordersOf(assets, [client], { market })).first.drift).toBeLessThan(0.002);
});

it('does not trade towards weights that the account alone would like better than the run’s', async () => {
  const assets = [37, 41].map((price) => ({ id: `T${price}`, price }));
  const client = { id: 'A', budget: 100_000, expectedReturns: [0.3, 0.02], target: { T37: 0.2, T41: 0.8 } };
  expect((await ordersOf(assets, [client])).first.drift).toBeLessThan(0.002);
});
