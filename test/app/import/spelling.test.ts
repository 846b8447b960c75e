import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { questionOf, read, textFile, workbook } from '../../support/data-files.ts';

const CLEAN = [
  ['date', 'AAPL', 'Müller'],
  ['2024-01-12', 1234.5, 12.25],
  ['2024-01-15', 1236.75, 12.5],
  ['2024-01-16', 1240.1, 12.125],
];
const CSV = `${CLEAN.map((row) => row.join(',')).join('\n')}\n`;
const SEMICOLONS = CSV.replaceAll(',', ';');

const withDates = (...dates: string[]) => CSV.replace(/2024-01-\d\d/g, () => `"${dates.shift()}"`);
const withDays = (pattern: string) => withDates(...['12', '15', '16'].map((day) => pattern.replace('DD', day)));
const withThousands = (group: string, point: string) =>
  SEMICOLONS.replaceAll('.', point).replace(/;1(2\d\d)/g, `;1${group}$1`);
const bytesOf = (bytes: Uint8Array) => ({ name: 'data.csv', bytes });

describe('a file reads as the clean one does', () => {
  test.each(
    Object.entries({
      'a byte-order mark': `\ufeff${CSV}`,
      'UTF-16': bytesOf(Buffer.from(`\ufeff${CSV}`, 'utf16le')),
      'UTF-16 without a mark, big-endian': bytesOf(Buffer.from(CSV, 'utf16le').swap16()),
      'Windows-1252': bytesOf(Buffer.from(CSV, 'latin1')),
      'decomposed accents': CSV.normalize('NFD'),
      CRLF: CSV.replaceAll('\n', '\r\n'),
      CR: CSV.replaceAll('\n', '\r'),
      'doubled CR': CSV.replaceAll('\n', '\r\r\n'),
      semicolons: SEMICOLONS,
      tabs: CSV.replaceAll(',', '\t'),
      'aligned columns': CSV.replaceAll(',', '   '),
      'a Markdown table': CSV.replace(/^.+$/gm, (line) => `| ${line.replaceAll(',', ' | ')} |`).replace(
        '\n',
        '\n|---|---:|---:|\n',
      ),
      'a code fence': `\`\`\`csv\n${CSV}\`\`\``,
      'a sep line': `sep=;\n${SEMICOLONS}`,
      'quotes after spaces': CSV.replace(/[^,\n]+/g, '"$&"').replaceAll(',', ', '),
      'whole rows in quotes': CSV.replace(/^.+$/gm, '"$&"'),
      'decimal commas': SEMICOLONS.replaceAll('.', ','),
      'quoted decimal commas': CSV.replace(/(\d+)\.(\d+)/g, '"$1,$2"'),
      '1,000.00': withThousands(',', '.'),
      '1.000,00': withThousands('.', ','),
      "1'000.00": withThousands("'", '.'),
      '1’000.00': withThousands('’', '.'),
      '1 000,00': withThousands('\u202f', ','),
      'currency signs': CSV.replace(/,(1\d{3})/g, ',$$$1').replace(/(12\.\d+)/g, '$1 EUR'),
      exponents: CSV.replace('1234.5', '1.2345E+03'),
      'titles and a footer': `Closing prices, in dollars\nExported: 2024-02-01\n\n${CSV}\nSource: our desk, unaudited\n`,
      'a total and an average': `${CSV}Total,3711.35,36.875\nAverage,1237.1,12.3\n`,
      'empty rows and columns': `,,,\n${CSV.replace(/^.+$/gm, ',$&,\n')} \n,,,\n`,
      'a row of units': CSV.replace('\n', '\n,USD,EUR\n'),
      'a header on each page': CSV.replace('2024-01-16', 'date,AAPL,Müller\n$&'),
      'no heading over the dates': CSV.slice(4),
      "R's short header": CSV.slice(5),
      'a column that counts the rows': CSV.split('\n')
        .map((line, at) => line && `${at ? at - 1 : ''},${line}`)
        .join('\n'),
      'the dates last': CSV.replace(/^([^,\n]+),(.+)$/gm, '$2,$1'),
      'the newest first': [CLEAN[0], ...CLEAN.slice(1).reverse()].join('\n'),
      'dates across the top': CLEAN[0].map((_, column) => CLEAN.map((row) => row[column]).join(',')).join('\n'),
      'serial dates': withDates('45303', '45306', '45307'),
      'Unix times': withDates('1705017600', '1705276800', '1705363200'),
      'a zip': { name: 'data.zip', bytes: zipSync({ 'folder/data.csv': textFile(CSV).bytes }) },
    }),
  )('with %s', async (_, source) => {
    expect((await read(source)).table).toEqual(CLEAN);
  });

  test.each([
    'DD/01/2024',
    '1/DD/2024',
    '1/DD/24',
    'DD/01/24',
    'DD.01.2024',
    'DD.01.24',
    '2024/01/DD',
    '2024.01.DD',
    '202401DD',
    'DD-Jan-24',
    'DD Jan 2024',
    'DDJAN2024',
    'Jan DD, 2024',
    'Monday, January DDth, 2024',
    'DD janv. 2024',
    'DD. Januar 2024',
    'DD sty 2024',
    '2024年1月DD日',
    '2024-01-DD 00:00:00-05:00',
    '2024-01-DDT16:00:00.000Z',
    '1/DD/2024 4:00:00 PM',
    '1/DD/2024 16:00',
  ])('with dates like %s', async (pattern) => {
    expect((await read(withDays(pattern))).table).toEqual(CLEAN);
  });

  test('as a workbook', async () => {
    const rows = CLEAN.map(([date, ...rest], at) => [null, at ? new Date(date) : date, ...rest]);
    expect((await read(await workbook({ Notes: [['Made for the desk']], Data: [[null], ...rows] }))).table).toEqual(
      CLEAN,
    );
  });

  test.each([
    [',', '.'],
    [';', ','],
  ])('past its first lines, with "%s" and "%s"', async (separator, point) => {
    const rows = Array.from({ length: 200 }, (_, day) => [
      new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10),
      (1001 + day) / 8,
      50 + day / 7,
      day % 9 ? 70 + day : null,
    ]);
    const text = [['date', 'A', 'B', '0700'], ...rows]
      .map((row) => row.join(separator).replaceAll('.', point))
      .join('\n');
    expect((await read(text)).table).toEqual([['date', 'A', 'B', '0700'], ...rows]);
  });

  test('when it is both long and wide, with gaps, text and a fault far down', async () => {
    const ids = Array.from({ length: 60 }, (_, k) => `S${k}`);
    const rows = Array.from({ length: 90 }, (_, day) => [
      new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10),
      ...ids.map((_, k) => ((day + k) % 7 ? 100 + k + day / 8 : null)),
    ]);
    const text = `${[['date', ...ids], ...rows].map((row) => row.join(',')).join('\n')}\n`;
    expect((await read(text.replaceAll(',,', ',null,').replaceAll(',150,', ',$150,'))).rows).toEqual(rows);
    await expect(read(text.replace(/(2024-03-20,[^,]*,)[^,]*/, '$1x'))).rejects.toThrow('row 81, column C (S1): "x"');
  });

  test('with tickers in small letters', async () => {
    expect((await read('DATE,aapl,brk.b\n2024-01-12,100,200\n2024-01-15,101,201')).table[0]).toEqual([
      'date',
      'AAPL',
      'BRK.B',
    ]);
  });
});

