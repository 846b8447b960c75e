import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sumOf } from '../../../../app/collections.ts';
import { editAssets, removeAssets, withImpactExponent } from '../../../../app/editing/assets.ts';
import { estimateMarket } from '../../../../app/market/estimation/estimate.ts';
import { estimateImpacts } from '../../../../app/market/estimation/impact.ts';
import { idsOf, quotedImpacts, volatilities } from '../../../../app/market/market-figures.ts';
import { refreshMarket } from '../../../../app/market/refresh/refresh-market.ts';
import type { Market } from '../../../../app/scenario/market-file.ts';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { solveScenario } from '../../../../app/solver/solve.ts';
import { relativeError, syntheticHistory } from '../../../support/histories.ts';
import { hasShared, sharedPath } from '../../../support/shared.ts';

const history = syntheticHistory(5, 100);
const market = estimateMarket(history, { impact: 'square-root' });
const costs = (of: Market) =>
  Object.fromEntries(quotedImpacts(of).map((cost, k) => [idsOf(of)[k], cost.toPrecision(10)]));

function refreshed(earlier: Market, assets = history.assets) {
  const accounts = [{ id: 'A', budget: 1e6, riskAversion: 4, holdings: { S2: 1 } }];
  const scenario: Scenario = { format: 'equipoise-scenario', version: 1, market: earlier, accounts };
  return refreshMarket(scenario, { ...history, assets }).scenario.market;
}

test('a block of a quarter of a day’s value costs half a day’s volatility, and nothing is linear', () => {
  const { exponent, coefficients } = market.blockImpact!;
  const moves = coefficients.map((coefficient, k) => coefficient * (market.assets[k].tradedValue! / 4) ** exponent);
  expect(
    relativeError(
      moves,
      volatilities(market).map((risk) => risk / Math.sqrt(252) / 2),
    ),
  ).toBeLessThan(1e-12);
  expect(market.impact).toEqual({ diagonal: [0, 0, 0, 0, 0] });
  expect(estimateMarket(history).blockImpact).toBeUndefined();
});

test('coefficients follow their assets through removal, a new order, and an asset that is carried over', () => {
  const { S1, S3, ...others } = costs(market);
  expect(costs(removeAssets(market, ['S1', 'S3']))).toEqual(others);
  const next = refreshed(
    market,
    [4, 3, 0, 2].map((k) => history.assets[k]),
  );
  expect(idsOf(next)).toEqual(['S5', 'S4', 'S1', 'S3', 'S2']);
  expect(costs(next)).toEqual({ S1, S3, ...others });
});

test('a typed cost outlasts a new estimate, in either model', () => {
  const typed = editAssets(market, ['S4'], { field: 'blockImpact', value: 0.002 });
  expect(costs(refreshed(typed, history.assets.toReversed()))).toEqual({ ...costs(market), S4: '0.002000000000' });
  const linear = refreshed({ ...typed, estimation: { ...typed.estimation, options: { impact: 'linear' } } });
  expect(costs(linear)).toEqual({ ...costs(estimateMarket(history)), S4: '0.002000000000' });
});

test('another exponent gives what an estimate with it would, and a market from a file keeps its own', () => {
  const [changed, estimated] = [
    withImpactExponent(market, 0.6),
    estimateMarket(history, { impact: 'square-root', impactExponent: 0.6 }),
  ];
  expect(costs(changed)).toEqual(costs(estimated));
  expect(changed.estimation).toEqual(estimated.estimation);
  expect(refreshed({ ...changed, estimation: undefined }).blockImpact).toEqual(estimated.blockImpact);
});

test.skipIf(!hasShared)('a launch that linear impact costs at $4.68 billion costs about $320 million', async () => {
  const launch: Scenario = JSON.parse(readFileSync(sharedPath('faults', 'large-launch.json'), 'utf8'));
  const { assets, covariance } = launch.market;
  const byLaw = { ...launch.market, ...estimateImpacts(assets, covariance, { impact: 'square-root' }).value };
  const blocksIn = async (of: Market) => {
    const outcome = await solveScenario({ ...launch, market: of });
    if (outcome.status !== 'solved') throw new Error(outcome.status);
    return assets.map((_, k) =>
      sumOf(launch.accounts, ({ budget }, v) => budget * outcome.weights[v * assets.length + k]),
    );
  };
  const billions = (of: Market, blocks: number[]) =>
    sumOf(quotedImpacts(of, blocks), (rate, k) => rate * blocks[k]) / 1e9;
  // Linear costs, paid from cash, leave 76.6% of the money for the orders.
  const orders = (await blocksIn(launch.market)).map((block) => 0.766 * block);
  expect(billions(launch.market, orders)).toBeCloseTo(4.68, 2);
  expect(Math.abs(billions(byLaw, orders) - 0.32)).toBeLessThan(0.01);
  // At the lower cost, all of it is invested, and in fewer names.
  expect(billions(byLaw, await blocksIn(byLaw))).toBeCloseTo(0.6, 1);
});
