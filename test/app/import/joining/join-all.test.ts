import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../../../app/documents/parse-scenario.ts';
import { gather } from '../../../../app/import/joining/gather.ts';
import { DATA_KINDS } from '../../../../app/import/datasets/options.ts';
import { noRemarks } from '../../../../app/import/datasets/remarks.ts';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { solveScenario } from '../../../../app/solver/solve.ts';
import { questionOf, sample, template, textFile } from '../../../support/data-files.ts';
import { join, readAll } from '../../../support/importing.ts';

const DRAFT: Scenario = {
  format: 'equipoise-scenario',
  version: 1,
  market: { assets: [], expectedReturns: [], covariance: { diagonal: [] }, impact: { diagonal: [] } },
  accounts: [],
};
const DESK: Scenario = {
  ...DRAFT,
  market: {
    assets: [
      { id: 'AAPL', price: 203.1, tags: { Sector: 'Technology' } },
      { id: 'BRK.B', price: 450 },
      { id: 'MSFT', price: 404.4 },
      { id: 'XOM', price: 110.2 },
    ],
    expectedReturns: [0.01, 0.02, 0.03, 0.04],
    covariance: { diagonal: [0.04, 0.05, 0.06, 0.07] },
    impact: { diagonal: [1e-10, 2e-10, 3e-10, 4e-10] },
  },
  accounts: [{ id: 'P', budget: 1e6, riskAversion: 3, maxWeight: 0.5, holdings: { XOM: 1 } }],
  mandates: [{ name: 'Careful', riskAversion: 9, maxTurnover: 0.1 }],
};

const near = (weights: Record<string, number>) =>
  Object.fromEntries(Object.entries(weights).map(([id, weight]) => [id, expect.closeTo(weight, 12)]));

test('the templates together make a scenario that solves, in any order', async () => {
  const files = DATA_KINDS.filter((kind) => kind !== 'returns' && kind !== 'covariance').map(template);
  const { scenario, problem } = await join(DRAFT, files);
  expect(problem).toBeUndefined();
  expect((await solveScenario(parseScenario(scenario))).status).toBe('solved');
  expect((await join(DRAFT, [...files].reverse())).accounts).toEqual(scenario.accounts);
});

