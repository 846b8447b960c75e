import { expect, test } from 'vitest';
import { estimateMarket, impliedReturns } from '../../../../app/market/estimation/estimate.ts';
import { overlayOf } from '../../../../app/market/refresh/supplied.ts';
import type { EstimateOptions, View } from '../../../../app/scenario/estimate-options.ts';
import {
  COUNTRIES,
  COVARIANCE,
  EQUILIBRIUM,
  inPercent,
  MARKET_WEIGHTS,
  WITH_GERMAN_VIEW,
} from '../../../support/he-litterman.ts';
import { syntheticHistory } from '../../../support/histories.ts';

const matrix = { dense: COVARIANCE };
const PAPER: EstimateOptions = {
  returns: 'black-litterman',
  marketWeights: MARKET_WEIGHTS,
  marketRiskAversion: 2.5,
  riskFreeRate: 0,
};
const germany: View = { asset: 'DE', versus: ['FR', 'UK'], expectedReturn: 0.05, confidence: 0.5 };
const canada: View = { asset: 'CA', versus: 'US', expectedReturn: 0.03, confidence: 0.5 };
const bullish = { ...canada, expectedReturn: 0.04 };
const returnsWith = (options: EstimateOptions) => impliedReturns(COUNTRIES, matrix, { ...PAPER, ...options }).value;

test.each<[number, View[], number[]]>([
  [2, [], EQUILIBRIUM],
  [4, [germany], WITH_GERMAN_VIEW],
  [5, [germany, canada], [4.4, 8.7, 9.5, 11.2, 4.6, 7.0, 7.5]],
  [6, [germany, bullish], [4.4, 9.1, 9.5, 11.3, 4.6, 7.0, 7.3]],
  // Twice the error variance.
  [7, [{ ...germany, confidence: 1 / 3 }, bullish], [4.3, 8.9, 9.3, 10.6, 4.6, 6.9, 7.2]],
])('He and Litterman’s table %d', (_, views, published) => {
  expect(inPercent(returnsWith({ views }))).toEqual(published);
});

test('beside a history, the views rest on the supplied covariance', () => {
  const history = syntheticHistory(7, 50);
  history.assets.forEach((asset, k) => (asset.id = COUNTRIES[6 - k]));
  const market = estimateMarket(
    history,
    { ...PAPER, views: [germany] },
    { overlay: overlayOf({ ids: COUNTRIES, matrix }) },
  );
  expect(inPercent(market.expectedReturns).reverse()).toEqual(WITH_GERMAN_VIEW);
});

test('without market weights a basket is equal, and the market earns the premium', () => {
  const equal = { marketWeights: 'equal', marketRiskAversion: undefined } as const;
  expect(returnsWith(equal).reduce((sum, mean) => sum + mean) / 7).toBeCloseTo(0.05, 12);
  const [au, ca, fr, de, , uk] = returnsWith({
    ...equal,
    views: [{ ...germany, asset: ['AU', 'CA', 'DE'], confidence: 1 }],
  });
  expect((au + ca + de) / 3 - (fr + uk) / 2).toBeCloseTo(0.05, 12);
});

test.each<[EstimateOptions, RegExp]>([
  [{ marketWeights: { XX: 1 } }, /No asset in the market has a market weight/],
  [{ marketWeights: { US: 1 }, views: [germany] }, /View 1 has a basket without any market weight/],
  [{ views: [{ ...germany, asset: ['UK', 'FR'] }] }, /compares UK \+ FR with itself/],
  [{ views: [{ ...germany, versus: ['FR', 'GB'] }] }, /names "GB"/],
])('%j is refused', (options, message) => {
  expect(() => returnsWith(options)).toThrow(message);
});
