import { describe, expect, test } from 'vitest';
import { questionOf, read, sample, textFile } from '../../support/data-files.ts';

describe('brokers', () => {
  test('Schwab: a block an account, with its cash and without its total', async () => {
    expect((await read(sample('schwab.csv'))).rows).toEqual([
      ['Individual ...123', 'AAPL', 1200, 243720],
      ['Individual ...123', 'BRK/B', 500, 225000],
      ['Individual ...123', 'cash (Cash & Cash Investments)', null, 38280],
      ['Roth IRA ...456', 'MSFT', 200, 80880],
      ['Roth IRA ...456', 'VTI', 50.5, 15150],
      ['Roth IRA ...456', 'cash (Cash & Cash Investments)', null, 3970],
    ]);
  });

  test.each(['Quarterly review', '# Exported: 2025-01-08\n# Source: Custody'])(
    'Schwab: the account is found above %j',
    async (title) => {
      const text = Buffer.from(sample('schwab.csv').bytes).toString();
      const { rows, warnings } = await read(text.replaceAll('"Symbol"', `${title}\n"Symbol"`));
      expect(rows).toEqual((await read(text)).rows);
      expect(warnings).toEqual([]);
    },
  );

  test('a block under two possible names says which it took', async () => {
    const { rows, warnings } = await read('North\nDraft\nSymbol,Quantity\nAAA,1\n\nSouth\nSymbol,Quantity\nBBB,2');
    expect(rows.map(([account]) => account)).toEqual(['Draft', 'South']);
    expect(warnings).toEqual([expect.stringContaining('"Draft" was taken for an account\'s name, and not "North"')]);
  });

  test('Schwab: one account, named in the title', async () => {
    const text =
      '"Positions for account Trust ...789 as of 08:00 PM ET, 2025/01/08","",""\n"","",""\n"Symbol","Quantity","Market Value"\n"XOM","-10","-$1,102.00"\n"Account Total","--","$9.00"';
    expect((await read(text)).rows).toEqual([['Trust ...789', 'XOM', -10, -1102]]);
  });

  test('Fidelity: ** is cash and Type Cash is not, lines add up, and pending activity counts', async () => {
    const { rows, datasets } = await read(sample('fidelity.csv'));
    expect(rows).toEqual([
      ['X11111111', 'cash (SPAXX**)', null, 2500],
      ['X11111111', 'AAPL', 150, 30465],
      ['X11111111', 'BRKB', 50, 22500],
      ['X11111111', 'cash (Pending Activity)', null, 135],
      ['222222222', 'cash (FDRXX**)', null, 900.5],
      ['222222222', 'XOM', 100, 11020],
    ]);
    expect(datasets[0].portfolios[1].alias).toBe('ROTH IRA');
  });

  test('Interactive Brokers: summaries without lots, cash, and the rates that the totals imply', async () => {
    const { rows, datasets } = await read(sample('interactive-brokers.csv'));
    expect(rows.map((row) => row.slice(1))).toEqual([
      ['SAP', 100, 24000, 'EUR'],
      ['AAPL', 300, 60930, 'USD'],
      ['BRK B', 10, 4500, 'USD'],
      ['XOM', -100, -11020, 'USD'],
      ['cash (Cash)', null, 5000.5, 'USD'],
    ]);
    expect(datasets[0].rates).toEqual({ EUR: 1.25, USD: 1 });
  });
});

