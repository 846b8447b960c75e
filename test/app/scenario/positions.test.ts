import { describe, expect, it } from 'vitest';
import { applySweep } from '../../../app/analysis/sweep-scenario.ts';
import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import { duplicateAccounts, withValues } from '../../../app/editing/accounts.ts';
import { removeAssets } from '../../../app/editing/assets.ts';
import { replaceMarket } from '../../../app/market/refresh/replace-market.ts';
import { buildModel } from '../../../app/scenario/model.ts';
import { isHypothetical } from '../../../app/scenario/positions.ts';
import { buildTradeList } from '../../../app/trading/trade-list.ts';
import { conflictsOf } from '../../support/limits.ts';
import { near, solvedRun } from '../analysis/runs.ts';
import { client } from './support.ts';

const weightsOf = async (...args: Parameters<typeof client>) => {
  const { allocation } = await solvedRun(client(...args));
  expect(allocation.status).toBe('solved');
  return [...allocation.weights];
};
const nearAll = (...weights: number[]) => weights.map((weight) => near(weight, 7));

describe('positions', () => {
  it('give the budget and holdings that a file leaves out, and other holdings count in neither', () => {
    const [account] = client({ otherHoldings: [{ id: 'HOUSE', value: 1e6 }] }).accounts;
    expect(account).toMatchObject({ budget: 100_000, holdings: { EQ: 0.6, BD: 0.35 } });
  });

  it('are read again as they were written', () => {
    const scenario = client({ positions: { EQ: 3231, BD: 0.125 }, cash: 17.03 });
    const written = JSON.parse(JSON.stringify(scenario));
    expect(parseScenario(written)).toBe(written);
  });

  it.each([
    [{ budget: 600_000 }, /budget.*is 600,000.00, but the positions and cash are worth 100,000.00.*cashFlow/],
    [{ holdings: { EQ: 0.6, BD: 0.4 } }, /holdings.*BD.*is 40.0000%, but the position is 35.0000%/],
    [{ holdings: { EQ: 0.6 } }, /BD.*is 0.0000%/],
    [{ positions: { XYZ: 1 } }, /"XYZ", which is not in market.assets/],
    [{ restrictions: { XYZ: 'frozen' } }, /"XYZ", which is not in market.assets/],
    [{ cashFlow: -100_000 }, /takes out 100,000.00, but the account is worth 100,000.00/],
    [{ cash: -96_000 }, /together worth −1,000.00/],
    [{ otherHoldings: [{ id: 'EQ', value: 1 }] }, /also among the positions/],
    [{ positions: undefined, cash: undefined }, /budget/],
  ])('are refused with %j', (account, message) => expect(() => client(account)).toThrow(message));

  it('are refused without a price', () => {
    expect(() => client({}, {}, [{ price: undefined }])).toThrow(/"EQ" has no price/);
  });

  it('keep their shares when prices move', () => {
    const scenario = client();
    const { market } = client({}, {}, [{ price: 80 }]);
    const [account] = replaceMarket(scenario, market).scenario.accounts;
    expect(account).toMatchObject({ positions: { EQ: 600, BD: 700 }, cash: 5000, budget: 88_000 });
    expect(account.holdings).toEqual({ EQ: 48 / 88, BD: 35 / 88 });
  });

  it('stay owned, and are not cash, when their asset leaves the market', () => {
    const scenario = client();
    const replaced = replaceMarket(scenario, removeAssets(scenario.market, ['BD']), 'drop').scenario;
    expect(parseScenario(replaced).accounts[0]).toMatchObject({
      cash: 5000,
      budget: 65_000,
      otherHoldings: [{ id: 'BD', shares: 700, value: 35_000 }],
    });
  });

  it('are changed by no budget, and claimed by no copy or multiple', () => {
    const scenario = client();
    expect(withValues(scenario.accounts[0], { budget: 600_000 }, scenario)).toBe(scenario.accounts[0]);
    expect(duplicateAccounts(scenario, ['Client']).accounts.map(isHypothetical)).toEqual([false, true]);
    const [doubled] = parseScenario(applySweep(scenario, { kind: 'budget' }, 2)).accounts;
    expect([isHypothetical(doubled), doubled.budget]).toEqual([true, 200_000]);
  });
});

describe('a cash flow', () => {
  it.each([
    ['real', {}],
    ['hypothetical', { positions: undefined, cash: undefined, budget: 1e5, holdings: { EQ: 0.6, BD: 0.35 } }],
  ])('changes the budget of a %s account, with the same shares', (_, account) => {
    const [built] = buildModel(client({ ...account, cashFlow: -20_000 })).accounts;
    expect([built.budget, built.cash, ...built.holdings]).toEqual(nearAll(80_000, -15_000, 0.75, 0.4375, 0));
  });

  it('can open an empty account', async () => {
    expect(await weightsOf({ positions: {}, cash: 0, cashFlow: 1e4 })).toEqual(nearAll(0.6, 0.4, 0));
  });

  it('is invested on top of the turnover cap', async () => {
    // The deposit is half of the new budget and the old cash a fortieth, so investing both is a turnover of 26.25%.
    expect(await weightsOf({ cashFlow: 1e5, maxTurnover: 0.0125 })).toEqual(nearAll(0.6, 0.4, 0));
    const [{ details }] = await conflictsOf(client({ cashFlow: 1e5, maxTurnover: 0.01 }));
    expect(details.find(({ name }) => name === 'maxTurnover')).toMatchObject({ value: 0.01, relaxTo: near(0.0125) });
  });
});

