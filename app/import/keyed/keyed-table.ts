import { parseTextDate } from '../cells/dates.ts';
import { isLabel, isNumeric } from '../cells/numbers.ts';
import { isUnit, KEYS, wordOf } from '../cells/words.ts';
import {
  filledCells,
  isBlank,
  range,
  rowText,
  sampleOf,
  textOf,
  titleLines,
  widthOf,
  type Cell,
  type Sheet,
} from '../cells/sheet.ts';
import { baseName } from '../histories/file-id.ts';
import { checkCount } from '../datasets/limits.ts';
import { FACT_WORDS } from './statement-words.ts';
import { ACCOUNT_WORDS, ASSET_WORDS, POSITION_WORDS } from './vocabulary.ts';

/** A table whose rows are assets or accounts. */
export interface KeyedTable {
  sheet: Sheet;
  /** The rows above the header. */
  preamble: number[];
  /** Absent where the figures start at once, as they may when pasted. */
  header?: number;
  /** One for each column, with its unit where a row of units follows. */
  headings: string[];
  /** With any totals and footers. */
  body: number[];
  /** The columns that hold mostly numbers, and mostly text. An empty column is in neither. */
  figureColumns: number[];
  textColumns: number[];
}

const HEADER_SEARCH = 60;
const VOCABULARIES = [KEYS, POSITION_WORDS, ACCOUNT_WORDS, ASSET_WORDS];

export function knownWords(cells: Cell[]): number {
  return cells.slice(0, 100).filter((cell) => VOCABULARIES.some((words) => words.roleOf(cell))).length;
}

/** Whether a row has a heading such as "Ticker" or "Account". */
export function namesKey(row: Cell[]): boolean {
  const ends = row.length > 60 ? [...row.slice(0, 50), ...row.slice(-10)] : row;
  return ends.some((cell) => (KEYS.roleOf(cell) ?? 'date') !== 'date');
}

/** A row with numbers heads a table only if they are ids: it then has an empty corner, or a heading such as "Account". */
function isData(row: Cell[]): boolean {
  const numbers = row.filter(isNumeric);
  const ids = numbers.every((cell) => /^\d{4,}$/.test(textOf(cell))) && (isBlank(row[0]) || namesKey(row));
  return numbers.length > 0 && !(ids && (numbers.length > 1 || !isBlank(row[0])));
}

/** Headings for a security and for its amount make a header, whatever labels and figures stand above them. */
function headsPositions(row: Cell[]): boolean {
  if (row.length > 200 || row.some(isNumeric)) return false;
  const { asset, name } = KEYS.columnsOf(row);
  const { shares, value, weight } = POSITION_WORDS.columnsOf(row);
  return (asset ?? name) !== undefined && (shares ?? value ?? weight) !== undefined;
}

/** Where in `filled` the header is: the fullest row before the figures, known headings counting most. -1 for none. */
function findHeader({ rows }: Sheet, filled: number[]): number {
  const candidates = filled.slice(0, HEADER_SEARCH).map((row) => rows[row]);
  const widths = candidates.map((row) => filledCells(row).length);
  const widest = Math.max(...widths);
  const plain = candidates.findIndex(
    (row, at) => widths[at] > Math.max(2, ...widths.slice(0, at)) && headsPositions(row),
  );
  if (plain >= 0) return plain;
  const scores: number[] = [];
  let headed = false;
  for (const [at, row] of candidates.entries()) {
    // Export details such as "Total value, 1,000" stand above the header; a full row of figures stands below it.
    if (isData(row) && (headed || widths[at] > Math.max(2, widest / 2))) break;
    const known = knownWords(filledCells(row));
    const possible = !isData(row) && (widths[at] > 1 || widest <= 2) && !filledCells(row).every(isUnit);
    const lone = widths[at] === 1 && widest === 2 && known === 0 && !isBlank(row[0]);
    const detail = widths[at] === 2 && KEYS.roleOf(row[0]) === 'date' && parseTextDate(row[1]);
    scores.push(possible && !lone && !detail ? widths[at] + 1.5 * known + (isBlank(row[0]) ? 1 : 0) : 0);
    // Rows of text may follow, and COST, MU or Stock in them are no headings.
    headed ||= possible && widths[at] > 1 && namesKey(row);
    if (headed && widest > 2 && widths[at] === widest) break;
  }
  const best = Math.max(0, ...scores);
  return best === 0 ? -1 : scores.indexOf(best);
}

