import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../../../app/documents/parse-scenario.ts';
import { COVARIANCE_ESTIMATORS, type EstimateOptions } from '../../../../app/scenario/estimate-options.ts';
import { estimateMarket } from '../../../../app/market/estimation/estimate.ts';
import { quotedImpacts } from '../../../../app/market/market-figures.ts';
import reference from '../../../fixtures/estimation/reference.json' with { type: 'json' };
import { historyOf, relativeError } from '../../../support/histories.ts';
import { denseOf } from '../../../support/oracle-model.ts';

const history = historyOf(Object.fromEntries(reference.prices.map((prices, k) => [`S${k}`, prices])));
history.assets.forEach((asset, k) => (asset.volumes = Float64Array.from(reference.volumes[k])));

const views = [
  { asset: 'S2', expectedReturn: 0.15, confidence: 0.6 },
  { asset: 'S4', versus: 'S7', expectedReturn: -0.03, confidence: 0.25 },
];

describe('against numpy', () => {
  test.each<[keyof typeof reference, EstimateOptions]>([
    ['historical', { returns: 'historical' }],
    ['shrunk', {}],
    ['capm', { returns: 'capm', covariance: 'sample' }],
    ['capmOnIndex', { returns: 'capm', marketIndex: 'S0', riskFreeRate: 0.03, marketPremium: 0.06 }],
    ['blackLitterman', { returns: 'black-litterman', covariance: 'sample', views }],
  ])('%s returns', (name, options) => {
    expect(relativeError(estimateMarket(history, options).expectedReturns, reference[name])).toBeLessThan(1e-12);
  });

  test.each<[keyof typeof reference, EstimateOptions]>([
    ['sample', { covariance: 'sample' }],
    ['ledoitWolf', {}],
    ['exponential', { covariance: 'exponential', halfLife: 0.1 }],
    ['factor', { covariance: 'factor', factors: 3 }],
  ])('%s covariance', (name, options) => {
    expect(relativeError(denseOf(estimateMarket(history, options).covariance), reference[name])).toBeLessThan(1e-9);
  });

  test('prices, traded values and impact', () => {
    const { assets, impact } = estimateMarket(history);
    expect(assets.map(({ price }) => price)).toEqual(reference.prices.map((prices) => prices.at(-1)));
    const traded = assets.map(({ tradedValue }) => tradedValue!);
    expect(relativeError(traded, reference.tradedValue)).toBeLessThan(1e-14);
    expect(Object.keys(impact)).toEqual(['diagonal']);
    expect(relativeError(impact.diagonal!, reference.impact)).toBeLessThan(1e-12);
  });

  test('cross-impact', () => {
    const { impact } = estimateMarket(history, { covariance: 'sample', crossImpact: 0.4 });
    expect(relativeError(denseOf(impact), reference.crossImpact)).toBeLessThan(1e-12);
  });
});

test('cross-impact on a factor model keeps its form and own impacts, and follows its correlations', () => {
  const { impact } = estimateMarket(history, { covariance: 'factor', factors: 3, crossImpact: 0.4 });
  const { factor, impact: own } = reference;
  const expected = factor.map((row, i) =>
    row.map((value, j) => (i === j ? own[i] : 0.4 * value * Math.sqrt((own[i] * own[j]) / (row[i] * factor[j][j])))),
  );
  expect(impact.loadings![0]).toHaveLength(3);
  expect(relativeError(denseOf(impact), expected)).toBeLessThan(1e-9);
});

test('a trade of the stated participation costs what the square-root law says', () => {
  const market = estimateMarket(history, { participation: 0.04, impactCoefficient: 0.7 });
  const dailyRisk = Math.sqrt(reference.sample[5][5] / 252);
  const trade = 0.04 * reference.tradedValue[5];
  expect((quotedImpacts(market)[5] * trade) / 10e6).toBeCloseTo(0.7 * dailyRisk * 0.2, 12);
  expect(market.estimation!.impact).toBe("Square-root law times 0.7, matched at 4% of a day's traded value");
});

test('an index need not be investable', () => {
  const options = { marketIndex: 'S0', excludedAssets: ['S0'], riskFreeRate: 0.03, marketPremium: 0.06 };
  const { expectedReturns } = estimateMarket(history, { returns: 'capm', ...options });
  expect(relativeError(expectedReturns, reference.capmOnIndex.slice(1))).toBeLessThan(1e-12);
});

test.each([
  ['weekly', 52],
  ['monthly', 12],
] as const)('%s figures are multiplied by %d, and volumes are spread over the days', (frequency, periods) => {
  const market = estimateMarket({ ...history, frequency }, { returns: 'historical', covariance: 'sample' });
  expect(market.expectedReturns[3]).toBeCloseTo((reference.historical[3] * periods) / 252, 12);
  expect(market.covariance.dense![3][4]).toBeCloseTo((reference.sample[3][4] * periods) / 252, 12);
  const lastYear = reference.prices[3].map((price, t) => price * reference.volumes[3][t]).slice(-periods);
  const [below, above] = lastYear.sort((a, b) => a - b).slice(periods / 2 - 1);
  expect(market.assets[3].tradedValue).toBeCloseTo((((below + above) / 2) * periods) / 252, 4);
});

test.each(COVARIANCE_ESTIMATORS)('a %s market drops into a scenario', (covariance) => {
  const market = JSON.parse(JSON.stringify(estimateMarket(history, { covariance, crossImpact: 0.5 })));
  const accounts = [{ id: 'A', budget: 1e6, riskAversion: 3 }];
  const scenario = parseScenario({ format: 'equipoise-scenario', version: 1, market, accounts });
  expect(scenario.market.estimation).toMatchObject({
    sources: ['prices.csv'],
    window: { from: '2010-01-04', to: '2010-04-26', frequency: 'daily', observations: 80 },
    options: { covariance, crossImpact: 0.5 },
  });
});
