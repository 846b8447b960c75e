import type { Command } from 'commander';
import { InputError } from '../../app/errors.ts';
import { formatCount } from '../../app/format.ts';
import type { EstimateOptions } from '../../app/scenario/estimate-options.ts';
import { estimateMarket } from '../../app/market/estimation/estimate.ts';
import type { MarketHistory } from '../../app/scenario/history.ts';
import type { Market } from '../../app/scenario/market-file.ts';
import { badPrintRemedies, setExcluded } from '../../app/market/quality/exclusions.ts';
import { marketWarnings } from '../../app/market/quality/plausibility.ts';
import { assessQuality } from '../../app/market/quality/report.ts';
import { shortWindowWarnings } from '../../app/market/returns/few-returns.ts';
import type { DataFile } from '../../app/import/read-file.ts';
import { readHistory } from '../../app/import/read-history.ts';
import { describeEstimation, summariseMarket } from '../../app/market/summary.ts';
import { addEstimateFlags, checkExclusions, estimateOptions, flagFor } from './estimate-flags.ts';
import { refuseToOverwrite, writeOutput } from './files.ts';
import { addReadingFlags, loadDataFile, readingOptions } from './reading-flags.ts';
import { printLines, printWarnings } from './terminal.ts';

interface Flags extends Record<string, unknown> {
  out: string;
  volumes?: string[];
  excludeBadPrints?: boolean;
}

async function loadFiles(paths: string[], { out, volumes = [] }: Flags): Promise<DataFile[]> {
  await refuseToOverwrite([...paths, ...volumes], out, 'input');
  const files: DataFile[] = [];
  for (const path of paths) files.push(await loadDataFile(path));
  for (const path of volumes) files.push({ ...(await loadDataFile(path)), options: { kind: 'volumes' } });
  return files;
}

/** A complaint about an option names its flag. */
function estimate(history: MarketHistory, options: EstimateOptions, { excludeBadPrints }: Flags): Market {
  try {
    checkExclusions(options, history);
    const badPrints = excludeBadPrints ? badPrintRemedies(assessQuality(history, options).findings) : [];
    return estimateMarket(history, setExcluded(options, badPrints, true));
  } catch (error) {
    const flag = error instanceof InputError && error.field && flagFor(error.field[0]);
    throw flag ? new InputError(`${flag}: ${error.message}`) : error;
  }
}

function describe(market: Market, readingNotes: string[]): string[] {
  const method = describeEstimation(market.estimation).map(([label, text]) => `  ${label.padEnd(12)}${text}`);
  const notes = [...readingNotes, ...(market.estimation?.notes ?? [])].map((note) => `note: ${note}`);
  // Price files do not state their currency.
  const { headline } = summariseMarket(market, '');
  return [`Estimated ${formatCount(market.assets.length, 'asset')}. ${headline}`, ...method, ...notes];
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const options = estimateOptions(flags);
  const { history, warnings, notes } = await readHistory(await loadFiles(paths, flags), readingOptions(flags));
  const market = estimate(history, options, flags);
  await writeOutput(flags.out, `${JSON.stringify(market)}\n`);
  printLines(describe(market, notes));
  printWarnings([...warnings, ...shortWindowWarnings(market.estimation?.window), ...marketWarnings(market)]);
}

export function define(command: Command): void {
  command
    .description("Estimate a scenario's market from price or return files")
    .argument('<files...>', 'prices or returns, as CSV, TSV, xlsx or zip')
    .requiredOption('--out <file>', 'where to write the market, as JSON')
    .option('--volumes <file>', 'shares traded; may be repeated', (path, earlier: string[] = []) => [...earlier, path])
    .option('--exclude-bad-prints', 'treat as missing every price that jumps and comes straight back')
    .action(run);
  addReadingFlags(addEstimateFlags(command));
}
