import { describe, expect, test } from 'vitest';
import type { Position } from '../../../../app/import/datasets/dataset.ts';
import type { JoinChoices } from '../../../../app/import/joining/choices.ts';
import type { Sourced } from '../../../../app/import/joining/join.ts';
import { joinAll } from '../../../../app/import/joining/join-all.ts';
import { replaceMarket } from '../../../../app/market/refresh/replace-market.ts';
import type { Asset } from '../../../../app/scenario/market-file.ts';
import { emptyScenario, type Scenario } from '../../../../app/scenario/scenario.ts';
import { join } from '../../../support/importing.ts';

const [US, DE] = ['US0000000BB2', 'DE000BRV0002'];

function scenarioOf(...details: Asset[]): Scenario {
  const assets = details.map((asset) => ({ price: 10, ...asset }));
  const diagonal = assets.map(() => 0.04);
  const market = { assets, expectedReturns: diagonal, covariance: { diagonal }, impact: { diagonal } };
  return { ...emptyScenario({ name: 'Test', currency: 'USD' }), market };
}

/** A file for each list of lines, each for an account of its own. */
function hold(scenario: Scenario, files: Position[][], choices?: JoinChoices) {
  const datasets = files.map((lines, at): Sourced => {
    const positions = [...lines, { asset: 'Cash', value: 1, cash: true as const }];
    return { kind: 'holdings', file: `${at}.csv`, portfolios: [{ account: `Account ${at}`, positions }] };
  });
  const joined = joinAll(scenario, { datasets }, choices);
  expect(joined.problem).toBeUndefined();
  const { accounts, market } = joined.scenario;
  const others = accounts.map(({ otherHoldings = [] }) => otherHoldings.map(({ id }) => id));
  return { ...joined, market, others, positions: accounts.map(({ positions }) => positions) };
}

describe('a line is its asset', () => {
  test.each<[string, Asset, Position]>([
    ['by ISIN', { id: 'BRV', isin: US }, { asset: US, isin: US }],
    ['by an ISIN under the heading of tickers', { id: 'BRV', isin: US }, { asset: US }],
    ['by the CUSIP within its ISIN', { id: 'BRV', isin: US }, { asset: '0000000BB', cusip: '0000000BB' }],
    ['by an ISIN that holds its CUSIP', { id: 'BRV', cusip: '0000000BB' }, { asset: US, isin: US }],
    ['by the WKN within its ISIN', { id: 'BRV', isin: DE }, { asset: 'BRV000', wkn: 'BRV000' }],
    ['by a SEDOL that lost its zero', { id: 'BRV', isin: 'GB0001234565' }, { asset: '123456', sedol: '123456' }],
    ['when the market goes by ISIN', { id: US }, { asset: 'BRV', isin: US }],
    ['by ISIN after a change of ticker', { id: 'BRV', isin: US }, { asset: 'OTHER', isin: US }],
    [
      'by ISIN, though listed elsewhere',
      { id: 'BRV', isin: US, exchange: 'NYSE' },
      { asset: 'B1V', isin: US, exchange: 'Xetra' },
    ],
    ['by ticker and exchange', { id: 'BRV.DE' }, { asset: 'BRV', exchange: 'Xetra' }],
    [
      'where the market has it with its exchange in brackets',
      { id: 'BRV (XETR)' },
      { asset: 'BRV', exchange: 'Xetra' },
    ],
    ['or with its ISIN', { id: `BRV (${DE})` }, { asset: 'BRV', isin: DE }],
    ["by Bloomberg's spelling of those", { id: 'BRV', exchange: 'XETR' }, { asset: 'BRV GY Equity' }],
    ['on another exchange of its country', { id: 'BRV', exchange: 'NYSE' }, { asset: 'BRV', exchange: 'NASDAQ' }],
  ])('%s', (_, asset, line) => {
    const { positions, questions } = hold(scenarioOf({ id: 'OTHER' }, asset), [[{ ...line, shares: 5 }]]);
    expect([positions, questions]).toEqual([[{ [asset.id]: 5 }], []]);
  });

  test('by name only once the user confirms it, which is remembered', () => {
    const lines = [[{ asset: US, isin: US, name: 'BRAVO DRUG CO', shares: 5, value: 50 }]];
    const start = scenarioOf({ id: 'BRV', name: 'Bravo Drug, Inc.' });
    const asked = hold(start, lines);
    expect([asked.others, asked.unknown[0].suggestion]).toEqual([[[US]], 'BRV']);
    expect(asked.warnings).toContainEqual(expect.stringContaining(`${US} may be BRV`));
    const { scenario } = hold(start, lines, { matches: [{ ticker: US, action: 'match', asset: 'BRV' }] });
    expect(hold(scenario, lines).positions).toEqual([{ BRV: 5 }]);
  });
});

