import { expect, test } from 'vitest';
import { noRemarks } from '../../../app/import/datasets/remarks.ts';
import { extendHistory } from '../../../app/import/histories/extend.ts';
import type { AssetHistory, MarketHistory } from '../../../app/scenario/history.ts';
import { historyOf, weekdays } from '../../support/histories.ts';

const DATES = weekdays(30);

/** One asset's prices from the date at `from`. */
function stretch(from: number, values: number[], closes?: number[]): MarketHistory {
  const history = historyOf({ A: values }, { dates: DATES.slice(from, from + values.length) });
  if (closes) history.assets[0].closes = Float64Array.from(closes);
  return history;
}

const extended = (earlier: MarketHistory, later: MarketHistory): AssetHistory =>
  extendHistory(earlier, later, noRemarks()).assets[0];
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

test.each([
  ['follow on', [100, 102], 2, [104, 106], [100, 102, 104, 106]],
  ['overlap and agree', [100, 102, 104], 1, [102, 104, 106], [100, 102, 104, 106]],
  ['were restated by a dividend', [100, 102, 104], 2, [102.96, 105], [99, 100.98, 102.96, 105]],
  ['were restated by a split', [100, 102, 104], 1, [51, 52, 53], [50, 51, 52, 53]],
  ['repair a split that we had', [100, 102, 104, 53, 54], 1, [51, 52, 53, 54, 55], [50, 51, 52, 53, 54, 55]],
  ['bring back a split that we repaired', [50, 51, 52, 53], 1, [102, 104, 53, 54], [50, 51, 52, 53, 54]],
  ['correct the last bad print', [100, 102, 1040], 2, [104, 106], [100, 102, 104, 106]],
  ['correct one price', [100, 103, 104], 1, [102], [100, 102, 104]],
  ['are older, and from before a split', [50, 51, 52, 53], 0, [100, 102], [50, 51, 52, 53]],
])('prices that %s join without a false return', (_, earlier, from, later, expected) => {
  expect([...extended(stretch(0, earlier), stretch(from, later)).values]).toEqual(near(expected));
});

test('without a shared date, adjusted prices meet by their closes', () => {
  const { values, closes } = extended(stretch(0, [100, 102], [100, 102]), stretch(2, [102.96, 104], [104, 104]));
  expect([[...values], [...closes!]]).toEqual([near([99, 100.98, 102.96, 104]), [100, 102, 104, 104]]);
});

test('closes alone leave the dividends in the earlier returns', () => {
  const { values } = extended(stretch(0, [99, 100, 101], [100, 100, 101]), stretch(0, [100, 100, 101, 103]));
  expect([...values]).toEqual([99, 100, 101, 103]);
});

test("daily prices give a weekly history each week's last", () => {
  const weekly = historyOf({ A: [100, 101] }, { frequency: 'weekly', dates: [DATES[4], DATES[9]] });
  const { dates, assets } = extendHistory(weekly, stretch(9, [101, 102, 103, 104, 105, 106, 107]), noRemarks());
  expect([dates, [...assets[0].values]]).toEqual([[4, 9, 14, 15].map((at) => DATES[at]), [100, 101, 106, 107]]);
});

test('a gap is named, and returns are not added to prices', () => {
  const remarks = noRemarks();
  extendHistory(stretch(0, [100, 101]), stretch(12, [102, 103]), remarks);
  expect(remarks.warnings).toEqual([
    expect.stringContaining(`ends on ${DATES[1]} and the files start on ${DATES[12]}`),
  ]);
  const returns = { ...stretch(2, [0.01, 0.02]), kind: 'returns' as const };
  expect(() => extended(stretch(0, [100, 101]), returns)).toThrow('Choose to replace the history');
});
