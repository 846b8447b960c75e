import { basename, extname } from 'node:path';
import { Option, type Command } from 'commander';
import { readJson } from '../../app/parsing/json.ts';
import { parseScenario } from '../../app/documents/parse-scenario.ts';
import { InputError } from '../../app/errors.ts';
import { buildModel } from '../../app/scenario/model.ts';
import type { Allocation } from '../../app/run/outcome.ts';
import type { Run } from '../../app/run/run.ts';
import { tradingSchema, type Scenario, type TradingRules } from '../../app/scenario/scenario.ts';
import { solveScenario } from '../../app/solver/solve.ts';
import {
  carriesOrders,
  defaultSections,
  destinationOf,
  PAPERS,
  type Destination,
  type Paper,
  type ReportKind,
} from '../../app/reports/document/catalogue.ts';
import { ORDER_FILE_NAMES } from '../../app/reports/document/order-files.ts';
import type { Source } from '../../app/reports/document/source.ts';
import { renderOrderFile } from '../../app/reports/order-file.ts';
import { renderFile } from '../../app/reports/render.ts';
import { checkSections, type ReportChoice } from '../../app/reports/report.ts';
import { writeRunFile } from '../../app/reports/run-file.ts';
import { handOffFor } from '../../app/reports/sections/check.ts';
import { basisOf } from '../../app/reports/sections/status.ts';
import { tradePlanFor } from '../../app/reports/sections/trading.ts';
import { resolveSettings, type Settings } from '../../app/nested/settings.ts';
import { APP_VERSION } from '../installation.ts';
import { reportFontStyles } from '../report-fonts.ts';
import { scenarioFingerprint } from '../store/pieces.ts';
import { ThreadPool } from '../threads/pool.ts';
import { EXIT_CODES } from './exit-codes.ts';
import { readInput, refuseToOverwrite, writeOutput } from './files.ts';
import { numberFor } from './number-flag.ts';
import {
  addOrderFlags,
  describeCheck,
  orderFileOf,
  orderOptionsOf,
  printFindings,
  type OrderFlags,
} from './report-orders.ts';
import {
  addAccountFlags,
  refuseUnknownAccount,
  setAsideAdvice,
  withAccountsChosen,
  type AccountFlags,
} from './solve-accounts.ts';
import { addSolverFlags, type SolverFlags } from './solver-flags.ts';
import { printErrors, printLines, printWarnings } from './terminal.ts';

const FORMATS = ['html', 'xlsx', 'csv', 'json'] as const;
type Format = (typeof FORMATS)[number];

interface Flags extends TradingRules, SolverFlags, AccountFlags, OrderFlags {
  out: string;
  kind?: Exclude<ReportKind, 'comparison'>;
  account?: string;
  sections?: string[];
  paper: Paper;
}

/** The file that the flags ask for. */
interface Output {
  destination: Destination;
  hasOrders: boolean;
  render: (source: Source) => Promise<Uint8Array>;
}

function formatOf(path: string): Format {
  const extension = extname(path).slice(1).toLowerCase();
  const format = FORMATS.find((known) => known === extension);
  if (format) return format;
  const advice = extension === 'pdf' ? ' For a PDF, use the desktop app, or print the HTML from a browser.' : '';
  throw new InputError(`--out must end in .html, .xlsx, .csv, .fix or .json, and ${path} does not.${advice}`);
}

function choiceOf({ account, sections, ...flags }: Flags, format: Format, scenario: Scenario): ReportChoice {
  const kind = flags.kind ?? (account === undefined ? 'rebalance' : 'statement');
  if ((kind === 'statement') !== (account !== undefined)) {
    throw new InputError('--kind statement needs --account, and no other report takes it.');
  }
  if (account !== undefined) refuseUnknownAccount('--account', account, scenario);
  checkSections(kind, sections ?? []);
  return {
    kind,
    account,
    sections: sections ?? defaultSections(kind, format === 'json' ? 'csv' : format, scenario.accounts.length),
  };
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
  let fingerprint: string | undefined;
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
    // It reads every input again, and a trade list does not state it.
    get fingerprint(): string {
      return (fingerprint ??= scenarioFingerprint(scenario));
    },
    accountCount: scenario.accounts.length,
    assetCount: scenario.market.assets.length,
  };
  return { summary, scenario, model: buildModel(scenario), allocation };
}

