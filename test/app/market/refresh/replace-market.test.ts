import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../../../app/documents/parse-scenario.ts';
import { editAssets, removeAssets } from '../../../../app/editing/assets.ts';
import { estimateMarket } from '../../../../app/market/estimation/estimate.ts';
import { idsOf } from '../../../../app/market/market-figures.ts';
import type { Market } from '../../../../app/scenario/market-file.ts';
import { keepPrices } from '../../../../app/market/refresh/keep-prices.ts';
import { refreshMarket } from '../../../../app/market/refresh/refresh-market.ts';
import { replaceMarket } from '../../../../app/market/refresh/replace-market.ts';
import { markSupplied } from '../../../../app/market/refresh/supplied.ts';
import type { Account, Scenario } from '../../../../app/scenario/scenario.ts';
import { relativeError, smallestEigenvalue, syntheticHistory } from '../../../support/histories.ts';
import { denseOf } from '../../../support/oracle-model.ts';

function diagonalMarket(ids: string, base: number): Market {
  const figures = [...ids].map((_, k) => base + k);
  const assets = [...ids].map((id) => ({ id, price: base }));
  return { assets, expectedReturns: figures, covariance: { diagonal: figures }, impact: { diagonal: figures } };
}

function scenarioOf(market: Market, ...accounts: Partial<Account>[]): Scenario {
  const filled = accounts.map((account, v) => ({ id: `Account ${v}`, budget: 1e6, riskAversion: 3, ...account }));
  return { format: 'equipoise-scenario', version: 1, market, accounts: filled };
}

describe('replacing a market', () => {
  test('keeps accounts and details, and takes the new figures', () => {
    const before = scenarioOf(diagonalMarket('AB', 1), { holdings: { A: 1 } });
    const details = { name: 'Alpha', linearCost: 0.001, lotSize: 100, tags: { sector: 'Tech' }, scores: { esg: 1 } };
    Object.assign(before.market.assets[0], details);
    const { scenario, notes } = replaceMarket(before, diagonalMarket('CA', 10));
    expect(scenario.market.assets).toEqual([
      { id: 'C', price: 10 },
      { id: 'A', price: 10, ...details },
    ]);
    expect(scenario.market.expectedReturns).toEqual([10, 11]);
    expect(scenario.accounts[0]).toBe(before.accounts[0]);
    expect(notes).toEqual([]);
  });

  test("realigns accounts' own figures and a custom criterion by id", () => {
    const covariance = {
      dense: [
        [4, 1],
        [1, 9],
      ],
    };
    const own = { expectedReturns: [0.1, 0.2], covariance, impact: { diagonal: [5, 6] } };
    const before = scenarioOf(diagonalMarket('AB', 1), own, {});
    before.selection = [{ criterion: 'custom', matrix: { diagonal: [1, 2, 3, 4] }, vector: [5, 6, 7, 8] }];
    const { scenario, notes } = replaceMarket(before, diagonalMarket('BCA', 10));
    expect(scenario.accounts[0]).toMatchObject({ expectedReturns: [0.2, 11, 0.1], impact: { diagonal: [6, 11, 5] } });
    expect(scenario.accounts[0].covariance!.dense!.flat()).toEqual([9, 0, 1, 0, 11, 0, 1, 0, 4]);
    expect(scenario.selection).toEqual([
      { criterion: 'custom', matrix: { diagonal: [2, 0, 1, 4, 0, 3] }, vector: [6, 0, 5, 8, 0, 7] },
    ]);
    expect(notes).toEqual([expect.stringContaining("take the market's for the assets that are new")]);
  });

  const naming: Scenario = {
    ...scenarioOf(diagonalMarket('ABCDEFG', 1), {
      holdings: { A: 0.6, B: 0.4, G: 0 },
      bounds: { C: { max: 0.1 } },
      limits: [{ weights: { A: 1, D: 1 }, max: 0.9 }],
    }),
    mandates: [{ name: 'Core', benchmark: { E: 1 } }],
    firmLimits: [{ weights: { F: 1 }, min: 1 }],
  };

  test('carries over each departed asset that something names', () => {
    const { scenario, notes } = replaceMarket(naming, diagonalMarket('A', 10));
    expect(idsOf(parseScenario(scenario).market)).toEqual([...'ABCDEF']);
    expect(scenario.market.expectedReturns).toEqual([10, 2, 3, 4, 5, 6]);
    expect(scenario.market.covariance).toEqual({ diagonal: [10, 2, 3, 4, 5, 6] });
    expect(scenario.accounts[0].holdings).toEqual({ A: 0.6, B: 0.4 });
    expect(notes).toEqual([expect.stringMatching(/^Kept with earlier figures.*B, C, D, E and F\.$/)]);
  });

  test('or drops them, and says what went', () => {
    const { scenario, notes } = replaceMarket(naming, diagonalMarket('A', 10), 'drop');
    expect(parseScenario(scenario)).toMatchObject({ firmLimits: [] });
    expect(scenario.accounts[0]).toMatchObject({ holdings: { A: 0.6 }, limits: [{ weights: { A: 1 }, max: 0.9 }] });
    expect(notes[0]).toContain('B (1 holding worth $400K), C (1 bound), D (1 limit), E (1 benchmark) and F (1 limit)');
  });

  test.each(['sample', 'factor'] as const)('a carried asset keeps its risk and its market link: %s', (covariance) => {
    const history = syntheticHistory(40, 300);
    const before = scenarioOf(estimateMarket(history, { covariance }), { holdings: { S40: 1 } });
    const next = estimateMarket(history, { covariance, excludedAssets: ['S40'], from: history.dates[20] });
    const merged = replaceMarket(before, next).scenario.market.covariance;
    const [was, is] = [denseOf(before.market.covariance)[39], denseOf(merged)[39]];
    const link = (row: number[]) => row.slice(0, 39).reduce((sum, value) => sum + value);
    expect(is[39]).toBeCloseTo(was[39], 12);
    expect(link(is) / link(was)).toBeCloseTo(1, 1);
    expect(smallestEigenvalue(merged)).toBeGreaterThan(0);
    const rest = denseOf(merged).map((row) => row.slice(0, 39));
    expect(relativeError(rest.slice(0, 39), denseOf(next.covariance))).toBe(0);
  });
});

