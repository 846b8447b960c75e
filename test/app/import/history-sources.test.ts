import { describe, expect, test } from 'vitest';
import type { ReadingOptions } from '../../../app/import/datasets/options.ts';
import { QuestionError } from '../../../app/import/datasets/question.ts';
import { noRemarks } from '../../../app/import/datasets/remarks.ts';
import { extendHistory } from '../../../app/import/histories/extend.ts';
import { readHistory } from '../../../app/import/read-history.ts';
import { questionOf, read, textFile, workbook } from '../../support/data-files.ts';

const DATES = [17, 18, 19, 20, 21, 24].map((day) => `2025-03-${day}`);
const PRICES = [50, 50.5, 49.75, 50.25, 52, 51.5];
const VOLUMES = [1000, 3100, 1200, 2500, 900, 4100];
const RETURNS = PRICES.map((price, at) => (at === 0 ? 0.02 : Number((price / PRICES[at - 1] - 1).toFixed(6))));
const VALUES = PRICES.map((price, at) => price * VOLUMES[at]);

interface Day {
  date: string;
  price: number;
  volume: number;
  change: number;
  at: number;
}

/** A header, and then a line a day from each of the `lines`. */
function table(header: string, ...lines: ((day: Day) => string)[]): string {
  const days = DATES.map((date, at) => ({ date, price: PRICES[at], volume: VOLUMES[at], change: RETURNS[at], at }));
  return [header, ...lines.flatMap((line) => days.map(line))].join('\n');
}

/** Each series by its id and role, and the warnings as one text. */
async function seriesOf(text: string, options?: ReadingOptions, name = 'ALFA.csv') {
  const { kind, datasets, warnings } = await read(textFile(text, name), options);
  expect(datasets).toHaveLength(1);
  const entries = datasets[0].series.map(({ id, role, values }: any) => [`${id} ${role}`, [...values]]);
  return { kind, dates: datasets[0].dates, series: Object.fromEntries(entries), warnings: warnings.join('\n') };
}

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));
const doubled = PRICES.map((price) => 2 * price);
const split = ({ price, at }: Day) => (at < 3 ? 4 * price : price);
const bar = ({ price, at }: Day) => `${price + (at % 2 ? 0.5 : -0.5)},${price + 1},${price - 1},${price}`;

