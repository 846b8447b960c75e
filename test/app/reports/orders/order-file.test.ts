import { describe, expect, it } from 'vitest';
import { newLayout, type Layout } from '../../../../app/reports/document/layout.ts';
import { ORDER_FILES, type OrderFile } from '../../../../app/reports/document/order-files.ts';
import type { Source } from '../../../../app/reports/document/source.ts';
import { renderOrderFile } from '../../../../app/reports/order-file.ts';
import { fileFindings } from '../../../../app/reports/orders/file-findings.ts';
import { limitPriceOf } from '../../../../app/reports/orders/hand-off.ts';
import { handOffFor } from '../../../../app/reports/sections/check.ts';
import { deskScenario } from '../../../support/desk.ts';
import { readFix } from '../../../support/fix.ts';
import { readCsv, readWorkbook, recordsOf, textOf, wordsOf } from '../../../support/report-files.ts';
import { fileOf, sourceOf } from '../sources.ts';

/** At noon on this computer, so that the date is the same in every time zone. */
const deskOf = async (...args: Parameters<typeof deskScenario>): Promise<Source> => ({
  ...(await sourceOf(deskScenario(...args))),
  preparedAt: new Date(2026, 2, 2, 12).toISOString(),
});
const desk = await deskOf();
const doubtful = await deskOf({ asOf: '2026-01-02', number: undefined });
const LIMIT = { orderType: 'limit', limitOffset: 0.005 } as const;
const linesOf = async (source: Source, file: OrderFile) =>
  Buffer.from(await renderOrderFile(source, file))
    .toString()
    .split('\r\n')
    .slice(0, -1);
const inLayout = (source: Source, layout: Partial<Layout>, options = {}) =>
  linesOf({ ...source, options: { ...options, layout: { ...newLayout('Mine'), ...layout } } }, 'layout');

describe('a basket', () => {
  it('has a line for each order, sales first', async () => {
    expect(await linesOf(desk, 'basket')).toEqual([
      'Action,Quantity,Symbol,SecType,Exchange,Currency,TimeInForce,OrderType,BasketTag,Account',
      'SELL,300,X,STK,SMART,USD,DAY,MKT,Equipoise_2026-03-02,U100',
      'SELL,150,X,STK,SMART,USD,DAY,MKT,Equipoise_2026-03-02,U200',
      'BUY,750,Y,STK,SMART,USD,DAY,MKT,Equipoise_2026-03-02,U100',
      'BUY,250,Y,STK,SMART,USD,DAY,MKT,Equipoise_2026-03-02,U200',
    ]);
  });

  it('takes limits, carries warnings in its tag, and never leaves an account blank', async () => {
    const rows = readCsv(await renderOrderFile({ ...doubtful, options: LIMIT }, 'basket'));
    expect(rows.map((row) => row.LmtPrice)).toEqual(['99.5', '99.5', '40.2', '40.2']);
    expect(rows[0]).toMatchObject({
      ...{ OrderType: 'LMT', Account: 'Ash' },
      BasketTag: 'Equipoise_2026-03-02_WARNINGS_oldHoldings_accountNumber',
    });
  });

  it('follows the manager’s changes, and a number that was added since the run', async () => {
    const changes = { orders: [{ account: 'Ash', asset: 'Y', quantity: 0 }], skippedAccounts: ['Beech'] };
    const rows = readCsv(await renderOrderFile({ ...doubtful, changes, changed: deskScenario() }, 'basket'));
    expect(rows).toMatchObject([{ Action: 'SELL', Quantity: '300', Account: 'U100' }]);
  });
});

describe('FIX', () => {
  it('has a message for each block and side, with short sales apart', async () => {
    const messages = readFix(await renderOrderFile({ ...desk, options: { sender: 'US', target: 'THEM' } }, 'fix'));
    expect(
      messages.map(({ fields, allocations }) => [34, 55, 54, 38, 78].map((tag) => fields[tag]).concat(...allocations)),
    ).toEqual([
      ['1', 'X', '2', '400', '2', 'U100', '300', 'U200', '100'],
      ['2', 'X', '5', '50', '1', 'U200', '50'],
      ['3', 'Y', '1', '1000', '2', 'U100', '750', 'U200', '250'],
    ]);
    expect(messages[1].tags).toEqual([35, 49, 56, 34, 52, 11, 75, 78, 79, 80, 55, 54, 60, 38, 40, 15, 59]);
    expect(messages[1].fields).toMatchObject({ 35: 'D', 49: 'US', 56: 'THEM', 40: '1', 75: '20260302' });
    expect(messages[1].fields[60]).toMatch(/^\d{8}-\d\d:\d\d:\d\d$/);
    expect(new Set(messages.map(({ fields }) => fields[11])).size).toBe(3);
  });

  it('keeps its frame whatever the names, and carries limits and warnings', async () => {
    const source = await deskOf({ id: 'Müller\u000138=9\n東京', number: undefined }, { number: '\u0001' });
    const [{ fields, allocations }] = readFix(await renderOrderFile({ ...source, options: LIMIT }, 'fix'));
    expect(allocations.map(([account]) => account)).toEqual(['?', 'Müller 38=9 東京']);
    expect(fields).toMatchObject({ 38: '400', 40: '2', 44: '99.5', 58: 'Warnings: Missing or shared account numbers' });
  });
});

