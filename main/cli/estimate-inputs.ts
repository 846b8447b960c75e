// The user's own figures that `estimate` reads beside a history.
import { InputError } from '../../app/errors.ts';
import type { Dataset } from '../../app/import/datasets/dataset.ts';
import { IdIndex } from '../../app/import/datasets/ids.ts';
import type { ReadingOptions } from '../../app/import/datasets/options.ts';
import { addRemarks, type Remarks } from '../../app/import/datasets/remarks.ts';
import { completeMatrices } from '../../app/import/joining/factors.ts';
import { readFile } from '../../app/import/read-file.ts';
import type { SuppliedCovariance } from '../../app/market/refresh/supplied.ts';
import type { EstimateOptions } from '../../app/scenario/estimate-options.ts';
import { loadDataFile } from './reading-flags.ts';

async function readDatasets(
  path: string,
  options: ReadingOptions,
  remarks: Remarks,
): Promise<(Dataset & { file: string })[]> {
  const reading = await readFile(await loadDataFile(path), options);
  addRemarks(remarks, reading);
  return reading.tables.flatMap(({ source, datasets }) => datasets.map((dataset) => ({ ...dataset, file: source })));
}

/** Its ids are spelt as `known` spells them. */
export async function readCovariance(
  path: string,
  known: string[] | undefined,
  options: ReadingOptions,
  remarks: Remarks,
): Promise<SuppliedCovariance & { file: string }> {
  const datasets = await readDatasets(path, options, remarks);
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

/** A file of weights or values by asset, as for a benchmark. */
export async function readMarketWeights(
  path: string,
  known: string[],
  remarks: Remarks,
): Promise<EstimateOptions['marketWeights']> {
  if (path === 'equal') return path;
  const datasets = await readDatasets(path, { kind: 'benchmark' }, remarks);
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
