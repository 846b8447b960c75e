import { describe, expect, test } from 'vitest';
import { questionOf, read, sample, textFile, workbook } from '../../support/data-files.ts';

const TWO = [
  ['date', 'AAPL', 'MSFT'],
  ['2024-01-15', 185.5, 390.25],
  ['2024-01-16', 186.25, 392.5],
];

describe('layouts of several assets', () => {
  test.each(
    Object.entries({
      long: 'Date,Symbol,Price\n2024-01-16,AAPL,186.25\n2024-01-15,MSFT,390.25\n2024-01-15,AAPL,185.5\n2024-01-16,MSFT,392.5',
      'long, with every field':
        'date,open,high,low,close,Name\n2024-01-15,1,2,1,185.5,AAPL\n2024-01-16,1,2,1,186.25,AAPL\n2024-01-15,1,2,1,390.25,MSFT\n2024-01-16,1,2,1,392.5,MSFT',
      'long, under unknown headings':
        'Dag,Aksje,Sluttkurs\n2024-01-15,AAPL,185.5\n2024-01-16,AAPL,186.25\n2024-01-15,MSFT,390.25\n2024-01-16,MSFT,392.5',
      'year, month and day apart': 'Year,Month,Day,AAPL,MSFT\n2024,1,15,185.5,390.25\n2024,1,16,186.25,392.5',
      'a remark between the rows':
        'Date,AAPL,MSFT\n2024-01-15,185.5,390.25\n# closed early, storm\n2024-01-16,186.25,392.5',
      'aligned under a preamble':
        'The return is the price, plus dividends\n\n  AAPL MSFT\n20240115 185.5 390.25\n20240116 186.25 392.5',
      'serials in the preamble':
        'Start Date,45292\nEnd Date,45322\n,AAPL,MSFT\nDates,PX_LAST,PX_LAST\n45306,185.5,390.25\n45307,186.25,392.5',
      'long, with no header':
        '2024-01-15,AAPL,185.5\n2024-01-16,AAPL,186.25\n2024-01-15,MSFT,390.25\n2024-01-16,MSFT,392.5',
      'long, as melted':
        'date,variable,value\n2024-01-15,AAPL,185.5\n2024-01-16,AAPL,186.25\n2024-01-15,MSFT,390.25\n2024-01-16,MSFT,392.5',
      'long, with a field a row':
        'ticker,date,field,value\nAAPL,2024-01-15,PX_LAST,185.5\nAAPL,2024-01-15,PX_OPEN,1.5\nAAPL,2024-01-16,PX_LAST,186.25\nMSFT,2024-01-15,PX_LAST,390.25\nMSFT,2024-01-16,PX_LAST,392.5',
      "Stooq's bulk files":
        '<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<CLOSE>\nAAPL,D,20240115,000000,1,185.5\nAAPL,D,20240116,000000,1,186.25\nMSFT,D,20240115,000000,1,390.25\nMSFT,D,20240116,000000,1,392.5',
      'yfinance, field first':
        'Price,Close,Close,Open,Open\nTicker,AAPL,MSFT,AAPL,MSFT\nDate,,,,\n2024-01-15,185.5,390.25,1,2\n2024-01-16,186.25,392.5,1,2',
      'yfinance, ticker first':
        'Ticker,AAPL,AAPL,MSFT,MSFT\nPrice,Open,Close,Open,Close\nDate,,,,\n2024-01-15,1,185.5,2,390.25\n2024-01-16,1,186.25,2,392.5',
      'yfinance, one field':
        ',Adj Close,Adj Close\n,AAPL,MSFT\nDate,,\n2024-01-15,185.5,390.25\n2024-01-16,186.25,392.5',
      'yfinance, tickers alone': 'Ticker,AAPL,MSFT\nDate,,\n2024-01-15,185.5,390.25\n2024-01-16,186.25,392.5',
      'merged cells over the fields':
        ',AAPL,,MSFT,\nDate,Open,Close,Open,Close\n2024-01-15,1,185.5,2,390.25\n2024-01-16,1,186.25,2,392.5',
      'merged cells over the tickers':
        'Price,Close,,Open,\nTicker,AAPL,MSFT,AAPL,MSFT\n2024-01-15,185.5,390.25,1,2\n2024-01-16,186.25,392.5,1,2',
      quantmod:
        '"","AAPL.Open","AAPL.Close","MSFT.Open","MSFT.Close"\n"2024-01-15",1,185.5,2,390.25\n"2024-01-16",1,186.25,2,392.5',
      'flattened headers': 'Date,Close_AAPL,Close_MSFT\n2024-01-15,185.5,390.25\n2024-01-16,186.25,392.5',
      "Bloomberg's builder":
        'Start Date,1/15/2024,\nEnd Date,,\n,,\n,AAPL,MSFT\n,Last Price,Last Price\nDates,PX_LAST,PX_LAST\n1/15/2024,185.5,390.25\n1/16/2024,186.25,392.5',
      'blocks without fields':
        'Date,AAPL,,Date,MSFT\n2024-01-15,185.5,,2024-01-16,392.5\n2024-01-16,186.25,,2024-01-15,390.25',
      'blocks under their tickers alone': 'AAPL,,MSFT,\n45306,185.5,45306,390.25\n45307,186.25,45307,392.5',
      'names above codes':
        'Name,APPLE,MICROSOFT\nCode,AAPL,MSFT\nCURRENCY,U$,U$\n15/01/2024,185.5,390.25\n16/01/2024,186.25,392.5',
    }),
  )('%s', async (_, text) => {
    expect(await read(text)).toMatchObject({ kind: 'prices', table: TWO });
  });

  test('tickers that are also the names of fields, or numbers, stay tickers', async () => {
    for (const ids of [
      ['LOW', 'PX', 'AAPL'],
      ['LOW', 'OPEN'],
      ['7203', '6758'],
      ['constructor', 'Low Vol', 'Large Value'],
      ['NA', 'NAV', 'TRUE'],
    ]) {
      const row = ids.map((_, k) => 100 + k).join();
      expect((await read(`Date,${ids}\n2024-01-15,${row}\n2024-01-16,${row}`)).table[0]).toEqual(['date', ...ids]);
    }
  });

  test('Bloomberg blocks have their own serial dates, and an unfinished download is reported', async () => {
    const { table, warnings } = await read(sample('bloomberg.csv'));
    expect(table.slice(0, 3)).toEqual([
      ['date', 'AAPL US Equity close', 'AAPL US Equity volume', 'BRK/B US Equity close', 'BRK/B US Equity volume'],
      ['2025-01-10', 199.8, 46e6, 447.1, 3.1e6],
      ['2025-01-13', 202.3, null, null, null],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/Requesting Data.*row 8, column F/)]);
  });

  test("Bloomberg's builder names each ticker once, over two rows of fields", async () => {
    const text =
      ',AAPL,,MSFT,\n,Last Price,Volume,Last Price,Volume\nDates,PX_LAST,PX_VOLUME,PX_LAST,PX_VOLUME\n45306,185.5,45000,390,31000';
    expect((await read(text)).table).toEqual([
      ['date', 'AAPL close', 'AAPL volume', 'MSFT close', 'MSFT volume'],
      ['2024-01-15', 185.5, 45000, 390, 31000],
    ]);
  });

  test('a block whose download failed keeps its ticker to itself', async () => {
    const text = 'AAPL,,,MSFT,\nDate,PX_LAST,,Date,PX_LAST\n#N/A Requesting Data...,,,1/15/24,390.5\n,,,1/16/24,391';
    const { table, warnings } = await read(text);
    expect(table[0]).toEqual(['date', 'MSFT']);
    expect(warnings.join(' ')).toMatch(/left out: AAPL.*Requesting Data/);
  });

  test('a long table may have numbers for tickers', async () => {
    const text = 'permno,date,ret\n14593,20240131,-0.04\n14593,20240229,0.02\n10107,20240131,0.05\n10107,20240229,0.01';
    expect((await read(text)).table.slice(0, 2)).toEqual([
      ['date', '14593', '10107'],
      ['2024-01-31', -0.04, 0.05],
    ]);
  });

  test('a workbook gives a ticker a sheet, and its volumes', async () => {
    const sheet = (column: number) => [
      ['Date', 'Close'],
      ...TWO.slice(1).map((row) => [new Date(row[0]), row[column]]),
    ];
    const volumes = [TWO[0], ['2024-01-15', 900, 500], ['2024-01-16', 700, 800]];
    const { datasets } = await read(await workbook({ AAPL: sheet(1), MSFT: sheet(2), Volume: volumes }));
    expect(datasets.map(({ kind, series }) => [kind, series[0].id])).toEqual([
      ['prices', 'AAPL'],
      ['prices', 'MSFT'],
      ['volumes', 'AAPL'],
    ]);
  });
});

