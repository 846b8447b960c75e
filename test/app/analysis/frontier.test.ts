import { expect, test } from 'vitest';
import { traceFrontier } from '../../../app/analysis/frontier.ts';
import { plainFigures } from '../../support/plain-figures.ts';
import { oneAsset } from '../../support/small-scenarios.ts';
import { caseRun, near, runOf } from './runs.ts';

test('each point is the best response to the other account’s trade', async () => {
  // The other account buys 0.25, which moves the price by 0.005.
  const { points, own, headline } = await traceFrontier(runOf(oneAsset({}, {}), [0.3, 0.25]), 'A1');
  for (const { riskAversion, volatility, netReturn } of points) {
    const weight = Math.min(1, 0.055 / (0.04 * riskAversion + 0.04));
    expect([volatility, netReturn]).toEqual([near(0.2 * weight, 6), near(0.055 * weight - 0.02 * weight ** 2, 6)]);
  }
  expect(own.forgone).toBeCloseTo(0.06 * (0.055 / 0.12 - 0.3) ** 2, 8);
  expect(headline).toContain('15.0 bp a year short of its best point');
});

test.each(['scenario-views', 'scenario-costs-turnover', 'scenario-firm-limits'])(
  'in the equilibrium of %s an account lies on its frontier, which falls as caution rises',
  async (name) => {
    const run = caseRun(name);
    const { points, own, headline } = await traceFrontier(run, 'A0002');
    const { netReturn, volatility } = plainFigures(run.scenario, run.allocation.weights).accounts[1];
    expect(own).toMatchObject({ netReturn: near(netReturn), volatility: near(volatility) });
    expect(points.find(({ riskAversion }) => riskAversion === own.riskAversion)).toMatchObject({
      netReturn: near(netReturn, 5),
      volatility: near(volatility, 5),
    });
    expect(headline).toContain('is on its efficient frontier');
    expect(points.every(({ certified }) => certified)).toBe(true);
    points.slice(1).forEach((point, i) => expect(point.volatility).toBeLessThanOrEqual(points[i].volatility + 1e-7));
  },
);

test('an account that ignores risk stands at the end with the lowest risk aversion', async () => {
  const { points, own } = await traceFrontier(runOf(oneAsset({ riskAversion: 0 }), [1]), 'A1');
  expect(points[0]).toMatchObject({ riskAversion: 0, netReturn: near(own.netReturn, 8) });
  expect(points.at(-1)!.volatility).toBeLessThan(0.01);
});
