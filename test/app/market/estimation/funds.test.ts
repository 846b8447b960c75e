import { describe, expect, test } from 'vitest';
import { estimateMarket } from '../../../../app/market/estimation/estimate.ts';
import { NEW_MARKET_OPTIONS, type EstimateOptions } from '../../../../app/scenario/estimate-options.ts';
import { fundPrices, historyOf, syntheticHistory } from '../../../support/histories.ts';

const DAYS = 757;
const index = fundPrices(DAYS, { drift: 0.1, risk: 0.17, seed: 5 });
const STOCKS = {
  'an index': { Index: index },
  'sixty stocks': {
    Index: index,
    ...Object.fromEntries(
      Array.from({ length: 59 }, (_, k) => [
        `S${k}`,
        fundPrices(DAYS, { risk: 0.2, seed: 1_000 + 77 * k }, [0.6 + k / 70, index]),
      ]),
    ),
  },
};
const FUNDS = {
  bills: fundPrices(DAYS, { drift: 0.045, risk: 0.002 }),
  'a constant price': fundPrices(DAYS, {}),
  bonds: fundPrices(DAYS, { drift: 0.02, risk: 0.05 }, [0.05, index]),
  'long bonds': fundPrices(DAYS, { drift: 0.06, risk: 0.13 }, [-0.25, index]),
};

describe.each<[string, EstimateOptions]>([
  ['the defaults', {}],
  ['a new market’s defaults', NEW_MARKET_OPTIONS],
  ['the CAPM', { returns: 'capm' }],
])('with %s', (_, options) => {
  const pairs = Object.entries(STOCKS).flatMap((stocks) =>
    Object.entries(FUNDS).map((fund) => [fund[0], stocks[0], fund[1], stocks[1]] as const),
  );

  test.each(pairs)('listing %s beside %s moves no stock by half a point', (_fund, _stocks, fund, stocks) => {
    const before = estimateMarket(historyOf(stocks), options).expectedReturns;
    const after = estimateMarket(historyOf({ ...stocks, fund }), options).expectedReturns;
    before.forEach((mean, k) => expect(Math.abs(after[k] - mean)).toBeLessThan(0.005));
    expect(after.at(-1)).toBeGreaterThanOrEqual(0);
    expect(after.at(-1)).toBeLessThan(Math.min(0.08, after[0]));
  });
});

test('a T-bill fund keeps its own mean, and under the CAPM a note compares that with the risk-free rate', () => {
  const history = historyOf({ Index: index, Bills: FUNDS.bills });
  expect(estimateMarket(history).expectedReturns[1]).toBeCloseTo(0.045, 2);
  const notes = (riskFreeRate?: number) =>
    estimateMarket(history, { ...NEW_MARKET_OPTIONS, riskFreeRate }).estimation!.notes!.join();
  expect(notes()).toMatch(/risk-free rate of 2.0% is far from .* Bills \(4.\d%\)/);
  expect(notes(0.045)).not.toContain('risk-free');
});

test('unrelated funds all make up the market', () => {
  const funds = Array.from({ length: 8 }, (_, k) => [`F${k}`, fundPrices(DAYS, { risk: 0.16, seed: 500 + 91 * k })]);
  const { expectedReturns } = estimateMarket(historyOf(Object.fromEntries(funds)), NEW_MARKET_OPTIONS);
  for (const mean of expectedReturns) expect(Math.abs(mean - 0.07)).toBeLessThan(0.01);
});

test('traded values are used as given, with or without prices', () => {
  const tradedValues = Float64Array.of(9e6, 1e6, NaN, 3e6);
  for (const kind of ['returns', 'prices'] as const) {
    const history = { ...syntheticHistory(1, 4), kind };
    history.assets = [{ id: 'A', values: Float64Array.of(0.1, 0.2, 0.15, 0.1), tradedValues }];
    expect(estimateMarket(history).assets[0].tradedValue).toBe(3e6);
  }
});