describe('plain holdings', () => {
  const WEIGHTS = [
    ['P', 'AAPL', 0.6],
    ['P', 'MSFT', 0.4],
    ['Q', 'MSFT', 1],
  ];

  test.each(
    Object.entries({
      fractions: 'account,ticker,weight\nP,AAPL,0.6\nQ,MSFT,1\nP,MSFT,0.4',
      percentages: 'Weight;Symbol;Portfolio\n60;AAPL;P\n40,0;MSFT;P\n100;MSFT;Q',
      'accounts named once, and subtotals':
        'Account,Ticker,Weight\nP,AAPL,60%\n,MSFT,40%\nP Total,,100%\nQ,MSFT,100%\nGrand Total,,200%',
      'accounts as headings': 'Account,Ticker,Weight\nP,,\n,AAPL,60%\n,MSFT,40%\nQ,,\n,MSFT,100%',
      'several dates':
        'Date,Account,Ticker,Weight\n2024-01-31,P,XOM,1\n2024-02-29,P,AAPL,0.6\n2024-02-29,P,MSFT,0.4\n2024-01-31,Q,MSFT,1',
      'an account a row': 'Account,AAPL,MSFT,Total\nP,60,40,100\nQ,,100,100',
      'an account a column': 'Ticker,P,Q\nAAPL,0.6,0\nMSFT,0.4,1\nTotal,1,1',
    }),
  )('in weights, with %s', async (_, text) => {
    expect(await read(text)).toMatchObject({ kind: 'holdings', rows: WEIGHTS });
  });

  test('in a grid with an empty corner', async () => {
    expect((await read(',AAPL,MU\nPension,0.6,0.4\nTrust,0,1')).rows[0]).toEqual(['Pension', 'AAPL', 0.6]);
    expect((await read(',Pension,Trust\nAAPL,0.6,0\nMSFT,0.4,1')).rows[0]).toEqual(['Pension', 'AAPL', 0.6]);
  });

  test('in values, under export details, with numbers for accounts', async () => {
    const text =
      'Report date,2024-01-31\nTotal value,"3,500"\n\nAccount No,Symbol,Description,Market Value\n00123,AAPL,"Apple, Inc.","$4,000"\n00123,XOM,Exxon,($500)';
    expect((await read(text)).rows).toEqual([
      ['00123', 'AAPL', 4000],
      ['00123', 'XOM', -500],
    ]);
  });

  test('in a grid that does not say its measure, which is asked', async () => {
    const text = 'Account,AAPL,MSFT\n10001,1200,300\n10002,50,0';
    expect((await questionOf(text)).values).toEqual(['shares', 'value', 'percent', 'fraction']);
    expect((await read(text, { unit: 'shares' })).table[1]).toEqual(['10001', 'AAPL', 1200]);
  });

  test('pasted without a header, once the user says what they are', async () => {
    const text = 'AAPL\t120\nMSFT\t35';
    expect((await questionOf(text)).option).toBe('kind');
    expect((await read(text, { kind: 'holdings', unit: 'shares', id: 'P' })).rows).toEqual([
      ['P', 'AAPL', 120],
      ['P', 'MSFT', 35],
    ]);
  });

  test("under a fund's facts, and not from the trades below", async () => {
    const text =
      'Fund\nAs of,"Jan 16, 2024"\nShares Outstanding,"850,000"\n\nTicker,Shares\nAAPL,5\n\nTicker,Settlement Date,Shares\nAAPL,2024-01-12,2';
    expect((await read(text)).datasets).toEqual([
      { kind: 'holdings', portfolios: [{ asOf: '2024-01-16', positions: [{ asset: 'AAPL', shares: 5 }] }] },
    ]);
  });

  test('with another measure on each line', async () => {
    const { rows } = await read('account,ticker,shares,value,weight\nP,AAPL,10,,\nP,MSFT,,5000,\nQ,AAPL,,,0.9');
    expect(rows.map((row) => row.slice(2))).toEqual([
      [10, null, null],
      [null, 5000, null],
      [null, null, 0.9],
    ]);
  });

  test('keep tickers that look like something else', async () => {
    const { rows } = await read('Ticker,Shares,Value\nSUM,10,400\nCASH,10,750\nNA,10,900\nconstructor,1,1\nUSD,50,50');
    expect(rows.map(([asset]) => asset)).toEqual(['SUM', 'CASH', 'NA', 'constructor', 'cash (USD)']);
  });

  test('name the cell that is not a number', async () => {
    await expect(read('Account,Ticker,Shares\nP,AAPL,10\nP,MSFT,ten')).rejects.toThrow(
      'row 3, column C (Shares): "ten"',
    );
  });

  test("are a benchmark where the file's name or heading says so", async () => {
    expect((await read(textFile('Ticker,Weight\nAAPL,60\nMSFT,40', 'benchmark.csv'))).kind).toBe('benchmark');
    const { datasets } = await read('Account,Ticker,Weight,Benchmark weight\nP,AAPL,1,0.7\nP,MSFT,0,0.3');
    expect(datasets.map(({ kind, portfolios }) => [kind, portfolios[0].positions[0].weight])).toEqual([
      ['holdings', 1],
      ['benchmark', 0.7],
    ]);
  });
});
