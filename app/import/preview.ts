import type { NamedBytes } from '../parsing/files.ts';
import { sumOf } from '../collections.ts';
import { InputError } from '../errors.ts';
import { formatCount } from '../format.ts';
import type { Understanding } from './cells/table-reader.ts';
import { KEYS } from './cells/words.ts';
import { isHistoryTable, type Dataset } from './datasets/dataset.ts';
import { columnLetters, filledRows, range, textOf, widthOf, type Sheet } from './cells/sheet.ts';
import type { DataKind, Mapping, ReadingOptions, SavedMapping } from './datasets/options.ts';
import { QuestionError, type Question } from './datasets/question.ts';
import { toSaved } from './mapping/saved.ts';
import { chooseTables, openFile, readTable, titlesOf, type OpenFile, type OpenTable } from './read-file.ts';
import { noRemarks, type Remarks } from './datasets/remarks.ts';
import { tabulate, tabulateDetails, type PlainTable, type Value } from './tabulate.ts';

/** A file with what the user has said of it, and of single tables in it by their numbers. */
export interface ImportFile extends NamedBytes {
  options: ReadingOptions;
  tableOptions: Record<string, ReadingOptions>;
}

/** The corner of a table. */
export interface Excerpt {
  columns: string[];
  rows: Value[][];
  columnCount: number;
  rowCount: number;
}

export interface MappingUse {
  /** With the sheet, the rows and the columns as numbers. */
  mapping: Mapping;
  /** The saved mapping that it came from. */
  recalled?: SavedMapping;
  /** What to save for files like this one. Absent where the table has no headings to know them by. */
  toSave?: SavedMapping;
}

/** Why reading stopped. */
export interface Obstacle {
  message: string;
  question?: Question;
}

export interface TablePreview extends Remarks {
  number: number;
  /** Counts from 1. */
  sheet: number;
  /** Present where the user's mapping made the table. */
  mapped?: MappingUse;
  understood?: Understanding;
  /** Weights that name no account. They are read as holdings, but are likelier to be a model. */
  mayBeModel?: true;
  contents: { kind: DataKind; summary: string; excerpt: Excerpt; securities?: Excerpt; lots?: Excerpt }[];
  /** Comes with the cells as the file has them. */
  obstacle?: Obstacle & { cells: Excerpt };
}

export interface FilePreview extends Remarks {
  titles: string[];
  tables: TablePreview[];
  obstacle?: Obstacle;
}

export interface PreviewedFile {
  preview: FilePreview;
  datasets: (Dataset & { file: string; duplicates?: ReadingOptions['duplicates'] })[];
}

const EXCERPT = { rows: 30, columns: 20 };

export function toObstacle(error: unknown): Obstacle {
  if (!(error instanceof InputError)) throw error;
  return error instanceof QuestionError
    ? { message: error.question.message, question: error.question }
    : { message: error.message };
}

function summarise(dataset: Dataset): string {
  if (isHistoryTable(dataset)) {
    const { series, frequency, dates } = dataset;
    const ids = new Set(series.map(({ id }) => id));
    return `${ids.size === 1 ? series[0].id : formatCount(ids.size, 'asset')}, ${frequency}, ${dates[0]} to ${dates.at(-1)}`;
  }
  if (dataset.kind === 'accounts') return formatCount(dataset.accounts.length, 'account');
  if (dataset.kind === 'assets') return formatCount(dataset.assets.length, 'asset');
  if ('ids' in dataset)
    return formatCount(dataset.ids.length, 'asset') + (dataset.account ? `, for ${dataset.account}` : '');
  const { portfolios } = dataset;
  const count = formatCount(
    sumOf(portfolios, ({ positions }) => positions.length),
    'position',
  );
  const owner =
    portfolios.length === 1
      ? portfolios[0].account
      : formatCount(portfolios.length, dataset.kind === 'model' ? 'model' : 'account');
  return owner === undefined ? count : `${count} in ${owner}`;
}

function excerptOf({ columns, rowCount, row }: PlainTable): Excerpt {
  const rows = range(0, Math.min(rowCount, EXCERPT.rows)).map((at) => row(at).slice(0, EXCERPT.columns));
  return { columns: columns.slice(0, EXCERPT.columns), rows, columnCount: columns.length, rowCount };
}

