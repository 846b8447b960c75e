import { strFromU8, strToU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { InputError } from '../../errors.ts';
import { checkCount } from '../datasets/limits.ts';
import type { Cell, Sheet } from '../cells/sheet.ts';

type Parts = Record<string, Uint8Array>;

const BUILT_IN_PERCENT_FORMATS = ['9', '10'];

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

function percentStyles(styles: string): Set<string> {
  const formatOf = (tag: string): string => /numFmtId="(\d+)"/.exec(tag)?.[1] ?? '';
  const custom = (styles.match(/<(\w+:)?numFmt [^<>]*>/g) ?? []).filter((tag) => /[0#] ?%/.test(tag)).map(formatOf);
  const formats = new Set([...BUILT_IN_PERCENT_FORMATS, ...custom]);
  const cellStyles = styles.split('cellXfs')[1]?.match(/<(\w+:)?xf\b[^<>]*>/g) ?? [];
  return new Set(cellStyles.flatMap((tag, style) => (formats.has(formatOf(tag)) ? [String(style)] : [])));
}

/** The library tells nothing of number formats, so a cell shown as a percentage gets a `%` for `toNumber` to find. */
function markPercentages(xml: string, styles: Set<string>): string {
  const cell = /(<c [^<>]{0,100}?\bs="(\d+)"[^<>]{0,100}>(?:<f[^<>]*>(?:[^<]*<\/f>)?)?<v>[-+.\dEe]+)</g;
  return xml.replace(cell, (whole, start: string, style: string) =>
    styles.has(style) && !/ t="[^n]/.test(start) ? `${start}%<` : whole,
  );
}

function toNumber(text: string): Cell {
  if (text.endsWith('%')) return `${Number((100 * Number(text.slice(0, -1))).toPrecision(15))}%`;
  return Number.isFinite(Number(text)) ? Number(text) : text;
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (!(value instanceof Date)) return String(value ?? '');
  if (Number.isNaN(value.getTime())) return '#VALUE!';
  const toTheSecond = new Date(1000 * Math.round(value.getTime() / 1000));
  return toTheSecond.toISOString().replace(/(T00:00:00)?\.000Z$/, '');
}

function prepare(parts: Parts, file: string): ArrayBuffer {
  const styles = percentStyles(parts['xl/styles.xml'] ? strFromU8(parts['xl/styles.xml']) : '');
  const prepared: Parts = {};
  let cells = 0;
  for (const [path, bytes] of Object.entries(parts)) {
    prepared[path] = bytes;
    const xml = strFromU8(bytes);
    if (!xml.includes('sheetData')) continue;
    cells += paddedCells(xml, file);
    checkCount(file, cells, 'cells');
    if (styles.size > 0) prepared[path] = strToU8(markPercentages(xml, styles));
  }
  return zipSync(prepared, { level: 0 }).slice().buffer;
}

/** `parts` are the workbook's XML files, already unpacked within the limits. */
export async function readWorkbook(parts: Parts, file: string): Promise<Sheet[]> {
  try {
    const sheets = await readXlsxFile<Cell>(prepare(parts, file), { parseNumber: toNumber });
    return sheets.map(({ sheet, data }) => ({ file, name: sheet, rows: data.map((row) => row.map(toCell)) }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${file} is a damaged workbook. Open it in a spreadsheet program and save it again.`);
  }
}
