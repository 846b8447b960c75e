// The user's own figures that `estimate` reads beside a history.
import { InputError } from '../../app/errors.ts';
import type { Dataset } from '../../app/import/datasets/dataset.ts';
import { IdIndex } from '../../app/import/datasets/ids.ts';
import type { ReadingOptions } from '../../app/import/datasets/options.ts';
import { QuestionError } from '../../app/import/datasets/question.ts';
import { addRemarks, type Remarks } from '../../app/import/datasets/remarks.ts';
import { completeMatrices } from '../../app/import/joining/factors.ts';
import { readFile } from '../../app/import/read-file.ts';
import type { SuppliedCovariance } from '../../app/market/refresh/supplied.ts';
import type { EstimateOptions } from '../../app/scenario/estimate-options.ts';
import { loadDataFile } from './reading-flags.ts';

/** `answers` are for what the file leaves open, and overrule nothing that it states. */
async function readDatasets(
  path: string,
  options: ReadingOptions,
  answers: ReadingOptions,
  remarks: Remarks,
): Promise<(Dataset & { file: string })[]> {
  const file = await loadDataFile(path);
  const reading = await readFile(file, options).catch((error: unknown) => {
    if (!(error instanceof QuestionError)) throw error;
    return readFile(file, { ...answers, ...options });
  });
  addRemarks(remarks, reading);
  return reading.tables.flatMap(({ source, datasets }) => datasets.map((dataset) => ({ ...dataset, file: source })));
}

/** `known` are the ids of a history, whose spelling it takes. The reading flags are then first of all the history's. */
export async function readCovariance(
  path: string,
  known: string[] | undefined,
  options: ReadingOptions,
  remarks: Remarks,
): Promise<SuppliedCovariance & { file: string }> {
  const datasets = await readDatasets(path, known ? {} : options, options, remarks);
  const matrices = completeMatrices(datasets.filter((dataset) => 'matrix' in dataset)).filter(
    ({ kind }) => kind !== 'impact',
  );
  if (matrices.length !== 1) {
    throw new InputError(
      `--covariance-file: ${path} must hold one covariance or factor model, with the assets' ids as headings.`,
    );
  }
  const [{ ids, matrix, file }] = matrices;
  const index = new IdIndex(known ?? []);
  return { ids: ids.map((id) => index.find(id) ?? id), matrix, file };
}

/** A file of weights or values by asset, as for a benchmark. Only their proportions matter, so any unit serves. */
export async function readMarketWeights(
  path: string,
  known: string[],
  options: ReadingOptions,
  remarks: Remarks,
): Promise<EstimateOptions['marketWeights']> {
  if (path === 'equal') return path;
  const datasets = await readDatasets(path, { kind: 'benchmark' }, { ...options, unit: 'value' }, remarks);
  const portfolios = datasets.flatMap((dataset) => ('portfolios' in dataset ? dataset.portfolios : []));
  const lines = portfolios.flatMap(({ positions }) => positions.filter(({ cash }) => !cash));
  const measure = (['weight', 'value'] as const).find((key) => lines.every((line) => (line[key] ?? -1) >= 0));
  if (portfolios.length !== 1 || !measure) {
    throw new InputError(
      `--market-weights: ${path} must hold one list of assets, each with a weight or a value of 0 or more.`,
    );
  }
  const index = new IdIndex(known);
  const weights = new Map<string, number>();
  for (const { asset, [measure]: size = 0 } of lines) {
    const id = index.find(asset) ?? asset;
    weights.set(id, (weights.get(id) ?? 0) + size);
  }
  return Object.fromEntries(weights);
}
