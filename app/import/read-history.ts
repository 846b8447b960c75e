import { InputError } from '../errors.ts';
import type { MarketHistory } from '../scenario/history.ts';
import { isHistoryTable } from './datasets/dataset.ts';
import { mergeTables, type SourceTable } from './histories/merge.ts';
import { checkCount } from './datasets/limits.ts';
import { KIND_LABELS, type ReadingOptions } from './datasets/options.ts';
import { readFile, type DataFile } from './read-file.ts';
import { addRemarks, noRemarks, type Remarks } from './datasets/remarks.ts';

export interface HistoryReading extends Remarks {
  history: MarketHistory;
}

/** Reads price, return and volume files, and joins them by asset and date. A file's own options come before `options`. */
export async function readHistory(files: DataFile[], options: ReadingOptions = {}): Promise<HistoryReading> {
  checkCount('The import', files.length, 'files');
  const remarks = noRemarks();
  const tables: SourceTable[] = [];
  for (const file of files) {
    const own = { ...options, ...file.options };
    const reading = await readFile(file, own);
    addRemarks(remarks, reading);
    const datasets = reading.tables.flatMap(({ source, datasets }) => datasets.map((dataset) => ({ source, dataset })));
    const others = datasets.filter(({ dataset }) => !isHistoryTable(dataset));
    const kinds = [...new Set(others.map(({ dataset }) => KIND_LABELS[dataset.kind].toLowerCase()))].join(' and ');
    if (others.length === datasets.length)
      throw new InputError(`${file.name} holds ${kinds}, not prices or returns by date.`);
    if (others.length > 0) remarks.notes.push(`${file.name}: its ${kinds} are not needed here.`);
    for (const { source, dataset } of datasets) {
      if (isHistoryTable(dataset)) tables.push({ ...dataset, file: source, duplicates: own.duplicates });
    }
  }
  return { history: mergeTables(tables, remarks), ...remarks };
}
