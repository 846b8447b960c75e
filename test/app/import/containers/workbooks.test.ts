import { readFileSync } from 'node:fs';
import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { afterEach, describe, expect, test, vi } from 'vitest';
import type { NamedBytes } from '../../../../app/parsing/files.ts';
import { meaningOf } from '../../../../app/import/containers/formatted.ts';
import { loadSheets } from '../../../../app/import/containers/load.ts';
import { noRemarks } from '../../../../app/import/datasets/remarks.ts';
import { questionOf, read, textFile, workbook } from '../../../support/data-files.ts';

function fixture(name: string): NamedBytes {
  return { name, bytes: readFileSync(new URL(`../../../fixtures/workbooks/${name}`, import.meta.url)) };
}

async function cellsOf(file: NamedBytes) {
  return (await loadSheets(file, {}, noRemarks())).map(({ rows }) => rows);
}

function xmlSpreadsheet(rows: string): NamedBytes {
  const styles = '<ss:Styles><ss:Style ss:ID="p"><ss:NumberFormat ss:Format="Percent"/></ss:Style></ss:Styles>';
  const sheet = `<ss:Worksheet ss:Name="Holdings"><ss:Table>${rows}</ss:Table></ss:Worksheet>`;
  return textFile(`\ufeff\ufeff<?xml version="1.0"?>\n<ss:Workbook>${styles}${sheet}</ss:Workbook>`, 'fund.xls');
}

function openDocument(rows: string): NamedBytes {
  const body = `<office:body><table:table table:name="A">${rows}</table:table></office:body>`;
  const content = `<?xml version="1.0"?><office:document-content>${body}</office:document-content>`;
  return { name: 'book.ods', bytes: zipSync({ 'content.xml': strToU8(content) }) };
}

describe.each(['UTC', 'Asia/Tokyo', 'Europe/Berlin', 'America/Los_Angeles'])('in %s', (zone) => {
  afterEach(() => vi.unstubAllEnvs());

  test.each(['prices.xls', 'prices-1904.xls', 'prices.ods'])('%s has its dates and unrounded prices', async (name) => {
    vi.stubEnv('TZ', zone);
    expect((await read(fixture(name))).table).toEqual([
      ['date', 'ALFA', 'Müller Öl'],
      ['2024-03-27', 100.125, 50],
      ['2024-03-28', 101.125, 51],
      ['2024-03-29', 102.125, 52],
    ]);
  });

  test.each([
    ['a date of the 1904 system', 'true', '<c r="A2" s="1"><v>43830</v></c>'],
    ['a bare number of the 1904 system', '1', '<c r="A2"><v>43830</v></c>'],
    ['the result of a formula', 'false', '<c s="1" r="A2">\n<f>A1+1</f>\n<v>45292</v></c>'],
    ['an ISO date', '1', '<c r="A2" s="1" t="d"><v>2024-01-01T00:00:00</v></c>'],
  ])('%s in an xlsx is its own day', async (_, date1904, cell) => {
    vi.stubEnv('TZ', zone);
    const { name, bytes } = await workbook({
      Prices: [
        ['Date', 'ALFA'],
        [new Date('2000-01-01'), 100.5],
      ],
    });
    const parts = unzipSync(bytes);
    const edit = (path: string, from: RegExp, to: string) =>
      (parts[path] = strToU8(strFromU8(parts[path]).replace(from, to)));
    edit('xl/workbook.xml', /<sheets>/, `<workbookPr date1904="${date1904}"/>$&`);
    edit('xl/worksheets/sheet1.xml', /<c r="A2".*?<\/c>/, cell);
    expect((await read({ name, bytes: zipSync(parts) })).rows).toEqual([['2024-01-01', 100.5]]);
  });
});

test.each([
  ['yyyymmdd', 'date'],
  ['[$-409]d\\-mmm\\-yy;@', 'date'],
  ['mm:ss.0', 'date'],
  ['0.00%;[Red]-0.00%', 'percent'],
  ['0.00"%"', undefined],
  ['#,##0 "shares"', undefined],
  ['#,##0.0,,\\m', undefined],
  ['0.00 USD', undefined],
  ['General', undefined],
])('the format %s means %s', (format, meaning) => expect(meaningOf(format)).toBe(meaning));

test.each(['biff8', 'biff5', 'xlml', 'ods', 'fods'] as const)(
  'a workbook saved as %s keeps its sheets, gaps, codes and percentages',
  async (bookType) => {
    const book = utils.book_new();
    const rows = [['Ticker', null, 'Weight'], [], ['0700', null, { t: 'n', v: 0.0125, z: '0.0%' }]];
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), 'One');
    utils.book_append_sheet(book, utils.aoa_to_sheet([['A & B', -1.5]]), 'Two');
    const [one, two] = await cellsOf({ name: 'book', bytes: write(book, { bookType, type: 'buffer' }) });
    // This writer types OpenDocument's percentages as plain numbers.
    const weight = bookType.endsWith('ods') ? 0.0125 : '1.25%';
    expect(one).toEqual([
      ['Ticker', '', 'Weight'],
      ['', '', ''],
      ['0700', '', weight],
    ]);
    expect(two).toEqual([['A & B', -1.5]]);
  },
);

