import { describe, expect, test } from 'vitest';
import { questionOf, read } from '../../../support/data-files.ts';
import { holdingsOf } from '../../../support/holdings.ts';

/** A file, its lines, and a part of each warning that it must give. */
type Case = [name: string, text: string, lines: string[], ...warnings: string[]];

function readsAs(cases: Case[]): void {
  test.each(cases)('%s', async (_, text, lines, ...warnings) => {
    expect(await holdingsOf(text)).toMatchObject({
      lines,
      warnings: warnings.map((part) => expect.stringContaining(part)),
    });
  });
}

describe('which security a line is', () => {
  readsAs([
    [
      'one ticker on two exchanges',
      'Ticker,Exchange,Weight\nBRV,NYSE,0.7\nBRV,Xetra,0.3',
      ['BRV (NYSE) 70%', 'BRV (Xetra) 30%'],
      'kept apart',
    ],
    [
      'two classes with one name',
      'Name,Shares,Market value\nBravo Co,10,500\nBravo Co,10,800',
      ['Bravo Co (1) 10 = 500', 'Bravo Co (2) 10 = 800'],
      'kept apart',
    ],
    [
      'one security under two spellings of its name',
      'Ticker,Name,Shares,Value\nAAA,Alfa Inc,10,500\nAAA,ALFA INCORPORATED,2,100',
      ['AAA 12 = 600'],
      'added up: AAA',
    ],
    [
      'an ISIN or a name in place of a ticker',
      'Kennung,Ticker,Name,Anzahl\nDE0000000AA1,AAA,Alfa,1\nDE0000000BB2,,Bravo,2\n,,Charlie,3',
      ['AAA 1', 'DE0000000BB2 2', 'Charlie 3'],
      'kept under its name, having no ticker of its own: row 4',
    ],
    [
      'currencies, and the tickers that look like them',
      'Ticker,Name,Shares,Value\nNOK,Nokia Oyj,100,400\nSEK,Swedish Krona,100,10\nUSD,Ultra Semiconductors,10,500\nALL,Allstate,1,200',
      ['NOK 100 = 400', 'cash = 10', 'USD 10 = 500', 'ALL 1 = 200'],
    ],
    [
      'funds of bonds and bills',
      'Ticker,Asset class,Shares,Price,Value\nAGG,Fixed Income,100,98,9800\nBIL,Cash,100,91,9100\nIE0000000AA1,Bonds,10,5,50',
      ['AGG 100 = 9800', 'BIL 100 = 9100', 'IE0000000AA1 10 = 50'],
    ],
    [
      "a bond under its issuer's ticker",
      'Ticker,Name,Type,Quantity,Price\nAAA,Alfa,Stock,10,50\nAAA,Alfa 4% 2030,Bond,1000,99',
      ['AAA 10 = 500', 'bond Alfa 4% 2030 1000 = 990'],
      'kept under its name',
    ],
    [
      'an option and a bill by their symbols and prices',
      'Symbol,Quantity,Last Price,Current Value\n -AAA250117C150,2,$3.00,$600.00\n000000TB4,10000,$98.50,$9850.00',
      ['option -AAA250117C150 2 = 600', 'bond 000000TB4 10000 = 9850'],
    ],
    ['tickers that are numbers', 'Ticker,Value\n7001,5\n7002,3\n7003,2', ['7001 = 5', '7002 = 3', '7003 = 2']],
    ['a name that is the ticker', 'Ticker,Name,Shares\nAAA,AAA,1', ['AAA 1']],
    [
      'a put and a principal amount in a regulatory filing',
      'NAME OF ISSUER,CUSIP,VALUE,SHRS OR PRN AMT,SH/PRN,PUT/CALL\nALFA,00000A101,500,50,SH,\nALFA,00000A101,100,10,SH,Put\nALFA,00000AAB1,990,1000,PRN,',
      ['00000A101 50 = 500', 'option 00000A101 Put 10 = 100', 'bond 00000AAB1 1000 = 990'],
    ],
    [
      'money accounts, under the selected account',
      'Selected account(s):Trust 1\n\nSymbol,Quantity,Price,Value\nAAA,1,5,5\nMoney accounts,250,1,250',
      ['Trust 1: AAA 1 = 5', 'Trust 1: cash = 250'],
    ],
    [
      'several funds in one list',
      'Fund,Ticker,Shares\nEXA,AAA,1\nEXA,BBB,2\nEXB,AAA,3\nEXB,CCC,4',
      ['EXA: AAA 1', 'EXA: BBB 2', 'EXB: AAA 3', 'EXB: CCC 4'],
    ],
  ]);
});

