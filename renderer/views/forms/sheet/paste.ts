import { formatCount } from '../../../../app/format.ts';
import { parseNumber } from '../../../kit/number-text.ts';
import { copiedText, readCell, type CellEdit, type CellRules, type SheetColumn } from './cells.ts';
import { numberSpelling } from './clipboard.ts';

/** Lets a paste name its rows in its first column, whatever their order. */
export interface RowNames<Row> {
  /** Among all rows, also those that a search hides. */
  find: (name: string) => Row | undefined;
  /** Why no row of this name can be added. */
  refuse: (name: string) => string | undefined;
}

export interface Sheet<Row> {
  rows: readonly Row[];
  columns: readonly SheetColumn<Row>[];
  /** Out of sight, but a paste with headings may fill them. */
  hiddenColumns?: readonly SheetColumn<Row>[];
  rowKey: (row: Row) => string;
  names?: RowNames<Row>;
}

/** The ends are included. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export type Scale = 'percent' | 'fraction';

export type Paste =
  | { kind: 'edits'; edits: CellEdit[]; /** Headings that name no column here. */ ignored: string[] }
  | { kind: 'fault'; message: string }
  /** Figures that could be percentages or fractions. */
  | { kind: 'question'; column: string; example: string };

interface Cell<Row> {
  line: number;
  key: string;
  row?: Row;
  column: SheetColumn<Row>;
  text: string;
}

type Placing<Row> = { cells: Cell<Row>[]; ignored: string[] } | string;

const fold = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/\(.*\)|[^\p{L}]/gu, '')
    .replace('imum', '');

function headedBy<Row>(heading: string, columns: Sheet<Row>['columns']): SheetColumn<Row> | undefined {
  return columns.find(({ key, label, aliases = [] }) => [key, label, ...aliases].map(fold).includes(fold(heading)));
}

function placeByName<Row>(
  table: string[][],
  targets: (SheetColumn<Row> | undefined)[],
  { columns, rowKey, names }: Sheet<Row>,
  firstLine: number,
): Cell<Row>[] | string {
  const cells: Cell<Row>[] = [];
  const seen = new Set<string>();
  const nameAt = targets.indexOf(columns[0]);
  for (const [line, texts] of table.entries()) {
    if (line < firstLine || texts.every((text) => text === '')) continue;
    const name = texts[nameAt] ?? '';
    const row = names?.find(name);
    const key = row ? rowKey(row) : name;
    const fault = seen.has(key) ? `“${name}” comes twice. Keep one of its lines.` : !row && names?.refuse(name);
    if (fault) return `Line ${line + 1}: ${fault}`;
    if (texts.slice(targets.length).some(Boolean)) return `Line ${line + 1} has more cells than there are columns for.`;
    seen.add(key);
    if (!row) cells.push({ line, key, column: columns[0], text: name });
    targets.forEach((column, at) => {
      const isBlankOfNewRow = !row && !texts[at];
      if (column && at !== nameAt && at < texts.length && !isBlankOfNewRow)
        cells.push({ line, key, row, column, text: texts[at] });
    });
  }
  return cells;
}

/** One value fills the whole selection; more go down and to the right from its corner. */
function placeByPosition<Row>(
  table: string[][],
  area: Area,
  { rows, columns, rowKey }: Sheet<Row>,
): Cell<Row>[] | string {
  const isOne = table.length === 1 && table[0].length === 1;
  const filled = (): string[] => Array(area.right - area.left + 1).fill(table[0][0]);
  const block = isOne ? Array.from({ length: area.bottom - area.top + 1 }, filled) : table;
  const room = rows.length - area.top;
  if (block.length > room) return `There are ${formatCount(block.length, 'line')}, and room for ${room} from here.`;
  if (block.some((texts) => texts.slice(columns.length - area.left).some(Boolean))) {
    return 'There are more cells across than there are columns from here.';
  }
  return block.flatMap((texts, line) => {
    const row = rows[area.top + line];
    const fitting = texts.slice(0, columns.length - area.left);
    return fitting.map((text, at) => ({ line, key: rowKey(row), row, column: columns[area.left + at], text }));
  });
}

