// A mapping is applied in front of the readers: they get the chosen rows, under the headings that they know best.
import { parseTextDate } from '../cells/dates.ts';
import { CURRENCY_CODES, isNumeric } from '../cells/numbers.ts';
import {
  columnLetters,
  filledCells,
  filledRows,
  isBlank,
  range,
  textOf,
  widthOf,
  type Cell,
  type Sheet,
} from '../cells/sheet.ts';
import { TableReader } from '../cells/table-reader.ts';
import { isTotal, KEYS, wordOf } from '../cells/words.ts';
import type { DataKind, ReadingOptions } from '../datasets/options.ts';
import type { Remarks } from '../datasets/remarks.ts';
import { COLUMN_ROLES, ROLE_HEADINGS, type ColumnRole } from '../datasets/roles.ts';
import { FIELDS } from '../histories/fields.ts';
import { knownWords } from '../keyed/keyed-table.ts';
import { ACCOUNT_WORDS, ASSET_WORDS, DETAIL_WORDS, LABEL_WORDS, POSITION_WORDS } from '../keyed/vocabulary.ts';
import type { Placement } from './saved.ts';

export interface MappedSheet {
  original: Sheet;
  placement: Placement;
  /** Its columns stand where the original's do. */
  sheet: Sheet;
  /** For each of its rows, the original's. */
  origins: number[];
  /** What the readers see, and what the file has. */
  headings: string[];
  ownHeadings: string[];
}

const VOCABULARIES = [POSITION_WORDS, DETAIL_WORDS, LABEL_WORDS, KEYS, FIELDS, ACCOUNT_WORDS, ASSET_WORDS];
const UNIT = new RegExp(
  `[%\\p{Sc}]|(?<![a-z])(percent|pct|bps?|${CURRENCY_CODES}|daily|weekly|monthly|log)(?![a-z])`,
  'giu',
);
const BRACKETS = /\([^()]{1,30}\)/g;
const MOST_TITLES = 12;

/** The roles that settle what a table holds. A weight does not, since models and benchmarks have them too. */
const KIND_OF_ROLE: Partial<Record<ColumnRole, DataKind>> = {
  shares: 'holdings',
  value: 'holdings',
  return: 'returns',
  'adjusted-price': 'prices',
};

/** What the readers would take a heading for. */
function roleOf(heading: string): ColumnRole | undefined {
  const same = COLUMN_ROLES.find((role) => wordOf(ROLE_HEADINGS[role]) === wordOf(heading));
  const words = VOCABULARIES.find((vocabulary) => vocabulary.roleOf(heading));
  return same ?? (words && COLUMN_ROLES.find((role) => words.roleOf(ROLE_HEADINGS[role]) === words.roleOf(heading)));
}

/** The role's heading with the unit of the file's own: "Verdi i NOK ('000)" becomes "Market value (NOK) ('000)". */
function headingFor(role: ColumnRole, own: string): string {
  const units = own.replace(BRACKETS, '').match(UNIT);
  return [ROLE_HEADINGS[role], ...(units ? [`(${units.join(' ')})`] : []), ...(own.match(BRACKETS) ?? [])].join(' ');
}

/** The columns to empty: those that the user ignores, and those that would compete for a role that the user gave. */
function unusedColumns({ roles }: Placement, ownHeadings: string[], firstRow: Cell[]): Set<number> {
  const given = new Set(roles.values());
  const competes = (column: number): boolean => {
    const own = ownHeadings[column] === '' ? undefined : roleOf(ownHeadings[column]);
    const role = own ?? (parseTextDate(firstRow[column]) ? 'date' : undefined);
    return role !== undefined && role !== 'ignore' && given.has(role);
  };
  const columns = [...ownHeadings.keys()];
  return new Set(columns.filter((column) => (roles.has(column) ? roles.get(column) === 'ignore' : competes(column))));
}

/** The short lines straight above a table, which may name its account, its asset or its date. */
function titlesAbove(sheet: Sheet, top: number): number[] {
  const cellsOf = (row: number): Cell[] => filledCells(sheet.rows[row]);
  const above = filledRows(sheet)
    .filter((row) => row < top)
    .slice(-MOST_TITLES);
  return above.slice(above.findLastIndex((row) => cellsOf(row).length > 2) + 1).filter((row) => {
    const cells = cellsOf(row);
    return knownWords(cells) < 2 && (!cells.some(isNumeric) || KEYS.roleOf(cells[0]) !== undefined);
  });
}

