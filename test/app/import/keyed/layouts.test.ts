import { expect, test } from 'vitest';
import { holdingsOf } from '../../../support/holdings.ts';
import { sample } from '../../../support/data-files.ts';

/** Invented files in the layouts of custodians and funds: their lines, and a part of each warning. */
const LAYOUTS: Record<string, [lines: string[], warnings?: string[]]> = {
  boursobank: [['FR0000000AA1 30 = 12000', 'FR0000000BB2 20 = 90']],
  comdirect: [
    ['A0AAA1 10 = 1000 EUR', '500002 40 = 2000 EUR', 'bond A0CCC3 5000 = 4900 EUR'],
    ['its lines have different dates', 'being no position: row 8, and 1 more'],
  ],
  commsec: [['1000001: ALF 60 = 3000', '1000001: BRV 100 = 2000'], ['having no amount: row 4']],
  'degiro-es': [['cash = 250 EUR', 'US0000000AA1 60 = 3000 EUR', 'ES0000000BB2 100 = 2000 EUR']],
  'degiro-nl': [['cash = 250 EUR', 'US0000000AA1 60 = 3000 EUR', 'NL0000000BB2 100 = 2000 EUR']],
  fineco: [['ALFA.O 60 = 3000 EUR', 'BRV.MI 100 = 2000 EUR', 'bond 5000003.MOT 10000 = 10100 EUR']],
  'fund-administrator': [
    [
      'EXM: ALFA 10000 = 500000',
      'EXM: option ALFA 250620C00060000 -100 = -20000',
      'EXM: bond 000000TB4 500000 = 490000',
      'EXM: cash = 30000',
    ],
  ],
  'hargreaves-lansdown': [
    ['Example Trust: ALFA 1200 = 3000 GBP', 'Example Trust: B0BBB02 2000 = 2000 GBP', 'Example Trust: cash = 250 GBP'],
  ],
  ing: [['8000000001: US0000000AA1 60 = 3000 EUR', '8000000001: DE0000000BB2 100.5 = 2010 EUR']],
  'interactive-brokers-de': [
    [
      'U0000001: BRV 100 = 2000 EUR',
      'U0000001: ALFA 75 = 3750 USD',
      'U0000001: option BRV 20JUN25 22 C -1 = -100 EUR',
      'U0000001: cash = 250 EUR',
    ],
  ],
  'ishares-de': [
    [
      'ALFA 5000 = 500000',
      'BRV (NYSE) 4000 = 300000',
      'BRV (Xetra) 1000 = 190000',
      'cash = 10000',
      'future ESH5 1 = 0',
    ],
    ['kept apart'],
  ],
  'ishares-it': [['ALFA 6000 = 600000', '7001 13000 = 390000', 'cash = 10000']],
  'jp-morgan-lots': [
    [
      '...0001: ALFA 60 = 3000 USD, 10 at 55 on 2024-12-17, 50 at 40 on 2025-01-02',
      '...0001: BRV 100 = 2000 USD, 100 at 17 on 2019-03-05',
      '...0001: cash = 250 USD',
    ],
    ['classes as cash'],
  ],
  merrill: [['00X-00001: ALFA 60 = 3000', '00X-00002: BRV 100 = 2000']],
  'sections-fr': [
    [
      '00000001: FR0000000AA1 60 = 3000',
      '00000001: FR0000000BB2 100 = 2000',
      '00000001: bond FR0000000CC3 1000 = 980',
      '00000001: cash = 250',
    ],
  ],
  spdr: [['ALFA 6000', 'BRV 5000', 'cash = 10000 USD']],
  'thinkorswim-options': [
    ['00000001: ALFA 60 = 3000', '00000001: option ALFA 20 JUN 25 60 CALL -1 = -100', '00000001: cash = 250'],
    ['"Profits and Losses"', 'no cash, which was taken to be 250.00'],
  ],
  'vanguard-fund': [
    [
      'ALFA 6000 = 600000',
      'BRV (2000002) 4000 = 200000',
      'BRV (4000003) 500 = 100000',
      'B000004 100 = 10',
      'bond B000005 100000 = 99990',
    ],
    ['kept apart'],
  ],
  wealthsimple: [
    ['AB0000001CAD: ALFA 60 = 3000 CAD', 'AB0000001CAD: CASH 10 = 500 CAD', 'AB0000001CAD: BRV -100 = -2000 USD'],
  ],
  xtrackers: [['NL0000000AA1 60%', 'CH0000000BB2 39%', 'cash 1%']],
  'yahoo-portfolio': [
    ['ALFA 60 = 3000, 10 at 55 on 2024-12-17, 50 at 40 on 2025-01-17', 'BRV.DE 100 = 2000, 100 at 17 on 2019-03-15'],
    ['its lines have different dates', 'having no amount: row 5'],
  ],
  zerodha: [['ALFATOOLS 60 = 3000', 'TOTAL 100 = 2000']],
};

test.each(Object.entries(LAYOUTS))('%s', async (name, [lines, warnings = []]) => {
  expect(await holdingsOf(sample(`positions/${name}.csv`))).toMatchObject({
    lines,
    warnings: warnings.map((part) => expect.stringContaining(part)),
  });
});

test("a statement's other sections give identifiers, rates and the date", async () => {
  const { dataset } = await holdingsOf(sample('positions/interactive-brokers-de.csv'));
  expect(dataset.rates).toEqual({ USD: 0.8, EUR: 1 });
  expect(dataset.portfolios[0]).toMatchObject({ number: 'U0000001', asOf: '2025-03-14' });
  expect(dataset.portfolios[0].positions[0]).toMatchObject({ isin: 'DE0000000BB2', name: 'BRAVO AG' });
});
