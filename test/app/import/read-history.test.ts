import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readHistory } from '../../../app/import/read-history.ts';
import { sample, textFile } from '../../support/data-files.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

const plain = (assets: any[]) =>
  assets.map(({ id, values, closes, volumes }) => ({
    id,
    values: [...values],
    closes: closes && [...closes],
    volumes: volumes && [...volumes],
  }));

test('files join by date and by ticker, however it is spelt, and nothing is filled in', async () => {
  const { history, warnings } = await readHistory([
    textFile('Date,Close,Adj Close\n2024-01-16,402,401\n2024-01-15,400,399', 'BRK-B.csv'),
    textFile('Date,Close\n2024-01-16,186\n2024-01-17,187', 'AAPL.csv'),
    { ...textFile('Date,XOM,BRK/B US Equity\n2024-01-15,5,300\n2024-01-18,6,310'), options: { kind: 'volumes' } },
  ]);
  expect(history.dates).toEqual(['2024-01-15', '2024-01-16', '2024-01-17']);
  expect(plain(history.assets)).toEqual([
    { id: 'BRK-B', values: [399, 401, NaN], closes: [400, 402, NaN], volumes: [300, NaN, NaN] },
    { id: 'AAPL', values: [NaN, 186, 187] },
  ]);
  expect(warnings.join(' ')).toMatch(/1 date without prices.*without prices were left out: XOM.*no volumes for AAPL/);
});

test('months join whichever day stamps them', async () => {
  const { history } = await readHistory([
    textFile('Date,A\n2024-01-01,100\n2024-02-01,101'),
    textFile('Date,B\n2024-01-31,50\n2024-02-29,51'),
  ]);
  expect(history.dates).toEqual(['2024-01-31', '2024-02-29']);
  expect(plain(history.assets)).toEqual([
    { id: 'A', values: [100, 101] },
    { id: 'B', values: [50, 51] },
  ]);
});

test('two stretches of one asset join where they agree, and are asked about where they do not', async () => {
  const early = textFile('Date,A\n2024-01-15,100\n2024-01-16,101', 'early.csv');
  const late = (price: number) => textFile(`Date,A\n2024-01-16,${price}\n2024-01-17,102`, 'late.csv');
  expect([...(await readHistory([late(101), early])).history.assets[0].values]).toEqual([100, 101, 102]);
  await expect(readHistory([early, late(99)])).rejects.toThrow(
    /101 on 2024-01-16 in early.csv, but 99 in late.csv[^]*--duplicates/,
  );
  expect([...(await readHistory([early, late(99)], { duplicates: 'last' })).history.assets[0].values]).toEqual([
    100, 99, 102,
  ]);
});

test('files that do not belong together are refused by name', async () => {
  const monthly = textFile('Date,A\n2024-01-31,100\n2024-02-29,101', 'monthly.csv');
  await expect(readHistory([sample('wide.csv'), monthly])).rejects.toThrow(
    'wide.csv holds daily prices, but monthly.csv holds monthly prices',
  );
  await expect(readHistory([monthly, sample('fractions.csv')])).rejects.toThrow('fractions.csv holds returns');
  await expect(readHistory([sample('schwab.csv')])).rejects.toThrow('schwab.csv holds holdings');
});

describe.skipIf(!hasShared)('real files', () => {
  const load = (...names: string[]) =>
    readHistory(
      names.map((name) => ({ name: name.split('/').at(-1)!, bytes: readFileSync(sharedPath('data', name)) })),
    );

  test.each([
    ['bloomberg_PLTR.csv', 'PLTR', 1109, '2020-09-30', '2025-02-28', 9.5, 338584433],
    ['investing_SP500.csv', 'SP500', 249, '2024-09-03', '2025-08-29', 5528.93, undefined],
    ['nasdaq_AAPL.csv', 'AAPL', 2518, '2013-04-05', '2023-04-04', 15.1143, 382897607],
    ['stooq_pl_amzn_us_d.csv', 'AMZN', 6209, '1997-05-16', '2022-01-24', 1.73, 14700000],
    ['yahoo_PTR.csv', 'PTR', 1258, '2012-09-04', '2017-09-01', 103.803345, 167000],
    ['yfinance_2header_EQNR.csv', 'EQNR.OL', 1257, '2021-05-28', '2026-05-28', 134.0157928466797, 3244187],
    ['french_49_Industry_Portfolios.csv', 'Agric', 1128, '1926-07-31', '2020-06-30', 0.0237, undefined],
  ])('%s', async (name, ...expected) => {
    const { dates, assets } = (await load(`vendors/${name}`)).history;
    expect([assets[0].id, dates.length, dates[0], dates.at(-1), assets[0].values[0], assets[0].volumes?.[0]]).toEqual(
      expected,
    );
  });

  test('every cell of the S&P panels', async () => {
    const { history, warnings } = await load('sp500_close.csv', 'sp500_volume.csv');
    for (const [name, key] of [
      ['sp500_close.csv', 'values'],
      ['sp500_volume.csv', 'volumes'],
    ] as const) {
      const [header, ...lines] = readFileSync(sharedPath('data', name), 'utf8')
        .trim()
        .split(/\r?\n/)
        .map((line) => line.split(','));
      expect(history.assets.map(({ id }) => id)).toEqual(header.slice(1));
      expect(
        lines.filter((cells, t) =>
          history.assets.some((asset, k) => !Object.is(asset[key]![t], parseFloat(cells[k + 1]))),
        ),
      ).toEqual([]);
    }
    expect(warnings).toEqual([]);
  });
});
