import { expect, test } from 'vitest';
import { estimateMarket } from '../../../../app/market/estimation/estimate.ts';
import { remedyFor, setExcluded } from '../../../../app/market/quality/exclusions.ts';
import { priceSeries } from '../../../../app/market/quality/price-series.ts';
import { assessQuality } from '../../../../app/market/quality/report.ts';
import { historyOf, syntheticHistory, weekdays } from '../../../support/histories.ts';

const dates = weekdays(300);

function faultyHistory() {
  const history = syntheticHistory(10, 300);
  const [print, twoPrints, split, latest, stale, gap, late, ended, zero] = history.assets.map(({ values }) => values);
  const scale = (values: Float64Array, factor: number, from: number, to?: number) =>
    values.subarray(from, to).forEach((value, t, part) => (part[t] = value * factor));
  scale(print, 0.5, 100, 101);
  scale(twoPrints, 100, 50, 52);
  scale(split, 0.5, 200);
  scale(latest, 10, 299);
  stale.fill(stale[19], 20, 27);
  gap.fill(NaN, 30, 34);
  late.fill(NaN, 0, 100);
  ended.fill(NaN, 250);
  zero[77] = 0;
  return history;
}

test('each fault is found, at its dates, and told from the others', () => {
  const { findings, counts } = assessQuality(faultyHistory());
  expect(findings.map(({ asset, kind, from, periods }) => [asset, kind, dates.indexOf(from), periods])).toEqual([
    ['S2', 'bad-print', 50, 2],
    ['S1', 'bad-print', 100, 1],
    ['S4', 'latest', 299, 1],
    ['S3', 'lasting', 200, 1],
    ['S9', 'not-positive', 77, 1],
    ['S8', 'ended', 250, 50],
    ['S5', 'stale', 20, 7],
    ['S6', 'gap', 30, 4],
  ]);
  expect(counts['bad-print']).toBe(2);
});

test('coverage counts the returns that an asset has in the window', () => {
  const { assets } = assessQuality(faultyHistory());
  expect(assets[5]).toMatchObject({ id: 'S6', coverage: 294 / 299, missing: 4, stale: 0, jumps: 0 });
  expect(assets[6]).toMatchObject({ first: dates[100], last: dates[299], coverage: 199 / 299, missing: 0 });
  const early = assessQuality(faultyHistory(), { to: dates[40] });
  expect(early.assets[6]).toEqual({ id: 'S7', coverage: 0, missing: 0, stale: 0, jumps: 0 });
  expect(early.findings.map(({ kind }) => kind)).toEqual(['stale', 'gap']);
});

test('ordinary prices, and large moves of a wild asset, are not suspect', () => {
  expect(assessQuality(syntheticHistory(100, 1_000)).findings).toEqual([]);
  const wild = Array.from({ length: 40 }, (_, t) => [0.45, -0.3, 0.2, -0.2][t % 4]);
  expect(assessQuality(historyOf({ A: wild }, { kind: 'returns' })).findings).toEqual([]);
});

test('the swings of a crisis are not bad prints, but the same swing in a calm is', () => {
  const calm = Array.from({ length: 200 }, (_, t) => (t % 2 ? 0.005 : -0.005));
  const swing = [-0.18, 0.21];
  const turmoil = [-0.08, 0.05, -0.1, 0.07, -0.06, 0.09, -0.05, 0.06];
  const kinds = (...returns: number[]) =>
    assessQuality(historyOf({ A: returns }, { kind: 'returns' })).findings.map(({ kind }) => kind);
  expect(kinds(...calm, ...turmoil, ...swing, ...turmoil, ...calm)).toEqual([]);
  expect(kinds(...calm, ...swing, ...calm)).toEqual(['bad-print']);
});

test('a bad print that follows a real fall is dated right, and so are two that stand close', () => {
  const calm = (level: number) => Array.from({ length: 20 }, (_, t) => level + (t % 2) / 2);
  const found = (...prices: number[]) => assessQuality(historyOf({ A: prices })).findings.map(({ from }) => from);
  expect(found(...calm(116), 99, 118, ...calm(93))).toEqual([dates[21]]);
  expect(found(...calm(100), 60, 100, 55, ...calm(100)).sort()).toEqual([dates[20], dates[22]]);
});

test('a bad print is found in a very short history', () => {
  const { findings } = assessQuality(historyOf({ A: [100, 101, 1_020, 103, 102] }));
  expect(findings).toMatchObject([{ kind: 'bad-print', from: dates[2], to: dates[2] }]);
});

test('the remedies bring back the risk of the clean data, and can be undone', () => {
  const history = faultyHistory();
  const remedies = assessQuality(history).findings.flatMap((finding) => remedyFor(finding) ?? []);
  const options = setExcluded({}, remedies, true);
  const corrected = estimateMarket(history, options);
  const clean = estimateMarket(syntheticHistory(10, 300)).covariance.dense!;
  for (const k of [0, 1, 2, 3, 4]) expect(corrected.covariance.dense![k][k] / clean[k][k]).toBeCloseTo(1, 1);
  expect(corrected.estimation!.notes!.join()).not.toMatch(/bad print|jump|stands still/);
  expect(estimateMarket(history).estimation!.notes!.join()).toMatch(/bad prints .* S1 on 2010-05-24/);
  expect(setExcluded(options, remedies, false)).toEqual({});
});

test('returns are charted as the growth of 100, with their gaps', () => {
  const history = historyOf({ A: [0.5, NaN, -0.5], B: [0, 0, 0] }, { kind: 'returns' });
  expect([...priceSeries(history, 'A', {}).values]).toEqual([150, NaN, 75]);
});