describe('holdings', () => {
  test('attach by ticker, whatever the order of rows', async () => {
    const rows = ['P,xom,10%', 'P,BRK/B US Equity,60%', 'P,AAPL,30%'];
    for (const order of [rows, [...rows].reverse()]) {
      const { accounts } = await join(DESK, [`Account,Ticker,Weight\n${order.join('\n')}`]);
      expect(accounts).toEqual([{ ...DESK.accounts[0], holdings: { AAPL: 0.3, 'BRK.B': 0.6, XOM: 0.1 } }]);
    }
  });

  test('outside the market stay owned', async () => {
    const { problem, unknown, accounts } = await join(DESK, [sample('schwab.csv')]);
    expect(problem).toBeUndefined();
    expect(accounts[2].otherHoldings).toEqual([
      { id: 'VTI', name: 'VANGUARD TOTAL STOCK MARKET ETF', shares: 50.5, value: 15150 },
    ]);
    expect(unknown).toEqual([
      { ticker: 'VTI', name: 'VANGUARD TOTAL STOCK MARKET ETF', files: ['schwab.csv'], held: true, value: 15150 },
    ]);
    expect((await join(DESK, ['Ticker,Shares\nVTI,5'])).unknown[0].unvalued).toBe(true);
  });

  test.each([
    [{ action: 'isCash' }, 100_000, { MSFT: 0.8088 }],
    [{ action: 'cash' }, 84_850, { MSFT: 80_880 / 84_850 }],
    [{ action: 'omit' }, 84_850, { MSFT: 80_880 / 84_850 }],
    [{ action: 'match', asset: 'XOM' }, 90_415.1, { MSFT: 80_880 / 90_415.1, XOM: (50.5 * 110.2) / 90_415.1 }],
  ] as const)('or follow the decision %o', async (decision, budget, holdings) => {
    const { accounts, problem, warnings, notes } = await join(DESK, [sample('schwab.csv')], {
      matches: [{ ticker: 'VTI', ...decision }],
    });
    expect(problem).toBeUndefined();
    expect(accounts[2]).toMatchObject({ id: 'Roth IRA ...456', budget: expect.closeTo(budget, 6) });
    expect(accounts[2].holdings).toEqual(near(holdings));
    expect([...warnings, ...notes].join()).toContain('VTI');
  });

  test("in other currencies use the statement's rates, or wait for one", async () => {
    const statement = await join(DESK, [sample('interactive-brokers.csv')], {
      matches: [{ ticker: 'SAP', action: 'isCash' }],
    });
    expect(statement.accounts[1].budget).toBeCloseTo(84_410 + 5000.5, 6);
    const list = 'Account,Ticker,Value,Currency\nQ,AAPL,100,EUR\nQ,MSFT,80,USD';
    expect((await join(DESK, [list])).problem).toBe('Give the exchange rate of EUR.');
    expect((await join(DESK, [list], { rates: { EUR: 1.2 } })).accounts[1].holdings).toEqual(
      near({ AAPL: 0.6, MSFT: 0.4 }),
    );
  });

  test('take no cash from an earlier budget', async () => {
    const list = 'Account,Ticker,Shares\np,BRK-B,1000';
    expect((await join(DESK, [list])).accounts).toMatchObject([{ budget: 450_000, cash: 0 }]);
    expect((await join(DESK, [`${list}\np,Cash,50000`])).accounts).toMatchObject([
      { budget: 5e5, holdings: { 'BRK.B': 0.9 } },
    ]);
    expect((await join(DESK, [list], { budgets: 'holdings' })).accounts[0].budget).toBe(450_000);
  });

  test("are valued at the market's prices, with a warning where those are far from the file's", async () => {
    const list = (value: number) => `Account,Ticker,Shares,Value\nQ,BRK.B,100,${value}`;
    expect((await join(DESK, [list(45_500)])).accounts[1].budget).toBe(45_000);
    const { accounts, warnings } = await join(DESK, [list(90_000)]);
    expect([accounts[1].budget, warnings[0]]).toEqual([45_000, expect.stringContaining('other prices')]);
  });

  test('of 120% are reported', async () => {
    const [{ preview }] = await readAll(['Account,Ticker,Weight\nP,AAPL,70\nP,MSFT,50']);
    expect(preview.tables[0].warnings).toEqual([expect.stringContaining('120.0% in P')]);
    expect((await join(DESK, ['Account,Ticker,Value\nP,AAPL,1200000'], { budgets: 'keep' })).warnings[0]).toContain(
      '120.0% in P',
    );
  });

  test('of one account in two files are refused', async () => {
    const list = 'Account,Ticker,Shares\nP,AAPL,1';
    expect((await join(DESK, [list, list])).problem).toContain('Both 0.csv and 1.csv');
  });
});

describe('accounts', () => {
  test('take their mandate, and limits on assets, tags and their values', async () => {
    const { accounts } = await join(DESK, [
      'Account,Mandate,Max weight,Max sector,Min technology,Max BRK-B\nP,careful,,40%,10%,5%',
    ]);
    expect(accounts[0]).toMatchObject({
      mandate: 'Careful',
      maxTurnover: 0.1,
      bounds: { 'BRK.B': { max: 0.05 } },
      tagLimits: [
        { tag: 'Sector', max: 0.4 },
        { tag: 'Sector', value: 'Technology', min: 0.1 },
      ],
    });
  });

  test('never lose a limit that cannot be placed', async () => {
    expect((await join(DESK, ['Account,Max sectr\nP,40%'])).problem).toContain('limit on "sectr"');
  });

  test('are told which figures no file gave', async () => {
    expect((await join(DESK, ['Account,Budget\nQ,500'])).warnings).toEqual([
      expect.stringContaining('Q starts with a risk aversion of 3'),
    ]);
  });
});

test('details join the tags that the market has, and say whom they miss', async () => {
  const { market, warnings } = await join(DESK, ['Ticker,SECTOR,ESG\nmsft,TECHNOLOGY,0.8\nIBM,Technology,0.5']);
  expect(market.assets[2]).toEqual({ id: 'MSFT', price: 404.4, tags: { Sector: 'Technology' }, scores: { esg: 0.8 } });
  expect(warnings.join(' ')).toMatch(/no details for AAPL, BRK.B and XOM.*not used: IBM/);
});