function place<Row>(table: string[][], area: Area, sheet: Sheet<Row>): Placing<Row> {
  const { columns, hiddenColumns = [], names } = sheet;
  const [first] = table;
  const wrap = (cells: Cell<Row>[] | string, ignored: string[] = []): Placing<Row> =>
    typeof cells === 'string' ? cells : { cells, ignored };
  const isOne = table.length === 1 && first.length === 1;
  if (!names || (isOne && sheet.rows.length > 0)) return wrap(placeByPosition(table, area, sheet));

  const headed = first.map((heading) => headedBy(heading, [...columns, ...hiddenColumns]));
  if (headed.includes(columns[0]) && !first.some((text) => names.find(text) || /^[\d.,%]+$/.test(text))) {
    const twice = first.find((_, at) => headed[at] && headed.indexOf(headed[at]) < at);
    if (twice) return `The heading “${twice}” repeats an earlier column. Keep one of them.`;
    return wrap(
      placeByName(table, headed, sheet, 1),
      first.filter((heading, at) => heading && !headed[at]),
    );
  }
  const known = table.filter((texts) => names.find(texts[0]) !== undefined).length;
  const isRenaming = known === 0 && columns[0].rules && table.length > 1 && table.length === area.bottom - area.top + 1;
  const hasNames =
    first.length > 1 && (known === table.length || (known > 0 && !readsAs(first[0], columns[area.left])));
  if (area.left > 0 ? !hasNames : isRenaming) return wrap(placeByPosition(table, area, sheet));
  const isWholeRow = area.left === 0 && first.length === columns.length;
  const following = columns.slice(Math.max(1, area.left)).filter((column) => isWholeRow || column.rules);
  return wrap(placeByName(table, [columns[0], ...following], sheet, 0));
}

function readsAs<Row>(text: string, column: SheetColumn<Row>): boolean {
  const rules = column.rules?.();
  return rules !== undefined && readCell(text, rules).fault === undefined;
}

/** By column, a figure from each whose percentages have no sign and are all small enough to be fractions. */
function doubtfulColumns<Row>(cells: (Cell<Row> & { rules: CellRules })[]): Map<SheetColumn<Row>, string> {
  const doubtful = new Map<SheetColumn<Row>, string>();
  const certain = new Set<SheetColumn<Row>>();
  for (const { column, text, rules } of cells) {
    if (rules.unit !== 'percent' || text === '') continue;
    const size = Math.abs(parseNumber(text, 'number') ?? Infinity);
    if (size > 1) certain.add(column);
    else if (size > 0 && !doubtful.has(column)) doubtful.set(column, text);
  }
  return new Map([...doubtful].filter(([column]) => !certain.has(column)));
}

/** Whether a cell that refuses edits can be passed over, because it asks for no change. */
function isHarmless<Row>({ row, column, text }: Cell<Row>, pasted: Set<string | undefined>): boolean {
  return text === '' || pasted.has(column.follows) || (row !== undefined && text === copiedText(column, row));
}

function faultIn<Row>({ line, column, text }: Cell<Row>, fault: string): Paste {
  return { kind: 'fault', message: `Line ${line + 1}, ${column.label}, has “${text}”. ${fault}` };
}

/** What a pasted table does to a sheet. It is taken whole or not at all. */
export function interpretPaste<Row>(table: string[][], area: Area, sheet: Sheet<Row>, scale?: Scale): Paste {
  const placing = place(table, area, sheet);
  if (typeof placing === 'string') return { kind: 'fault', message: placing };
  const pasted = new Set(placing.cells.map(({ column }) => column.key));
  for (const cell of placing.cells) {
    const refusal = cell.column.refusal?.(cell.row);
    if (refusal && !isHarmless(cell, pasted)) return faultIn(cell, refusal);
  }
  const respell = numberSpelling(table);
  const cells = placing.cells.flatMap((cell) => {
    const rules = cell.column.rules?.(cell.row);
    if (!rules || cell.column.refusal?.(cell.row)) return [];
    return [
      { ...cell, rules, text: rules.unit === 'text' || rules.unit === 'choice' ? cell.text : respell(cell.text) },
    ];
  });
  if (cells.length === 0) return { kind: 'fault', message: 'None of it falls in a cell that can be edited.' };
  const doubtful = doubtfulColumns(cells);
  const [doubt] = doubtful;
  if (doubt && !scale) return { kind: 'question', column: doubt[0].label, example: doubt[1] };

  const edits: CellEdit[] = [];
  const seen = new Set<string>();
  for (const cell of cells) {
    const { key, column, text, rules } = cell;
    const isFraction = scale === 'fraction' && doubtful.has(column) && rules.unit === 'percent';
    const reading = readCell(text, isFraction ? { ...rules, unit: 'number' } : rules);
    if (reading.fault !== undefined) return faultIn(cell, reading.fault);
    const isName = sheet.names && column === sheet.columns[0];
    if (isName || (column.distinct && reading.value !== undefined)) {
      const entry = `${column.key} ${reading.value}`;
      if (seen.has(entry)) return faultIn(cell, `Each row needs ${isName ? 'a name' : 'one'} of its own.`);
      seen.add(entry);
    }
    edits.push({ key, column: column.key, value: reading.value });
  }
  return { kind: 'edits', edits, ignored: placing.ignored };
}