test('an XML spreadsheet may skip and merge cells, have comments, and be badly formed', async () => {
  const cell = (type: string, text: string, attributes = '', after = '') =>
    `<ss:Cell ${attributes}><ss:Data ss:Type="${type}">${text}</ss:Data>${after}</ss:Cell>`;
  const comment = '<ss:Comment><ss:Data>Ask</ss:Data></ss:Comment>';
  const file = xmlSpreadsheet(
    `<ss:Row>${cell('String', 'AT&T <B>Inc</B>', 'ss:MergeAcross="1"')}${cell('Number', '0.5', 'ss:StyleID="p"')}</ss:Row>` +
      `<ss:Row ss:Index="3">${cell('DateTime', '2024-01-01T00:00:00.000', 'ss:Index="2"', comment)}</ss:Row>`,
  );
  expect(await cellsOf(file)).toEqual([
    [
      ['AT&T Inc', '', '50%'],
      ['', '', ''],
      ['', '2024-01-01', ''],
    ],
  ]);
});

const repeated = (rows: number, columns: number, value = '') =>
  `<table:table-row table:number-rows-repeated="${rows}">` +
  `<table:table-cell table:number-columns-repeated="${columns}" ${value && `office:value="${value}"`}>` +
  '<office:annotation><text:p>Ask</text:p></office:annotation></table:table-cell></table:table-row>';

test('OpenDocument repeats rows and cells, and its million empty rows take no room', async () => {
  const file = openDocument(repeated(2, 2, '7') + repeated(1, 1, '8') + repeated(1_048_000, 16_384));
  expect(await cellsOf(file)).toEqual([
    [
      [7, 7],
      [7, 7],
      [8, ''],
    ],
  ]);
});

test('OpenDocument gives a percentage by its value, however it is shown', async () => {
  const cell =
    '<table:table-cell office:value-type="percentage" office:value="0.0125"><text:p>1,3 %</text:p></table:table-cell>';
  expect(await cellsOf(openDocument(`<table:table-row>${cell}</table:table-row>`))).toEqual([[['1.25%']]]);
});

describe('a web page saved as .xls', () => {
  const page = (body: string) =>
    textFile(`<html><head><style>td {}</style></head><body>${body}</body></html>`, 'a.xls');

  test('keeps its titles, and its cells in their columns', async () => {
    const inner =
      '<table><tr><th rowspan=2>Symbol<th colspan=2>Market<br>value<tr><th>USD<th>%' +
      '<tr><td><a href="#">A&amp;B</a>&nbsp;<td>1,200.50<sup>2</sup><td>5%</table>';
    expect(
      (await cellsOf(page(`<h1>Account 12</h1><table><tr><td>${inner}</td></tr></table>`)))[0].filter((row) =>
        row.join(''),
      ),
    ).toEqual([
      ['Account 12', '', ''],
      ['Symbol', 'Market value', ''],
      ['', 'USD', '%'],
      ['A&B', '1,200.50', '5%'],
    ]);
  });

  test('is read in the encoding that it names', async () => {
    const text = '<meta charset="windows-1251"><table><tr><td>\xd1\xe1\xe5\xf0</table>';
    expect(await cellsOf({ name: 'a.xls', bytes: strToU8(text, true) })).toEqual([[['Сбер']]]);
  });

  test('does not say which its decimal mark is', async () => {
    const file = page('<table><tr><td>Ticker<td>Shares<tr><td>ALFA<td>1.200</table>');
    expect((await questionOf(file)).option).toBe('decimal');
  });

  test('is refused without a table', () => expect(read(page('<p>Log in</p>'))).rejects.toThrow('without a table'));
});

test.each([
  ['repeated cells', openDocument(repeated(1_000_000, 16_000, '1')), '40,000,000 cells'],
  ['repeated columns', openDocument(repeated(1, 2e9, '1')), '50,000 columns'],
  ['a far-off row', xmlSpreadsheet('<Row ss:Index="2000000000"><Cell><Data>1</Data></Cell></Row>'), '8,000,000 rows'],
  ['wide cells', textFile(`<table><tr>${'<td colspan=1000>1'.repeat(51)}</table>`), '50,000 columns'],
  ['endless nesting', textFile(`<table><tr><td>${'<b>'.repeat(5_000)}</table>`), 'never closed'],
  ['a broken-off page', textFile('<table><tr><td>ALFA<td>1'), 'cut short'],
  ['a broken-off spreadsheet', { name: 'a.xml', bytes: xmlSpreadsheet('').bytes.subarray(0, -9) }, 'cut short'],
  ['a broken-off .xls', { name: 'a.xls', bytes: fixture('prices.xls').bytes.subarray(0, 1_500) }, 'damaged workbook'],
  ['other XML', textFile('<?xml version="1.0"?><rss></rss>'), 'neither a spreadsheet nor an OFX statement'],
])('a file with %s is refused', (_, file, message) => expect(read(file)).rejects.toThrow(message));
