import { describe, expect, test } from 'vitest';
import { median } from '../../../../app/collections.ts';
import { InputError } from '../../../../app/errors.ts';
import type { EstimateOptions, View } from '../../../../app/scenario/estimate-options.ts';
import { estimateMarket } from '../../../../app/market/estimation/estimate.ts';
import { idsOf } from '../../../../app/market/market-figures.ts';
import { historyOf, syntheticHistory, weekdays } from '../../../support/histories.ts';

const HISTORICAL = { returns: 'historical' } as const;
const dates = weekdays(10);
const dailyMean = (market: { expectedReturns: number[] }) => market.expectedReturns[0] / 252;

describe('the sample', () => {
  test('a date with no price at all is a holiday, and the return spans it', () => {
    const market = estimateMarket(historyOf({ A: [100, 110, NaN, 132], B: [1, 2, NaN, 3] }), HISTORICAL);
    expect(dailyMean(market)).toBeCloseTo(0.15, 12);
    expect(market.estimation!.window!.observations).toBe(2);
  });

  test('a window uses only its own prices, but the price for trading is the latest, unadjusted', () => {
    const history = historyOf({ A: [1, 100, 110, 132, 500] });
    history.assets[0].closes = Float64Array.of(2, 200, 220, 264, 510);
    history.assets[0].volumes = Float64Array.of(9, 10, 10, 10, 9);
    const market = estimateMarket(history, { ...HISTORICAL, from: dates[1], to: dates[3] });
    expect(dailyMean(market)).toBeCloseTo(0.15, 12);
    expect(market.assets).toEqual([{ id: 'A', price: 510, priceDate: '2010-01-08', tradedValue: 2_200 }]);
    expect(market.estimation!.window).toEqual({ from: dates[1], to: dates[3], frequency: 'daily', observations: 2 });
  });

  test('returns are taken as they are, and give no price', () => {
    const market = estimateMarket(historyOf({ A: [0.01, NaN, 0.03], B: [0, 0.1, 0] }, { kind: 'returns' }), HISTORICAL);
    expect(dailyMean(market)).toBeCloseTo(0.02, 12);
    expect(market.assets[0]).toEqual({ id: 'A' });
  });

  test('a price of zero gives no return, and is reported as missing', () => {
    const market = estimateMarket(historyOf({ A: [100, 110, 0, 100, 120] }), HISTORICAL);
    expect(dailyMean(market)).toBeCloseTo(0.15, 12);
    expect(market.estimation!.notes).toContainEqual(expect.stringContaining('missing for A (has 2 of 4)'));
  });

  test('an excluded price takes two returns with it, and an excluded return one', () => {
    const history = historyOf({ A: [100, 110, 55, 110, 132] });
    const observation = [{ asset: 'A', date: dates[2] }];
    const withoutPrice = estimateMarket(history, { ...HISTORICAL, excludedPrices: observation });
    expect(dailyMean(withoutPrice)).toBeCloseTo(0.15, 12);
    expect(withoutPrice.estimation!.notes).toContain('Observations excluded by choice: A on 2010-01-06.');
    expect(dailyMean(estimateMarket(history, { ...HISTORICAL, excludedReturns: observation }))).toBeCloseTo(
      1.3 / 3,
      12,
    );
  });

  test('an excluded stretch may reach either end, and an excluded last price is not the price', () => {
    const excludedPrices = [
      { asset: 'constructor', date: dates[0] },
      { asset: 'constructor', date: dates[4], until: dates[5] },
    ];
    const history = historyOf({ constructor: [1, 100, 110, 132, 5, 5] });
    const market = estimateMarket(history, { ...HISTORICAL, excludedPrices });
    expect(dailyMean(market)).toBeCloseTo(0.15, 12);
    expect(market.assets[0].price).toBe(132);
  });

  test('assets that are left out, end early or stand still are named, and so is a break in the dates', () => {
    const history = syntheticHistory(5, 60);
    history.assets[1].values.fill(NaN, 2);
    history.assets[2].values.fill(NaN, 40);
    history.assets[3].values.fill(40, 10, 20);
    history.dates[59] = '2011-01-03';
    const market = estimateMarket(history, { excludedAssets: ['S5', 'unknown'] });
    expect(idsOf(market)).toEqual(['S1', 'S3', 'S4']);
    expect(market.estimation!.notes).toEqual(
      expect.arrayContaining([
        'Left out, with fewer than two returns in the window: S2.',
        'Assets excluded by choice: S5.',
        'The data stop early, perhaps at a delisting, for S3 (2010-02-26).',
        'The price stands still for a stretch, which understates risk, for S4.',
        'No asset has data from 2010-03-25 to 2011-01-03; each such stretch counts as one period.',
      ]),
    );
  });

  test('clean data need no notes', () => {
    expect(estimateMarket(syntheticHistory(80, 300)).estimation!.notes).toEqual([]);
  });

  test('the most traded assets are kept in their order', () => {
    const history = syntheticHistory(20, 30);
    const all = estimateMarket(history).assets;
    const threshold = median(all.map(({ tradedValue }) => tradedValue!));
    expect(estimateMarket(history, { mostTraded: 10 }).assets).toEqual(all.filter((a) => a.tradedValue! > threshold));
  });
});

