import { describe, expect, test } from 'vitest';
import type { Mapping, ReadingOptions, SavedMapping } from '../../../app/import/datasets/options.ts';
import type { ColumnRole } from '../../../app/import/datasets/roles.ts';
import { readMappingFile, writeMappingFile } from '../../../app/import/mapping/mapping-file.ts';
import { previewFile } from '../../../app/import/preview.ts';
import { read, textFile, workbook } from '../../support/data-files.ts';

const mapped = (roles: Record<string, ColumnRole>, rest: Mapping = {}): ReadingOptions => ({
  mappings: [{ ...rest, roles: Object.entries(roles).map(([column, role]) => ({ column, role })) }],
});
const positionsOf = async (...source: Parameters<typeof read>) =>
  (await read(...source)).datasets[0].portfolios[0].positions;

const HEADINGS = 'Papir;Antall;Verdi i NOK;Gevinst';
const statement = (...lines: string[]) =>
  ['Account: Nord', '', HEADINGS, ...lines, '', 'Ordre', 'Papir;Limit;Dag', 'CHL;7;3'].join('\n');
const STATEMENT = statement('ALFA;60;3000;12', 'BRV;100;2000;-4');
const ROLES = { Papir: 'ticker', Antall: 'shares', 'Verdi i NOK': 'value' } as const;

async function savedFrom(text: string, options: ReadingOptions): Promise<SavedMapping> {
  const { preview } = await previewFile({ ...textFile(text), options, tableOptions: {} });
  return preview.tables[0].mapped!.toSave!;
}