describe('a layout', () => {
  it('has the user’s columns, words, separator and dates', async () => {
    const layout: Partial<Layout> = {
      columns: [
        { field: 'date', heading: 'Datum' },
        { field: 'constant', heading: 'Desk', text: 'a;b' },
        ...(['side', 'signedQuantity', 'symbol', 'limitPrice', 'value', 'accountNumber'] as const).map((field) => ({
          field,
        })),
      ],
      ...{ words: { buy: '+', sell: '-', short: 'SS' }, separator: ';', dateFormat: 'DD.MM.YYYY', decimalComma: true },
    };
    expect((await inLayout(desk, layout, LIMIT)).slice(0, 5)).toEqual([
      'Datum;Desk;Side;Signed quantity;Symbol;Limit price;Value;Account number',
      '02.03.2026;"a;b";-;-300;X;99,5;30000,00;U100',
      '02.03.2026;"a;b";-;-100;X;99,5;10000,00;U200',
      '02.03.2026;"a;b";SS;-50;X;99,5;5000,00;U200',
      '02.03.2026;"a;b";+;750;Y;40,2;30000,00;U100',
    ]);
  });

  it('gains a column for warnings only if it has none, and keeps names from running as formulas', async () => {
    const source = await deskOf({ id: '=1+2', number: undefined });
    const mark = 'Warnings: Missing or shared account numbers';
    expect((await inLayout(source, { headings: false }))[0]).toBe(`"'=1+2",Sell,300,X,Market,,2026-03-02,${mark}`);
    const [headings] = await inLayout(source, {
      columns: [{ field: 'check', heading: 'Memo' }, ...newLayout('').columns],
    });
    expect(headings).toMatch(/^Memo,.*,Date$/);
  });

  it.each([
    [/Add the side/, { columns: [{ field: 'symbol' }, { field: 'quantity' }] }, {}],
    [/same word/, { words: { buy: 'X', short: 'X' } }, {}],
    [/no column for the limit price/, { columns: [{ field: 'symbol' }, { field: 'signedQuantity' }] }, LIMIT],
  ])('is refused with %s', (message, layout, options) =>
    expect(inLayout(desk, layout as Partial<Layout>, options)).rejects.toThrow(message),
  );
});

it('the tables keep their columns, and gain the order’s details at the end', async () => {
  const details = 'Order type,Limit price,Date,Pre-trade check';
  expect(
    await Promise.all((['trades', 'blocks', 'split'] as const).map(async (file) => (await linesOf(desk, file))[0])),
  ).toEqual([
    `Account,Asset,Name,Side,Shares,Price,Value,Estimated cost,Current weight,Target weight,Weight after,Note,Currency,Basis,Account number,${details}`,
    `Asset,Name,Price,Gross buys,Gross sells,Net,Shares bought,Shares sold,Net shares,Share of daily volume,Estimated cost,Opposite sides,Currency,Basis,Side,${details},Buys of daily volume,Sells of daily volume`,
    `Asset,Account,Side,Shares,Value,Pro rata,Estimated cost,Currency,Basis,Account number,${details}`,
  ]);
  const order = { 'Account number': 'U100', Side: 'Sell', 'Order type': 'Limit', Date: '2026-03-02' };
  const limited = { ...desk, options: LIMIT };
  expect(readCsv(await renderOrderFile(limited, 'trades'))[0]).toMatchObject({
    ...{ ...order, 'Limit price': '99.5', 'Pre-trade check': 'Passed' },
    Basis: expect.stringContaining('not an approval to trade'),
  });
  expect(recordsOf((await readWorkbook(await renderOrderFile(limited, 'workbook')))['Trade list'])[0]).toMatchObject(
    order,
  );
});

it.each([
  [33.333, true, 0, 33.33],
  [33.333, false, 0, 33.34],
  [1.15, true, 0, 1.15],
  [0.12345, true, 0.01, 0.1246],
  [0.00001234, true, 0, 0.0000123],
])('a limit on %d is never worse for the client than its offset', (price, buys, limitOffset, limit) => {
  expect(limitPriceOf(price, buys, { orderType: 'limit', limitOffset })).toBe(limit);
});

