import { basename, extname } from 'node:path';
import { Option, type Command } from 'commander';
import { readJson } from '../../app/parsing/json.ts';
import { parseScenario } from '../../app/documents/parse-scenario.ts';
import { quote, suggest } from '../../app/parsing/wording.ts';
import { InputError } from '../../app/errors.ts';
import { buildModel } from '../../app/scenario/model.ts';
import type { Allocation } from '../../app/run/outcome.ts';
import type { Run } from '../../app/run/run.ts';
import { tradingSchema, type Scenario, type TradingRules } from '../../app/scenario/scenario.ts';
import { solveScenario } from '../../app/solver/solve.ts';
import { defaultSections, PAPERS, type Paper, type ReportKind } from '../../app/reports/document/catalogue.ts';
import { renderFile } from '../../app/reports/render.ts';
import { checkSections, type ReportChoice } from '../../app/reports/report.ts';
import { writeRunFile } from '../../app/reports/run-file.ts';
import { statusOf } from '../../app/reports/sections/status.ts';
import { describeBreach } from '../../app/trading/breach.ts';
import { planTrades } from '../../app/trading/trade-plan.ts';
import { allBreaches } from '../../app/trading/trade-list.ts';
import { resolveSettings, type Settings } from '../../app/nested/settings.ts';
import { APP_VERSION } from '../installation.ts';
import { reportFontStyles } from '../report-fonts.ts';
import { scenarioFingerprint } from '../store/pieces.ts';
import { EXIT_CODES } from './exit-codes.ts';
import { readInput, refuseToOverwrite, writeOutput } from './files.ts';
import { numberFor } from './number-flag.ts';
import { addSolverFlags, type SolverFlags } from './solver-flags.ts';
import { printErrors, printLines, printWarnings } from './terminal.ts';

const FORMATS = ['html', 'xlsx', 'csv', 'json'] as const;
type Format = (typeof FORMATS)[number];
const MOST_BREACHES_SHOWN = 10;

interface Flags extends TradingRules, SolverFlags {
  out: string;
  kind?: Exclude<ReportKind, 'comparison'>;
  account?: string;
  sections?: string[];
  paper: Paper;
}

function formatOf(path: string): Format {
  const extension = extname(path).slice(1).toLowerCase();
  const format = FORMATS.find((known) => known === extension);
  if (format) return format;
  const advice = extension === 'pdf' ? ' For a PDF, use the desktop app, or print the HTML from a browser.' : '';
  throw new InputError(`--out must end in .html, .xlsx, .csv or .json, and ${path} does not.${advice}`);
}

function choiceOf({ account, sections, ...flags }: Flags, format: Format, scenario: Scenario): ReportChoice {
  const kind = flags.kind ?? (account === undefined ? 'rebalance' : 'statement');
  if ((kind === 'statement') !== (account !== undefined)) {
    throw new InputError('--kind statement needs --account, and no other report takes it.');
  }
  const ids = scenario.accounts.map(({ id }) => id);
  if (account !== undefined && !ids.includes(account)) {
    throw new InputError(
      `--account ${quote(account)} is not in the scenario. ${suggest(account, ids, 'Check the id.')}`,
    );
  }
  checkSections(kind, sections ?? []);
  return { kind, account, sections: sections ?? defaultSections(kind, format === 'json' ? 'csv' : format, ids.length) };
}

function rulesOf({ fractionalShares, lotSize, minimumTrade, closeFractions }: Flags, scenario: Scenario): TradingRules {
  const given = Object.entries({ fractionalShares, lotSize, minimumTrade, closeFractions });
  const flagged = Object.fromEntries(given.filter(([, value]) => value !== undefined));
  return { ...scenario.trading, ...flagged };
}

/** A run that no store holds. */
function toRun(
  scenario: Scenario,
  scenarioName: string,
  allocation: Allocation,
  settings: Settings,
  startedAt: string,
): Run {
  const { mode, status } = allocation;
  const summary = {
    id: 0,
    scenarioId: 0,
    number: 1,
    name: 'Command line',
    note: '',
    pinned: false,
    scenarioName,
    startedAt,
    mode,
    status,
    settings,
    appVersion: APP_VERSION,
    fingerprint: scenarioFingerprint(scenario),
    accountCount: scenario.accounts.length,
    assetCount: scenario.market.assets.length,
  };
  return { summary, scenario, model: buildModel(scenario), allocation };
}

async function printSummary(run: Run, rules: TradingRules, out: string): Promise<void> {
  const { list, summary } = await planTrades(run, rules);
  const breaches = allBreaches(list)
    .slice(0, MOST_BREACHES_SHOWN)
    .map((breach) => `${breach.account ?? 'The firm'}: ${describeBreach(breach, summary.currency)}`);
  printWarnings([...run.allocation.warnings, ...breaches]);
  printLines([`${statusOf(run)}. ${summary.headline}`, summary.limits, `Wrote ${out}`]);
}

async function report(path: string, flags: Flags): Promise<void> {
  const format = formatOf(flags.out);
  const file = await readInput(path);
  await refuseToOverwrite([path], flags.out, 'scenario');
  const scenario = parseScenario(readJson(file.bytes, file.name));
  const [choice, rules] = [choiceOf(flags, format, scenario), rulesOf(flags, scenario)];
  const settings = resolveSettings(scenario.solver, flags);
  const startedAt = new Date().toISOString();
  const outcome = await solveScenario(scenario, { mode: flags.mode, settings });
  process.exitCode = EXIT_CODES[outcome.status];
  if (outcome.status === 'infeasible') {
    const causes = outcome.conflicts.map(({ message }) => message);
    return printErrors(['Infeasible, so no report was written.', ...causes]);
  }
  const run = toRun(scenario, scenario.name || basename(path, extname(path)), outcome, settings, startedAt);
  const source = { run, rules, preparedAt: new Date().toISOString(), appVersion: APP_VERSION };
  const bytes =
    format === 'json'
      ? writeRunFile(run, rules)
      : await renderFile(source, choice, { format, paper: flags.paper, fontStyles: reportFontStyles() });
  await writeOutput(flags.out, bytes);
  await printSummary(run, rules, flags.out);
}

export function define(command: Command): void {
  command
    .description('Solve a scenario and write its report, workbook or trade list')
    .argument('<file>', 'a scenario')
    .requiredOption('--out <path>', 'a report (.html), workbook (.xlsx), trade list (.csv) or run file (.json)')
    .addOption(
      new Option('--kind <report>', 'which report (default: rebalance)').choices([
        'rebalance',
        'statement',
        'allocation',
      ]),
    )
    .option('--account <id>', 'write this account’s statement')
    .option('--sections <list>', 'the sections to include, between commas', (list) =>
      list.split(',').map((id) => id.trim()),
    )
    .addOption(new Option('--paper <size>', 'the paper that the HTML prints on').choices(PAPERS).default('A4'))
    .option('--fractional-shares', 'trade fractions of shares')
    .option(
      '--lot-size <shares>',
      'the lot, for assets without their own',
      numberFor(tradingSchema.shape.lotSize, 'a whole number, such as 100'),
    )
    .option(
      '--minimum-trade <amount>',
      'the smallest order, in currency',
      numberFor(tradingSchema.shape.minimumTrade, 'an amount, such as 5000'),
    )
    .option('--close-fractions', 'when a position is closed, trade its fraction of a share too')
    .action(report);
  addSolverFlags(command);
}