describe('without volumes', () => {
  const history = historyOf({ A: [100, 101, 99.99], B: [100, 101, 99.99], C: [100, 101, 99.99] });
  const dailyRisk = 0.01 * Math.SQRT2;

  test('impact rests on a stated assumption, which does not pass for a traded value', () => {
    const { assets, impact, estimation } = estimateMarket(history);
    expect((impact.diagonal![0] * 50e6) / 10).toBeCloseTo(dailyRisk, 12);
    expect(assets[0].tradedValue).toBeUndefined();
    expect(estimation!.impact).toContain('assuming that each asset without volumes trades 50,000,000 a day');
    expect(estimation!.notes).toContainEqual(expect.stringContaining('There are no volumes, so impact rests on'));
  });

  test('known traded values serve, and their median stands in for the rest', () => {
    const known = [
      { id: 'B', tradedValue: 3e6 },
      { id: 'A', tradedValue: 1e6 },
    ];
    const { impact, estimation } = estimateMarket(history, {}, { known });
    impact.diagonal!.forEach((value, k) => expect((value * [1e6, 3e6, 2e6][k]) / 10).toBeCloseTo(dailyRisk, 12));
    expect(estimation!.notes).toContainEqual(expect.stringContaining('There are no volumes for C,'));
  });
});

describe('views', () => {
  const history = syntheticHistory(6, 100);
  const withViews = (...views: View[]) =>
    estimateMarket(history, { returns: 'black-litterman', views }).expectedReturns;

  test('a view moves its asset by its confidence, and no view leaves the CAPM', () => {
    const prior = estimateMarket(history, { returns: 'capm' }).expectedReturns;
    expect(withViews()).toEqual(prior);
    const [moved] = withViews({ asset: 'S1', expectedReturn: 0.2, confidence: 0.3 });
    expect(moved).toBeCloseTo(prior[0] + 0.3 * (0.2 - prior[0]), 12);
  });

  test('views of full confidence hold exactly', () => {
    const returns = withViews(
      { asset: 'S1', expectedReturn: 0.2, confidence: 1 },
      { asset: 'S2', versus: 'S1', expectedReturn: 0.01, confidence: 1 },
    );
    expect(returns[1]).toBeCloseTo(0.21, 12);
  });
});

const certain = { asset: 'A', expectedReturn: 0.1, confidence: 1 };
const withViews = (...views: View[]): EstimateOptions => ({ returns: 'black-litterman', views });

test.each<[EstimateOptions, RegExp, (string | number)[]]>([
  [{ from: dates[3], to: dates[1] }, /after its end/, ['from']],
  [{ from: '2030-01-01' }, /run from 2010-01-04 to 2010-01-07; widen/, ['from']],
  [{ excludedAssets: ['A', 'B', 'Cash'] }, /Every asset is excluded/, ['excludedAssets']],
  [{ mostTraded: 1 }, /Without volumes/, ['mostTraded']],
  [{ returns: 'capm', marketIndex: 'SPX' }, /no "SPX"/, ['marketIndex']],
  [{ returns: 'capm', marketIndex: 'Cash' }, /does not move/, ['marketIndex']],
  [withViews({ ...certain, versus: 'Z' }), /View 1 names "Z"/, ['views', 0, 'versus']],
  [withViews({ ...certain, versus: 'A' }), /with itself/, ['views', 0, 'versus']],
  [withViews(certain, { ...certain, expectedReturn: 0 }), /View 2 .* already fix/, ['views', 1, 'confidence']],
])('%j is refused at its field', (options, message, field) => {
  const history = historyOf({ A: [10, 11, 10, 12], B: [5, 6, 7, 6], Cash: [1, 1, 1, 1] });
  const estimate = () => estimateMarket(history, options);
  expect(estimate).toThrow(InputError);
  expect(estimate).toThrow(expect.objectContaining({ field, message: expect.stringMatching(message) }));
});

test('data that give no finite estimate are refused', () => {
  expect(() => estimateMarket(historyOf({ A: [1, 2] }))).toThrow(/at least 3 dates/);
  expect(() => estimateMarket(historyOf({ A: [1, NaN, 2, NaN], B: [NaN, 1, NaN, 2] }))).toThrow(/two dates in a row/);
  expect(() => estimateMarket(historyOf({ A: [1e-200, 1e200, 1] }))).toThrow(/returns of A are too large/);
});