function contentOf(dataset: Dataset): TablePreview['contents'][number] {
  const details = Object.fromEntries(tabulateDetails(dataset).map(([name, table]) => [name, excerptOf(table)]));
  return { kind: dataset.kind, summary: summarise(dataset), excerpt: excerptOf(tabulate(dataset)), ...details };
}

/** The first rows and, where the message names a later one, that row too. */
function cellsOf(sheet: Sheet, message: string): Excerpt {
  const filled = filledRows(sheet);
  const named = Number(/, row (\d+)/.exec(message)?.[1]) - 1;
  const at = sheet.transposed ? -1 : filled.indexOf(named);
  const shown = at < 6 ? filled.slice(0, EXCERPT.rows) : [...filled.slice(0, 2), ...filled.slice(at - 2, at + 3)];
  const columns = range(0, Math.min(widthOf(sheet), EXCERPT.columns));
  return {
    columns: ['row', ...columns.map(columnLetters)],
    rows: shown.map((row) => [
      String(row + 1),
      ...columns.map((column) => textOf(sheet.rows[row][column]).slice(0, 80)),
    ]),
    columnCount: widthOf(sheet) + 1,
    rowCount: filled.length,
  };
}

/** The columns of a grid may be accounts or models, which only the file's name can tell. */
function mayBeModel([dataset, ...others]: Dataset[], { columns }: Understanding, file: string): boolean {
  if (dataset.kind !== 'holdings' || others.length > 0) return false;
  const namesAccounts = columns.some(({ heading }) => KEYS.roleOf(heading) === 'account');
  const isModelFile = /model/i.test(file) && !namesAccounts;
  return dataset.portfolios.every(
    ({ account, positions }) =>
      (account === undefined || isModelFile) && positions.every(({ weight }) => weight !== undefined),
  );
}

function mappingUse({ mapped, sheetNumber }: OpenTable, options: ReadingOptions): MappingUse | undefined {
  if (!mapped) return undefined;
  const { header = -1, first, last, roles, recalled } = mapped.placement;
  return {
    mapping: {
      sheet: String(sheetNumber),
      headerRow: header + 1,
      firstRow: first + 1,
      ...(last !== undefined && { lastRow: last + 1 }),
      roles: [...roles].map(([column, role]) => ({ column: column + 1, role })),
    },
    recalled,
    toSave: toSaved(mapped.original, mapped.placement, options),
  };
}

function previewTable(
  opened: OpenFile,
  number: number,
  options: ReadingOptions,
  into: PreviewedFile['datasets'],
): TablePreview {
  const remarks = noRemarks();
  const table = opened.tables[number - 1];
  const place = { number, sheet: table.sheetNumber, mapped: mappingUse(table, options) };
  try {
    const { source, understood, datasets } = readTable(opened, number, options, remarks);
    for (const dataset of datasets) into.push({ ...dataset, file: source, duplicates: options.duplicates });
    return {
      ...place,
      understood,
      contents: datasets.slice(0, 10).map(contentOf),
      ...(mayBeModel(datasets, understood, source) && { mayBeModel: true }),
      ...remarks,
    };
  } catch (error) {
    const obstacle = toObstacle(error);
    return {
      ...place,
      contents: [],
      obstacle: { ...obstacle, cells: cellsOf(table.mapped?.original ?? table.sheet, obstacle.message) },
      ...noRemarks(),
    };
  }
}

/** Reads what can be read of a file, and reports the rest instead of throwing. */
export async function previewFile(file: ImportFile): Promise<PreviewedFile> {
  const datasets: PreviewedFile['datasets'] = [];
  try {
    const opened = await openFile(file, file.options);
    const numbers = chooseTables(opened, file.options.table, opened.remarks);
    const tables = numbers.map((number) =>
      previewTable(opened, number, { ...file.options, ...file.tableOptions[number] }, datasets),
    );
    return { preview: { titles: titlesOf(opened), tables, ...opened.remarks }, datasets };
  } catch (error) {
    return { preview: { titles: [], tables: [], obstacle: toObstacle(error), ...noRemarks() }, datasets };
  }
}

export function obstacleIn({ obstacle, tables }: FilePreview): Obstacle | undefined {
  return obstacle ?? tables.find((table) => table.obstacle)?.obstacle;
}