describe('what the file leaves open is asked', () => {
  test('day or month first', async () => {
    const text = withDates('01/02/2024', '02/02/2024', '05/02/2024');
    const question = await questionOf(text);
    expect(question).toMatchObject({ option: 'dateOrder', values: ['day-first', 'month-first'] });
    expect(question.message).toMatch(/data.csv, row 2, column A.*"01\/02\/2024"[^]*--date-order day-first/);
    expect((await read(text, { dateOrder: 'day-first' })).rows[2][0]).toBe('2024-02-05');
  });

  test('but not for the firsts of two years of months', async () => {
    const rows = Array.from({ length: 24 }, (_, at) => `01/${(at % 12) + 1}/${2020 + Math.floor(at / 12)},${100 + at}`);
    const { understood } = await read(`Date,A\n${rows.join('\n')}`);
    expect(understood).toMatchObject({ dateOrder: 'day-first', frequency: 'monthly' });
  });

  test('a year of two digits that may stand first', async () => {
    expect((await questionOf(withDays('24/01/DD'))).values).toEqual(['day-first', 'year-first']);
  });

  test('a mark that may be decimal or thousands', async () => {
    const text = 'Ticker\tShares\nAAPL\t1,500\nMSFT\t200';
    expect((await questionOf(text)).message).toMatch(/row 2, column B \(Shares\)[^]*--decimal point .* 1500/);
    expect((await read(text, { decimal: 'comma' })).rows[0]).toEqual(['AAPL', 1.5]);
  });

  test('such a mark in a file that has both', async () => {
    const text = 'Ticker;Shares;Value;Cost;Fee\nSAP;100;24.000;203,1;1.5\nXOM;10;1102;110,2;2.5';
    expect((await questionOf(text)).message).toMatch(/"24.000" can be read in two ways, and other numbers have both/);
    expect((await read(text, { decimal: 'comma' })).rows[0]).toEqual(['SAP', 100, 24000]);
  });

  test('a code page that is not Latin', async () => {
    const file = bytesOf(Buffer.from(CSV.replace('Müller', '\xc3\xe0\xe7\xef\xf0\xee\xec'), 'latin1'));
    expect((await questionOf(file)).message).toContain('--encoding windows-1251 (Cyrillic: Газпром');
    expect((await read(file, { encoding: 'windows-1251' })).table[0][2]).toBe('Газпром');
  });

  test('two prices for one date', async () => {
    const text = `${CSV}2024-01-16,1241,12.125`;
    expect((await questionOf(text)).message).toMatch(/row 5, column B.*1240.1 on the same date in row 4/);
    expect((await read(text, { duplicates: 'last' })).rows[2]).toEqual(['2024-01-16', 1241, 12.125]);
  });
});