describe('layouts', () => {
  test.each<[string, string, Record<string, number[]>, string]>([
    [
      'tickers beside blocks without a header',
      table(
        '',
        ({ date, price, at }) =>
          `${at ? '' : 'A1 Comdty'},${date},${price},,${at ? '' : 'B1 Index'},${date},${2 * price}`,
      ),
      { 'A1 Comdty close': PRICES, 'B1 Index close': doubled },
      'no header',
    ],
    [
      'bars without a header',
      table('', (day) => `${day.date.replaceAll('-', '.')},00:00,${bar(day)},${day.volume}`),
      { 'ALFA close': PRICES, 'ALFA volume': VOLUMES },
      'Open, High, Low, Close and Volume',
    ],
    [
      'a last column without a heading',
      table('Date;Last;Close;Number of Shares', ({ date, price, volume }) => `${date};1.5;${price};${volume};7.25`),
      { 'ALFA close': PRICES, 'ALFA volume': VOLUMES },
      'left out: column E',
    ],
    [
      'a second column of dates',
      table('Date,Published,Close', ({ date, price, at }) => `${date},2025-04-1${at},${price}`),
      { 'ALFA close': PRICES },
      '',
    ],
    [
      "a fund's net assets beside its value",
      table(
        'Date,NAV,Shares Outstanding,Total Net Assets',
        ({ date, price }) => `${date},${price},1000,${1000 * price}`,
      ),
      { 'ALFA close': PRICES },
      '',
    ],
    [
      'numbers for tickers, under an unknown heading',
      table(
        'Date,Co,Close',
        ({ date, price }) => `${date},7203,${price}`,
        ({ date, price }) => `${date},6758,${2 * price}`,
      ),
      { '7203 close': PRICES, '6758 close': doubled },
      '',
    ],
    [
      'captions among the rows',
      table(
        'Scheme Code;Scheme Name;Net Asset Value;Date\n\nOpen Ended Schemes',
        ({ date, price }) => `103170;Alfa Fund;${price};${date}`,
        ({ date, price, at }) => `${at ? '' : '\nBravo House\n'}103171;Bravo Fund;${2 * price};${date}`,
      ),
      { 'Alfa Fund close': PRICES, 'Bravo Fund close': doubled },
      '',
    ],
    [
      'each ticker on its first row alone',
      table(
        'Ticker,Date,Close',
        ({ date, price, at }) => `${at ? '' : 'AA'},${date},${price}`,
        ({ date, price, at }) => `${at ? '' : 'BB'},${date},${2 * price}`,
      ),
      { 'AA close': PRICES, 'BB close': doubled },
      'the ticker above',
    ],
    [
      'a column of returns among prices',
      table('Date,AA,BB,Portfolio', ({ date, price, change }) => `${date},${price},${2 * price},${change}%`),
      { 'AA close': PRICES, 'BB close': doubled },
      'left out: Portfolio',
    ],
    [
      'a footer with stray quotation marks',
      `${table('Date,Close', ({ date, price }) => `${date},${price}`)}\n"Alfa" is a mark of its owner`,
      { 'ALFA close': PRICES },
      '',
    ],
  ])('%s', async (_, text, series, warning) => {
    const reading = await seriesOf(text);
    expect(reading.dates).toEqual(DATES);
    expect(reading.series).toEqual(series);
    expect(reading.warnings).toMatch(warning || /^$/);
  });

  test("an index's settings are no header, and the language of its months tells its decimal mark", async () => {
    const text =
      'Index Level :;Price\n\nDate;WORLD Standard\napr 30, 2014;100,000\nmaj 30, 2014;101,250\njun 30, 2014;99,875';
    const { series, warnings } = await seriesOf(text);
    expect(series).toEqual({ 'WORLD Standard close': [100, 101.25, 99.875] });
    expect(warnings).toContain('taken as decimal marks');
  });

  test('a grid of years and months is one monthly series', async () => {
    const text =
      'Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,YTD\n2025,3%,-4%,,,,,,,,,,,-1%\n2024,,,,,,,,,,,1%,2%,3%';
    const { dates, series } = await seriesOf(text);
    expect(dates).toEqual(['2024-11-30', '2024-12-31', '2025-01-31', '2025-02-28']);
    expect(series).toEqual({ 'ALFA returns': [0.01, 0.02, 0.03, -0.04] });
  });

  test.each(['daily_adjusted_ALFA.csv', 'wkn_ALFA_historic.csv', 'BATS_ALFA, 1D.csv', 'ALFA_adj_close.ods'])(
    '%s names ALFA',
    async (name) => {
      const { understood } = await read(
        textFile(
          table('Date,Close', ({ date, price }) => `${date},${price}`),
          name,
        ),
      );
      expect(understood.id).toBe('ALFA');
    },
  );

  test('sheets of dividends, of balances or of zeros do not stop a workbook', async () => {
    const sheet = (heading: string, values: number[]) => [
      ['Date', heading],
      ...DATES.map((date, at) => [date, values[at]]),
    ];
    const sheets = {
      Paid: sheet('Dividends', PRICES),
      Cash: sheet('Balance', VALUES),
      Blank: sheet(
        'Mix',
        PRICES.map(() => 0),
      ),
    };
    const { datasets, warnings } = await read(await workbook({ ...sheets, Prices: sheet('ALFA', PRICES) }));
    expect(datasets.map(({ series }) => series[0].id)).toEqual(['ALFA']);
    expect(warnings).toEqual([expect.stringContaining('1 "Paid", 2 "Cash" and 3 "Blank"')]);
  });
});