describe('a line is kept apart', () => {
  test.each<[string, Partial<Asset>, Partial<Position>, string]>([
    ['another ISIN', { isin: US }, { isin: DE }, DE],
    ['another CUSIP', { isin: US }, { cusip: '0000000CC' }, '0000000CC'],
    ['an ISIN that cannot hold its CUSIP', { cusip: '0000000BB' }, { isin: DE }, DE],
    [
      'an exchange in another country',
      { exchange: 'NYSE' },
      { exchange: 'Nyse Euronext - Euronext Paris' },
      'Nyse Euronext - Euronext Paris',
    ],
  ])("from its ticker's asset by %s", (_, known, said, mark) => {
    const { positions, others, questions } = hold(scenarioOf({ id: 'BRV', ...known }), [
      [{ asset: 'BRV', shares: 5, value: 50, ...said }],
    ]);
    expect([positions, others]).toEqual([[{}], [[`BRV (${mark})`]]]);
    expect(questions).toEqual([expect.stringContaining('perhaps for another security')]);
  });

  const twins = [
    { asset: 'BRV (NYSE)', ticker: 'BRV', exchange: 'NYSE', shares: 4, value: 300 },
    { asset: 'BRV (Xetra)', ticker: 'BRV', exchange: 'Xetra', shares: 1, value: 10 },
  ];

  test('from another company with its ticker, of which the market tells which it has', () => {
    expect(hold(scenarioOf({ id: 'BRV', exchange: 'XNYS' }), [twins]).positions).toEqual([{ BRV: 4 }]);
    expect(hold(scenarioOf({ id: 'BRV' }, { id: 'BRV.DE' }), [twins]).positions).toEqual([{ BRV: 4, 'BRV.DE': 1 }]);
  });

  test('with both, where the market does not tell, and the one at its price is suggested', () => {
    const { positions, unknown, market } = hold(scenarioOf({ id: 'BRV' }), [twins]);
    expect([positions, market.assets]).toEqual([[{}], [{ id: 'BRV', price: 10 }]]);
    expect(unknown.map(({ ticker, suggestion }) => [ticker, suggestion])).toEqual([
      ['BRV (NYSE)', undefined],
      ['BRV (Xetra)', 'BRV'],
    ]);
  });

  test('when it comes alone, once the user has said which of the two the market has', () => {
    const matches = [{ ticker: 'BRV (Xetra)', action: 'match' as const, asset: 'BRV' }];
    const { scenario, positions } = hold(scenarioOf({ id: 'BRV' }), [twins], { matches });
    expect(positions).toEqual([{ BRV: 1 }]);
    expect(hold(scenario, [[{ asset: 'BRV', exchange: 'NYSE', shares: 4, value: 300 }]]).others).toEqual([
      ['BRV (NYSE)'],
    ]);
  });

  test('from a match that was made for another security with its ticker', () => {
    const lines = (isin: string) => [[{ asset: 'BRV', isin, shares: 1, value: 10 }]];
    const matches = [{ ticker: 'BRV', action: 'match' as const, asset: 'ALFA' }];
    const { scenario } = hold(scenarioOf({ id: 'ALFA' }), lines(US), { matches });
    expect([US, DE].map((isin) => hold(scenario, lines(isin)).positions[0])).toEqual([{ ALFA: 1 }, {}]);
  });

  test('from a namesake in another file', () => {
    const files = [US, DE].map((isin) => [{ asset: 'BRV', isin, shares: 1, value: 10 }]);
    expect(hold(scenarioOf({ id: 'BRV' }), files).others).toEqual([[`BRV (${US})`], [`BRV (${DE})`]]);
  });

  test('from another class of its shares, which is not even suggested', () => {
    const start = scenarioOf({ id: 'BRV.A', name: 'Bravo Drug Co' });
    const lines = ['BRV.A', 'BRV.C', 'BRVC'].map((asset) => ({ asset, name: 'Bravo Drug Co', shares: 1, value: 10 }));
    const { positions, unknown } = hold(start, [lines]);
    expect([positions, unknown.filter(({ suggestion }) => suggestion)]).toEqual([[{ 'BRV.A': 1 }], []]);
  });

  test('from a class that has only the same name, so that neither is suggested', () => {
    const lines = [1, 2].map((at) => ({ asset: `Bravo Drug (${at})`, name: 'Bravo Drug', shares: 1, value: at }));
    const { unknown } = hold(scenarioOf({ id: 'BRV', name: 'Bravo Drug' }), [lines]);
    expect(unknown.map(({ suggestion }) => suggestion)).toEqual([undefined, undefined]);
  });

  test('if it is a bond or a contract, even from a stock that joins the market later', () => {
    const { scenario, positions } = hold(scenarioOf({ id: 'BRV' }), [
      [
        { asset: 'BRV', shares: 7 },
        { asset: 'BRV', instrument: 'option', shares: 2, value: 30 },
        { asset: 'ES', instrument: 'future', shares: 1, value: 5 },
        { asset: 'SAMPLE BILL', instrument: 'bond', face: 1000, value: 980 },
      ],
    ]);
    expect(positions).toEqual([{ BRV: 7 }]);
    expect(
      replaceMarket(scenario, scenarioOf({ id: 'BRV' }, { id: 'ES' }).market).scenario.accounts[0].otherHoldings,
    ).toEqual([
      { id: 'BRV (option)', shares: 2, value: 30 },
      { id: 'ES (future)', shares: 1, value: 5 },
      { id: 'SAMPLE BILL', shares: 1000, value: 980 },
    ]);
  });

  test('from a namesake that joins the market later', () => {
    const { scenario } = hold(scenarioOf({ id: 'ALFA' }), [[{ asset: 'BRV', isin: DE, shares: 1, value: 10 }]]);
    const heldWith = (isin: string) =>
      replaceMarket(scenario, scenarioOf({ id: 'BRV', isin }).market).scenario.accounts[0].positions;
    expect([heldWith(US), heldWith(DE)]).toEqual([{}, { BRV: 1 }]);
  });
});

