import { describe, expect, test } from 'vitest';
import { editAssets, removeAssets, type AssetEdit } from '../../../../app/editing/assets.ts';
import { estimateMarket } from '../../../../app/market/estimation/estimate.ts';
import { withQuotes } from '../../../../app/market/refresh/keep-prices.ts';
import { refreshMarket } from '../../../../app/market/refresh/refresh-market.ts';
import { replaceMarket } from '../../../../app/market/refresh/replace-market.ts';
import type { AssetHistory } from '../../../../app/scenario/history.ts';
import type { Market } from '../../../../app/scenario/market-file.ts';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { solveScenario } from '../../../../app/solver/solve.ts';
import { fundPrices, syntheticHistory } from '../../../support/histories.ts';

const whole = syntheticHistory(4, 200);

function spoilt(spoil: (first: AssetHistory) => unknown) {
  const history = syntheticHistory(4, 200);
  spoil(history.assets[0]);
  return history;
}

function scenarioOf(market: Market): Scenario {
  const accounts = [{ id: 'A', budget: 1e6, riskAversion: 4, holdings: { S1: 0.02 } }];
  return { format: 'equipoise-scenario', version: 1, market, accounts };
}

const edited = (scenario: Scenario, edit: AssetEdit, id = 'S1') => ({
  ...scenario,
  market: editAssets(scenario.market, [id], edit),
});
const delisted = spoilt(({ values }) => values.fill(NaN, 150));
const restrictionOf = ({ market }: Scenario) => market.assets.find(({ id }) => id === 'S1')!.restriction;

describe('an asset that no longer trades', () => {
  const still = ({ values }: AssetHistory) => values.fill(values[189], 190);

  test.each<[string, (asset: AssetHistory) => unknown, string | undefined]>([
    ['delisted', ({ values }) => values.fill(NaN, 150), 'no price since 2010-07-30'],
    ['quoted at zero', ({ values }) => values.fill(0, 195), 'no price since 2010-10-01'],
    [
      'suspended, without volume',
      (asset) => [still(asset), asset.volumes!.fill(0, 190)],
      'no change in price since 2010-09-24',
    ],
    [
      'suspended, with a repeated volume',
      (asset) => [still(asset), asset.volumes!.fill(asset.volumes![189], 190)],
      'no change in price since 2010-09-24',
    ],
    ['traded at one price', still, undefined],
    ['on a holiday of its own', ({ values }) => values.fill(NaN, 197), undefined],
    ['trading again', ({ values }) => values.fill(NaN, 100, 199), undefined],
    [
      'like cash',
      (asset) => still(Object.assign(asset, { values: fundPrices(200, { risk: 0.003 }), volumes: undefined })),
      undefined,
    ],
  ])('%s', (_, spoil, reason) => {
    const [first, second] = estimateMarket(spoilt(spoil)).assets;
    expect([first.restriction, first.restrictionReason]).toEqual([reason && 'frozen', reason]);
    expect(second.restriction).toBeUndefined();
  });

  test('is not traded, and the run says why', async () => {
    const outcome = await solveScenario(scenarioOf(estimateMarket(delisted)));
    expect(outcome.status === 'solved' && outcome.weights[0]).toBeCloseTo(0.02, 12);
    expect(outcome.warnings).toContain('Frozen, so neither bought nor sold: S1 (no price since 2010-07-30).');
    expect(estimateMarket(delisted, { freezeAfter: 51 }).assets[0].restriction).toBeUndefined();
  });

  test.each([undefined, 'noSell', 'frozen'] as const)('returns to the user’s own restriction, %s', (value) => {
    const start = edited(scenarioOf(estimateMarket(whole)), { field: 'restriction', value });
    let { scenario } = refreshMarket(refreshMarket(start, delisted).scenario, delisted);
    scenario = replaceMarket(scenario, removeAssets(scenario.market, ['S3']), 'drop').scenario;
    expect(restrictionOf(scenario)).toBe('frozen');
    const [resumed] = refreshMarket(scenario, whole).scenario.market.assets;
    expect([resumed.restriction, resumed.restrictionReason]).toEqual([value, undefined]);
  });

  test('stays frozen if the user has since said so', () => {
    const confirmed = edited(scenarioOf(estimateMarket(delisted)), { field: 'restriction', value: 'frozen' });
    expect(restrictionOf(refreshMarket(confirmed, whole).scenario)).toBe('frozen');
  });

  test('is frozen when later files lack it, and thawed by a newer price', () => {
    const start = scenarioOf(
      estimateMarket({
        ...whole,
        dates: whole.dates.slice(0, 150),
        assets: whole.assets.map(({ id, values }) => ({ id, values: values.slice(0, 150) })),
      }),
    );
    const { scenario } = refreshMarket(start, { ...whole, assets: whole.assets.slice(1) });
    expect(restrictionOf(scenario)).toBe('frozen');
    const market = withQuotes(scenario.market, () => ({ price: 12, date: '2010-10-11' }));
    expect(restrictionOf({ ...scenario, market })).toBeUndefined();
  });
});

describe('the usual cost', () => {
  const costsOf = ({ market }: Scenario) => market.assets.map(({ linearCost }) => linearCost);

  test('is stated in a new market, and is not added to a stored one', () => {
    const empty = { assets: [], expectedReturns: [], covariance: { diagonal: [] }, impact: { diagonal: [] } };
    const { scenario } = refreshMarket({ ...scenarioOf(empty), accounts: [] }, whole);
    expect(costsOf(scenario)).toEqual([5e-4, 5e-4, 5e-4, 5e-4]);
    expect(scenario.market.estimation!.cost).toContain('5.0 bp of spread and commission');
    const stored = scenarioOf(estimateMarket(whole));
    expect(refreshMarket(stored, whole).scenario.market).toEqual(stored.market);
  });

  test('can be changed, and leaves an asset’s own alone', () => {
    const start = edited(
      scenarioOf(estimateMarket(whole, { linearCost: 5e-4 })),
      { field: 'linearCost', value: 0 },
      'S2',
    );
    expect(costsOf(refreshMarket(start, whole).scenario)).toEqual([5e-4, 0, 5e-4, 5e-4]);
    expect(costsOf(replaceMarket(start, estimateMarket(whole, { linearCost: 1e-3 })).scenario)).toEqual([
      1e-3, 0, 1e-3, 1e-3,
    ]);
    expect(costsOf(replaceMarket(start, estimateMarket(whole)).scenario)).toEqual([undefined, 0, undefined, undefined]);
  });
});
