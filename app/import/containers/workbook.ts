import { strFromU8, strToU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { InputError } from '../../errors.ts';
import { checkCount } from '../datasets/limits.ts';
import type { Cell, Sheet } from '../cells/sheet.ts';
import { dateCell, DAYS_TO_1904, formattedCell, meaningOf, type Meaning } from './formatted.ts';

type Parts = Record<string, Uint8Array>;

/** Runs of the ids of formats that no file spells out. The middle and last are East Asian. */
const BUILT_IN_DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];

/** A cell's tag, its attributes, and what follows up to its value. */
const VALUED_CELL =
  /(<(?:\w+:)?c)(\s[^<>]{0,200})>(\s*(?:<(?:\w+:)?f\b[^<>]*>(?:[^<]*<\/(?:\w+:)?f>)?\s*)?<(?:\w+:)?v>)(?=[^<])/g;

/** The library pads every sheet to a rectangle, so one far-off cell could fill the memory. */
function paddedCells(xml: string, file: string): number {
  let [rows, columns] = [0, 0];
  for (const [, row] of xml.matchAll(/row\s[^<>]{0,400}?\br\s*=\s*["']([^"']*)/g)) rows = Math.max(rows, +row || 0);
  checkCount(file, rows, 'rows');
  let lastFilledRow = 0;
  for (const [, letters, row, end] of xml.matchAll(/\sr\s*=\s*["']([^"'\d]+)([^"']*)[^<>]{0,400}?(\/?)>/g)) {
    let column = 0;
    for (let at = 0; at < letters.length; at++) column = 26 * column + letters.charCodeAt(at) - 64;
    checkCount(file, +row || 0, 'rows');
    if (end === '/') continue;
    columns = Math.max(columns, column);
    lastFilledRow = Math.max(lastFilledRow, +row || 0);
  }
  return lastFilledRow * columns;
}

function builtInMeaning(id: number): Meaning | undefined {
  if (id === 9 || id === 10) return 'percent';
  return BUILT_IN_DATE_FORMATS.some(([first, last]) => id >= first && id <= last) ? 'date' : undefined;
}

function attributeOf(tag: string, name: string): string {
  return new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`).exec(tag)?.[2] ?? '';
}

/** The meaning of each style's number format, in the order in which cells count the styles. */
function styleMeanings(styles: string): (Meaning | undefined)[] {
  const formats = styles.split('numFmts')[1]?.match(/<(\w+:)?numFmt\s[^<>]*>/g) ?? [];
  const codes = new Map(formats.map((tag) => [attributeOf(tag, 'numFmtId'), attributeOf(tag, 'formatCode')]));
  return (styles.split('cellXfs')[1]?.match(/<(\w+:)?xf\b[^<>]*>/g) ?? []).map((tag) => {
    const id = attributeOf(tag, 'numFmtId');
    const code = codes.get(id)?.replaceAll('&quot;', '"').replace(/&\w+;/g, '');
    return code === undefined ? builtInMeaning(Number(id)) : meaningOf(code);
  });
}

/**
 * The library tells nothing of percentages, misses some formats of dates and one spelling of the 1904 system, and reads
 * ISO dates in the computer's zone. So such a cell loses its style, and its value gains a mark for `toNumber` to find.
 */
function markCells(xml: string, meanings: (Meaning | undefined)[]): string {
  return xml.replace(VALUED_CELL, (whole, name: string, attributes: string, content: string) => {
    const type = /\st=["'](\w+)/.exec(attributes)?.[1] ?? 'n';
    const meaning = type === 'd' ? 'date' : type === 'n' && meanings[Number(/\ss=["'](\d+)/.exec(attributes)?.[1])];
    return meaning ? `${name}${attributes.replace(/\s[st]=["']\w+["']/g, '')}>${content}${meaning}:` : whole;
  });
}

function toNumber(text: string, serialOffset: number): Cell {
  if (Number.isFinite(Number(text))) return Number(text);
  const [, meaning, value] = /^(date|percent):(.*)/.exec(text) ?? [];
  if (!meaning) return text;
  if (!Number.isFinite(Number(value))) return dateCell(value);
  return formattedCell(Number(value), meaning as Meaning, serialOffset);
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  // Every date was marked, so the library makes one only of a damaged cell.
  return value instanceof Date ? '#VALUE!' : String(value ?? '');
}

function prepare(parts: Parts, file: string): ArrayBuffer {
  const meanings = styleMeanings(parts['xl/styles.xml'] ? strFromU8(parts['xl/styles.xml']) : '');
  const prepared: Parts = {};
  let cells = 0;
  for (const [path, bytes] of Object.entries(parts)) {
    prepared[path] = bytes;
    const xml = strFromU8(bytes);
    if (!xml.includes('sheetData')) continue;
    cells += paddedCells(xml, file);
    checkCount(file, cells, 'cells');
    prepared[path] = strToU8(markCells(xml, meanings));
  }
  return zipSync(prepared, { level: 0 }).slice().buffer;
}

/** `parts` are the workbook's XML files, already unpacked within the limits. */
export async function readWorkbook(parts: Parts, file: string): Promise<Sheet[]> {
  const serialOffset = /\sdate1904\s*=\s*["'](1|true)/.test(strFromU8(parts['xl/workbook.xml'])) ? DAYS_TO_1904 : 0;
  try {
    const parseNumber = (text: string): Cell => toNumber(text, serialOffset);
    const sheets = await readXlsxFile<Cell>(prepare(parts, file), { parseNumber });
    return sheets.map(({ sheet, data }) => {
      return { file, name: sheet, rows: data.map((row) => row.map(toCell)), serialOffset };
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${file} is a damaged workbook. Open it in a spreadsheet program and save it again.`);
  }
}