describe('files of one asset', () => {
  test.each([
    [
      'Date,Open,High,Low,Close,Volume\r\n2024-01-15,1,2,1,1850.5,39420000\r\n2024-01-16,1,2,1,1862.25,1500',
      'amzn_us_d.csv',
    ],
    [
      'Data,Otwarcie,Najwyższy,Najniższy,Zamknięcie,Wolumen\n2024-01-15,1,2,1,1850.5,39420000\n2024-01-16,1,2,1,1862.25,1500',
      'amzn.us.txt',
    ],
    [
      '\ufeff"Date","Price","Open","Vol.","Change %"\n"01/16/2024","1,862.25","1.00","1.5K","0.6%"\n"01/15/2024","1,850.50","1.00","39.42M","-1%"',
      'AMZN Historical Data (2).csv',
    ],
    [
      '"Datum","Zuletzt","Eröffn.","Vol.","+/- %"\n"16.01.2024","1.862,25","1,00","1,5K","0,6%"\n"15.01.2024","1.850,50","1,00","39,42M","-1%"',
      'AMZN.csv',
    ],
    [
      'Date, Close/Last, Volume, Open\n01/16/2024, $1862.25, 1500, $1\n01/15/2024, $1850.50, 39420000, $1',
      'HistoricalData_AMZN.csv',
    ],
    [
      'Security,AMZN\nPeriod,D\nCurrency,USD\n\nDate,PX_LAST,PX_VOLUME\n1/16/24,1862.25,1500\n1/15/24,1850.5,39420000',
      'grid1.csv',
    ],
    ['timestamp,1. open,4. close,5. volume\n2024-01-16,1,1862.25,1500\n2024-01-15,1,1850.5,39420000', 'daily_AMZN.csv'],
    [
      'Date,Open,Close,Volume,Dividends,Stock Splits\n2024-01-15 00:00:00-05:00,1,1850.5,39420000,0.0,0.0\n2024-01-16 00:00:00-05:00,1,1862.25,1500,0.0,0.0',
      'AMZN_2020-01-01_2024-01-16.csv',
    ],
    [
      'Date,Open,Close Close price adjusted for splits.,Volume\n"Jan 16, 2024",1,"1,862.25","1,500"\n"Jan 16, 2024",0.24 Dividend\n"Jan 15, 2024",1,"1,850.50","39,420,000"',
      'amzn.csv',
    ],
  ])('%#', async (text, name) => {
    expect((await read(textFile(text, name))).table).toEqual([
      ['date', 'AMZN close', 'AMZN volume'],
      ['2024-01-15', 1850.5, 39.42e6],
      ['2024-01-16', 1862.25, 1500],
    ]);
  });

  test("Yahoo's null rows are missing, and both closes are kept", async () => {
    expect((await read(sample('MSFT.csv'))).table.slice(0, 3)).toEqual([
      ['date', 'MSFT close', 'MSFT adjusted', 'MSFT volume'],
      ['2025-01-08', 400.1, 397.55, 17e6],
      ['2025-01-09', null, null, null],
    ]);
  });

  test('the column and the ticker can be chosen', async () => {
    expect((await read(sample('MSFT.csv'), { column: 'open', id: 'X' })).table.slice(0, 2)).toEqual([
      ['date', 'X close', 'X volume'],
      ['2025-01-08', 399.5, 17e6],
    ]);
    expect((await questionOf('Date,Open,High,Low\n2024-01-15,1,2,1\n2024-01-16,1,2,1')).option).toBe('column');
  });

  const sundayToThursday = (stamp: (day: number) => string | number) =>
    read(`Date,Close\n${[14, 15, 16, 17, 18, 21].map((day) => `${stamp(day)},${100 + day}`).join('\n')}`);

  test.each([
    ['UTC', (day) => `2024-01-${day} 23:00:00+00:00`],
    ['New York', (day) => `2024-01-${day}T18:00:00-05:00`],
    ['Unix time', (day) => Date.UTC(2024, 0, day, 15) / 1000],
  ])('midnights written in %s keep their own days', async (_, stamp) => {
    expect((await sundayToThursday(stamp)).rows[0]).toEqual(['2024-01-15', 114]);
  });

  test('other times keep the date that is written, and say so', async () => {
    const riyadh = await sundayToThursday((day) => `2024-01-${day}T15:00:00+03:00`);
    expect(riyadh.rows[0]).toEqual(['2024-01-14', 114]);
    expect(riyadh.warnings).toEqual([expect.stringContaining('each is a day early')]);
    const newYork = await read('Date,Close\n2024-01-11 16:00-05:00,10\n2024-01-12 16:00-05:00,11');
    expect(newYork.rows[0]).toEqual(['2024-01-11', 10]);
    expect([newYork.warnings, newYork.notes]).toEqual([[], [expect.stringContaining('taken as written')]]);
  });

  test('tickers that differ by a closing mark stay apart, with a warning', async () => {
    const { table, warnings } = await read('Date,BA,BA.,RR.\n2024-01-11,222,11,3\n2024-01-12,217,12,3');
    expect(table[0]).toEqual(['date', 'BA', 'BA.', 'RR.']);
    expect(warnings).toEqual([expect.stringMatching(/: "BA\." and "BA" were read as different assets/)]);
  });
});