function isUnitsRow(row: Cell[]): boolean {
  return row.every((cell) => isBlank(cell) || isUnit(cell) || /^[-–]+$/.test(textOf(cell)));
}

/** `filled` are the table's rows that hold anything. */
export function keyedTable(sheet: Sheet, filled: number[]): KeyedTable {
  return tableUnder(sheet, filled, findHeader(sheet, filled));
}

/** `at` is where in `filled` the header is, or -1. */
export function tableUnder(sheet: Sheet, filled: number[], at: number): KeyedTable {
  const { rows } = sheet;
  const header = at < 0 ? undefined : filled[at];
  const next = header === undefined ? undefined : rows[filled[at + 1]];
  const units = next && isUnitsRow(next) ? next : [];
  const body = filled.slice(at + (units.length > 0 ? 2 : 1));
  const headings = range(0, widthOf(sheet, filled)).map((column) => {
    const heading = header === undefined ? '' : textOf(rows[header][column]);
    const unit = /%|bp|percent/i.exec(textOf(units[column]));
    return unit ? `${heading} (${unit[0]})` : heading;
  });
  const sample = (headings.length > 100 ? sampleOf(body, 25) : sampleOf(body, 500)).filter(
    (row) => filledCells(rows[row]).length > 1,
  );
  const count = (column: number, test: (cell: Cell) => boolean): number =>
    sample.filter((row) => test(rows[row][column])).length;
  const [figureColumns, textColumns]: number[][] = [[], []];
  for (const column of headings.keys()) {
    const [figures, labels] = [count(column, isNumeric), count(column, isLabel)];
    if (labels > figures) textColumns.push(column);
    else if (figures > 0 || body.some((row) => isNumeric(rows[row][column]))) figureColumns.push(column);
  }
  return { sheet, preamble: filled.slice(0, Math.max(at, 0)), header, headings, body, figureColumns, textColumns };
}

export function titleOf({ sheet, preamble }: KeyedTable): string {
  return titleLines(sheet, preamble)[0] ?? '';
}

/** The words around a table that may say what it holds, nearest first. */
export function hintsOf(table: KeyedTable): string[] {
  return [table.headings[keyColumn(table)] ?? '', titleOf(table), table.sheet.name ?? '', baseName(table.sheet.file)];
}

/** The column that says which asset a row is about or, in a table of accounts, which account. */
export function keyColumn({ headings, textColumns }: KeyedTable): number {
  const { asset, account, name } = KEYS.columnsOf(headings);
  const unheaded =
    headings.length > 1 && headings.every((heading) => heading === '') ? textColumns.slice(0, 2).at(-1) : undefined;
  return (
    asset ?? unheaded ?? textColumns.find((column) => headings[column] === '') ?? name ?? account ?? textColumns[0] ?? 0
  );
}

/** Cuts a sheet where, after an empty row, new headings stand over what were figures. */
export function splitStacked({ rows, file }: Sheet, filled: number[]): number[][] {
  const starts = [0];
  const headers = new Set<string>();
  let lastFigures: { at: number; cells: Cell[] } | undefined;
  filled.forEach((row, at) => {
    const cells = rows[row];
    if (isData(cells)) {
      if (headers.size > 0) lastFigures = { at, cells };
      return;
    }
    const words = wordOf(rowText(cells));
    if (filledCells(cells).length < 2 || headers.has(words)) return;
    // "Account, Pension" over "Total value, 1,000" is a label with its text.
    const isFact =
      filledCells(cells).length === 2 &&
      (/:$/.test(textOf(cells[0])) || FACT_WORDS.roleOf(rows[row + 1]?.[0]) === 'total');
    if (headers.size === 0 && !isFact && (isBlank(cells[0]) || namesKey(cells))) headers.add(words);
    const above = lastFigures;
    if (!above) return;
    const apart = row - filled[above.at] > at - above.at;
    const overFigures = cells.some((cell, column) => isLabel(cell) && isNumeric(above.cells[column]));
    if (!apart || !overFigures || at + 1 === filled.length || !isData(rows[filled[at + 1]])) return;
    checkCount(file, starts.push(above.at + 1), 'tables');
    headers.add(words);
  });
  return starts.map((start, part) => filled.slice(start, starts[part + 1]));
}