describe('a fault is named by its place', () => {
  test.each([
    [CSV.replace('12.5', 'about 12'), /row 3, column C \(Müller\): "about 12" is not a number/],
    [CSV.replace('12.5', 'inf'), /row 3, column C/],
    [CSV.replace('12.5', '-12.5'), /row 3, column C.*cannot be negative/],
    [CSV.replace('2024-01-15', '2024-02-30'), /row 3, column A.*not a date/],
    [CSV.replace('2024-01-12', '2024-13-12'), /row 2, column A.*not a date/],
    [CSV.replace('2024-01-16', '2024-01-1x'), /row 4, column A.*not a date/],
    [CSV.replace('2024-01-15', ''), /row 3, column A.*no date/],
    [CSV.replace('1236.75', '1,236.75'), /row 3: this row has more cells/],
    [CSV.replace('12.5', '"12.5'), /row 3: a quotation mark/],
    [withDates('13/01/2024', '01/14/2024', '15/01/2024'), /row 3, column A.*day first/],
    [CSV.split('\n')[0], /no rows/],
    [CSV.slice(CSV.indexOf('\n')), /no headings/],
    ['', /is empty/],
    ['<!DOCTYPE html><p>Sign in', /web page/],
  ])('%#', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  test('and passed only on request, with a warning', async () => {
    const { rows, warnings } = await read(CSV.replace('12.5', 'x'), { badCells: 'missing' });
    expect(rows[1]).toEqual(['2024-01-15', 1236.75, null]);
    expect(warnings).toEqual([expect.stringContaining('row 3, column C')]);
  });
});