describe('the check', () => {
  const changed = deskScenario({ restrictions: { X: 'frozen' } });

  it.each(ORDER_FILES)('blocks %s, whatever is confirmed', async (file) => {
    const source: Source = {
      ...desk,
      changed,
      confirmed: ['restricted', 'outOfDate'],
      options: { layout: newLayout('Mine') },
    };
    await expect(renderOrderFile(source, file)).rejects.toThrow('Ash sells X, which is marked “Frozen”');
  });

  it('blocks the reports that hold those orders, and marks the others', async () => {
    const source = { ...desk, changed };
    for (const kind of ['rebalance', 'statement', 'allocation'] as const) {
      await expect(fileOf(source, kind, 'html')).rejects.toThrow('blocks these orders');
      await expect(fileOf(source, kind, 'csv', { sections: [] })).rejects.toThrow('blocks these orders');
      expect(textOf(await fileOf(source, kind, 'html', { sections: [] }))).toContain('Do not trade');
    }
    expect(textOf(await fileOf(source, 'statement', 'html', { account: 'Beech' }))).not.toMatch(/Do not trade|\bAsh\b/);
  });

  it('wants every kind of warning confirmed, where the caller can confirm', async () => {
    await expect(renderOrderFile({ ...doubtful, confirmed: ['oldHoldings'] }, 'basket')).rejects.toThrow(
      'account numbers',
    );
    for (const confirmed of [undefined, ['oldHoldings' as const]]) {
      const [row] = readCsv(await renderOrderFile({ ...doubtful, confirmed }, 'trades'));
      expect(row['Pre-trade check']).toBe('Warnings: Old holdings');
    }
  });

  it('keeps an asset without a price out of a broker’s file only', async () => {
    const { market } = deskScenario();
    const source = await deskOf({}, {}, { market: { ...market, assets: [market.assets[0], { id: 'Y' }] } });
    await expect(renderOrderFile(source, 'fix')).rejects.toThrow('Y has no price');
    expect(await linesOf(source, 'trades')).toHaveLength(5);
  });

  it('warns a broker’s file of a past date and a shared number', async () => {
    const { check } = await handOffFor(await deskOf({ number: 'U200' }, {}, { asOf: '2016-01-04' }), { file: 'fix' });
    expect(check.findings.map(({ kind }) => kind)).toEqual(['pastDate', 'accountNumber', 'accountNumber']);
  });

  it('warns of the first row that Excel would drop', async () => {
    const handOff = await handOffFor(desk);
    const findingsAt = (count: number) =>
      fileFindings({ ...handOff, orders: Array(count).fill(handOff.orders[0]) }, 'trades', '2026-03-02');
    expect([findingsAt(1_048_575), findingsAt(1_048_576)]).toMatchObject([
      [],
      [{ kind: 'tooManyRows', blocks: false }],
    ]);
  });
});

describe('reports', async () => {
  const otherHoldings = [{ id: 'MUNI', name: 'City bond', shares: 25, value: 24_680 }];
  const source = await deskOf({ otherHoldings, cashFlow: -20_000 }, { setAside: true });

  it('show an account’s number, cash, flow and other holdings in every format of its statement', async () => {
    const words = wordsOf(textOf(await fileOf(source, 'statement', 'html', { sections: [] })));
    const facts = ['U100', 'Market value $100,000.00, of which $40,000.00 is cash', 'Withdrawal $20,000.00'];
    for (const fact of [...facts, 'MUNI City bond 25 $24,680.00', 'check Passed', 'not an approval to trade'])
      expect(words).toContain(fact);
    const sheets = await readWorkbook(await fileOf(source, 'statement', 'xlsx'));
    expect(recordsOf(sheets['Other holdings'])).toMatchObject([{ Asset: 'MUNI', 'Value (USD)': 24_680 }]);
    expect(readCsv(await fileOf(source, 'statement', 'csv')).at(-1)).toMatchObject({
      ...{ Asset: 'MUNI', Side: '', Shares: '', Value: '', 'Order type': '', 'Other holding value': '24680' },
      ...{ 'Account number': 'U100', 'Account cash': '40000', 'Deposit or withdrawal': '-20000' },
    });
  });

  it.each(['rebalance', 'statement', 'allocation'] as const)('say once what a certificate is not: %s', async (kind) => {
    for (const choice of [{}, { sections: [] }]) {
      const words = wordsOf(textOf(await fileOf(source, kind, 'html', choice)));
      expect(words.split('It is no approval to trade')).toHaveLength(2);
    }
  });

  it('keep the headings and the order of sheets that programs know', async () => {
    const sheets = await readWorkbook(await fileOf(source, 'rebalance', 'xlsx'));
    expect(recordsOf(sheets.Accounts)[0]).toHaveProperty(['Budget (USD)'], 80_000);
    expect(Object.keys(sheets).slice(-2)).toEqual(['Accounts before trading', 'Other holdings']);
  });

  it.each([
    ['Set aside', { setAside: true }],
    ['Left alone', { bounds: undefined, benchmark: { X: 0.2 }, driftBands: { absolute: 0.01 } }],
    ['Hypothetical', { positions: undefined, cash: undefined, budget: 50_000 }],
  ])('mark an account as %s', async (mark, beech) => {
    const marked = await deskOf({}, beech);
    const sheets = await readWorkbook(await fileOf(marked, 'rebalance', 'xlsx', { sections: ['accounts'] }));
    expect(recordsOf(sheets['Accounts before trading']).map((row) => row.Status)).toEqual([null, mark]);
    expect(textOf(await fileOf(marked, 'statement', 'html', { account: 'Beech' }))).toContain(`${mark}: it is`);
  });
});
