import { describe, expect, test } from 'vitest';
import { DATA_KINDS } from '../../../app/import/datasets/options.ts';
import { questionOf, read, template, textFile } from '../../support/data-files.ts';

test.each(DATA_KINDS)('the template for %s is known by its cells alone', async (kind) => {
  expect(await read({ ...template(kind), name: 'data.csv' })).toMatchObject({ kind, warnings: [] });
});

describe('accounts', () => {
  const ACCOUNT = {
    id: 'P',
    budget: 25e6,
    riskAversion: 4,
    maxWeight: 0.1,
    invested: { min: 0.95 },
    ranges: [{ subject: 'sector', max: 0.3 }],
  };

  test.each([
    'id,budget,riskAversion,maxWeight,minInvested,max_sector\nP,25000000,4,0.1,0.95,0.3',
    'Account name;AUM ($m);Risk aversion;Max. weight (%);Max cash;Max sector\nP;25;4;10;5%;30 %',
    'Client,Budget,Gamma,Max position,Min invested,sector cap\nP,$25M,4,10,95,30',
    'Account,Budget,Risk aversion,Max weight,Min invested,Max sector\n,USD,,%,%,%\nP,"25,000,000",4,10,95,30',
  ])('%#', async (text) => {
    expect((await read(text)).datasets).toEqual([{ kind: 'accounts', accounts: [ACCOUNT] }]);
  });

  test.each([
    ['AUM (000s)', ['900000', '2000000'], [9e8, 2e9]],
    ['AUM ($m)', ['25', '500k', '30000000'], [25e6, 5e5, 3e7]],
  ])('scale %s, unless a cell is already whole', async (heading, cells, budgets) => {
    const text = [`Account,${heading}`, ...cells.map((cell, v) => `Fund ${v},${cell}`)].join('\n');
    expect((await read(text)).datasets[0].accounts.map(({ budget }) => budget)).toEqual(budgets);
  });

  test('ask about a small limit beside limits in percent', async () => {
    const text = 'Account,Max weight,Min weight\nP,10,0.5';
    expect((await questionOf(text)).option).toBe('unit');
    expect((await read(text, { unit: 'percent' })).datasets[0].accounts[0]).toMatchObject({
      maxWeight: 0.1,
      minWeight: 0.005,
    });
  });

  test('warn of a column that is not known, which may be a misspelt limit', async () => {
    expect((await read('Account,Budget,Turnovr\nP,100,0.2')).warnings).toEqual([expect.stringContaining('Turnovr')]);
  });

  test('refuse a budget of nothing, and ask about an account that comes twice', async () => {
    await expect(read('Account,Budget\nP,0')).rejects.toThrow('row 2, column B (Budget)');
    expect((await questionOf('Account,Budget\nP,100\np,200')).message).toContain('is also in row 2');
  });

  test('may stand above holdings on one sheet', async () => {
    const { datasets } = await read('Account,Budget\nP,100\n\nHoldings\nAccount,Ticker,Shares\nP,AAPL,3');
    expect(datasets.map(({ kind }) => kind)).toEqual(['accounts', 'holdings']);
  });
});

describe('asset details', () => {
  test('text is a tag, and a number a score', async () => {
    const text =
      'Symbol,Security,GICS Sector,Date added,CIK,ESG score,Spread (bp)\nAAPL,Apple,Technology,1982-11-30,320193,71,3\nXOM,Exxon,Energy,1957-03-04,34088,n/a,5';
    expect((await read(text)).datasets[0].assets).toEqual([
      { id: 'AAPL', name: 'Apple', linearCost: 0.00015, tags: { sector: 'Technology' }, scores: { 'esg score': 71 } },
      { id: 'XOM', name: 'Exxon', linearCost: 0.00025, tags: { sector: 'Energy' } },
    ]);
  });

  test('need no number at all', async () => {
    expect((await read('Sectors\n\nticker,sector\nAAPL,Tech\n\nXOM,Energy')).rows).toEqual([
      ['AAPL', 'Tech'],
      ['XOM', 'Energy'],
    ]);
  });

  test('ask whether a cost of 0.1 is basis points, percent or a fraction', async () => {
    expect((await questionOf('Ticker,Cost\nAAPL,0.1')).values).toEqual(['bp', 'percent', 'fraction']);
  });
});

describe('own figures', () => {
  test.each([
    textFile('ticker,mu\nAAPL,0.08\nMSFT,0.06'),
    textFile('Asset;Expected return\nAAPL;8\nMSFT;6,0'),
    textFile(',0\nAAPL,0.08\nMSFT,0.06', 'expected_returns.csv'),
    textFile('AAPL\tMSFT\n8%\t6%', 'forecasts.tsv'),
  ])('expected returns %#', async (file) => {
    expect(await read(file)).toMatchObject({
      kind: 'expected-returns',
      rows: [
        ['AAPL', 0.08],
        ['MSFT', 0.06],
      ],
    });
  });

  test('expected returns by account', async () => {
    const { datasets } = await read('Account,Ticker,Expected return\nP,AAPL,8%\nQ,AAPL,5%');
    expect(datasets.map(({ account, values }) => [account, values])).toEqual([
      ['P', [0.08]],
      ['Q', [0.05]],
    ]);
  });

  test.each(
    Object.entries({
      'columns in another order': ',B,A\nA,0.012,0.04\nB,0.09,0.012',
      'a triangle': ',A,B\nA,0.04\nB,0.012,0.09',
      pairs: 'Asset 1,Asset 2,Covariance\nA,A,0.04\nA,B,0.012\nB,B,0.09',
      'correlations and volatilities': 'Ticker,Volatility,A,B\nA,20%,1,0.2\nB,30%,0.2,1',
      'squared percent': ',A,B\nA,400,120\nB,120,900',
      'labels on top only': 'A,B\n0.04,0.012\n0.012,0.09',
      'monthly figures': `Monthly covariance,A,B\nA,${0.04 / 12},0.001\nB,0.001,0.0075`,
    }),
  )('a covariance with %s', async (_, text) => {
    const [{ kind, ids, matrix }] = (await read(text)).datasets;
    expect([kind, ids]).toEqual(['covariance', ['A', 'B']]);
    expect(matrix.dense.flat()).toEqual([0.04, 0.012, 0.012, 0.09].map((entry) => expect.closeTo(entry, 14)));
  });

  test.each([
    [',A,B\nA,0.04,0.012\nB,0.02,0.09', /row 3, column B.*0.012 in row 2, column C/],
    [',A,B\nA,1,0.2\nB,0.2,1', /correlations. Add a column headed "Volatility"/],
    [',A,B\nA,0.04,0\nB,0,0.09\nC,0,0', /row 4.*"C" has a row but no column/],
    ['Ticker,Impact\nA,5', /State the unit/],
  ])('a faulty matrix %#', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  test('impact keeps its asymmetry, and may be quoted for a trade', async () => {
    expect((await read(',A,B\nA,2e-10,1e-11\nB,0,3e-10')).datasets[0]).toMatchObject({
      kind: 'impact',
      matrix: {
        dense: [
          [2e-10, 1e-11],
          [0, 3e-10],
        ],
      },
    });
    expect((await read('Ticker,Impact (bp per $1m)\nA,2')).rows[0][1] * 1e10).toBeCloseTo(2, 12);
  });
});
