import { describe, expect, test } from 'vitest';
import { describeAccount } from '../../../app/analysis/account-detail.ts';
import { describeAsset } from '../../../app/analysis/asset-detail.ts';
import { pooledAllocation } from '../../../app/analysis/holdings.ts';
import { summariseRun } from '../../../app/analysis/overview.ts';
import { plainFigures, total } from '../../support/plain-figures.ts';
import { oneAsset, smallScenario } from '../../support/small-scenarios.ts';
import { caseRun, near, runOf, SMALL_WEIGHTS, smallRun } from './runs.ts';

describe('the pooled allocation', () => {
  test('weighs accounts by budget, and groups by tag without losing untagged assets', () => {
    const pooled = pooledAllocation(smallRun());
    expect(pooled.assets.map(({ id, after }) => [id, after])).toEqual([
      ['X', near(0.475)],
      ['Y', near(0.375)],
      ['constructor', near(0.15)],
    ]);
    expect(pooled.exposures).toEqual([
      {
        tag: 'sector',
        groups: [
          { name: 'Energy', before: near(0.7), after: near(0.85) },
          { name: 'No sector', before: near(0.3), after: near(0.15) },
        ],
      },
    ]);
    expect(pooled.accounts[0]).toMatchObject({
      holdingCount: 2,
      largest: { id: 'X', weight: 0.6 },
      turnover: near(0.4),
    });
    expect(pooled.headline).toBe('The firm holds all 3 assets; the largest is X, at 47.50% of the total budget.');
    expect(pooled).toMatchObject({ opposedCount: 2, busiest: { id: 'X', shareOfVolume: near(0.2) } });
  });

  test('matches plain sums on a real market', () => {
    const run = caseRun('scenario-views');
    const plain = plainFigures(run.scenario, run.allocation.weights);
    const assets = new Map(pooledAllocation(run).assets.map((asset) => [asset.id, asset]));
    run.model.assets.forEach(({ id }, k) => {
      expect(assets.get(id)).toMatchObject({ after: near(plain.pooled[k]), net: near(plain.pooledTrade[k], 4) });
    });
  });

  test('speaks of shorts and of cash', () => {
    expect(pooledAllocation(runOf(oneAsset({}), [-0.2])).headline).toBe(
      'The firm holds only X, at 20.00% of the total budget short.',
    );
    expect(pooledAllocation(runOf(oneAsset({}), [0]))).toMatchObject({
      headline: 'The firm holds only cash.',
      cash: 1,
    });
  });
});

describe('an asset', () => {
  test('shows who buys, who sells and the share of daily volume', () => {
    const asset = describeAsset(smallRun(), 'X');
    expect(asset).toMatchObject({
      headline: '1 account buys $120M of X, and 1 account sells $40M.',
      detail: 'The net order is 20.0% of a typical day’s volume. $40M of opposite trades is netted within the firm.',
      priceMove: near(0.008),
      volatility: near(0.3),
    });
    expect(asset.holders.map(({ id, trade }) => [id, trade])).toEqual([
      ['Large', near(120e6, 4)],
      ['Small', near(-40e6, 4)],
    ]);
  });

  test('without a traded value has no share of volume', () => {
    expect(describeAsset(smallRun(), 'Y')).toMatchObject({
      headline: '1 account sells $20M of Y, and none buys.',
      shareOfVolume: undefined,
    });
  });

  test('that the run lacks is refused by name', () => {
    expect(() => describeAsset(smallRun(), 'toString')).toThrow('no asset “toString”');
  });
});

describe('an account', () => {
  test('has positions whose risks follow Euler’s rule, and marks those at a bound', () => {
    const volatility = Math.sqrt(0.36 * 0.09 + 0.16 * 0.04);
    expect(describeAccount(smallRun(), 'Large').positions).toMatchObject([
      { id: 'X', trade: near(120e6, 4), risk: near((0.36 * 0.09) / volatility), atBound: 'max' },
      { id: 'Y', trade: 0, risk: near((0.16 * 0.04) / volatility), atBound: undefined },
      { id: 'constructor', before: 0.4, after: 0, risk: 0, atBound: undefined },
    ]);
  });

  test('with a benchmark splits its tracking error, also over assets that it does not hold', () => {
    const scenario = smallScenario();
    scenario.accounts[0] = { ...scenario.accounts[0], holdings: {}, benchmark: { X: 0.5, constructor: 0.5 } };
    const { positions } = describeAccount(runOf(scenario, SMALL_WEIGHTS), 'Large');
    expect(total(positions.map(({ risk }) => risk))).toBeCloseTo(
      Math.sqrt(0.01 * 0.09 + 0.16 * 0.04 + 0.25 * 0.01),
      12,
    );
  });

  test('agrees with the overview under its own views, and names no other account', () => {
    const run = caseRun('scenario-views');
    const detail = describeAccount(run, 'A0003');
    expect(detail).toMatchObject(summariseRun(run).accounts[2]);
    expect(JSON.stringify(detail).match(/A000\d/g)).toEqual(['A0003', 'A0003']);
  });
});
