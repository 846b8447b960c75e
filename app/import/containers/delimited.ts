import Papa from 'papaparse';
import { InputError } from '../../errors.ts';
import { parseTextDate } from '../cells/dates.ts';
import { findDecimalMark, isLabel, isNumeric } from '../cells/numbers.ts';
import { checkCount, LIMITS } from '../datasets/limits.ts';
import type { ReadingOptions, Separator } from '../datasets/options.ts';
import { addPlainRows } from './plain-rows.ts';
import { range, type Cell, type Sheet } from '../cells/sheet.ts';

/** In order of precedence: a tab is hardly ever part of a cell, and a comma often is. */
const MARKS: Record<Separator, string> = { tab: '\t', semicolon: ';', pipe: '|', comma: ',', space: ' ' };
const CANDIDATES = ['tab', 'semicolon', 'pipe', 'comma'] as const;
const HEAD_LINES = 40;
/** Each costs another pass over the file. */
const MOST_REPAIRS = 10;
const SAMPLE = { characters: 100_000, rows: 120, cells: 12 };

/** How well `mark` makes a table of the text: rows of one width, whose cells hold no other separator. */
function tableScore(sample: string, mark: string): number {
  if (!sample.includes(mark)) return 0;
  const rows = Papa.parse<string[]>(sample, { delimiter: mark, newline: '\n', preview: SAMPLE.rows }).data;
  const scores = new Map<number, number>();
  for (const row of rows) {
    if (row.length < 2) continue;
    const cells = row.slice(0, SAMPLE.cells);
    const clean = cells.filter((cell) => !/[\t;|,"]/.test(cell) || isNumeric(cell) || parseTextDate(cell)).length;
    scores.set(row.length, (scores.get(row.length) ?? 0) + 0.5 + clean / cells.length);
  }
  return Math.max(0, ...scores.values());
}

function findSeparator(text: string): Separator {
  const sample = text.slice(0, SAMPLE.characters);
  const scores = CANDIDATES.map((name) => tableScore(sample, MARKS[name]));
  const best = Math.max(...scores);
  const lines = sample.split('\n', SAMPLE.rows);
  const spaced = lines.filter((line) => /\S +[-+$]?[\d.]+%? *$/.test(line.slice(-40)) && !/[\t;|,]/.test(line)).length;
  if (spaced > best) return 'space';
  return best > 0 ? CANDIDATES[scores.indexOf(best)] : 'comma';
}

/** Drops the spaces between a separator and a quoted cell, which would make the quotes part of the cell. */
function tightenQuotes(text: string, mark: string): string {
  if (!text.includes('"') || !text.includes(' "')) return text;
  return text.replace(new RegExp(`(^|[${mark}]) {0,40}("[^"]*"(?:"[^"]*"){0,200})`, 'gm'), '$1$2');
}

/** Counts before parsing, so that a file past a limit is refused before it fills the memory. */
function checkOccurrences(text: string, mark: string, file: string, what: 'rows' | 'cells'): void {
  if (text.length <= LIMITS[what]) return;
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) checkCount(file, ++count, what);
}

/** The text without the quotation marks of the line at `index`, if that is a sentence and no row of figures. */
function unquoteRemark(text: string, index: number, mark: string): string | undefined {
  const from = text.lastIndexOf('\n', index - 1) + 1;
  const to = text.indexOf('\n', from) + 1 || text.length;
  const line = text.slice(from, to).replaceAll('"', '');
  const isRemark = /\p{L} \p{L}+ \p{L}/u.test(line) && !line.split(mark).some(isNumeric);
  return isRemark ? text.slice(0, from) + line + text.slice(to) : undefined;
}

function parse(text: string, mark: string, file: string, repairs = 0): Cell[][] {
  checkOccurrences(text, mark, file, 'cells');
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: mark, newline: '\n' });
  const fault = errors.find(({ type }) => type === 'Quotes');
  if (!fault) return data;
  const repaired = repairs < MOST_REPAIRS && unquoteRemark(text, fault.index ?? 0, mark);
  if (repaired) return parse(repaired, mark, file, repairs + 1);
  throw new InputError(
    `${file}, row ${(fault.row ?? 0) + 1}: a quotation mark opens a cell and is not closed at its end. Close or remove it.`,
  );
}

/** Where the first lines end. They keep their spelling, from which the number format is found. */
function endOfHead(text: string): number {
  let end = -1;
  for (let line = 0; line < HEAD_LINES; line++) if ((end = text.indexOf('\n', end + 1)) < 0) break;
  return end;
}

function split(source: string, separator: Separator, file: string, { decimal }: ReadingOptions): Cell[][] {
  const mark = MARKS[separator];
  const text =
    separator === 'space' ? source.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '') : tightenQuotes(source, mark);
  checkOccurrences(text, '\n', file, 'rows');
  const head = endOfHead(text);
  if (head < 0 || text.includes('"', head)) return parse(text, mark, file);
  const rows = parse(text.slice(0, head), mark, file);
  const found = findDecimalMark({ rows, separator }, decimal);
  const usable = found && !found.disputed && !found.guessed && found.mark !== mark;
  addPlainRows(rows, text, head + 1, { file, separator: mark, mark: usable ? found.mark : undefined });
  return rows;
}

/** A table copied from Markdown has a rule under its header. */
function blankRules(rows: Cell[][]): void {
  for (const row of range(0, Math.min(rows.length, 20))) if (/^[-:\s]{6,}$/.test(rows[row].join(''))) rows[row] = [];
}

/** Where spaces separate cells, a line is a sentence unless it holds figures or stands directly over them. */
function joinSentences(rows: Cell[][]): Cell[][] {
  const isFigures = (row: Cell[] = []): boolean =>
    row.length > 1 && row.filter(isLabel).length <= Math.max(1, row.length / 2);
  return rows.map((row, at) => (isFigures(row) || isFigures(rows[at + 1]) ? row : [row.join(' ')]));
}

export function parseDelimited(
  source: string,
  file: string,
  options: ReadingOptions,
): Pick<Sheet, 'rows' | 'separator'> {
  let text = source.includes('\r') ? source.replace(/\r\r?\n?/g, (end) => (end === '\r\r' ? '\n\n' : '\n')) : source;
  const declaration = /^"?sep=(.)"?[,;\t]*$/im.exec(text.slice(0, 80));
  if (declaration?.index === 0) text = text.slice(declaration[0].length);
  if (text.trimStart().startsWith('```')) text = text.replace(/^```.*$/gm, '');
  const separator =
    options.separator ?? CANDIDATES.find((name) => MARKS[name] === declaration?.[1]) ?? findSeparator(text);
  const rows = split(text, separator, file, options);
  // A spreadsheet that took each line for one cell saves it in quotes.
  const lines = rows.slice(0, 50).filter((row) => row.join('') !== '');
  const wrapped =
    text.trimStart().startsWith('"') &&
    lines.length > 1 &&
    lines.every((row) => row.length === 1 && /[,;\t]/.test(String(row[0])));
  if (wrapped) return parseDelimited(rows.map(([line]) => line).join('\n'), file, options);
  if (separator === 'pipe') blankRules(rows);
  return { rows: separator === 'space' ? joinSentences(rows) : rows, separator };
}