describe('own figures', () => {
  test("replace the market's by id, or one account's", async () => {
    const returns = textFile('Ticker,Expected return\nXOM,9%\nAAPL,7%');
    expect((await join(DESK, [returns])).market.expectedReturns).toEqual([0.07, 0.02, 0.03, 0.09]);
    const { market, accounts } = await join(DESK, [{ ...returns, options: { id: 'P' } }]);
    expect([market, accounts[0].expectedReturns]).toEqual([DESK.market, [0.07, 0.02, 0.03, 0.09]]);
  });

  test('make a market without any prices, with a stated impact', async () => {
    const { market, warnings } = await join(DRAFT, [
      template('covariance'),
      'Ticker,mu\nXOM,0.06\nMSFT,0.075\nAAPL,0.08',
    ]);
    expect(market).toMatchObject({
      assets: [{ id: 'AAPL' }, { id: 'MSFT' }, { id: 'XOM' }],
      expectedReturns: [0.08, 0.075, 0.06],
    });
    expect(market.covariance.dense![0]).toEqual([0.0784, 0.042, 0.014]);
    expect(warnings).toEqual([expect.stringContaining('impact')]);
  });

  test("exposures and their factors' covariance give B F B' + D", async () => {
    const { loadings, diagonal } = (await join(DRAFT, [template('factor-model'), template('expected-returns')])).market
      .covariance;
    const common = loadings![0].reduce((sum, loading, f) => sum + loading * loadings![2][f], 0);
    expect(common).toBeCloseTo(1.15 * 0.8 * 0.0256 + (1.15 * -0.6 + 0.4 * 0.8) * 0.002 + 0.4 * -0.6 * 0.01, 14);
    expect(diagonal![0]).toBeCloseTo(0.18 ** 2, 14);
    expect((await join(DESK, ['Ticker,Market,Specific risk\nAAPL,1.1,20%'])).problem).toContain(
      'add the covariance of its factors',
    );
  });

  test('a covariance that is not one is refused', async () => {
    expect((await join(DESK, [',AAPL,XOM\nAAPL,0.04,0.09\nXOM,0.09,0.04'])).problem).toMatch(
      /0.csv is not positive semidefinite/,
    );
  });

  test('daily means never meet an annual covariance', async () => {
    const daily = textFile('Ticker,Mean\nAAPL,0.0004\nXOM,0.0002');
    expect((await questionOf(daily)).option).toBe('frequency');
    expect((await join(DESK, [{ ...daily, options: { frequency: 'daily' } }])).market.expectedReturns[0]).toBeCloseTo(
      0.1008,
      14,
    );
    expect((await questionOf(',A,B\nA,0.0002,0\nB,0,0.0003')).option).toBe('frequency');
  });

  test('a return of 21,627% is flagged', async () => {
    const [{ preview }] = await readAll(['Ticker,Expected return\nAAPL,216.27\nMSFT,0.07\nXOM,0.05']);
    expect(preview.tables[0].warnings).toEqual([expect.stringContaining('AAPL 21,627%')]);
  });
});

describe('prices', () => {
  test('refresh the market with the chosen assets, and the accounts stay', async () => {
    const { market, accounts } = await join(DESK, [sample('wide.csv')], {
      excluded: ['MSFT', 'NVR'],
      fewReturns: true,
    });
    expect(market.assets.map(({ id }) => id)).toEqual(['AAPL', 'BRK.B', 'XOM']);
    expect(accounts).toEqual(DESK.accounts);
  });

  test('under other spellings of the same tickers refresh the same assets', async () => {
    const held = { ...DESK, accounts: [{ ...DESK.accounts[0], holdings: { 'BRK.B': 1 } }] };
    const { market } = await join(held, ['Date,BRK-B\n2024-01-15,400\n2024-01-16,404\n2024-01-17,402'], {
      fewReturns: true,
    });
    expect(market.assets).toEqual([{ id: 'BRK.B', price: 402 }]);
  });

  test('can be added to an earlier history, even where only some are adjusted', async () => {
    const earlier = gather(await readAll([sample('MSFT.csv')]), undefined, noRemarks()).history;
    const remarks = noRemarks();
    const { history } = gather(
      await readAll([textFile('Date,Close\n2025-01-14,404.4\n2025-01-15,410', 'MSFT.csv')]),
      earlier,
      remarks,
    );
    expect([history!.dates.length, history!.assets[0].closes!.at(-1)]).toEqual([6, 410]);
    const [before, last] = history!.assets[0].values.slice(-2);
    expect([last / before, remarks.warnings]).toEqual([expect.closeTo(410 / 404.4, 12), []]);
  });
});
