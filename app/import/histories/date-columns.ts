import { parseNumberDate, parseTextDate } from '../cells/dates.ts';
import { isMissing, isNumeric } from '../cells/numbers.ts';
import { KEYS, Vocabulary, wordOf } from '../cells/words.ts';
import { filledCells, filledRows, isBlank, range, sampleOf, textOf, widthOf, type Sheet } from '../cells/sheet.ts';

const SAMPLE_ROWS = 30;
const DATE_PARTS = new Vocabulary({
  year: 'year yr jahr année año rok',
  month: 'month monat mois mes',
  day: 'day tag jour',
});

/** Numbers pass for dates only where dates are expected: under their heading, or at the start of a block. */
function expectsDates({ rows }: Sheet, sample: number[], column: number, firstDate: number): boolean {
  const header = sample.filter((row) => row < firstDate).map((row) => rows[row]);
  const above = header.map((row) => row[column]).filter((cell) => !isBlank(cell));
  if (above.some((cell) => KEYS.roleOf(cell) === 'date')) return true;
  if (above.some((cell) => KEYS.roleOf(cell) === 'account')) return false;
  const headsBlock = above.length > 0 && header.every((row) => isBlank(row[column + 1]));
  if (headsBlock && isNumeric(rows[firstDate][column + 1])) return true;
  return sample.every((row) => row < firstDate || !isNumeric(rows[row][column - 1]));
}

/** The columns that are mostly dates from their first date on. */
function columnsOfDates(sheet: Sheet, sample: number[], parse: typeof parseTextDate): number[] {
  const { rows } = sheet;
  const figured = sample.filter((row) => rows[row].some(isNumeric) && filledCells(rows[row].slice(0, 99)).length > 1);
  return range(0, widthOf(sheet, figured)).filter((column) => {
    const present = figured.filter((row) => !isMissing(rows[row][column]));
    if (!present.slice(-6).some((row) => parse(rows[row][column]))) return false;
    const dated = present.filter((row) => parse(rows[row][column]));
    if (dated.length < 0.25 * present.length || dated.length < 0.5 * (present.length - present.indexOf(dated[0])))
      return false;
    return parse === parseTextDate || expectsDates(sheet, sample, column, dated[0]);
  });
}

/** A block whose download failed has its heading and no dates. Missing it would give its ticker the next block's prices. */
function withEmptyBlocks({ rows }: Sheet, sample: number[], columns: number[]): number[] {
  const header = sample.map((row) => rows[row]).find((row) => KEYS.roleOf(row[columns[0]]) === 'date') ?? [];
  const heading = wordOf(header[columns[0]]);
  const alike = [...header.keys()].filter((column) => header[column] === header[columns[0]] && heading !== '');
  return [...new Set([...columns, ...alike])].sort((one, other) => one - other);
}

export function findDateColumns(sheet: Sheet): number[] {
  const sample = sampleOf(filledRows(sheet), SAMPLE_ROWS);
  const spelt = columnsOfDates(sheet, sample, parseTextDate);
  if (spelt.length > 0) return withEmptyBlocks(sheet, sample, spelt);
  const numbered = columnsOfDates(sheet, sample, (cell) => parseNumberDate(cell) ?? parseTextDate(cell));
  const headed = numbered.filter((column) => sample.some((row) => KEYS.roleOf(sheet.rows[row][column]) === 'date'));
  return headed.length > 0 ? withEmptyBlocks(sheet, sample, headed) : numbered;
}

/** Where year, month and day have a column each, the year's column gets the whole date and the others are emptied. */
export function joinDateParts(sheet: Sheet): Sheet {
  const headers = filledRows(sheet)
    .slice(0, SAMPLE_ROWS)
    .map((row) => DATE_PARTS.columnsOf(sheet.rows[row].slice(0, 8)));
  const { year, month, day } = headers.find((parts) => parts.year !== undefined && parts.month !== undefined) ?? {};
  if (year === undefined || month === undefined) return sheet;
  const parts = day === undefined ? [year, month] : [year, month, day];
  const rows = sheet.rows.map((row) => {
    const date = isNumeric(row[year]) ? parts.map((column) => textOf(row[column])).join('-') : row[year];
    return row.map((cell, column) => (column === year ? date : parts.includes(column) ? '' : cell));
  });
  return { ...sheet, rows };
}

/** Whether one of the first rows is a run of dates, so that the sheet has an asset a row. */
export function hasDatesAcross(sheet: Sheet): boolean {
  return filledRows(sheet)
    .slice(0, SAMPLE_ROWS)
    .some((row) => {
      const cells = filledCells(sheet.rows[row]).slice(0, 60);
      const dates = cells.filter((cell) => parseTextDate(cell)).length;
      const numbers = cells.filter((cell) => parseNumberDate(cell)).map((cell) => Number(cell));
      const steps = numbers.slice(1).map((number, at) => number - numbers[at]);
      const running = steps.length > 3 && steps.every((step) => step * steps[0] > 0 && Math.abs(step) < 9000);
      const header = KEYS.roleOf(cells[0]) !== 'account' && numbers.length >= cells.length - 2 && row < 5;
      return (dates >= 2 && dates >= 0.6 * cells.length && !cells.some(isNumeric)) || (running && header);
    });
}
