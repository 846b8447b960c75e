import { oversizedFigure } from '../../parsing/figures.ts';
import { scenarioFaults } from '../../scenario/faults.ts';
import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { listSome } from '../../lists.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import type { EstimateContext } from '../../market/estimation/estimate.ts';
import type { MarketHistory } from '../../scenario/history.ts';
import { noRemarks, type Remarks } from '../datasets/remarks.ts';
import { refreshMarket } from '../../market/refresh/refresh-market.ts';
import { joinAccounts } from './accounts.ts';
import type { JoinChoices } from './choices.ts';
import { joinDetails } from './details.ts';
import { completeMatrices } from './factors.ts';
import { respell, type Material } from './gather.ts';
import { joinBenchmarks, joinHoldings } from './holdings.ts';
import { Join, type Sourced } from './join.ts';
import { joinOwnFigures, marketFromFigures, type OwnFigures } from './own-figures.ts';
import type { UnknownTicker } from './tickers.ts';

/** What an import would do. With `problem`, it cannot go ahead, and `scenario` is only as far as it came. */
export interface Joined extends Remarks {
  scenario: Scenario;
  changes: string[];
  unknown: UnknownTicker[];
  /** The foreign currencies of the holdings, with their rates where known. */
  rates: { currency: string; rate?: number }[];
  problem?: string;
}

function withHistory(
  scenario: Scenario,
  read: MarketHistory,
  { excluded }: JoinChoices,
  context: EstimateContext,
  remarks: Remarks,
): Scenario {
  const { market } = scenario;
  const history = respell(read, market);
  const options = { ...market.estimation?.options };
  if (excluded) {
    delete options.mostTraded;
    const leaving = new Set(excluded);
    options.excludedAssets = history.assets.filter((_, k) => leaving.has(read.assets[k].id)).map(({ id }) => id);
  }
  const refreshed = refreshMarket(
    { ...scenario, market: { ...market, estimation: { ...market.estimation, options } } },
    history,
    context,
  );
  remarks.warnings.push(...refreshed.notes);
  remarks.notes.push(
    ...(refreshed.scenario.market.estimation?.notes ?? []).filter((note) => !refreshed.notes.includes(note)),
  );
  return refreshed.scenario;
}

function ownFiguresIn(datasets: Sourced[]): OwnFigures[] {
  const matrices = completeMatrices(datasets.filter((dataset) => 'matrix' in dataset));
  return [...datasets.filter((dataset) => dataset.kind === 'expected-returns'), ...matrices];
}

/** Each kind after those that it may refer to, so that the order of the files changes nothing. */
function joinDatasets(join: Join, datasets: Sourced[], figures: OwnFigures[]): void {
  const needy = datasets.find(({ kind }) => kind !== 'accounts');
  if (needy && join.market.assets.length === 0) {
    throw new InputError(
      `There is no market yet for ${needy.file} to refer to. Add price files, or expected returns with a covariance.`,
    );
  }
  const filled = new Map<string, string>();
  for (const dataset of datasets) if (dataset.kind === 'assets') joinDetails(join, dataset);
  for (const own of figures) if (own.account === undefined) joinOwnFigures(join, own);
  for (const dataset of datasets) if (dataset.kind === 'accounts') joinAccounts(join, dataset);
  for (const dataset of datasets) if (dataset.kind === 'holdings') joinHoldings(join, dataset, filled);
  for (const dataset of datasets) if (dataset.kind === 'benchmark') joinBenchmarks(join, dataset);
  for (const own of figures) if (own.account !== undefined) joinOwnFigures(join, own);
}

function openMatter({ tickers, rates }: Join): string | undefined {
  const { undecided } = tickers;
  if (undecided.length > 0) return `Say what becomes of ${listSome(undecided)}, which the market does not have.`;
  const missing = [...rates].filter(([, rate]) => rate === undefined).map(([currency]) => currency);
  return missing.length > 0 ? `Give the exchange rate of ${listSome(missing)}.` : undefined;
}

/** A draft may have faults of its own, such as having no accounts yet. An import must only add none. */
function checkResult(before: Scenario, after: Scenario): void {
  const known = new Set(scenarioFaults(before).map(({ message }) => message));
  const fault = scenarioFaults(after).find(({ message }) => !known.has(message)) ?? oversizedFigure(after);
  if (fault) throw new InputError(`The scenario would not be valid: ${fault.message}`);
}

/** The scenario with everything in the files joined to it by id. `start` is never changed. */
export function joinAll(
  start: Scenario,
  { history, datasets }: Material,
  choices: JoinChoices = {},
  context: EstimateContext = {},
): Joined {
  const remarks = noRemarks();
  let join = new Join(start, choices, remarks);
  let problem: string | undefined;
  try {
    const figures = ownFiguresIn(datasets);
    const scenario = history
      ? withHistory(start, history, choices, context, remarks)
      : marketFromFigures(start, figures, remarks);
    join = new Join(scenario, choices, remarks);
    const { assets, estimation: { window } = {} } = scenario.market;
    const source =
      history && window
        ? `estimated from ${window.frequency} ${history.kind}, ${window.from} to ${window.to}`
        : 'from your own figures';
    if (scenario !== start) join.changes.push(`A market of ${formatCount(assets.length, 'asset')}, ${source}.`);
    joinDatasets(join, datasets, figures);
    checkResult(start, join.scenario);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problem = error.message;
  }
  join.tickers.remark(remarks);
  join.remarkOnDefaults();
  const rates = [...join.rates].map(([currency, rate]) => ({ currency, rate }));
  return {
    scenario: join.scenario,
    changes: join.changes,
    unknown: join.tickers.unknown,
    rates,
    problem: openMatter(join) ?? problem,
    ...remarks,
  };
}
