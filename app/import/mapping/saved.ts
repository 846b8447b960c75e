// Next week's file has the same headings, but more or fewer rows. So a saved mapping holds no row numbers.
import { isNumeric } from '../cells/numbers.ts';
import { filledCells, filledRows, isBlank, range, sheetLabel, textOf, type Cell, type Sheet } from '../cells/sheet.ts';
import { isStatistic, wordOf } from '../cells/words.ts';
import { meaningSchema, type ReadingOptions, type SavedMapping } from '../datasets/options.ts';
import type { ColumnRole } from '../datasets/roles.ts';

/** A mapping on one sheet. Rows and columns count from 0. */
export interface Placement {
  header?: number;
  first: number;
  /** Absent where the table runs to the end of the sheet. */
  last?: number;
  roles: Map<number, ColumnRole>;
  recalled?: SavedMapping;
}

const SEARCHED_ROWS = 100_000;
/** Headings of which this share is a saved mapping's are probably its layout, changed. */
const NEAR = 0.75;
const DATE_IN_HEADING = /\d{1,4}[-./]\d{1,2}[-./]\d{1,4}/g;

/** A key for each column up to the last heading. An empty heading is known by the one before it, and a repeat by its count. */
function columnKeys(headings: Cell[]): string[] {
  const counts = new Map<string, number>();
  let word = '';
  return headings.slice(0, headings.findLastIndex((cell) => !isBlank(cell)) + 1).map((cell) => {
    const text = textOf(cell).replace(DATE_IN_HEADING, 'date').replace('%', 'percent');
    word = wordOf(text) || word;
    counts.set(word, (counts.get(word) ?? 0) + 1);
    return `${word} ${counts.get(word)}`;
  });
}

function keysOfSaved({ columns }: SavedMapping): string[] {
  return columnKeys(columns.map(({ heading }) => heading));
}

/** Whatever their order, case and punctuation. */
export function haveSameHeadings(one: SavedMapping, other: SavedMapping): boolean {
  return keysOfSaved(one).sort().join() === keysOfSaved(other).sort().join();
}

function labelOf(row: Cell[]): string {
  return wordOf(filledCells(row)[0]).replace(/\p{N}/gu, '');
}

function lastRowOf({ rows }: Sheet, first: number, { label, empty }: SavedMapping['end'] = {}): number | undefined {
  const below = range(first + 1, rows.length);
  const labelled = label ? below.find((row) => labelOf(rows[row]) === label) : undefined;
  const next = labelled ?? (empty ? below.find((row) => rows[row].every(isBlank)) : undefined);
  return next === undefined ? undefined : next - 1;
}

/** What marks the end of the chosen rows. A cut between two rows of one pattern says nothing of another file. */
function endOf(sheet: Sheet, { first, last = Infinity }: Placement): SavedMapping['end'] {
  const { rows } = sheet;
  const next = filledRows(sheet).find((row) => row > last);
  const final = filledRows(sheet).findLast((row) => row <= last);
  if (next === undefined || final === undefined) return undefined;
  const pattern = (row: number): string => rows[row].map((cell) => (isBlank(cell) ? '' : +isNumeric(cell))).join();
  const empty = next > final + 1;
  if (!empty && pattern(next) === pattern(final) && !isStatistic(filledCells(rows[next])[0])) return undefined;
  const label = labelOf(rows[next]);
  const ends = [{ ...(label && { label }), ...(empty && { empty }) }, { empty }];
  return ends.find((end) => {
    const found = lastRowOf(sheet, first, end) ?? Infinity;
    return found >= final && found < next;
  });
}

export function toSaved(sheet: Sheet, placement: Placement, options: ReadingOptions): SavedMapping | undefined {
  const { header, first, roles, recalled } = placement;
  if (header === undefined || sheet.rows[header].every(isBlank)) return undefined;
  const width = Math.max(sheet.rows[header].length, ...[...roles.keys()].map((column) => column + 1));
  const columns = range(0, width).map((column) => {
    const role = roles.get(column);
    return { heading: textOf(sheet.rows[header][column]), ...(role && { role }) };
  });
  const skipsFigures = sheet.rows.slice(header + 1, first).some((row) => row.some(isNumeric));
  const end = recalled ? recalled.end : endOf(sheet, placement);
  return {
    name: recalled?.name ?? sheetLabel(sheet),
    columns,
    ...(first !== header + 1 && !skipsFigures && { offset: first - header }),
    ...(end && { end }),
    options: { ...recalled?.options, ...meaningSchema.strip().parse(options) },
  };
}

/** The keys of each row that may be headings. Numbers may be tickers, but only near the top. */
export function headerCandidates(sheet: Sheet): Map<number, string[]> {
  const rows = filledRows(sheet)
    .slice(0, SEARCHED_ROWS)
    .filter((row, at) => at < 20 || !sheet.rows[row].some(isNumeric));
  return new Map(rows.map((row) => [row, columnKeys(sheet.rows[row])]));
}

/** The row that has most of a saved mapping's headings, and whether it has just those. */
export function findSaved(
  candidates: Map<number, string[]>,
  saved: SavedMapping,
): { header: number; isExact: boolean } | undefined {
  const wanted = new Set(keysOfSaved(saved));
  let near: number | undefined;
  for (const [header, keys] of candidates) {
    const shared = keys.filter((key) => wanted.has(key)).length / Math.max(keys.length, wanted.size);
    if (shared === 1) return { header, isExact: true };
    if (shared >= NEAR) near ??= header;
  }
  return near === undefined ? undefined : { header: near, isExact: false };
}

/** The saved mapping on a sheet that has its headings in the row `header`. */
export function recall(sheet: Sheet, header: number, saved: SavedMapping): Placement {
  const { rows } = sheet;
  const wanted = keysOfSaved(saved);
  const columns = new Map(columnKeys(rows[header]).map((key, column) => [key, column]));
  const roles = saved.columns.flatMap(({ role }, at) => (role ? [[columns.get(wanted[at]) ?? at, role] as const] : []));
  const first = Math.max(0, header + (saved.offset ?? 1));
  return {
    header,
    first,
    last: lastRowOf(sheet, Math.max(first, header), saved.end),
    roles: new Map(roles),
    recalled: saved,
  };
}
