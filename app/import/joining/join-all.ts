import { cached } from '../../collections.ts';
import { revised } from '../../editing/records.ts';
import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { listSome } from '../../lists.ts';
import type { EstimateContext } from '../../market/estimation/estimate.ts';
import { positionsWith } from '../../market/refresh/other-holdings.ts';
import { oversizedFigure } from '../../parsing/figures.ts';
import { scenarioFaults } from '../../scenario/faults.ts';
import { revalued } from '../../scenario/positions.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { tickerKey } from '../datasets/ids.ts';
import { noRemarks, type Remarks } from '../datasets/remarks.ts';
import { joinAccounts } from './accounts.ts';
import { AssetIndex } from './asset-index.ts';
import type { JoinChoices } from './choices.ts';
import { joinDetails } from './details.ts';
import { completeMatrices } from './factors.ts';
import type { Material } from './gather.ts';
import { joinHoldings } from './holdings.ts';
import { securitiesIn, withIdentifiers } from './identify.ts';
import { Join, type NameCheck, type Sourced } from './join.ts';
import { describeSplits, doubts, openMatters } from './open-matters.ts';
import { joinOwnFigures, marketFromFigures, type OwnFigures } from './own-figures.ts';
import { planPrices, type HistoryUse, type PricePlan } from './price-plan.ts';
import { describePrices, lastQuotes, withPrices, withSplits, type PriceJoin } from './prices.ts';
import { missingAccounts, reconcile, type Reconciliation } from './reconcile.ts';
import { remember } from './remember.ts';
import type { LikelySplit } from './splits.ts';
import { joinBenchmarks, joinModels } from './targets.ts';
import type { UnknownTicker } from './tickers.ts';

/** What an import would do. With `problem`, it cannot go ahead, and `scenario` is only as far as it came. */
export interface Joined extends Remarks {
  scenario: Scenario;
  changes: string[];
  unknown: UnknownTicker[];
  /** The foreign currencies of the holdings, with their rates where known. */
  rates: { currency: string; rate?: number }[];
  history?: HistoryUse;
  splits: LikelySplit[];
  /** The names in the files that are no account's own. */
  names: NameCheck[];
  reconciliation?: Reconciliation;
  /** What the user has yet to answer. The first is also the `problem`, unless all are among the `warnings`. */
  questions: string[];
  problem?: string;
}

function ownFiguresIn(datasets: Sourced[]): OwnFigures[] {
  const matrices = completeMatrices(datasets.filter((dataset) => 'matrix' in dataset));
  return [...datasets.filter((dataset) => dataset.kind === 'expected-returns'), ...matrices];
}

/** The scenario with other holdings that the market now prices as positions, and with every value worked out. */
function settledAtPrices(scenario: Scenario): Scenario {
  const index = new AssetIndex(scenario.market.assets);
  const accounts = revised(scenario.accounts, (account) =>
    positionsWith(account, scenario.market, (holding) => index.find(holding)?.asset),
  );
  return revalued({ ...scenario, accounts });
}

/** The first half of an import: the market, and the shares that a split changes. */
function joinMarket(start: Scenario, figures: OwnFigures[], job: PriceJoin): Join {
  const { plan, choices, remarks } = job;
  const { history } = plan;
  const base = history && plan.use?.use !== 'pricesOnly' ? start : marketFromFigures(start, figures, remarks);
  const priced = history ? withPrices(base, history, job) : base;
  const join = new Join(settledAtPrices(withSplits(priced, plan)), choices, remarks);
  for (const [id, last] of lastQuotes(history ?? job.material.stored, priced.market))
    join.lastPrices.set(tickerKey(id), last?.price);
  if (base !== start)
    join.changes.push(`A market of ${formatCount(base.market.assets.length, 'asset')}, from your own figures.`);
  if (history) join.changes.push(describePrices(priced.market, history, plan));
  join.changes.push(...describeSplits(plan));
  for (const split of plan.splits)
    for (const id of split.apply ? split.behindInFiles : []) cached(join.laterSplits, id, () => []).push(split);
  return join;
}

/** Says whether the market learnt any. A file with only ISINs then gains from another that gives them with tickers. */
function learnIdentifiers(join: Join, datasets: Sourced[]): boolean {
  const securities = securitiesIn(datasets);
  const known = withIdentifiers(join.market.assets, securities);
  join.tickers.survey(known, securities);
  // What the user confirms counts from the next import on, so that in this one the choice can still be changed.
  const assets = withIdentifiers(
    known,
    securities.filter((security) => join.tickers.isConfirmed(security)),
  );
  const taught = assets.filter((asset, k) => asset !== join.market.assets[k]).map(({ id }) => id);
  if (taught.length === 0) return false;
  join.market = { ...join.market, assets };
  join.remarks.notes.push(`The market keeps the identifiers that the files give for ${listSome(taught)}.`);
  return true;
}

/** Each kind after those that it may refer to, so that the order of the files changes nothing. */
function joinDatasets(join: Join, datasets: Sourced[], figures: OwnFigures[]): void {
  const needy = datasets.find(({ kind }) => kind !== 'accounts');
  if (needy && join.market.assets.length === 0) {
    throw new InputError(
      `There is no market yet for ${needy.file} to refer to. Add price files, or expected returns with a covariance.`,
    );
  }
  const models = new Map<string, string>();
  for (const dataset of datasets) if (dataset.kind === 'assets') joinDetails(join, dataset);
  const isTaught = learnIdentifiers(join, datasets);
  if (isTaught || datasets.some(({ kind }) => kind === 'assets')) join.edit(settledAtPrices);
  for (const own of figures) if (own.account === undefined) joinOwnFigures(join, own);
  for (const dataset of datasets) if (dataset.kind === 'model') joinModels(join, dataset, models);
  for (const dataset of datasets) if (dataset.kind === 'accounts') joinAccounts(join, dataset);
  for (const dataset of datasets) if (dataset.kind === 'holdings') joinHoldings(join, dataset);
  for (const dataset of datasets) if (dataset.kind === 'benchmark') joinBenchmarks(join, dataset);
  for (const own of figures) if (own.account !== undefined) joinOwnFigures(join, own);
  if (join.choices.missing === 'setAside')
    for (const account of missingAccounts(join)) join.put({ ...account, setAside: true });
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
  material: Material,
  choices: JoinChoices = {},
  context: EstimateContext = {},
): Joined {
  const remarks = noRemarks();
  let join = new Join(start, choices, remarks);
  let plan: PricePlan = { splits: [], open: [] };
  let problem: string | undefined;
  try {
    const figures = ownFiguresIn(material.datasets);
    plan = planPrices(start, material, choices, remarks);
    join = joinMarket(start, figures, { plan, material, choices, context, remarks });
    joinDatasets(join, material.datasets, figures);
    remember(join, plan);
    checkResult(start, join.scenario);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problem = error.message;
  }
  join.tickers.remark(remarks);
  join.remarkOnDefaults();
  const [matters, doubtful] = [openMatters(join), doubts(join, plan)];
  remarks.warnings.push(...doubtful);
  return {
    scenario: join.scenario,
    changes: join.changes,
    unknown: join.tickers.unknown,
    rates: [...join.rates].map(([currency, rate]) => ({ currency, rate })),
    history: plan.use,
    splits: plan.splits,
    names: join.names,
    reconciliation: reconcile(join),
    questions: [...matters, ...doubtful],
    problem: matters[0] ?? problem,
    ...remarks,
  };
}
