import { describe, expect, test } from 'vitest';
import { loadSheets } from '../../../../app/import/containers/load.ts';
import { noRemarks } from '../../../../app/import/datasets/remarks.ts';
import { read, textFile } from '../../../support/data-files.ts';

const idOf = (id: string) => `<SECID><UNIQUEID>${id}<UNIQUEIDTYPE>${id.length === 12 ? 'ISIN' : 'CUSIP'}</SECID>`;

function position(kind: string, id: string, [units, price, value]: (number | string)[], more = '<POSTYPE>LONG') {
  const figures = `<UNITS>${units}<UNITPRICE>${price}<MKTVAL>${value}`;
  return `<POS${kind}><INVPOS>${idOf(id)}<MEMO>\n${more}${figures}</INVPOS></POS${kind}>`;
}

function statement(account: string, content: string) {
  const head = `<DTASOF>20250314230000.000[-5:EST]<CURDEF>USD<INVACCTFROM><ACCTID>${account}</INVACCTFROM>`;
  return `<INVSTMTRS>${head}${content}</INVSTMTRS>`;
}

const listed = (...positions: string[]) => `<INVPOSLIST>${positions.join('')}</INVPOSLIST>`;
const balances = (cash: number, margin = 0) => `<INVBAL><AVAILCASH>${cash}<MARGINBALANCE>${margin}</INVBAL>`;
const TRADES = `<INVTRANLIST><BUYSTOCK>${idOf('000000AA1')}<UNITS>999</BUYSTOCK></INVTRANLIST>`;
const ALFA = position('STOCK', '000000AA1', [60, 50, 3000]);

function ofx(...statements: string[]) {
  const securities = [
    ['000000AA1', 'ALFA &amp; SONS', 'ALFA'],
    ['DE0000000BB2', 'BRAVO AG', 'BRV'],
    ['000000CC3', 'TREASURY 4% 2030', '000000CC3'],
    ['000000DD4', 'ALFA CALL 55', 'ALFA250620C00055000'],
    ['000000EE5', 'MONEY FUND', 'MNYXX'],
    ['000000FF6', 'INDEX FUND', 'IDXA'],
    ['000000FF6', 'INDEX FUND II', 'IDXB'],
  ].map(([id, name, ticker]) => `<SECINFO>${idOf(id)}<SECNAME>${name}<TICKER>${ticker}</SECINFO>`);
  return `OFXHEADER:100\nCHARSET:1252\n\n<OFX>${statements.join('')}<SECLIST>${securities.join('')}</SECLIST></OFX>`;
}

/** The sheet's lines, each with its filled cells by heading. */
async function linesOf(text: string) {
  const remarks = noRemarks();
  const [{ rows }] = await loadSheets(textFile(text, 'a.qfx'), {}, remarks);
  const lines = rows
    .slice(1)
    .map((row) => Object.fromEntries(row.flatMap((cell, at) => (cell === '' ? [] : [[rows[0][at], cell]]))));
  return { lines, warnings: remarks.warnings.join('\n') };
}

const TWO_ACCOUNTS = ofx(
  statement('1001', TRADES + listed(ALFA) + balances(250)),
  statement('1002', listed(position('STOCK', 'DE0000000BB2', ['+0010,5', '20,00', '210,00']))),
);

test.each([
  ['SGML', TWO_ACCOUNTS],
  [
    'XML',
    TWO_ACCOUNTS.replace(/^[^<]*/, '<?xml version="1.0"?>\n<?OFX OFXHEADER="200"?>\n').replace(
      /<(\w+)>([^<]+)/g,
      '<$1>$2</$1>\r\n',
    ),
  ],
])('a statement in %s gives each account its positions, cash and date', async (_, text) => {
  const { datasets, warnings } = await read(text);
  expect(datasets).toHaveLength(1);
  expect(datasets[0].portfolios).toMatchObject([
    {
      account: '1001',
      asOf: '2025-03-14',
      positions: [
        { asset: 'ALFA', name: 'ALFA & SONS', shares: 60, value: 3000, currency: 'USD' },
        { cash: true, value: 250 },
      ],
    },
    { account: '1002', positions: [{ asset: 'BRV', shares: 10.5, value: 210 }] },
  ]);
  expect(warnings).toEqual([]);
});

