// Where the tables of a sheet begin and end.
import { parseTextDate } from '../cells/dates.ts';
import { isNumeric } from '../cells/numbers.ts';
import { filledCells, isBlank, rowText, textOf, type Cell, type Sheet } from '../cells/sheet.ts';
import { wordOf } from '../cells/words.ts';
import { checkCount } from '../datasets/limits.ts';
import { keyedTable, knownWords, splitStacked, tableUnder, titleOf, type KeyedTable } from './keyed-table.ts';
import { ACTIVITY_WORDS, SUMMARY_WORDS } from './statement-words.ts';
import { DETAIL_WORDS } from './vocabulary.ts';

export interface Section extends KeyedTable {
  title: string;
  /** The file itself marks where the section is, and says in `title` what it is. */
  marked?: boolean;
  /** The number of leading cells of each row that hold such marks. */
  tags: number;
}

const TAGS = 2;
const TAG_SEARCH = 200;
/** The beginning or end of a file, an account or a section. */
const MARKER = /^[BE]O[FAS]$/;

/** The column that says "Header" or "Data" in each row, beside one that names the row's section. */
function tagColumn({ rows }: Sheet, filled: number[]): number | undefined {
  const sample = filled.slice(0, TAG_SEARCH).flatMap((row) => (rows[row].length > TAGS ? [rows[row]] : []));
  return [1, 0].find((column) => {
    const tags = sample.map((cells) => wordOf(cells[column])).filter((tag) => tag === 'header' || tag === 'data');
    return tags.includes('header') && tags.includes('data') && tags.length > sample.length / 2;
  });
}

function taggedSections(sheet: Sheet, filled: number[], column: number): Section[] {
  const found: { title: string; header: number; body: number[] }[] = [];
  const latest = new Map<string, number[]>();
  for (const row of filled) {
    const [tag, title] = [wordOf(sheet.rows[row][column]), textOf(sheet.rows[row][1 - column])];
    if (tag === 'header') {
      const body: number[] = [];
      checkCount(sheet.file, found.push({ title, header: row, body }), 'tables');
      latest.set(title, body);
    } else if (tag !== 'notes') latest.get(title)?.push(row);
  }
  return found.map(({ title, header, body }) => {
    const table = tableUnder(sheet, [header, ...body], 0);
    return { ...table, headings: table.headings.fill('', 0, TAGS), title, marked: true, tags: TAGS };
  });
}

function markedSections(sheet: Sheet, filled: number[]): Section[] {
  const found: { title: string; rows: number[] }[] = [];
  for (const row of filled) {
    const [marker, code, title = code] = sheet.rows[row].slice(0, 3).map(textOf);
    if (marker === 'BOS') checkCount(sheet.file, found.push({ title: title.split(';')[0], rows: [] }), 'tables');
    else if (!MARKER.test(marker)) found.at(-1)?.rows.push(row);
  }
  return found.flatMap(({ title, rows }) =>
    rows.length > 0 ? [{ ...tableUnder(sheet, rows, 0), title, marked: true, tags: 0 }] : [],
  );
}

/** A row that follows others with no gap must be plainly a header, since COST and "Stock" can also be data. */
function isHeader(row: Cell[], isApart: boolean): boolean {
  if (row.length < 3 || row.findLastIndex(isNumeric) >= 0) return false;
  const cells = filledCells(row).slice(0, 100);
  const others = cells.filter((cell) =>
    [ACTIVITY_WORDS, SUMMARY_WORDS, DETAIL_WORDS].some((words) => words.roleOf(cell)),
  );
  const known = others.length + knownWords(cells.filter((cell) => !others.includes(cell)));
  return known >= (isApart ? 3 : 4) && known >= cells.length / (isApart ? 8 : 4) && !cells.some(parseTextDate);
}

/** Cuts at each header that differs from the one before. The lines of text just above a header go with it. */
function splitAtHeaders({ rows, file }: Sheet, filled: number[]): number[][] {
  const starts = [0];
  const isTitle = (at: number): boolean => {
    const cells = filledCells(rows[filled[at]]);
    return cells.length === 1 || (cells.length === 2 && !isNumeric(cells[1]));
  };
  let current: string | undefined;
  filled.forEach((row, at) => {
    const isApart = at === 0 || filled[at - 1] < row - 1 || rows[filled[at - 1]].slice(1, 9).every(isBlank);
    if (!isHeader(rows[row], isApart || current === undefined)) return;
    const words = rowText(rows[row]).toLowerCase();
    if (current !== undefined && words !== current) {
      let start = at;
      while (isTitle(start - 1)) start--;
      checkCount(file, starts.push(start), 'tables');
    }
    current = words;
  });
  return starts.map((start, part) => filled.slice(start, starts[part + 1]));
}

/** `filled` are the rows to search. */
export function findSections(sheet: Sheet, filled: number[]): Section[] {
  const column = tagColumn(sheet, filled);
  if (column !== undefined) return taggedSections(sheet, filled, column);
  const isMarked = filled.slice(0, 5).filter((row) => MARKER.test(textOf(sheet.rows[row][0]))).length > 1;
  const marked = isMarked ? markedSections(sheet, filled) : [];
  if (marked.length > 0) return marked;
  return splitAtHeaders(sheet, filled)
    .flatMap((rows) => splitStacked(sheet, rows))
    .map((rows) => {
      const table = keyedTable(sheet, rows);
      return { ...table, title: titleOf(table), tags: 0 };
    });
}