describe("a value's currency and size", () => {
  readsAs([
    [
      "is not the listing's where the prices show otherwise",
      'Ticker,Currency,Shares,Price,Market Value\nAAA,USD,10,100,920\nBBB,EUR,10,50,500',
      ['AAA 10 = 920 EUR', 'BBB 10 = 500 EUR'],
      'every value is in EUR',
    ],
    [
      "is the line's where they do not",
      'Ticker,Currency,Shares,Price,Market Value\nAAA,USD,10,100,1000\nBBB,EUR,10,50,500',
      ['AAA 10 = 1000 USD', 'BBB 10 = 500 EUR'],
    ],
    ['may be in each cell', 'Ticker,Value\nAAA,USD 920\nBBB,EUR 500', ['AAA = 920 USD', 'BBB = 500 EUR']],
    ['may be in thousands', 'Ticker,Shares,Value (x$1000)\nAAA,1000,52', ['AAA 1000 = 52000']],
  ]);
});

describe('lots', () => {
  const LOTS = 'AAA 30 = 1500, 20 at 40 on 2025-01-17, 10 at 45 on 2025-02-03';

  readsAs([
    [
      'under their position',
      'Symbol,Quantity,Value,Acquired,Cost/Share\nAAA,30,1500,,\n,20,1000,2025-01-17,40\n,10,500,2025-02-03,45',
      [LOTS],
    ],
    [
      'under a line that totals them',
      'Symbol,Date Acquired,Quantity,Cost Basis,Value\nAAA,Various,30,1250,1500\nAAA,01/17/2025,20,800,1000\nAAA,02/03/2025,10,450,500',
      [LOTS],
      'the total of its lots',
    ],
    [
      'in a section of their own',
      'Symbol,Quantity,Value\nAAA,30,1500\n\nSymbol,Open Date,Quantity,Cost Basis\nAAA,2025-01-17,20,800\nAAA,2025-02-03,10,450',
      [LOTS],
    ],
    [
      'marked as such',
      'Symbol,Quantity,PositionValue,CostBasisMoney,LevelOfDetail,OpenDateTime\nAAA,30,1500,1250,SUMMARY,\nAAA,20,1000,800,LOT,20250117;093000\nAAA,10,500,450,LOT,20250203;093000',
      [LOTS],
    ],
    [
      'that do not total their position',
      'Symbol,Quantity,Value,Acquired,Cost/Share\nAAA,30,1500,,\n,20,1000,2025-01-17,40',
      ['AAA 30 = 1500'],
      'AAA has 30 shares, and its lots 20',
    ],
    [
      'under a plain "Date"',
      'Date,Symbol,Quantity,Cost Basis,Market Value\n2025-01-17,AAA,20,800,1000\n2025-02-03,AAA,10,450,500',
      [LOTS],
      'every line was read as a lot',
    ],
    [
      'are not holdings on two dates',
      'Date,Symbol,Quantity,Cost Basis\n2025-01-31,AAA,1,5\n2025-01-31,BBB,2,5\n2025-02-28,AAA,3,9\n2025-02-28,BBB,2,5',
      ['AAA 3', 'BBB 2'],
      "each account's latest",
    ],
    [
      'of which one has no date',
      'Symbol,Quantity,Acquired,Cost/Share\nAAA,10,,45\nAAA,10,2025-01-17,40',
      ['AAA 20'],
      'lack shares, a date or a cost',
    ],
  ]);

  test('with dates that read both ways wait for the order, and do not hold up the shares', async () => {
    const text = 'Symbol,Quantity,Acquired,Cost/Share\nAAA,10,01/02/2025,45';
    expect(await holdingsOf(text)).toMatchObject({
      lines: ['AAA 10'],
      warnings: [expect.stringContaining('two ways')],
    });
    expect((await holdingsOf(text, { dateOrder: 'day-first' })).lines).toEqual(['AAA 10, 10 at 45 on 2025-02-01']);
  });

  test('of no named asset ask for it', async () => {
    const text = 'Date acquired,Quantity,Cost basis,Value\n2025-01-17,20,800,1000\n2025-02-03,10,450,500';
    expect((await questionOf(text)).option).toBe('id');
    expect((await holdingsOf(text, { id: 'AAA' })).lines).toEqual([LOTS]);
  });
});

