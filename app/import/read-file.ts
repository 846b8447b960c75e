import type { NamedBytes } from '../parsing/files.ts';
import { quote } from '../parsing/wording.ts';
import { InputError } from '../errors.ts';
import { listSome } from '../lists.ts';
import { TableReader, type Understanding } from './cells/table-reader.ts';
import type { Dataset } from './datasets/dataset.ts';
import { findTables } from './find-tables.ts';
import type { FoundTable } from './cells/found-table.ts';
import { loadSheets } from './containers/load.ts';
import type { Sheet } from './cells/sheet.ts';
import { checkCount } from './datasets/limits.ts';
import type { ReadingOptions } from './datasets/options.ts';
import { ask } from './datasets/question.ts';
import { MappedReader, mapSheet, type MappedSheet } from './mapping/mapped-sheet.ts';
import { placeMappings } from './mapping/placement.ts';
import { noRemarks, type Remarks } from './datasets/remarks.ts';

export interface DataFile extends NamedBytes {
  options?: ReadingOptions;
}

export interface OpenTable extends FoundTable {
  /** Counts from 1. */
  sheetNumber: number;
  /** Present where the user's mapping made the table. */
  mapped?: MappedSheet;
}

/** A file whose tables have been found. */
export interface OpenFile {
  name: string;
  sheets: Sheet[];
  tables: OpenTable[];
  remarks: Remarks;
}

export interface TableReading {
  /** Counts from 1 within the file. */
  number: number;
  /** The file, or the entry of an archive. */
  source: string;
  understood: Understanding;
  /** A table of assets may hold several kinds at once, such as details and expected returns. */
  datasets: Dataset[];
}

export interface FileReading extends Remarks {
  /** Of every table in the file, read or not. */
  titles: string[];
  tables: TableReading[];
}

export async function openFile(file: NamedBytes, options: ReadingOptions): Promise<OpenFile> {
  const remarks = noRemarks();
  const sheets = await loadSheets(file, options, remarks);
  const placements = placeMappings(sheets, options, remarks);
  const tables = sheets.flatMap((sheet, at): OpenTable[] => {
    const placement = placements.get(sheet);
    const mapped = placement && mapSheet(sheet, placement);
    const found = findTables(mapped?.sheet ?? sheet, sheets.length > 1);
    const chosen = mapped && { mapped, unknown: false, covers: undefined };
    return found.map((table) => ({ ...table, sheetNumber: at + 1, ...chosen }));
  });
  if (tables.length === 0) throw new InputError(`${file.name} is empty. Export it again.`);
  checkCount(file.name, tables.length, 'tables');
  return { name: file.name, sheets, tables, remarks };
}

export function titlesOf({ name, tables }: OpenFile): string[] {
  return tables.map(({ sheet, title }, at) => {
    const place = sheet.name ?? sheet.file.slice(name.length + 1);
    return [place, title].filter(Boolean).join(': ') || `Table ${at + 1}`;
  });
}

function defaultTables({ tables }: OpenFile): number[] {
  const taken = new Map<string, NonNullable<FoundTable['covers']>[]>();
  const numbers = tables.flatMap(({ unknown, covers }, at) => {
    if (unknown || !covers) return unknown ? [] : [at + 1];
    const earlier = covers.subjects.flatMap((subject) => taken.get(subject) ?? []);
    const coarser = (step: number): boolean => Number.isFinite(covers.step) && covers.step > 4 * step;
    if (earlier.some(({ from, to, step }) => (from < covers.to && covers.from < to) || coarser(step))) return [];
    for (const subject of covers.subjects) taken.set(subject, [...(taken.get(subject) ?? []), covers]);
    return [at + 1];
  });
  return numbers.length > 0 ? numbers : [1];
}

/** The numbers of the tables to read: those asked for, or else all but the unknown ones and the alternatives. */
export function chooseTables(file: OpenFile, wanted: string[] | undefined, remarks: Remarks): number[] {
  const titles = titlesOf(file);
  if (!wanted) {
    const numbers = defaultTables(file);
    const others = titles.flatMap((title, at) => (numbers.includes(at + 1) ? [] : [`${at + 1} ${quote(title)}`]));
    if (others.length > 0)
      remarks.warnings.push(`${file.name}: these tables are read only if you choose them: ${listSome(others, 8)}.`);
    return numbers;
  }
  const numbers = wanted.map((text) => {
    const lower = titles.map((title) => title.toLowerCase());
    const exact = /^\d+$/.test(text) && +text <= titles.length ? +text : lower.indexOf(text.toLowerCase()) + 1;
    const number = exact || lower.findIndex((title) => title.includes(text.toLowerCase())) + 1;
    const labels = Object.fromEntries(titles.slice(0, 40).map((title, at) => [at + 1, title]));
    return number || ask('table', `${file.name} has no table ${quote(text)}.`, labels);
  });
  return [...new Set(numbers)];
}

export function readTable(file: OpenFile, number: number, options: ReadingOptions, remarks: Remarks): TableReading {
  const table = file.tables[number - 1];
  const { sheet, mapped } = table;
  const reader = mapped ? new MappedReader(sheet, mapped, options, remarks) : new TableReader(sheet, options, remarks);
  const datasets = table.read(reader);
  reader.finish();
  return { number, source: sheet.file, understood: { kind: datasets[0].kind, ...reader.understood }, datasets };
}

/** Reads a data file of any kind. What it leaves open is thrown as a `QuestionError`. */
export async function readFile(file: NamedBytes, options: ReadingOptions = {}): Promise<FileReading> {
  const opened = await openFile(file, options);
  const { remarks } = opened;
  if (options.savedMappings && !opened.tables.some(({ mapped }) => mapped))
    remarks.warnings.push(`${file.name} does not have the headings of the mapping, and was read without it.`);
  const tables = chooseTables(opened, options.table, remarks).map((number) =>
    readTable(opened, number, options, remarks),
  );
  return { titles: titlesOf(opened), tables, ...remarks };
}