describe('tracking', () => {
  it('ignores forecasts, which an account that maximises utility follows', async () => {
    expect(await weightsOf()).toEqual(nearAll(0.6, 0.4, 0));
    expect((await weightsOf({ objective: 'utility' }))[2]).toBeGreaterThan(0.5);
  });

  it('may be held to the names of the benchmark, without having to sell the others', async () => {
    const eager = { objective: 'utility', benchmarkOnly: true };
    expect((await weightsOf(eager))[2]).toBe(0);
    expect((await weightsOf({ ...eager, positions: { EQ: 600, BD: 700, GOLD: 250 }, cash: 0 }))[2]).toBe(0.05);
  });
});

it('covers a short outside the benchmark, and buys no further', async () => {
  const short = { objective: 'utility', benchmarkOnly: true, minWeight: -1, positions: { EQ: 600, GOLD: -100 } };
  expect((await weightsOf(short))[2]).toBe(0);
});

describe('a restriction', () => {
  // Without BD, its 5% goes equally to the two assets that have the same variance.
  it.each([
    ['of the account', { restrictions: { BD: 'noBuy' } }, []],
    ['of the asset', {}, [{}, { restriction: 'frozen' }]],
  ])('%s stops a purchase', async (_, account, assets) => {
    expect(await weightsOf(account, {}, assets)).toEqual(nearAll(0.625, 0.35, 0.025));
  });

  it('holds for an other holding whose asset is in the market', async () => {
    expect((await weightsOf({ objective: 'utility', otherHoldings: [{ id: 'GOLD', value: 900 }] }))[2]).toBe(0);
  });

  it('comes after the other bounds, and pins a weight that cannot reach them', async () => {
    expect(await weightsOf({ maxWeight: 0.5, restrictions: { EQ: 'noSell' } })).toEqual(nearAll(0.6, 0.4, 0));
    const floored = { bounds: { BD: { min: 0.5 } }, restrictions: { BD: 'noBuy' }, benchmark: { EQ: 1 } };
    expect(await weightsOf(floored)).toEqual(nearAll(0.65, 0.35, 0));
  });

  it('is named in a conflict, and only figures are offered for relaxing', async () => {
    const [conflict] = await conflictsOf(client({ cashFlow: -50_000, restrictions: { EQ: 'noSell' } }));
    expect(conflict.message).toMatch(/no selling of EQ.*Consider lifting a restriction/);
    expect(conflict.details.find(({ source }) => source.kind === 'restrictions')).not.toHaveProperty('relaxTo');
    expect(conflict.details.find(({ name }) => name === 'invested')?.relaxTo).toBeCloseTo(1.2, 10);
  });
});

describe('an account is left alone', () => {
  const HELD = nearAll(0.6, 0.35, 0);

  it('inside its drift bands', async () => {
    expect(await weightsOf({ driftBands: { absolute: 0.051 } })).toEqual(HELD);
  });

  it.each([
    ['a weight has drifted', { driftBands: { absolute: 0.049 } }],
    ['a weight has drifted by too much of itself', { driftBands: { absolute: 0.051, relative: 0.1 } }],
    ['its cash has drifted', { driftBands: { absolute: 0.04 }, positions: { EQ: 570, BD: 740 }, cash: 6000 }],
    ['money is coming', { driftBands: { absolute: 0.1 }, cashFlow: 1 }],
    ['it breaks a limit', { driftBands: { absolute: 0.1 }, bounds: { BD: { min: 0.36 } } }],
  ])('unless %s', async (_, account) => expect(await weightsOf(account)).toEqual(nearAll(0.6, 0.4, 0)));

  it('when it is set aside, whatever its limits and flow, and is named', async () => {
    const { allocation } = await solvedRun(client({ setAside: true, maxWeight: 0.1, cashFlow: -5e5 }));
    expect([allocation.status, [...allocation.weights], allocation.binding]).toEqual(['solved', HELD, []]);
    expect(allocation.warnings).toContainEqual(expect.stringMatching(/^Set aside.*Client/));
  });

  it('when it is empty and set aside, and only then', async () => {
    const empty = { positions: {}, cash: 0 };
    expect(() => client(empty)).toThrow('set it aside');
    const scenario = client({ ...empty, setAside: true });
    scenario.accounts.push({ ...client().accounts[0], id: 'Other' });
    const run = await solvedRun(scenario);
    expect([run.allocation.status, ...run.allocation.weights]).toEqual(['solved', ...nearAll(0, 0, 0, 0.6, 0.4, 0)]);
    expect((await buildTradeList(run)).accounts[0]).toMatchObject({ trades: [], breaches: [], cashAfter: 0 });
  });

  it('but still counts in the firm’s limits', async () => {
    const scenario = client({ setAside: true }, { firmLimits: [{ weights: { EQ: 1 }, max: 90_000 }] });
    scenario.accounts.push({ ...scenario.accounts[0], id: 'Other', setAside: false });
    expect((await solvedRun(scenario)).allocation.weights[3]).toBeCloseTo(0.3, 8);
    scenario.firmLimits![0].max = 50_000;
    expect((await conflictsOf(scenario))[0].message).toContain('must hold at least $60,000');
  });
});