test('bonds have a face value, shorts are negative however signed, and an unlisted security keeps its code', async () => {
  const positions = listed(
    position('DEBT', '000000CC3', [5000, 98.5, 4925]),
    position('OPT', '000000DD4', [2, 1.5, 300], '<POSTYPE>SHORT'),
    position('STOCK', '000000AA1', [-10, 50, -500], '<POSTYPE>SHORT'),
    position('OTHER', '000000ZZ9', [3, 10, 30]),
  );
  const { lines } = await linesOf(ofx(statement('1001', positions)));
  expect(lines).toMatchObject([
    { CUSIP: '000000CC3', 'Asset type': 'Bond', 'Face value': 5000, 'Market value': 4925 },
    { 'Asset type': 'Option', Shares: -2, 'Market value': -300 },
    { Ticker: 'ALFA', Shares: -10, 'Market value': -500 },
    { CUSIP: '000000ZZ9', Shares: 3 },
  ]);
  expect(Object.keys(lines[0])).not.toContain('Shares');
});

describe('with a warning', () => {
  const inEuros = (rate: number) =>
    position('STOCK', 'DE0000000BB2', [10, 20, 200], `<CURRENCY><CURRATE>${rate}<CURSYM>EUR</CURRENCY>`);

  test("another currency is converted at the statement's rate, if it gives one", async () => {
    const { lines, warnings } = await linesOf(ofx(statement('1001', listed(inEuros(1.25), inEuros(1)))));
    expect(lines).toMatchObject([
      { ISIN: 'DE0000000BB2', Price: 25, 'Market value': 250, Currency: 'USD' },
      { Price: 20, 'Market value': 200, Currency: 'EUR' },
    ]);
    expect(warnings).toContain('rate of 1.25');
  });

  test('a sweep fund that is also the available cash counts once', async () => {
    const sweep = position('MF', '000000EE5', [250, 1, 250]);
    const { lines, warnings } = await linesOf(ofx(statement('1001', listed(ALFA, sweep) + balances(250))));
    expect(lines.map((line) => line['Market value'])).toEqual([3000, 250]);
    expect(warnings).toContain('MNYXX');
  });

  test.each([
    [200, -50, 150, 'is a loan'],
    [-50, -50, -50, ''],
    [200, 80, 200, 'part of the available cash'],
  ])('cash of %d with a margin balance of %d is %d', async (available, margin, cash, warning) => {
    const { lines, warnings } = await linesOf(ofx(statement('1001', listed() + balances(available, margin))));
    expect(lines).toMatchObject([{ 'Asset type': 'Cash', 'Market value': cash }]);
    expect(warnings).toMatch(warning || /^$/);
  });

  test('a code with two tickers gets neither', async () => {
    const { lines, warnings } = await linesOf(ofx(statement('1001', listed(position('MF', '000000FF6', [1, 9, 9])))));
    expect(lines[0].Ticker).toBeUndefined();
    expect(warnings).toContain('IDXA and IDXB');
  });

  test('an account that lists no positions is left out, rather than emptied', async () => {
    const { lines, warnings } = await linesOf(ofx(statement('1001', listed(ALFA)), statement('1002', balances(9))));
    expect(lines).toHaveLength(1);
    expect(warnings).toContain('left out: 1002');
  });
});

test.each([
  ['holds only transactions', ofx(statement('1001', TRADES + balances(9)))],
  ['holds only transactions', ofx('<STMTRS><BANKTRANLIST></BANKTRANLIST></STMTRS>')],
  ['refusal: "Wrong password"', ofx('<STATUS><CODE>15500<SEVERITY>ERROR<MESSAGE>Wrong password</STATUS>')],
  ['is cut short', TWO_ACCOUNTS.slice(0, 500)],
  ['"sixty" in <UNITS> is not a number', TWO_ACCOUNTS.replace('>60', '>sixty')],
])('a file is refused: %s', (message, text) => expect(read(text)).rejects.toThrow(message));