describe('identifiers', () => {
  const [both, bare] = [
    [{ asset: 'BRV', isin: US, exchange: 'NYSE', shares: 1, value: 10 }],
    [{ asset: US, shares: 2 }],
  ];

  test('are learnt from a statement that gives both, in time for the other files', () => {
    const { positions, market } = hold(scenarioOf({ id: 'BRV' }), [bare, both]);
    expect([positions, market.assets]).toEqual([
      [{ BRV: 2 }, { BRV: 1 }],
      [{ id: 'BRV', price: 10, isin: US, exchange: 'NYSE' }],
    ]);
  });

  test("are not learnt from a line that is far from the asset's price", () => {
    expect(hold(scenarioOf({ id: 'BRV', price: 80 }), [both]).market.assets).toEqual([{ id: 'BRV', price: 80 }]);
  });

  test('come with asset details, and bring an other holding into the market', async () => {
    const { scenario } = hold(scenarioOf({ id: 'BRV' }, { id: 'ALFA' }), [bare]);
    const { market, accounts } = await join(scenario, [
      `Ticker,ISIN,CUSIP,Sector\nBRV,${US},,Health\nALFA,,37833100,Energy`,
    ]);
    expect(market.assets).toMatchObject([{ isin: US }, { cusip: '037833100' }]);
    expect(accounts[0].positions).toEqual({ BRV: 2 });
  });

  test('choose among the details of two companies with one ticker, and are corrected by a match', async () => {
    const start = scenarioOf({ id: 'BRV', isin: US, cusip: '0000000BB' });
    const { market } = await join(start, [`Ticker,ISIN,Sector\nBRV,${US},Health\nBRV,${DE},Industrials`]);
    expect(market.assets[0].tags).toEqual({ sector: 'Health' });
    const matches = [{ ticker: `BRV (${DE})`, action: 'match' as const, asset: 'BRV' }];
    const corrected = await join(start, [`Ticker,ISIN\nBRV,${DE}`], { matches });
    expect(corrected.market.assets).toEqual([{ id: 'BRV', price: 10, isin: DE }]);
  });
});

test('an account keeps the total of its lots, and the user is told so', () => {
  const lots = [2, 3].map((shares) => ({ shares, cost: 8, acquired: '2024-01-02' }));
  const { positions, warnings } = hold(scenarioOf({ id: 'BRV' }), [[{ asset: 'BRV', shares: 5, lots }]]);
  expect(positions).toEqual([{ BRV: 5 }]);
  expect(warnings).toContainEqual(expect.stringContaining('gives tax lots of BRV'));
});
