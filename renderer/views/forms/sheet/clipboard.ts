import Papa from 'papaparse';

const NUMBER = /^[-−+]?\p{Sc}?\s*[\d.,]+\s*[%\p{Sc}]?$/u;
/** "4,5", "0,125", "1.000,5" and "1.000.000" make sense only with a decimal comma. */
const COMMA_ONLY = /^\D*(\d*,(\d{1,2}|\d{4,})|0,\d+|\d+(\.\d{3})+,\d+|\d+(\.\d{3}){2,})\D*$/;
/** What keeps a name such as "=1+2" from being a formula in a spreadsheet. */
const ESCAPE = /^'(?=[=@+-])/;

/** Cells from a spreadsheet, or lines typed with commas or semicolons. Empty lines at either end are dropped. */
export function readClipboard(text: string): string[][] {
  const body = text.replace(/^(\r?\n)+|(\r?\n)+$/g, '');
  const lines = body.split(/\r?\n/).filter((line) => line.trim() !== '');
  const separates = (mark: string): boolean => lines.length > 1 && lines.every((line) => line.includes(mark));
  // One column of amounts has commas too.
  const isColumn = body.includes('\t') || lines.every((line) => NUMBER.test(line.trim()));
  const delimiter = isColumn ? '\t' : ([';', ','].find(separates) ?? '\t');
  const table = Papa.parse<string[]>(body, { delimiter }).data.map((cells) =>
    cells.map((cell) => cell.trim().replace(ESCAPE, '')),
  );
  return table.length > 0 ? table : [['']];
}

export function writeClipboard(table: string[][]): string {
  return Papa.unparse(table, { delimiter: '\t', newline: '\n', escapeFormulae: /^[=@]|^[+-](?![\d.e+-]+%?$)/ });
}

/** A reader of numbers in the way that the whole table spells them, so that "250.000" beside "4,5" is not 250. */
export function numberSpelling(table: string[][]): (cell: string) => string {
  const hasDecimalComma = table.some((cells) => cells.some((cell) => NUMBER.test(cell) && COMMA_ONLY.test(cell)));
  return (cell) => (hasDecimalComma && NUMBER.test(cell) ? cell.replaceAll('.', '').replace(',', '.') : cell);
}