function outputOf(flags: Flags, scenario: Scenario): Output {
  const extension = extname(flags.out).slice(1).toLowerCase();
  const file = orderFileOf(flags, extension);
  if (file) {
    if (flags.kind ?? flags.account ?? flags.sections)
      throw new InputError(
        'An order file takes no --kind, --account or --sections. For some accounts’ orders, use --only.',
      );
    const wanted = ORDER_FILE_NAMES[file].extension;
    if (extension !== wanted && (file === 'workbook' || ['html', 'xlsx', 'json', 'pdf'].includes(extension)))
      throw new InputError(`--out should end in .${wanted} for this order file, and ${flags.out} does not.`);
    return { destination: { file }, hasOrders: true, render: (source) => renderOrderFile(source, file) };
  }
  const format = formatOf(flags.out);
  const choice = choiceOf(flags, format, scenario);
  if (format === 'json')
    return { destination: {}, hasOrders: false, render: async ({ run, rules }) => writeRunFile(run, rules) };
  return {
    destination: destinationOf(choice, format),
    hasOrders: carriesOrders(choice.kind, choice.sections, format),
    render: (source) => renderFile(source, choice, { format, paper: flags.paper, fontStyles: reportFontStyles() }),
  };
}

async function write(source: Source, output: Output, { out, strict }: Flags): Promise<void> {
  const { check } = await handOffFor(source, output.destination);
  printWarnings(source.run.allocation.warnings);
  printFindings(check);
  if (output.hasOrders && check.findings.some(({ blocks }) => blocks || strict)) {
    process.exitCode = EXIT_CODES.blocked;
    return printErrors([describeCheck(check), `The check stops these orders, so ${out} was not written.`]);
  }
  await writeOutput(out, await output.render(source));
  const { summary } = await tradePlanFor(source);
  printLines([`${basisOf(source.run)}. ${summary.headline}`, summary.limits, describeCheck(check), `Wrote ${out}`]);
}

async function report(path: string, flags: Flags): Promise<void> {
  const file = await readInput(path);
  const threads = ThreadPool.forFile(file.bytes.length, flags.threads);
  await refuseToOverwrite([path], flags.out, 'scenario');
  if (flags.layout !== undefined) await refuseToOverwrite([flags.layout], flags.out, 'layout');
  const scenario = withAccountsChosen(parseScenario(readJson(file.bytes, file.name)), flags);
  const [output, options] = [outputOf(flags, scenario), await orderOptionsOf(flags)];
  const settings = resolveSettings(scenario.solver, flags);
  const startedAt = new Date().toISOString();
  const outcome = await solveScenario(scenario, { mode: flags.mode, settings, threads });
  process.exitCode = EXIT_CODES[outcome.status];
  if (outcome.status === 'infeasible') {
    const causes = outcome.conflicts.map(({ message }) => message);
    return printErrors([
      'Infeasible, so no report was written.',
      ...causes,
      ...setAsideAdvice(outcome.conflicts, scenario),
    ]);
  }
  const run = toRun(scenario, scenario.name || basename(path, extname(path)), outcome, settings, startedAt);
  const imprint = { preparedAt: new Date().toISOString(), appVersion: APP_VERSION };
  await write({ run, rules: rulesOf(flags, scenario), options, threads, ...imprint }, output, flags);
}

export function define(command: Command): void {
  command
    .description('Solve a scenario and write its report, workbook or orders')
    .argument('<file>', 'a scenario')
    .requiredOption(
      '--out <path>',
      'a report (.html), workbook (.xlsx), trade list (.csv), FIX orders (.fix) or run file (.json)',
    )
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
  addSolverFlags(addAccountFlags(addOrderFlags(command))).addHelpText(
    'after',
    '\nExit codes: 0 solved, 1 stopped, 2 invalid input, 3 infeasible, 4 stopped by the pre-trade check.',
  );
}
