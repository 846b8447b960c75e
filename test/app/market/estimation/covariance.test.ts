import fc from 'fast-check';
import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { COVARIANCE_ESTIMATORS, RETURN_ESTIMATORS } from '../../../../app/scenario/estimate-options.ts';
import { estimateMarket } from '../../../../app/market/estimation/estimate.ts';
import { marketSchema } from '../../../../app/scenario/market-file.ts';
import {
  correlationsOf,
  historyOf,
  relativeError,
  smallestEigenvalue,
  syntheticHistory,
} from '../../../support/histories.ts';
import { denseOf } from '../../../support/oracle-model.ts';

const SAMPLE = { returns: 'historical', covariance: 'sample' } as const;

/** Listings, delistings, holes, twins and still prices, with one whole asset so that there is always a market. */
const messyHistory = fc
  .record({
    seed: fc.integer({ min: 1, max: 1e6 }),
    dates: fc.integer({ min: 3, max: 30 }),
    faults: fc.array(fc.tuple(fc.constantFrom('none', 'missing', 'missing', 'twin', 'still'), fc.nat(30), fc.nat(30)), {
      maxLength: 24,
      size: 'max',
    }),
  })
  .map(({ seed, dates, faults }) => {
    const history = syntheticHistory(faults.length + 1, dates, seed);
    faults.forEach(([fault, from, to], k) => {
      const { values } = history.assets[k + 1];
      if (fault === 'twin') values.set(history.assets[k].values);
      if (fault === 'still') values.fill(50);
      if (fault === 'missing' && from < to) values.fill(NaN, from, to);
      if (fault === 'missing' && from >= to) values.fill(NaN, 0, to).fill(NaN, from);
    });
    return history;
  });

test.each(COVARIANCE_ESTIMATORS)('%s is finite and semidefinite on any history, in any order', (covariance) => {
  const property = fc.property(messyHistory, fc.constantFrom(...RETURN_ESTIMATORS), (history, returns) => {
    const options = { covariance, returns, crossImpact: 1, halfLife: 0.02 };
    const market = marketSchema.parse(estimateMarket(history, options));
    expect(smallestEigenvalue(market.covariance)).toBeGreaterThan(-1e-12);
    expect(smallestEigenvalue(market.impact)).toBeGreaterThan(-1e-20);
    if (covariance === 'factor') expect(Math.min(...market.covariance.diagonal!)).toBeGreaterThan(0);

    const reversed = estimateMarket({ ...history, assets: history.assets.toReversed() }, options);
    const back = denseOf(reversed.covariance).map((row) => row.reverse());
    expect(relativeError(back.reverse(), denseOf(market.covariance))).toBeLessThan(1e-7);
    expect(relativeError(reversed.expectedReturns.reverse(), market.expectedReturns)).toBeLessThan(1e-9);
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
});

test('missing prices are not zero returns', () => {
  const history = historyOf({ A: [100, 110, NaN, NaN, 120, 114, 114], B: [10, 11, 12, 11, 12, 13, 12] });
  const { expectedReturns, covariance, estimation } = estimateMarket(history, SAMPLE);
  // A's returns are 10%, −5% and 0.
  expect(expectedReturns[0]).toBeCloseTo((252 * 0.05) / 3, 12);
  expect(covariance.dense![0][0]).toBeCloseTo((252 * (0.0125 - 0.0025 / 3)) / 2, 12);
  expect(estimation!.notes).toContainEqual(expect.stringContaining('Returns are missing for A (has 3 of 6)'));
});

test('a ragged asset changes nothing among the whole ones, and keeps its own variance and correlation', () => {
  const history = syntheticHistory(30, 1_000);
  const whole = estimateMarket(history, SAMPLE).covariance.dense!;
  const own = estimateMarket(history, { ...SAMPLE, from: history.dates[800] }).covariance.dense!;
  history.assets[0].values.fill(NaN, 0, 800);
  const ragged = estimateMarket(history, SAMPLE).covariance.dense!;
  const others = (dense: number[][]) => dense.slice(1).map((row) => row.slice(1));
  expect(relativeError(others(ragged), others(whole))).toBeLessThan(1e-13);
  expect(ragged[0][0]).toBeCloseTo(own[0][0], 13);
  // Zeros on the missing dates would leave √0.2 = 45% of it.
  const total = (dense: number[][]) => correlationsOf({ dense })[0].reduce((sum, value) => sum + value, -1);
  expect(Math.abs(total(ragged) / total(own) - 1)).toBeLessThan(0.05);
});

test('two assets have exactly the correlation of their common dates', () => {
  const history = syntheticHistory(2, 200);
  const common = estimateMarket(history, { ...SAMPLE, from: history.dates[150] }).covariance.dense!;
  history.assets[1].values.fill(NaN, 0, 150);
  const ragged = estimateMarket(history, SAMPLE).covariance.dense!;
  expect(correlationsOf({ dense: ragged })[0][1]).toBeCloseTo(correlationsOf({ dense: common })[0][1], 12);
});

test('a large universe gets 20 factors that carry what the leading eigenvalues do', () => {
  const history = syntheticHistory(130, 400);
  const { covariance, estimation } = estimateMarket(history);
  const sample = estimateMarket(history, SAMPLE).covariance.dense!;
  const exact = new EigenvalueDecomposition(correlationsOf({ dense: sample }), {
    assumeSymmetric: true,
  }).realEigenvalues.reverse();
  const carried = covariance.loadings![0].map((_, f) =>
    covariance.loadings!.reduce((sum, row, k) => sum + row[f] ** 2 / sample[k][k], 0),
  );
  expect(estimation!.covariance).toMatch(/^20 statistical factors/);
  // Those that stand out from noise are exact, and the rest as good as makes no difference.
  const distinct = exact.filter((value) => value > (1 + Math.sqrt(130 / 399)) ** 2);
  expect(distinct.length).toBeGreaterThan(0);
  distinct.forEach((value, f) => expect(carried[f] / value).toBeCloseTo(1, 7));
  const total = (values: number[]) => values.slice(0, 20).reduce((sum, value) => sum + value);
  expect(total(carried) / total(exact)).toBeGreaterThan(0.99);
  denseOf(covariance).forEach((row, k) => expect(row[k]).toBeCloseTo(sample[k][k], 12));
});

test('with more assets than dates, a singular sample is reported and the default is positive definite', () => {
  const history = syntheticHistory(60, 25);
  expect(estimateMarket(history, SAMPLE).estimation!.notes).toContainEqual(
    expect.stringContaining('60 assets and only 24 returns, this covariance is singular'),
  );
  expect(smallestEigenvalue(estimateMarket(history).covariance)).toBeGreaterThan(1e-3);
  expect(smallestEigenvalue(estimateMarket(history, { covariance: 'ledoit-wolf' }).covariance)).toBeGreaterThan(1e-3);
});

test('too many factors are reported, with the specific risk that was added', () => {
  const { covariance, estimation } = estimateMarket(syntheticHistory(3, 50), { covariance: 'factor', factors: 10 });
  expect(covariance.loadings![0]).toHaveLength(3);
  expect(estimation!.notes).toEqual([
    'The returns support only 3 factors of the 10 asked for.',
    'To keep the covariance positive definite, a little specific risk was given to S1, S2 and S3.',
  ]);
});

test('a dense matrix of thousands of assets is refused', () => {
  expect(() => estimateMarket(syntheticHistory(3_001, 4), SAMPLE)).toThrow(/limited to 3,000 assets.*factor model/);
});
