import { monthOf } from '../cells/dates.ts';
import { filledRows, isBlank, textOf, type Cell, type Sheet } from '../cells/sheet.ts';

const HEADER_ROWS = 30;

/** The column of January, where the twelve months follow one another. */
function januaryIn(row: Cell[]): number {
  const months = row.slice(0, 16).map((cell) => (/^\p{L}+\.?$/u.test(textOf(cell)) ? monthOf(textOf(cell)) : 0));
  const january = months.indexOf(1);
  return months.slice(january, january + 12).join() === '1,2,3,4,5,6,7,8,9,10,11,12' ? january : -1;
}

/** A fact sheet has a row for each year and a column for each month. Its figures become one series, a row a month. */
export function unfoldMonthGrid(sheet: Sheet): Sheet {
  const header = filledRows(sheet)
    .slice(0, HEADER_ROWS)
    .find((row) => januaryIn(sheet.rows[row]) > 0);
  if (header === undefined) return sheet;
  const january = januaryIn(sheet.rows[header]);
  const months = sheet.rows.slice(header + 1).flatMap((row) => {
    const year = row.slice(0, january).find((cell) => /^(19|20)\d\d$/.test(textOf(cell)));
    const figures = year === undefined ? [] : row.slice(january, january + 12);
    return figures.flatMap((cell, at) => (isBlank(cell) ? [] : [[`${year}-${at + 1}`, cell]]));
  });
  return months.length > 0 ? { ...sheet, rows: [...sheet.rows.slice(0, header), ['Date', 'Value'], ...months] } : sheet;
}
