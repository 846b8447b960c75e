import { describe, expect, test } from 'vitest';
import { estimateMarket } from '../../../../app/market/estimation/estimate.ts';
import { volatilities } from '../../../../app/market/market-figures.ts';
import { COVARIANCE_ESTIMATORS } from '../../../../app/scenario/estimate-options.ts';
import { correlationsOf, fundPrices, smallestEigenvalue, syntheticHistory } from '../../../support/histories.ts';

const DAYS = 600;

/** Stocks, followed by the assets that `make` derives from their prices. */
function withAssets(count: number, make: (prices: Float64Array[]) => Float64Array[]) {
  const history = syntheticHistory(count, DAYS);
  const added = make(history.assets.map(({ values }) => values));
  history.assets.push(...added.map((values, k) => ({ id: `Added${k}`, values })));
  return history;
}

describe.each(COVARIANCE_ESTIMATORS)('%s', (covariance) => {
  test.each([
    [3, 'the last fifth', (prices: Float64Array) => prices.slice().fill(NaN, 0, 480)],
    [60, 'the last month', (prices: Float64Array) => prices.slice().fill(NaN, 0, 578)],
    [60, 'the first third', (prices: Float64Array) => prices.slice().fill(NaN, 200)],
    [12, 'scattered dates', (prices: Float64Array) => prices.map((price, t) => (t % 5 < 3 ? price : NaN))],
  ])('among %d stocks, a copy of %s of one is that stock', (count, _, cut) => {
    const market = estimateMarket(
      withAssets(count, ([first]) => [cut(first)]),
      { covariance },
    );
    const [correlations, risks] = [correlationsOf(market.covariance), volatilities(market)];
    expect(correlations[count][0]).toBeGreaterThan(0.99);
    expect(correlations[count][1]).toBeCloseTo(correlations[0][1], 3);
    expect(risks[count]).toBeCloseTo(risks[0], 9);
    expect(market.expectedReturns[count]).toBeCloseTo(market.expectedReturns[0], 9);
    expect(smallestEigenvalue(market.covariance)).toBeGreaterThan(-1e-12);
  });

  test('copies that only overlap, or never do, are still related', () => {
    const history = withAssets(20, ([first]) => [first.slice().fill(NaN, 0, 350), first.slice().fill(NaN, 150)]);
    history.assets[0].values.fill(NaN, 450);
    const correlations = correlationsOf(estimateMarket(history, { covariance }).covariance);
    expect(Math.min(correlations[20][0], correlations[21][0], correlations[20][21])).toBeGreaterThan(0.99);
  });
});

test('a young fund of two stocks has the correlations that it would have had all along', () => {
  const history = withAssets(10, ([a, b]) => [fundPrices(DAYS, {}, [0.5, a], [0.5, b])]);
  const whole = correlationsOf(estimateMarket(history, { covariance: 'sample' }).covariance)[10];
  history.assets[10].values.fill(NaN, 0, 450);
  const young = correlationsOf(estimateMarket(history, { covariance: 'sample' }).covariance)[10];
  young.forEach((correlation, k) => expect(correlation).toBeCloseTo(whole[k], 6));
});

test.each([
  ['factor', 8],
  ['factor', 60],
  ['factor', 250],
  ['ledoit-wolf', 30],
] as const)('in the %s model of %d stocks, share classes keep their correlation', (covariance, count) => {
  const classOf = (prices: Float64Array, risk: number, seed: number) => fundPrices(DAYS, { risk, seed }, [1, prices]);
  const history = withAssets(count, ([a, b, c]) => [
    classOf(a, 0.03, 71),
    classOf(b, 0.08, 72_000),
    classOf(c, 0.02, 733),
    classOf(c, 0.06, 7_444),
  ]);
  const sample = correlationsOf(estimateMarket(history, { covariance: 'sample' }).covariance);
  const market = estimateMarket(history, { covariance });
  const model = correlationsOf(market.covariance);
  for (const [i, j] of [
    [0, count],
    [1, count + 1],
    [2, count + 2],
    [2, count + 3],
    [count + 2, count + 3],
  ]) {
    expect(sample[i][j]).toBeGreaterThan(0.9);
    expect(Math.abs(model[i][j] - sample[i][j])).toBeLessThan(0.015);
  }
  expect(smallestEigenvalue(market.covariance)).toBeGreaterThan(0);
});