describe('which security a row is', () => {
  test("an exchange's day is prices, without a company's other series", async () => {
    const rows = ['ALFA,N2,30', 'alfa,EQ,2032', 'TOTAL,BE,61'].map((row) => `${row},1,1,1,14-Mar-2025`);
    const { series, warnings } = await seriesOf(
      ['SYMBOL,SERIES,CLOSE,OPEN,HIGH,LOW,TIMESTAMP', ',,INR,INR,INR,INR,', ...rows].join('\n'),
    );
    expect(series).toEqual({ 'ALFA close': [2032], 'TOTAL close': [61] });
    expect(warnings).toContain('ALFA N2');
  });

  test('one ticker on two exchanges is two assets, unless it moved from one to the other', async () => {
    const { series } = await seriesOf(
      table(
        'Date,Ticker,Exchange,Close',
        ({ date, price }) => `${date},BRV,NYSE,${price}`,
        ({ date, price }) => `${date},BRV,Xetra,${2 * price}`,
        ({ date, price, at }) => `${date},CHL,${at < 3 ? 'NYSE' : 'Nasdaq'},${price}`,
      ),
    );
    expect(series).toEqual({ 'BRV (NYSE) close': PRICES, 'BRV (Xetra) close': doubled, 'CHL close': PRICES });
  });

  test('a permanent number joins a renamed company, and parts two that used one ticker in turn', async () => {
    const { series, warnings } = await seriesOf(
      table(
        'PERMNO,date,TICKER,PRC',
        ({ date, price, at }) => `90001,${date},${['OLD', 'NEW', ''][at >> 1]},${price}`,
        ({ date, price, at }) => `${at < 3 ? 90002 : 90003},${date},BRV,${price}`,
      ),
    );
    expect(Object.keys(series)).toEqual(['NEW close', 'BRV (90002) close', 'BRV (90003) close']);
    expect(series['NEW close']).toEqual(PRICES);
    expect(warnings).toContain('OLD as NEW');
  });
});

describe('returns and closes', () => {
  const text = table('Date,Close,Return', (day) => `${day.date},${split(day)},${100 * day.change}`);

  test('returns win, in the unit that the closes show, and the closes still give the price', async () => {
    const { history } = await readHistory([textFile(text)]);
    expect(history.kind).toBe('returns');
    expect([...history.assets[0].values]).toEqual(near(RETURNS));
    expect(history.assets[0].closes?.at(-1)).toBe(51.5);
    expect((await seriesOf(text, { kind: 'prices' })).kind).toBe('prices');
  });

  test('adjusted prices win over returns', async () => {
    expect((await seriesOf(text.replace('Close', 'Adj Close'))).kind).toBe('prices');
  });

  test('cumulative returns are left out', async () => {
    const rows = Array.from(
      { length: 28 },
      (_, at) => [`2025-02-${at + 1}`, 100 + at + 3 * Math.sin(at * at)] as const,
    );
    const { kind, warnings } = await seriesOf(
      ['Date,Close,Return', ...rows.map(([date, price]) => `${date},${price},${price / 100 - 1}`)].join('\n'),
    );
    expect(kind).toBe('prices');
    expect(warnings).toContain('does not follow the prices');
  });

  test('the closes of an asset without returns are not taken for returns', async () => {
    const long = table(
      'Date,Ticker,Close,Return',
      ({ date, price, change }) => `${date},AA,${price},${change}`,
      ({ date }) => `${date},BB,9,`,
    );
    const { history, warnings } = await readHistory([textFile(long)]);
    expect(history.assets.map(({ id }) => id)).toEqual(['AA']);
    expect(warnings).toEqual([expect.stringContaining('left out: BB')]);
  });

  test("CRSP's codes are missing returns, and its negative prices are quotes", async () => {
    const { series, warnings } = await seriesOf(
      table(
        'PERMNO,date,PRC,RETX',
        ({ date, price, change, at }) => `90001,${date},${at === 2 ? -price : price},${['C', -66][at] ?? change}`,
      ),
    );
    expect(series).toEqual({ 'ALFA close': PRICES, 'ALFA returns': [NaN, NaN, ...RETURNS.slice(2)] });
    expect(warnings).toContain('leaves out dividends');
  });

  test('factors for splits and dividends adjust the closes', async () => {
    const { series } = await seriesOf(
      table('datadate,tic,ajexdi,prccd,trfd', (day) => `${day.date},AA,${day.at < 3 ? 4 : 1},${split(day)},2`),
    );
    expect(series['AA adjusted']).toEqual(doubled);
    expect(series['AA close'][0]).toBe(200);
  });
});

