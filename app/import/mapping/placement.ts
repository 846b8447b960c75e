import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { listSome } from '../../lists.ts';
import { quote } from '../../parsing/wording.ts';
import { isNumeric } from '../cells/numbers.ts';
import {
  columnLetters,
  filledCells,
  filledRows,
  range,
  sheetLabel,
  textOf,
  widthOf,
  type Cell,
  type Sheet,
} from '../cells/sheet.ts';
import { nameKey } from '../datasets/ids.ts';
import type { Mapping, ReadingOptions, SavedMapping } from '../datasets/options.ts';
import type { Remarks } from '../datasets/remarks.ts';
import { ROLE_HEADINGS, type ColumnRole } from '../datasets/roles.ts';
import { keyedTable } from '../keyed/keyed-table.ts';
import { findSaved, headerCandidates, recall, type Placement } from './saved.ts';

const LETTERS = /^[A-Z]{1,3}$/;

function fail(sheet: Sheet, message: string): never {
  throw new InputError(`${sheetLabel(sheet)}: ${message}`);
}

function columnHeaded(row: Cell[], heading: string): number {
  return row.findIndex((cell) => nameKey(textOf(cell)) === nameKey(heading));
}

function rowWith({ rows }: Sheet, among: number[], headings: string[]): number | undefined {
  if (headings.length === 0) return undefined;
  return among.find((row) => headings.every((heading) => columnHeaded(rows[row], heading) >= 0));
}

/** The first row with all of `headings`, or else the one that looks most like a header. */
export function findHeaderRow(sheet: Sheet, among: number[], headings: string[]): number | undefined {
  return rowWith(sheet, among, headings) ?? keyedTable(sheet, among).header;
}

function headingsIn({ roles = [] }: Mapping): string[] {
  return roles.flatMap(({ column }) => (typeof column === 'string' && !LETTERS.test(column) ? [column] : []));
}

function placeRoles(sheet: Sheet, { roles = [] }: Mapping, headings: Cell[]): Placement['roles'] {
  const placed = new Map<number, ColumnRole>();
  const letters = range(0, widthOf(sheet)).map(columnLetters);
  for (const { column: given, role } of roles) {
    const headed = typeof given === 'number' ? given - 1 : columnHeaded(headings, given);
    const column = headed >= 0 ? headed : letters.indexOf(String(given));
    if (column < 0 || column >= letters.length) {
      const known = filledCells(headings).map((cell) => quote(textOf(cell)));
      const choices = known.length > 0 ? `, or one of ${listSome(known, 12)}` : '';
      fail(sheet, `it has no column ${quote(String(given))}. Give a letter from A to ${letters.at(-1)}${choices}.`);
    }
    if ((placed.get(column) ?? role) !== role) fail(sheet, `column ${letters[column]} has two roles. Give it one.`);
    const [other] = [...placed].find(([at, taken]) => taken === role && at !== column) ?? [];
    if (other !== undefined && role !== 'ignore')
      fail(
        sheet,
        `columns ${letters[other]} and ${letters[column]} are both ${quote(ROLE_HEADINGS[role])}. Choose one.`,
      );
    placed.set(column, role);
  }
  return placed;
}

function place(sheet: Sheet, mapping: Mapping): Placement {
  const { headerRow, firstRow, lastRow } = mapping;
  const count = sheet.rows.length;
  const beyond = [headerRow, firstRow].find((row = 0) => row > count);
  if (beyond) fail(sheet, `it has no row ${beyond}, since it ends at row ${count}.`);
  const isChosen = (row: number): boolean => row >= (firstRow ?? 1) - 1 && row < (lastRow ?? count);
  const chosen = filledRows(sheet).filter(isChosen);
  // Rows that were chosen without their headings have those nearest above them.
  const above = filledRows(sheet).filter((row) => row < (firstRow ?? 1) - 1);
  const found = (): number | undefined =>
    rowWith(sheet, [...chosen, ...above.reverse()], headingsIn(mapping)) ?? findHeaderRow(sheet, chosen, []);
  const header = headerRow === undefined ? found() : headerRow === 0 ? undefined : headerRow - 1;
  const first = firstRow === undefined ? (header ?? -1) + 1 : firstRow - 1;
  if (!chosen.some((row) => row >= first && row > (header ?? -1)))
    fail(sheet, 'the chosen rows hold nothing under the headings. Choose other rows.');
  const roles = placeRoles(sheet, mapping, header === undefined ? [] : sheet.rows[header]);
  return { header, first, last: lastRow && Math.min(lastRow, count) - 1, roles };
}

function sheetFor(sheets: Sheet[], mapping: Mapping): Sheet {
  const { sheet: wanted } = mapping;
  const filled = sheets.filter((sheet) => filledRows(sheet).length > 0);
  if (wanted === undefined) {
    const headed = filled.find((sheet) => rowWith(sheet, filledRows(sheet), headingsIn(mapping)) !== undefined);
    return headed ?? filled[0] ?? sheets[0];
  }
  const names = sheets.map(sheetName);
  const found = sheets[Number(wanted) - 1] ?? sheets[columnHeaded(names, wanted)];
  if (found) return found;
  throw new InputError(`The file has no sheet ${quote(wanted)}. It has ${listSome(names.map(quote), 12)}.`);
}

export function sheetName({ name, file }: Sheet): string {
  return name ?? file.slice(file.lastIndexOf('/') + 1);
}

/** Nobody has looked at this file's rows, so figures that a saved mapping leaves out are worth a warning. */
function placeSaved(sheet: Sheet, mappings: SavedMapping[], { warnings, notes }: Remarks): Placement | undefined {
  const candidates = headerCandidates(sheet);
  const found = mappings.flatMap((saved) => {
    const fit = findSaved(candidates, saved);
    return fit ? [{ saved, ...fit }] : [];
  });
  if (found.length === 0) return undefined;
  const { saved, header, isExact } = found.find((fit) => fit.isExact) ?? found[0];
  const [label, mapping] = [sheetLabel(sheet), `the mapping from ${saved.name}`];
  if (!isExact) {
    warnings.push(`${label}: its headings differ a little from those of ${mapping}, which was therefore not used.`);
    return undefined;
  }
  const placement = recall(sheet, header, saved);
  const { first, last = Infinity } = placement;
  const left = filledRows(sheet).filter(
    (row) => row > header && (row < first || row > last) && sheet.rows[row].some(isNumeric),
  );
  const count = formatCount(left.length, 'row');
  if (left.length === 0) notes.push(`${label}: read with ${mapping}.`);
  else warnings.push(`${label}: ${mapping} leaves out ${count} with figures, from row ${left[0] + 1}.`);
  return placement;
}

/** The mapping of each sheet that has one: the user's for this file, or else a saved one that fits. */
export function placeMappings(
  sheets: Sheet[],
  { mappings = [], savedMappings = [] }: ReadingOptions,
  remarks: Remarks,
): Map<Sheet, Placement> {
  const placements = new Map<Sheet, Placement>();
  if (sheets.length === 0) return placements;
  for (const mapping of mappings) {
    const sheet = sheetFor(sheets, mapping);
    placements.set(sheet, place(sheet, mapping));
  }
  for (const sheet of sheets) {
    if (placements.has(sheet) || savedMappings.length === 0) continue;
    const placement = placeSaved(sheet, savedMappings, remarks);
    if (placement) placements.set(sheet, placement);
  }
  return placements;
}
