import { expect, test } from 'vitest';
import type { Market } from '../../../../app/scenario/market-file.ts';
import { marketWarnings } from '../../../../app/market/quality/plausibility.ts';
import { loadScenario, scenarioCases } from '../../../support/cases.ts';

const five = (value: number) => new Array<number>(5).fill(value);
const sound: Market = {
  assets: [...'ABCDE'].map((id) => ({ id, tradedValue: 1e8, linearCost: 0.0005 })),
  expectedReturns: five(0.07),
  covariance: { diagonal: five(0.06) },
  impact: { diagonal: five(1e-9) },
};

test('sound markets have no warnings', () => {
  expect(marketWarnings(sound)).toEqual([]);
  expect(marketWarnings({ ...sound, expectedReturns: five(0) })).toEqual([]);
  expect(scenarioCases.flatMap((name) => marketWarnings(loadScenario(name).market))).toEqual([]);
});

test.each<[Partial<Market>, string]>([
  [{ expectedReturns: [0.07, -1.5, 216.27, 0.07, 0.07] }, 'expected return a year: C (21,627%) and B (−150%).'],
  [{ covariance: { loadings: [[0], [3], [0], [0], [0]], diagonal: five(0.06) } }, 'volatility a year: B (301%).'],
  [{ assets: sound.assets.with(4, { id: 'E', linearCost: 5 }) }, 'linear cost: E (500%).'],
  [{ impact: { diagonal: five(1e-9).with(0, 1e-6) } }, "impact for 1% of a day's traded value: A (100%)."],
  [{ expectedReturns: five(0.07 / 252) }, 'Check that both are annual.'],
  [{ covariance: { diagonal: five(0.06 / 252) } }, 'Check that both are annual.'],
])('flags %j', (change, words) => {
  expect(marketWarnings({ ...sound, ...change })).toEqual([expect.stringContaining(words)]);
});