describe('volumes', () => {
  test.each<[string, (day: Day) => string, string, number[]]>([
    ['Stuecke,Volumen', ({ price, volume }) => `${volume},${price * volume}`, 'volume', VOLUMES],
    ['Turnover,Volume', ({ price, volume }) => `${price * volume},${volume}`, 'volume', VOLUMES],
    ["Volume ('000)", ({ volume }) => `${volume / 1000}`, 'volume', VOLUMES],
    ['Volume USD', ({ price, volume }) => `${price * volume}`, 'tradedValue', VALUES],
    ['Turnover (Lacs)', ({ price, volume }) => `${(price * volume) / 1e5}`, 'tradedValue', VALUES],
    ['成交量,成交额', ({ price, volume }) => `${volume / 100},${price * volume}`, 'tradedValue', VALUES],
  ])('under %s', async (headings, cells, role, values) => {
    const { series } = await seriesOf(
      table(`Date,Close,${headings}`, (day) => `${day.date},${day.price},${cells(day)}`),
    );
    expect(series).toEqual({ 'ALFA close': PRICES, [`ALFA ${role}`]: near(values) });
  });

  const returns = textFile(
    table('Date,AA', ({ date, change }) => `${date},${change}`),
    'returns.csv',
  );
  const volumes = (name: string, cents = '') =>
    textFile(
      table('Date,AA', ({ date, volume }) => `${date},${volume}${cents}`),
      name,
    );

  test.each<[string, ReturnType<typeof volumes>, ReadingOptions, number]>([
    ['its name', volumes('dollar volume.csv'), {}, 1000],
    ['its cents', volumes('volumes.csv', '.25'), {}, 1000.25],
    ['the user', volumes('volumes.csv'), { unit: 'value' }, 1000],
  ])('a table is in currency by %s', async (_, file, options, first) => {
    const { history } = await readHistory([returns, file], options);
    expect(history.assets[0].tradedValues?.[0]).toBe(first);
    expect(history.assets[0].volumes).toBeUndefined();
    const later = { ...history, dates: DATES.map((date) => date.replace('-03-', '-04-')) };
    expect(extendHistory(history, later, noRemarks()).assets[0].tradedValues?.filter(Boolean)).toHaveLength(12);
  });

  test('shares that no price can value are said to be of no use', async () => {
    const { warnings } = await readHistory([returns, volumes('volumes.csv')]);
    expect(warnings).toEqual([expect.stringContaining('are not used')]);
  });
});

describe('a refusal suggests no flag that would give wrong data', () => {
  const hours =
    (line: (hour: number) => string) =>
    ({ date, at }: Day) =>
      `${at < 3 ? DATES[0] : DATES[1]}${line(9 + at)},${date.slice(-2)}`;

  test.each([
    [
      'many rows on one date',
      table(
        'Date,Ticker,Close',
        hours((hour) => ` ${hour}:30,AA`),
      ),
    ],
    [
      'many rows on one date',
      table(
        'Date,Time,Close',
        hours((hour) => `,${hour}:30`),
      ),
    ],
    ['transactions|balances', table('Date,Amount,Balance', ({ date, volume }) => `${date},${volume},${3 * volume}`)],
    ['no prices, returns or volumes', table('Date,Dividends,Stock Splits', ({ date }) => `${date},0.25,0`)],
    ['mixes both orders', table('Date,AA', ({ price, at }) => `${at % 2 ? `3/2${at}` : `2${at}/3`}/2025,${price}`)],
    [
      'many rows have figures but no date',
      table('Date,Ticker,Close', ({ date, price }) => `${date},AA,${price}\n,BB,${price}`),
    ],
  ])('%s', async (message, text) => {
    const error = await read(text).catch((thrown) => thrown);
    expect(error.message).toMatch(new RegExp(message));
    expect(error).not.toBeInstanceOf(QuestionError);
  });

  test.each<[string, ReadingOptions, string, string]>([
    [
      table('Date,AA', ({ price, at }) => `3/${10 + at}/2025,${price}`),
      { dateOrder: 'day-first' },
      'dateOrder',
      'month-first',
    ],
    [table('Date;AA', ({ date, price }) => `${date};${price}`), { decimal: 'comma' }, 'decimal', 'point'],
    [table('Date,AA', ({ date, at }) => `${date},${at % 2 ? -1.5 : 2}`), { unit: 'fraction' }, 'unit', 'percent'],
  ])('a wrong answer is asked again, rather than its cells skipped (%#)', async (text, options, option, value) => {
    expect(await questionOf(text, options)).toMatchObject({ option, values: [value] });
  });

  test('only columns that could be prices are offered', async () => {
    const text = table('Date,Open,VWAP,Market cap,Dividends', ({ date, price }) => `${date},${price},${price},9,0`);
    expect((await questionOf(text)).values).toEqual(['Open', 'VWAP']);
  });
});