/** More headings straight under the chosen ones would take their place, and with it the roles that the user gave. */
function bodyOf({ rows }: Sheet, chosen: number[], { header = -1, roles }: Placement): number[] {
  const below = chosen.filter((row) => row > header);
  const namesFigures = [...roles.values()].some((role) => role !== 'ignore' && role !== 'date');
  const start = below.findIndex((row) => rows[row].some(isNumeric) || knownWords(filledCells(rows[row])) < 3);
  return namesFigures && start > 0 ? below.slice(start) : below;
}

export function mapSheet(original: Sheet, placement: Placement): MappedSheet {
  const { header, first, last = Infinity, roles } = placement;
  const { rows } = original;
  const chosen = filledRows(original).filter((row) => row >= first && row <= last);
  const body = bodyOf(original, chosen, placement);
  const own = header === undefined || rows[header].every(isBlank) ? undefined : rows[header];
  const width = Math.max(own?.length ?? widthOf(original, body), ...[...roles.keys()].map((column) => column + 1));
  const ownHeadings = range(0, width).map((column) => textOf(own?.[column]));
  const unused = unusedColumns(placement, ownHeadings, rows[body[0]] ?? []);
  const headings = ownHeadings.map((heading, column) => {
    const role = roles.get(column);
    return unused.has(column) ? '' : role ? headingFor(role, heading) : heading;
  });
  const rewritten = (cells: Cell[]): Cell[] => {
    if (own?.every((cell, column) => cell === cells[column] || (isBlank(cell) && isBlank(cells[column]))))
      return headings;
    // A block's title and the word "Total" say what a row is, whichever column they stand in.
    if (unused.size === 0 || (filledCells(cells).length < 2 && !cells.some(isNumeric))) return cells;
    return cells.map((cell, column) => (unused.has(column) && !isTotal(cell) ? '' : cell));
  };
  const above = [
    ...titlesAbove(original, Math.min(first, header ?? first)),
    ...chosen.filter((row) => row < (header ?? -1)),
  ];
  const sheet = {
    ...original,
    rows: [...above.map((row) => rows[row]), headings, ...body.map((row) => rewritten(rows[row]))],
  };
  return { original, placement, sheet, origins: [...above, header ?? first, ...body], headings, ownHeadings };
}

function optionsFor({ placement, headings, ownHeadings }: MappedSheet, given: ReadingOptions): ReadingOptions {
  const kind = [...placement.roles.values()].map((role) => KIND_OF_ROLE[role]).find(Boolean);
  const column = headings[ownHeadings.indexOf(given.column ?? '')];
  return { ...(kind && { kind }), ...placement.recalled?.options, ...given, ...(given.column && column && { column }) };
}

/** Reads a mapped sheet, and speaks of the file's own rows and headings. */
export class MappedReader extends TableReader {
  private readonly mapped: MappedSheet;

  constructor(sheet: Sheet, mapped: MappedSheet, options: ReadingOptions, remarks: Remarks) {
    super(sheet, optionsFor(mapped, options), remarks);
    this.mapped = mapped;
  }

  override place(row: number, column?: number): string {
    const { origins, ownHeadings } = this.mapped;
    if (this.sheet.transposed) return super.place(row, column === undefined ? undefined : origins[column]);
    if (column === undefined) return super.place(origins[row]);
    const heading = ownHeadings[column]?.slice(0, 40);
    return `${super.place(origins[row])}, column ${columnLetters(column)}${heading ? ` (${heading})` : ''}`;
  }

  override finish(): void {
    super.finish();
    const { headings, ownHeadings } = this.mapped;
    const columns = new Map(headings.map((heading, column) => [heading, column]));
    const read = this.understood.columns.map(({ heading, role }) => {
      const column = heading === '' ? undefined : columns.get(heading);
      return { heading: column === undefined ? heading : ownHeadings[column] || columnLetters(column), role };
    });
    const emptied = ownHeadings.filter((heading, column) => heading !== '' && headings[column] === '');
    this.understood.columns = [...read, ...emptied.map((heading) => ({ heading, role: 'not used' }))];
  }
}