describe('roles and rows', () => {
  test('make holdings of a table in an unknown language, with the account in its title', async () => {
    const { datasets, understood } = await read(STATEMENT, mapped(ROLES, { lastRow: 5 }));
    expect(datasets).toMatchObject([{ kind: 'holdings', portfolios: [{ account: 'Nord' }] }]);
    expect(datasets[0].portfolios[0].positions).toMatchObject([
      { asset: 'ALFA', shares: 60, value: 3000 },
      { asset: 'BRV', shares: 100, value: 2000 },
    ]);
    expect(understood.columns).toContainEqual({ heading: 'Antall', role: 'shares' });
  });

  test("an error names the file's own row, column and heading", async () => {
    const text = statement('ALFA;60;3000;12', 'BRV;many;2000;-4', 'DLT;5;50;1');
    await expect(read(text, mapped(ROLES, { lastRow: 6 }))).rejects.toThrow('row 5, column B (Antall): "many"');
  });

  test('a role wins over a column whose heading claims it', async () => {
    const positions = await positionsOf(
      'Ticker,Code,Shares,Settled\nX1,ALFA,70,60\nX2,BRV,5,4',
      mapped({ B: 'ticker', Settled: 'shares' }),
    );
    expect(positions).toMatchObject([
      { asset: 'ALFA', shares: 60 },
      { asset: 'BRV', shares: 4 },
    ]);
    const prices = await read(
      'Loaded,Day,Close,Fix\n2025-04-01,2025-03-03,1,10\n2025-04-01,2025-03-04,2,11',
      mapped({ Day: 'date', Fix: 'price' }),
    );
    expect(prices.rows).toEqual([
      ['2025-03-03', 10],
      ['2025-03-04', 11],
    ]);
  });

  test('a second row of headings does not overrule the roles', async () => {
    const text = 'Papir,Antall,Gjort\nTicker,Shares,Quantity,Price\nALFA,70,60';
    expect(await positionsOf(text, mapped({ A: 'ticker', C: 'shares' }, { headerRow: 1 }))).toMatchObject([
      { shares: 60 },
    ]);
  });

  test('a table needs no headings', async () => {
    const options = mapped({ A: 'shares', C: 'ticker', B: 'ignore' }, { headerRow: 0 });
    expect(await positionsOf('60,1,ALFA\n100,2,BRV', options)).toEqual([
      { asset: 'ALFA', shares: 60 },
      { asset: 'BRV', shares: 100 },
    ]);
    await expect(read('x,1,ALFA\n100,2,BRV\n3,3,CHL', options)).rejects.toThrow('row 1, column A: "x"');
    const underEmptyRow = mapped({ B: 'ticker', C: 'shares' }, { headerRow: 1 });
    expect(await positionsOf('\n,ALFA,60\n,BRV,100', underEmptyRow)).toHaveLength(2);
  });

  test("a heading's unit stays with its column", async () => {
    const values = await positionsOf("Papir,Verdi i NOK ('000)\nALFA,3", mapped({ A: 'ticker', B: 'value' }));
    expect(values).toMatchObject([{ value: 3000, currency: 'NOK' }]);
    expect(await positionsOf('Papir,Andel i bp\nALFA,60\nBRV,40', mapped({ A: 'ticker', B: 'weight' }))).toMatchObject([
      { weight: 0.006 },
      { weight: 0.004 },
    ]);
  });

  test('a total is still one when its label is in a column that is not used', async () => {
    const text = 'Kind,Papir,Antall\nx,ALFA,60\ny,BRV,100\nTotal,,160';
    expect(await positionsOf(text, mapped({ A: 'ignore', B: 'ticker', C: 'shares' }))).toHaveLength(2);
  });

  test('a long history is read by its roles', async () => {
    const text = 'Papir;Dag;Avk. %\nALFA;2025-03-03;1.5\nBRV;2025-03-03;-1\nALFA;2025-03-04;0.5\nBRV;2025-03-04;2';
    const { kind, table } = await read(text, mapped({ Papir: 'ticker', Dag: 'date', 'Avk. %': 'return' }));
    expect([kind, ...table]).toEqual([
      'returns',
      ['date', 'ALFA', 'BRV'],
      ['2025-03-03', 0.015, -0.01],
      ['2025-03-04', 0.005, 0.02],
    ]);
  });

  test('the terms of accounts and the details of assets have roles too', async () => {
    const accounts = await read(
      'Kunde,Nr,Risiko,Innskudd,Tak %\nNord,77,3,500,20',
      mapped({ A: 'account', B: 'account-number', C: 'risk-aversion', D: 'cash-flow', E: 'max-weight' }),
    );
    expect(accounts.datasets[0].accounts).toMatchObject([
      { number: '77', riskAversion: 3, cashFlow: 500, maxWeight: 0.2 },
    ]);
    const assets = await read(
      'Papir,Kode,Bransje,Post,Kost bp\nALFA,US0000000AA1,Energy,100,5',
      mapped({ A: 'ticker', B: 'isin', C: 'sector', D: 'lot-size', E: 'linear-cost' }),
    );
    expect(assets.datasets[0].assets).toEqual([
      { id: 'ALFA', isin: 'US0000000AA1', tags: { sector: 'Energy' }, lotSize: 100, linearCost: 0.0005 },
    ]);
  });

  test('lots and the currency of values have roles', async () => {
    const text = 'Papir,Kjøpt,Antall,Inngang,Verdi i NOK\nALFA,2024-01-02,10,40,500\nALFA,2024-06-03,5,44,250';
    expect(
      await positionsOf(text, mapped({ A: 'ticker', B: 'acquired', C: 'shares', D: 'cost-per-share', E: 'value' })),
    ).toMatchObject([
      {
        shares: 15,
        value: 750,
        currency: 'NOK',
        lots: [
          { acquired: '2024-01-02', cost: 40 },
          { shares: 5, cost: 44 },
        ],
      },
    ]);
  });

  test('rows and ignored columns cut a wide table', async () => {
    const text = 'Date,ALFA,Check,BRV\n2025-03-03,1,9,2\n2025-03-04,3,9,4\n2025-03-05,5,9,6\n2025-03-06,7,9,8';
    const { table } = await read(text, { kind: 'prices', ...mapped({ Check: 'ignore' }, { firstRow: 3, lastRow: 4 }) });
    expect(table).toEqual([
      ['date', 'ALFA', 'BRV'],
      ['2025-03-04', 3, 4],
      ['2025-03-05', 5, 6],
    ]);
  });

  test('headings find their sheet, and the other sheets are read as before', async () => {
    const book = await workbook({
      One: [
        ['Ticker', 'Sector'],
        ['ALFA', 'Energy'],
      ],
      Two: [
        ['Papir', 'Antall'],
        ['ALFA', 60],
      ],
    });
    const { datasets } = await read(book, mapped({ Papir: 'ticker', Antall: 'shares' }));
    expect(datasets.map(({ kind }) => kind)).toEqual(['assets', 'holdings']);
  });

  test.each<[ReadingOptions, string]>([
    [mapped({ Antal: 'shares' }), 'it has no column "Antal". Give a letter from A to D, or one of "Papir", "Antall"'],
    [mapped({ B: 'shares', C: 'shares' }), 'columns B and C are both "Shares"'],
    [mapped({ B: 'shares', Antall: 'value' }), 'column B has two roles'],
    [mapped({}, { headerRow: 40 }), 'it has no row 40'],
    [mapped({}, { headerRow: 3, lastRow: 3 }), 'the chosen rows hold nothing'],
    [mapped({}, { sheet: 'Other' }), 'no sheet "Other"'],
  ])('a mapping that does not fit says why: %#', async (options, message) => {
    await expect(read(STATEMENT, options)).rejects.toThrow(message);
  });
});

