import { expect, test } from 'vitest';
import { describeAccount } from '../../../app/analysis/account-detail.ts';
import { describeAsset } from '../../../app/analysis/asset-detail.ts';
import { traceFrontier } from '../../../app/analysis/frontier.ts';
import { allocationGrid } from '../../../app/analysis/grid.ts';
import { compareModes } from '../../../app/analysis/modes.ts';
import { summariseRun } from '../../../app/analysis/overview.ts';
import { sweepChoices } from '../../../app/analysis/sweep-choices.ts';
import { sweep } from '../../../app/analysis/sweep.ts';
import { tradeOffOf } from '../../../app/analysis/trade-off.ts';
import {
  accountMixChart,
  assetTradesChart,
  exposureChart,
  riskContributionChart,
  topExposures,
} from '../../../app/charts/allocation.ts';
import { renderChartSvg } from '../../../app/charts/engine.ts';
import { heatMapChart } from '../../../app/charts/heat-map.ts';
import { modeCostChart, modeGainChart } from '../../../app/charts/modes.ts';
import { riskReturnChart } from '../../../app/charts/overview.ts';
import { tradeOffChart } from '../../../app/charts/selection.ts';
import { LIGHT_THEME as theme, type ChartOption } from '../../../app/charts/theme.ts';
import { frontierChart, sweepChart } from '../../../app/charts/what-if.ts';
import { oneAsset, smallScenario } from '../../support/small-scenarios.ts';
import { runOf, SMALL_WEIGHTS, smallRun, solvedRun } from '../analysis/runs.ts';

/** Every piece of text in the drawn chart. */
function drawn(option: ChartOption) {
  const svg = renderChartSvg(option, theme, { width: 900, height: 360 });
  expect(svg).not.toContain('NaN');
  return [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);
}

const tooltip = (option: any, dataIndex: number, seriesIndex = 0) =>
  option.tooltip.formatter({ dataIndex, seriesIndex });

test('a heat map prints each cell’s figure, and its tooltip names the same cell', () => {
  const option = heatMapChart(allocationGrid(smallRun(), { measure: 'trade' }), theme);
  expect(drawn(option)).toEqual(expect.arrayContaining(['Large', 'Small', 'constructor', '60.0%', '−20.0%']));
  expect(tooltip(option, 5)).toBe('Small\nTrade in Y\t−20.00%');
});

test('names that look like markup or templates stay text', () => {
  const scenario = smallScenario();
  scenario.accounts[0].id = '<b>{c}</b>';
  const run = runOf(scenario, SMALL_WEIGHTS);
  const options = [
    riskReturnChart(summariseRun(run), theme),
    accountMixChart(allocationGrid(run), theme),
    assetTradesChart(describeAsset(run, 'X'), theme),
  ];
  for (const option of options) expect(drawn(option)).toContain('&lt;b&gt;{c}&lt;/b&gt;');
});

test('an account’s bar does not net its smaller shorts against its smaller longs', () => {
  const grid = allocationGrid(runOf(smallScenario(), [0.9, 0.3, -0.2, 0.9, 0.3, -0.2]));
  const option = accountMixChart({ ...grid, columns: grid.columns.slice(0, 1) }, theme);
  expect(option.series).toMatchObject([
    { name: 'X' },
    { name: 'All others', data: [expect.closeTo(0.3), expect.closeTo(0.3)] },
    { name: 'Other shorts', data: [expect.closeTo(-0.2), expect.closeTo(-0.2)] },
  ]);
});

test('an account’s charts show its holdings, targets and risks', () => {
  const { positions } = describeAccount(smallRun(), 'Large');
  expect(tooltip(exposureChart(topExposures(positions, 2), theme), 0)).toBe('X\nHoldings\t20.00%\nTarget\t60.00%');
  expect(tooltip(riskContributionChart(positions, 'volatility', theme), 0)).toContain('Part of volatility\t16.45%');
});

test.each([3, 30])('the modes of %i accounts are drawn in basis points', async (count) => {
  const comparison = await compareModes(await solvedRun(oneAsset(...Array.from({ length: count }, () => ({})))));
  expect(drawn(modeCostChart(comparison, theme))).toContain(count === 3 ? '50.0 bp · $1.5M' : '50.0 bp · $15M');
  expect(drawn(modeGainChart(comparison, theme))).toContain(count === 3 ? 'A3' : 'Account budget');
});

test('the trade-off marks the allowance, and the frontier the account’s own point', async () => {
  const run = await solvedRun(oneAsset({}));
  expect(drawn(tradeOffChart(tradeOffOf(run), { allowance: 2e-4, equilibrium: 0.5 }, theme))).toEqual(
    expect.arrayContaining(['Allowance 2 bp', 'Exact equilibrium', 'Distance from holdings (lower is better)']),
  );
  expect(tooltip(frontierChart(await traceFrontier(run, 'A1'), theme), 0, 1)).toContain(
    'Equilibrium\nReturn after costs\t2.50%',
  );
});

test('a sweep’s chart tells infeasible and unsolved points from solved ones', async () => {
  const scenario = oneAsset({ maxWeight: 0.3, invested: { min: 0.2, max: 1 } });
  const choice = sweepChoices(scenario).find(({ target }) => target.kind === 'maxWeight')!;
  const points = await sweep(scenario, choice.target, [0.1, 0.3]);
  const option = sweepChart({ choice, values: [0.1, 0.3, 0.5], points }, 'cost', theme);
  expect(drawn(option)).toEqual(expect.arrayContaining(['Infeasible', 'Now']));
  expect([0, 1, 2].map((i) => tooltip(option, i).split('\n')[0])).toEqual([
    '10%: infeasible',
    '30%: equilibrium',
    '50%: not solved yet',
  ]);
});
