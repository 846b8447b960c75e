import type { Command } from 'commander';
import { InputError } from '../../app/errors.ts';
import { formatCount } from '../../app/format.ts';
import type { EstimateOptions } from '../../app/scenario/estimate-options.ts';
import { frozenWarnings } from '../../app/market/asset-defaults.ts';
import { estimateMarket, marketFromCovariance } from '../../app/market/estimation/estimate.ts';
import type { MarketHistory } from '../../app/scenario/history.ts';
import type { Market } from '../../app/scenario/market-file.ts';
import { badPrintRemedies, setExcluded } from '../../app/market/quality/exclusions.ts';
import { marketWarnings } from '../../app/market/quality/plausibility.ts';
import { assessQuality } from '../../app/market/quality/report.ts';
import { markSupplied, overlayOf, type SuppliedCovariance } from '../../app/market/refresh/supplied.ts';
import { shortWindowWarnings } from '../../app/market/returns/few-returns.ts';
import { noRemarks, type Remarks } from '../../app/import/datasets/remarks.ts';
import { listSome } from '../../app/lists.ts';
import { idsOf } from '../../app/market/market-figures.ts';
import type { DataFile } from '../../app/import/read-file.ts';
import { readHistory } from '../../app/import/read-history.ts';
import { describeEstimation, summariseMarket } from '../../app/market/summary.ts';
import { addEstimateFlags, checkExclusions, estimateOptions, flagFor, withBaskets } from './estimate-flags.ts';
import { readCovariance, readMarketWeights } from './estimate-inputs.ts';
import { refuseToOverwrite, writeOutput } from './files.ts';
import { addReadingFlags, loadDataFile, readingOptions } from './reading-flags.ts';
import { printLines, printWarnings } from './terminal.ts';

interface Flags extends Record<string, unknown> {
  out: string;
  volumes?: string[];
  excludeBadPrints?: boolean;
  covarianceFile?: string;
  marketWeights?: string;
}

const NEED_HISTORY = [
  'from',
  'to',
  'mostTraded',
  'excludedAssets',
  'excludedPrices',
  'excludedReturns',
  'freezeAfter',
  'marketIndex',
  'covariance',
] as const;

async function loadFiles(paths: string[], { volumes = [] }: Flags): Promise<DataFile[]> {
  const files: DataFile[] = [];
  for (const path of paths) files.push(await loadDataFile(path));
  for (const path of volumes) files.push({ ...(await loadDataFile(path)), options: { kind: 'volumes' } });
  return files;
}

function fromHistory(
  history: MarketHistory,
  options: EstimateOptions,
  flags: Flags,
  supplied?: SuppliedCovariance,
): Market {
  checkExclusions(options, history);
  const badPrints = flags.excludeBadPrints ? badPrintRemedies(assessQuality(history, options).findings) : [];
  return estimateMarket(history, setExcluded(options, badPrints, true), { overlay: overlayOf(supplied) });
}

/** Without a history, a flag that is about one would be ignored. */
function fromCovariance({ ids, matrix }: SuppliedCovariance, options: EstimateOptions, flags: Flags): Market {
  const needy =
    NEED_HISTORY.find((name) => options[name] !== undefined) ??
    (options.returns === 'shrunk' || options.returns === 'historical' ? 'returns' : undefined);
  const flag = needy ? flagFor(needy) : flags.volumes ? '--volumes' : flags.excludeBadPrints && '--exclude-bad-prints';
  if (flag) throw new InputError(`${flag}, as given, needs price or return files. Add some, or drop it.`);
  const assets = ids.map((id) => ({ id }));
  return marketFromCovariance(assets, matrix, { returns: 'black-litterman', marketWeights: 'equal', ...options });
}

/** A complaint about an option names its flag. */
function namingFlags(estimate: () => Market): Market {
  try {
    return estimate();
  } catch (error) {
    const flag = error instanceof InputError && error.field && flagFor(error.field[0]);
    throw flag ? new InputError(`${flag}: ${error.message}`) : error;
  }
}

function markCovariance(market: Market, { ids }: SuppliedCovariance, file: string, { warnings }: Remarks): Market {
  const given = new Set(ids);
  const lacking = idsOf(market).filter((id) => !given.has(id));
  if (lacking.length === market.assets.length)
    throw new InputError(`None of the assets in ${file} is in the market. Use the same ids.`);
  if (lacking.length > 0) warnings.push(`${file} lacks ${listSome(lacking)}, whose risk is estimated.`);
  return markSupplied(
    market,
    'covariance',
    idsOf(market).filter((id) => given.has(id)),
    `From ${file}`,
  );
}

function describe(market: Market, readingNotes: string[]): string[] {
  const method = describeEstimation(market.estimation).map(([label, text]) => `  ${label.padEnd(12)}${text}`);
  const notes = [...readingNotes, ...(market.estimation?.notes ?? [])].map((note) => `note: ${note}`);
  // Price files do not state their currency.
  const { headline } = summariseMarket(market, '');
  return [`Estimated ${formatCount(market.assets.length, 'asset')}. ${headline}`, ...method, ...notes];
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { out, volumes = [], covarianceFile, marketWeights } = flags;
  const ownFiles = [covarianceFile, marketWeights].filter((path) => path !== undefined);
  await refuseToOverwrite([...paths, ...volumes, ...ownFiles], out, 'input');
  const reading = readingOptions(flags);
  const { history, ...remarks } =
    paths.length > 0
      ? await readHistory(await loadFiles(paths, flags), reading)
      : { history: undefined, ...noRemarks() };
  const known = history?.assets.map(({ id }) => id);
  const supplied =
    covarianceFile === undefined ? undefined : await readCovariance(covarianceFile, known, reading, remarks);
  const ids = known ?? supplied?.ids ?? [];
  const weights =
    marketWeights === undefined ? undefined : await readMarketWeights(marketWeights, ids, reading, remarks);
  const options = withBaskets(estimateOptions(flags, weights), ids);
  const estimated = namingFlags(() => {
    if (history) return fromHistory(history, options, flags, supplied);
    if (supplied) return fromCovariance(supplied, options, flags);
    throw new InputError('There is nothing to estimate from. Name price or return files, or give --covariance-file.');
  });
  const market = supplied ? markCovariance(estimated, supplied, supplied.file, remarks) : estimated;
  await writeOutput(out, `${JSON.stringify(market)}\n`);
  printLines(describe(market, remarks.notes));
  const few = shortWindowWarnings(market.estimation?.window);
  printWarnings([...remarks.warnings, ...few, ...marketWarnings(market), ...frozenWarnings(market)]);
}

export function define(command: Command): void {
  command
    .description("Estimate a scenario's market from price or return files")
    .argument('[files...]', 'prices or returns, as text, a workbook or a zip')
    .requiredOption('--out <file>', 'where to write the market, as JSON')
    .option('--volumes <file>', 'shares or value traded; may be repeated', (path, earlier: string[] = []) => [
      ...earlier,
      path,
    ])
    .option('--exclude-bad-prints', 'treat as missing every price that jumps and comes straight back')
    .option('--covariance-file <file>', 'your own covariance or factor model; prices are then optional')
    .option('--market-weights <file>', 'weights or capitalisations by asset, or "equal", for Black-Litterman')
    .action(run);
  addReadingFlags(addEstimateFlags(command));
}