describe('what a table is', () => {
  readsAs([
    [
      'two accounts with trades between them',
      'Account: A\nSymbol,Quantity,Value\nAAA,10,50\n\nTrade Date,Symbol,Side,Quantity,Price\n2025-01-02,AAA,Buy,10,5\n\nAccount: B\nSymbol,Quantity,Value\nAAA,20,100',
      ['A: AAA 10 = 50', 'B: AAA 20 = 100'],
    ],
    [
      'blocks of asset classes, which are not accounts',
      'Equities\nSymbol,Quantity,Value\nAAA,10,50\n\nBonds\nSymbol,Quantity,Value\n000000TB4,1000,990',
      ['AAA 10 = 50', 'bond 000000TB4 1000 = 990'],
    ],
    [
      'a second view of the same positions',
      'Symbol,Quantity,Price,Value\nAAA,10,5,50\n\nSymbol,Quantity,Cost Basis,Gain\nAAA,10,40,10',
      ['AAA 10 = 50'],
      'the same securities again',
    ],
    [
      'cash in each currency',
      'Account,Symbol,Quantity,Value,Currency\nU1,AAA,10,50,USD\nAccount,Currency,StartingCash,EndingCash\nU1,USD,0,100\nU1,EUR,0,5',
      ['U1: AAA 10 = 50 USD', 'U1: cash = 100 USD', 'U1: cash = 5 EUR'],
    ],
    [
      'positions with the dates of their purchase',
      'Ticker,Shares,Date\nAAA,10,2024-01-05\nBBB,20,2023-06-07',
      ['AAA 10', 'BBB 20'],
      'all were read as held now',
    ],
  ]);

  test.each([
    'Date,Action,Symbol,Quantity,Price,Amount\n01/15/2025,Buy,AAA,10,$50,-$500',
    'Datum;Typ;ISIN;Stück;Kurs\n14.03.2025;Verkauf;DE0000000AA1;10;5,00',
    'Datum,Product,ISIN,Aantal,Koers,Order ID\n13-03-2025,ALFA,NL0000000AA1,10,50,x-1',
    'Fecha;Operación;ISIN;Títulos;Precio\n14/03/2025;Compra;ES0000000AA1;10;5,00',
    'Symbol,Quantity,Date Acquired,Date Sold,Proceeds,Cost Basis\nAAA,10,01/02/2024,03/15/2025,600,500',
    'Date,Symbol,Quantity,Price\n2025-01-02,AAA,10,50\n2025-01-09,BBB,5,20\n2025-02-02,AAA,-4,55',
    'Date,Description,Amount,Balance\n2025-01-02,Wire,100,100\n2025-01-03,Fee,-1,99',
    'Date,Description,Amount\n2025-01-02,Wire,100\n2025-01-03,Fee,1',
  ])('transactions are refused as such: %j', async (text) => {
    await expect(read(text)).rejects.toThrow(/it holds only transactions, and no positions\. [^-]*$/);
  });

  test.each([
    'Account,Net Account Value,Total Gain $\nTrust,5250.00,510.00',
    'Account,Date,Market Value,Cash\nA,2025-01-31,1000,10\nA,2025-02-28,1100,10',
  ])('a summary is refused as such: %j', async (text) => {
    await expect(read(text)).rejects.toThrow('it holds only a summary of accounts');
  });

  test('ISINs with figures in an unknown language may be holdings', async () => {
    const { kind, warnings } = await read('Namn;ISIN;Volym\nAlfa;SE0000000AA1;60\nBravo;SE0000000BB2;100');
    expect([kind, warnings]).toEqual(['assets', [expect.stringContaining('If it lists holdings')]]);
  });

  test('the user may insist', async () => {
    expect(await holdingsOf('Ticker,Shares,Action\nAAA,10,Sell', { kind: 'holdings' })).toMatchObject({
      lines: ['AAA 10'],
      warnings: [expect.stringContaining('seems to hold transactions')],
    });
  });

  test('a wide history whose tickers are also headings stays one', async () => {
    const tickers = ['SYM', 'STK', 'COST', 'OPEN', ...Array.from({ length: 60 }, (_, at) => `T${at}`)];
    const rows = ['02', '03', '04'].map((day) => [`2024-01-${day}`, ...tickers.map(() => 50 + Number(day))]);
    expect((await read([['Date', ...tickers], ...rows].join('\n'))).kind).toBe('prices');
  });
});

describe('against the file itself', () => {
  readsAs([
    [
      'a row of totals',
      'Name,Value\nTotal Stock Market,6000\nTotal Energies,4000\nTotal,10500',
      ['Total Stock Market = 6000', 'Total Energies = 4000'],
      'row 4 gives a total of 10,500.00, but the positions add up to 10,000.00: a difference of 500.00',
    ],
    [
      'subtotals, and a total without a label',
      'Account,Ticker,Shares,Value\nP,AAA,1,10\nP Total,,,10\nQ,AAA,2,20\nQ Total,,,20\n,,,30',
      ['P: AAA 1 = 10', 'Q: AAA 2 = 20'],
    ],
    [
      'a total above the table',
      'Total value,900\n\nTicker,Shares,Value\nAAA,10,500',
      ['AAA 10 = 500'],
      'a difference of 400.00',
    ],
    [
      'a total of weights',
      'Ticker,Weight\nAAA,50%\nBBB,30%\nTotal,100%',
      ['AAA 50%', 'BBB 30%'],
      'a total of 100%, but the weights add up to 80.0%',
    ],
    [
      'shares × price',
      'Ticker,Shares,Price,Value\nAAA,10,5,50\nBBB,10,5,75',
      ['AAA 10 = 50', 'BBB 10 = 75'],
      'BBB in row 3 (50.00 against 75.00)',
    ],
    [
      'weights that the values do not give',
      'Ticker,Value,Weight\nAAA,500,60\nBBB,500,40',
      ['AAA = 500', 'BBB = 500'],
      'AAA (50.0% against 60.0%)',
    ],
    [
      'weights that show lines to be missing',
      'Ticker,Shares,Weight\nAAA,10,40\nBBB,20,30',
      ['AAA 10', 'BBB 20'],
      'add up to 70.0%',
    ],
    ['a price that is no number', 'Ticker,Shares,Price,Value\nAAA,10,halted,50', ['AAA 10 = 50']],
  ]);
});
