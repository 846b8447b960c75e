import { once } from 'node:events';
import type { Command } from 'commander';
import { range } from '../../app/import/cells/sheet.ts';
import { isHistoryTable, type Dataset } from '../../app/import/datasets/dataset.ts';
import { readFile, type FileReading, type TableReading } from '../../app/import/read-file.ts';
import { tabulate, tabulateDetails } from '../../app/import/tabulate.ts';
import { addReadingFlags, loadDataFile, readingOptions } from './reading-flags.ts';
import { printWarnings } from './terminal.ts';

function factsOf(dataset: Dataset): object {
  if (isHistoryTable(dataset)) {
    const { frequency, dates, series } = dataset;
    return {
      frequency,
      from: dates[0],
      to: dates.at(-1),
      dates: dates.length,
      assets: [...new Set(series.map(({ id }) => id))],
    };
  }
  if ('portfolios' in dataset) {
    const labelled = dataset.portfolios.filter(({ number, asOf }) => number ?? asOf);
    const accounts = labelled.map(({ account, name, number, asOf }) => ({ account, name, number, asOf }));
    const details = tabulateDetails(dataset).map(([name, { columns, rowCount, row }]) => [
      name,
      { columns, rows: range(0, rowCount).map(row) },
    ]);
    return {
      rates: dataset.rates,
      accounts: accounts.length > 0 ? accounts : undefined,
      ...Object.fromEntries(details),
    };
  }
  return 'ids' in dataset ? { account: dataset.account } : {};
}

function fieldLines(fields: object, indent: string): string {
  const present = Object.entries(fields).filter(([, value]) => value !== undefined);
  return present.map(([key, value]) => `${indent}"${key}": ${JSON.stringify(value)},\n`).join('');
}

function* tableLines({ number, understood }: TableReading, title: string, dataset: Dataset): Generator<string> {
  const { columns, rowCount, row } = tabulate(dataset);
  const fields = { table: number, title, kind: dataset.kind, ...factsOf(dataset), understood, columns };
  yield `    {\n${fieldLines(fields, '      ')}      "rows": [\n`;
  for (let at = 0; at < rowCount; at++) yield `        ${JSON.stringify(row(at))}${at + 1 < rowCount ? ',' : ''}\n`;
  yield '      ]\n    }';
}

/** JSON with a row of the table on each line, in pieces, since the whole may be too long for one string. */
function* inspectionLines(file: string, { titles, tables, warnings, notes }: FileReading): Generator<string> {
  yield `{\n${fieldLines({ file, warnings, notes, found: titles }, '  ')}  "tables": [\n`;
  let separator = '';
  for (const table of tables) {
    for (const dataset of table.datasets) {
      yield separator;
      yield* tableLines(table, titles[table.number - 1], dataset);
      separator = ',\n';
    }
  }
  yield '\n  ]\n}\n';
}

export function define(command: Command): void {
  addReadingFlags(command)
    .description('Print, as JSON, the table in a data file and how it was understood')
    .argument('<file>', 'a text table, workbook, OFX statement or zip')
    .action(async (path: string, flags: object) => {
      const file = await loadDataFile(path);
      const reading = await readFile(file, readingOptions(flags));
      printWarnings(reading.warnings);
      for (const text of inspectionLines(file.name, reading)) {
        if (!process.stdout.write(text)) await once(process.stdout, 'drain').catch(() => undefined);
        if (process.stdout.destroyed) return;
      }
    });
}
