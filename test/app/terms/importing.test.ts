import { expect, test } from 'vitest';
import { join } from '../../support/importing.ts';
import { scenarioOf } from '../../support/limits.ts';

const DESK = scenarioOf(3, [{ tagLimits: [{ tag: 'sector', max: 0.5 }] }]);
DESK.market.assets[0].tags.style = 'Active growth';

const imported = (headings: string, figures: string) =>
  join(DESK, [`Account,Risk aversion,${headings}\nA0,4,${figures}`]);

test('a table of accounts gives the caps on risk and exposure, each in its own unit', async () => {
  const headings = 'Max tracking error (bp),Max volatility,Max gross,Max active weight (%)';
  const [account] = (await imported(headings, '250,12%,160,1.5')).accounts;
  expect(account).toMatchObject({ maxTrackingError: 0.025, maxRisk: 0.12, maxGross: 1.6, maxActiveWeight: 0.015 });
});

test.each([
  'Min active sector,Max active sector',
  'Min sector vs benchmark,Max sector vs. benchmark (%)',
  'Sector min (relative),Sector max (relative to benchmark)',
  'min_sector_active,max_sector_vs_benchmark',
])('“%s” is a relative limit, beside the absolute one', async (headings) => {
  const [account] = (await imported(headings, '-3%,4%')).accounts;
  expect(account.tagLimits).toEqual([
    { tag: 'sector', max: 0.5 },
    { tag: 'sector', min: -0.03, max: 0.04, relative: true },
  ]);
});

test('a relative limit may be on one asset', async () => {
  const [account] = (await imported('S1 max vs benchmark', '2%')).accounts;
  expect(account.limits).toEqual([{ name: 'S1', weights: { S1: 1 }, max: 0.02, relative: true }]);
  expect(account.bounds).toBeUndefined();
});

test('a tag’s value may begin with “active”', async () => {
  const [account] = (await imported('Max active growth', '20%')).accounts;
  expect(account.tagLimits).toContainEqual({ tag: 'style', value: 'Active growth', max: 0.2 });
});

test('a weight against the benchmark is never taken for a plain bound', async () => {
  expect((await imported('Max weight (vs benchmark)', '2%')).accounts[0]).toMatchObject({ maxActiveWeight: 0.02 });
  expect((await imported('Min weight (vs benchmark)', '-2%')).problem).toContain('has a limit on');
});