describe('returns', () => {
  const monthly = (...values: (number | string)[]) =>
    `Date,A\n${values.map((value, at) => `2024-0${at + 1},${value}`).join('\n')}`;

  test("French's first table is read, in percent, without its marks for missing", async () => {
    const { table, titles, warnings, understood } = await read(sample('french.csv'));
    expect(table.slice(0, 2)).toEqual([
      ['date', 'Farms', 'Ships', 'Toys'],
      ['2024-09-30', 0.0037, -0.0012, null],
    ]);
    expect(understood).toMatchObject({ kind: 'returns', frequency: 'monthly', unit: 'percent' });
    expect(titles).toHaveLength(3);
    expect(warnings).toEqual([expect.stringContaining('2 "Value Weighted Returns -- Annual"')]);
  });

  test.each(['2', 'annual'])('another is chosen by "%s"', async (choice) => {
    expect((await read(sample('french.csv'), { table: [choice] })).rows[0]).toEqual([
      '2023-12-31',
      0.125,
      -0.0825,
      null,
    ]);
  });

  test.each([
    ['fractions', monthly(0.021, -0.034, 0.015)],
    ['percent signs', monthly('2.1%', '(3.4%)', '1.5 %')],
    ['percentages that no fraction could be', monthly(2.1, '−3.4', 1.5)],
    ['a title that says percent', `Returns in %\n${monthly(2.1, -3.4, 1.5)}`],
    ['a heading that says basis points', monthly(210, -340, 150).replace(',A', ',Return (bp)')],
  ])('are known by %s', async (_, text) => {
    const { kind, rows } = await read(text);
    expect([kind, ...rows.map((row) => row[1])]).toEqual(['returns', 0.021, -0.034, 0.015]);
  });

  test('that may be percentages or fractions are asked about', async () => {
    const text = monthly(0.4, -0.3, 0.6);
    expect((await questionOf(text)).message).toMatch(/percentages or fractions[^]*--unit percent/);
    expect((await read(text, { unit: 'percent' })).rows[0][1]).toBe(0.004);
  });

  test('with no loss among them are not taken for prices', async () => {
    expect((await questionOf(monthly(0.02, 0.05, 0.01))).option).toBe('kind');
    expect((await read(textFile(monthly(0.02, 0.05, 0.01), 'returns.csv'))).kind).toBe('returns');
  });

  test('in logarithms become simple', async () => {
    expect((await read(textFile(monthly(0.1, -0.1), 'log_returns.csv'))).rows[0][1]).toBeCloseTo(Math.exp(0.1) - 1, 14);
  });

  test("in a workbook's percent format are not divided again", async () => {
    const rows = [0.021, -0.034].map((value, at) => [new Date(Date.UTC(2024, at + 1, 0)), { value, format: '0.00%' }]);
    expect((await read(await workbook({ 'Returns (%)': [['Date', 'A'], ...rows] }))).rows).toEqual([
      ['2024-01-31', 0.021],
      ['2024-02-29', -0.034],
    ]);
  });
});
