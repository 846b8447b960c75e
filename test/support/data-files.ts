import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import writeXlsxFile from 'write-excel-file/node';
import type { NamedBytes } from '../../app/parsing/files.ts';
import type { ReadingOptions } from '../../app/import/datasets/options.ts';
import { QuestionError } from '../../app/import/datasets/question.ts';
import { readFile } from '../../app/import/read-file.ts';
import { tabulate } from '../../app/import/tabulate.ts';

type Source = string | NamedBytes;

export function textFile(text: string, name = 'data.csv'): NamedBytes {
  return { name, bytes: new TextEncoder().encode(text) };
}

export function samplePath(name: string): string {
  return fileURLToPath(new URL(`../fixtures/data/${name}`, import.meta.url));
}

export function sample(name: string): NamedBytes {
  return { name, bytes: readFileSync(samplePath(name)) };
}

export function template(kind: string): NamedBytes {
  return {
    name: `${kind}.csv`,
    bytes: readFileSync(new URL(`../../resources/templates/${kind}.csv`, import.meta.url)),
  };
}

export async function workbook(sheets: Record<string, any[][]>, name = 'book.xlsx'): Promise<NamedBytes> {
  const cellOf = (cell: any) => (cell instanceof Date ? { value: cell, type: Date, format: 'dd/mm/yyyy' } : cell);
  const all = Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(cellOf)) }));
  return { name, bytes: await writeXlsxFile(all).toBuffer() };
}

/** A file's datasets, with the first also as a plain table: `table` is its header and then its rows. */
export async function read(source: Source, options?: ReadingOptions) {
  const reading = await readFile(typeof source === 'string' ? textFile(source) : source, options);
  const datasets: any[] = reading.tables.flatMap((table) => table.datasets);
  const { columns, rowCount, row } = tabulate(datasets[0]);
  const rows = Array.from({ length: rowCount }, (_, at) => row(at));
  const { understood } = reading.tables[0];
  return { ...reading, datasets, understood, kind: datasets[0].kind, rows, table: [columns, ...rows] };
}

/** The question that a file raises, with the command line's message for it. */
export async function questionOf(source: Source, options?: ReadingOptions) {
  const error = await read(source, options).catch((thrown) => thrown);
  if (!(error instanceof QuestionError))
    throw new Error(`No question was asked: ${error.message ?? JSON.stringify(error.table)}`);
  return {
    option: error.question.option,
    values: error.question.choices.map(({ value }) => value),
    message: error.message,
  };
}