describe('refreshing from new prices', () => {
  const [older, newer] = [syntheticHistory(4, 50), syntheticHistory(3, 80, 2)];

  test('repeats the choices that still apply, and names those that do not', () => {
    const views = ['S1', 'S4'].map((asset) => ({ asset, expectedReturn: 0.3, confidence: 1 }));
    const options = { returns: 'black-litterman', views, from: older.dates[5], to: older.dates[40] } as const;
    const { scenario, notes } = refreshMarket(scenarioOf(estimateMarket(older, options), {}), newer, { hash: 'new' });
    expect(scenario.market.expectedReturns[0]).toBeCloseTo(0.3, 12);
    expect(scenario.market.estimation).toMatchObject({
      history: 'new',
      window: { from: newer.dates[5], to: newer.dates[79] },
    });
    expect(notes).toEqual([expect.stringContaining("the window's end on 2010-03-01 and the view on S4")]);
  });

  test('a start, an index or a ranking that the new data cannot meet lapses too', () => {
    const options = { returns: 'capm', marketIndex: 'S4', mostTraded: 2, from: older.dates[30] } as const;
    const short = syntheticHistory(3, 20);
    short.assets.forEach((asset) => delete asset.volumes);
    const before = estimateMarket(older, options);
    before.assets.forEach((asset) => delete asset.tradedValue);
    const { scenario, notes } = refreshMarket(scenarioOf(before, {}), short);
    expect(scenario.market).toEqual(estimateMarket(short, { returns: 'capm' }));
    expect(notes[0]).toContain('start on 2010-02-15, keeping the 2 most traded and the market index S4.');
  });

  test('an estimate from the same history keeps typed prices, unless one of its prices was excluded', () => {
    const typed = editAssets(estimateMarket(older), ['S1', 'S2'], { field: 'price', value: 7 });
    const next = estimateMarket(older, { excludedPrices: [{ asset: 'S2', date: older.dates[49] }] });
    const [first, second] = keepPrices(typed, next).assets;
    expect([first.price, second.price]).toEqual([7, older.assets[1].values[48]]);
  });

  test('keeps figures that the user supplied, and leaves removed assets out', () => {
    const typed = editAssets(estimateMarket(older), ['S3'], { field: 'expectedReturn', value: 0.42 });
    const own = markSupplied(
      { ...typed, impact: { diagonal: [1, 2, 3, 4] } },
      'impact',
      idsOf(typed),
      'From costs.csv',
    );
    const { scenario, notes } = refreshMarket(scenarioOf(removeAssets(own, ['S2']), {}), newer);
    const { expectedReturns, impact, estimation } = scenario.market;
    expect(expectedReturns).toEqual([estimateMarket(newer, { excludedAssets: ['S2'] }).expectedReturns[0], 0.42]);
    expect(impact).toEqual({ diagonal: [1, 3] });
    expect(estimation).toMatchObject({
      returns: expect.stringMatching(/; own figures for 1 asset$/),
      impact: 'From costs.csv',
    });
    expect(notes).toEqual(['Kept your own expected returns for S3, and impact.']);
  });
});
