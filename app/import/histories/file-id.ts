import type { Sheet } from '../cells/sheet.ts';
import { looksLikeTicker, tidyTickers } from '../datasets/ids.ts';

const NOISE = new RegExp(
  '(?<![a-z\\d])(historic(al)? ?(data|quotes|prices)?|history|(un)?adjusted|time.series|eod|ohlcv?|' +
    '(?<=[-_ ])(adj|close)|macrotrends|(wkn|bats|nyse|amex)(?=_)|(stock|share|etf|fund)s?(?= (price|hist))|prices?|returns?|' +
    'volumes?|data|daily|weekly|monthly|download|export|copy( of)?|yahoo( finance)?|yfinance|\\d?header|stooq([_ ]pl)?|' +
    'investing(\\.com)?|nasdaq(\\.com)?(?=_)|bloomberg|bbg)(?![a-z\\d])',
  'gi',
);

export function baseName(file: string): string {
  return file.replace(/^.*[/\\]/, '').replace(/\.(csv|tsv|txt|xls[xm]?|f?ods|xml|html?|[oq]fx|zip|dat)$/i, '');
}

/** Whether a worksheet still has the name that the spreadsheet program gave it. */
export function isDefaultSheetName(name: string): boolean {
  return /^(sheet|tabelle|feuil(le)?|hoja|foglio|arkusz|blad|planilha|лист|worksheet|table|data) ?\d*$/i.test(name);
}

function withoutNoise(name: string): string {
  const rest = name
    .replace(/ ?\(\d+\)$/, '')
    .replace(/(?<!\d)((19|20)\d\d[-_.]?\d\d[-_.]?\d\d|\d{10,})(?!\d)/g, '')
    .replace(/_[dwmqy]$|, 1[DWM]$/, '')
    .replace(NOISE, '')
    .replace(/^[-_. ]+|[-_. ]+$/g, '')
    .replace(/[_.]us$/i, '')
    .replace(/^([a-z]{1,5})_([a-z]{1,2})$/i, '$1.$2');
  // Vendors put the exchange or their own name before the ticker: STOCK_US_XNAS_AAPL.
  const last = rest.slice(rest.lastIndexOf('_') + 1);
  return /^(STOCK|FUND|INDEX)_|^[a-zA-Z]*[a-z][a-zA-Z]*__/.test(rest) && looksLikeTicker(last) ? last : rest;
}

/** The ticker of a table that names none, from `PTR.csv`, `amzn_us_d.csv`, `HistoricalData_AAPL.csv` or its sheet. */
export function idFromName({ file, name }: Sheet, amongSheets: boolean): string {
  const fromSheet = name === undefined || isDefaultSheetName(name) ? '' : withoutNoise(name);
  const fromFile = withoutNoise(baseName(file));
  const sheetFirst = amongSheets || /^[A-Z.^-]+$/.test(fromSheet);
  return tidyTickers([(sheetFirst && fromSheet) || fromFile || fromSheet || baseName(file) || 'Asset'])[0];
}