describe('a saved mapping', () => {
  test('reads a longer file whose headings have moved, and warns of the figures that it leaves out', async () => {
    const saved = readMappingFile(writeMappingFile(await savedFrom(STATEMENT, mapped(ROLES, { lastRow: 5 }))));
    const text = `Utskrift\n${statement('9;ALFA;3000;1', '', '8;BRV;2000;1', '7;DLT;50;1')}`.replace(
      HEADINGS,
      'ANTALL;Papir;Verdi i NOK;Gevinst',
    );
    const { datasets, warnings } = await read(text, { savedMappings: [saved] });
    expect(datasets[0].portfolios[0].positions.map(({ asset, shares }: any) => [asset, shares])).toEqual([
      ['ALFA', 9],
      ['BRV', 8],
      ['DLT', 7],
    ]);
    expect(warnings).toContainEqual(expect.stringContaining('leaves out 1 row with figures, from row 12'));
  });

  test('does not repeat a cut between two positions', async () => {
    const text = `${HEADINGS}\nALFA;60;3000;1\nBRV;100;2000;1`;
    const saved = await savedFrom(text, mapped(ROLES, { lastRow: 2 }));
    expect(await positionsOf(text, { savedMappings: [saved] })).toHaveLength(2);
  });

  test('keeps what was said of the figures, and overlooks a date in a heading', async () => {
    const options = { kind: 'benchmark', unit: 'percent', ...mapped({ A: 'ticker', B: 'weight' }) } as const;
    const saved = await savedFrom('Papir,Andel 14.03.2025\nALFA,60\nBRV,40', options);
    const { kind, rows } = await read('Papir,Andel 21.03.2025\nALFA,0.5', { savedMappings: [saved] });
    expect([kind, rows]).toEqual(['benchmark', [['ALFA', 0.005]]]);
  });

  test("is not used for other headings, and gives way to the file's own mapping", async () => {
    const savedMappings = [await savedFrom('Ticker,Shares,Settled\nALFA,70,60', mapped({ Settled: 'shares' }))];
    expect(await positionsOf('Ticker,Shares,Settled,Lent\nALFA,70,60,1', { savedMappings })).toMatchObject([
      { shares: 70 },
    ]);
    expect(await positionsOf('Ticker,Shares,Settled\nALFA,70,60', { savedMappings })).toMatchObject([{ shares: 60 }]);
    expect(await positionsOf('Ticker,Shares,Settled\nALFA,70,60', { savedMappings, ...mapped({}) })).toMatchObject([
      { shares: 70 },
    ]);
  });

  test('is missed with a warning when the layout has gained a column', async () => {
    const savedMappings = [await savedFrom('Ticker,Shares,Settled\nALFA,70,60', mapped({ Settled: 'shares' }))];
    const { warnings } = await read('Ticker,Shares,Settled,Lent\nALFA,70,60,1', { savedMappings });
    expect(warnings).toContainEqual(expect.stringContaining('headings differ a little'));
  });
});
