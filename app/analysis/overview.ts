import { keysOf } from '../collections.ts';
import { formatCount, formatNumber, formatPercent } from '../format.ts';
import { isZero } from '../linalg/vector.ts';
import type { Run } from '../run/run.ts';
import { currentWeights } from '../scenario/measures.ts';
import { accountSlice, type Model } from '../scenario/model.ts';
import { currencyOf } from '../scenario/scenario.ts';
import { capsOf, type CapUse } from './caps.ts';
import { describeCertificate, type CertificateWords } from './certificate.ts';
import { firmMean, hasBenchmark, hasShorts, NEGLIGIBLE_WEIGHT, valueWeights, type Figures } from './figures.ts';
import {
  allocationName,
  IDLE_WORDS,
  marksOf,
  spellAmount,
  spellBp,
  spellLongShort,
  spellMove,
  type AccountMarks,
} from './wording.ts';

/** Keeping the holdings, which costs nothing, against trading to the run's weights. */
export interface BeforeAndAfter {
  /** After any deposit or withdrawal. The figures are fractions of this, also those from before. */
  budget: number;
  /** These three hold for the firm when they hold for all its accounts. One that tracks uses no forecasts. */
  hypothetical: boolean;
  hasBenchmark: boolean;
  tracks: boolean;
  before: Figures;
  after: Figures;
}

export interface AccountOverview extends BeforeAndAfter, AccountMarks {
  id: string;
  riskAversion: number;
  /** The deposit, or if negative the withdrawal, that the run met. In currency. */
  cashFlow: number;
  caps: CapUse[];
}

export interface RunOverview {
  /** "Equilibrium", "Near-equilibrium", "Independent" or "Collective". */
  name: string;
  currency: string;
  holdingPeriod: number;
  /** False when every account starts from cash. */
  hasHoldings: boolean;
  /** The answer in a sentence, and one more on what it takes. */
  headline: string;
  detail: string;
  firm: BeforeAndAfter;
  accounts: AccountOverview[];
  certificate: CertificateWords;
  warnings: string[];
}

function subjectOf({ allocation }: Run): string {
  if (allocation.status === 'stopped') return 'The best point found';
  if (allocation.nearEquilibrium) return 'The near-equilibrium';
  return allocation.mode === 'equilibrium' ? 'The rebalance' : `The ${allocation.mode} baseline`;
}

function trackingHeadline(subject: string, { before, after }: BeforeAndAfter, hasHoldings: boolean): string {
  const error = `a tracking error of ${formatPercent(after.trackingError)}`;
  if (after.turnover < NEGLIGIBLE_WEIGHT) return `${subject} trades nothing, and keeps ${error}.`;
  if (!hasHoldings) return `${subject} invests from cash, to ${error}.`;
  return `${subject} ${spellMove('tracking error', before.trackingError, after.trackingError)}.`;
}

/** What the rebalance does to the return and risk of `subject`: an account, or the rebalance itself. */
export function headlineOf(subject: string, figures: BeforeAndAfter, hasHoldings: boolean): string {
  const { before, after } = figures;
  if (figures.tracks) return trackingHeadline(subject, figures, hasHoldings);
  const [risk, riskName] = figures.hasBenchmark
    ? (['trackingError', 'tracking error'] as const)
    : (['volatility', 'risk'] as const);
  const returnAndRisk = `${formatPercent(after.expectedReturn)} a year at ${formatPercent(after[risk])} ${riskName}`;
  if (after.turnover < NEGLIGIBLE_WEIGHT) return `${subject} trades nothing, and expects ${returnAndRisk}.`;
  if (!hasHoldings) return `${subject} invests from cash, and expects ${returnAndRisk}.`;
  const returnMove = spellMove('expected return', before.expectedReturn, after.expectedReturn);
  const riskMove = spellMove(riskName, before[risk], after[risk]);
  return `${subject} ${figures.hasBenchmark ? `${riskMove} and ${returnMove}` : `${returnMove} and ${riskMove}`}.`;
}

function detailOf({ budget, hypothetical, after }: BeforeAndAfter, accountCount: number, currency: string): string {
  const scope = `${formatCount(accountCount, 'account')} with ${spellAmount(budget, currency)}`;
  if (after.turnover < NEGLIGIBLE_WEIGHT) return `For ${scope}, the weights stay as they are.`;
  const traded = spellAmount(2 * after.turnover * budget, currency);
  const cost = `${spellAmount(after.cost * budget, currency)}, or ${spellBp(after.cost)}`;
  return `For ${scope}, buys and sells total ${traded} and cost ${cost} of ${hypothetical ? 'the budget' : 'that value'}.`;
}

/** Accounts' active weights offset each other, so the pooled tracking error can lie far below any account's. */
function trackingSentences(model: Model, accounts: AccountOverview[], firm: BeforeAndAfter): string[] {
  const mean = (when: 'before' | 'after'): string =>
    formatPercent(firmMean(model, (v) => accounts[v][when].trackingError));
  const isAsPooled = (when: 'before' | 'after'): boolean => mean(when) === formatPercent(firm[when].trackingError);
  if (!firm.hasBenchmark || (isAsPooled('before') && isAsPooled('after'))) return [];
  return [
    `The firm’s tracking error is pooled; its accounts’ own goes from ${mean('before')} to ${mean('after')} on average.`,
  ];
}

function shortSentences({ budget, after }: BeforeAndAfter, currency: string): string[] {
  if (!hasShorts(after)) return [];
  const fees =
    after.borrowCost > 0 ? `, and pays ${spellAmount(after.borrowCost * budget, currency)} a year in borrow fees` : '';
  return [`The target is ${spellLongShort(after)}${fees}.`];
}

function idleSentences(accounts: AccountOverview[]): string[] {
  return keysOf(IDLE_WORDS).flatMap((kind) => {
    const ids = accounts.filter(({ idle }) => idle === kind).map(({ id }) => id);
    if (ids.length === 0) return [];
    return `${ids.length === 1 ? `${ids[0]} is` : `${formatNumber(ids.length)} of them are`} ${IDLE_WORDS[kind].state}.`;
  });
}

/** What an account's overview says apart from its figures. */
export function accountTraits(
  { scenario, model, allocation }: Run,
  v: number,
): Omit<AccountOverview, 'before' | 'after'> {
  const { id, budget, riskAversion, idle } = model.accounts[v];
  const { objective, cashFlow = 0 } = scenario.accounts[v];
  const benchmarked = hasBenchmark(model.accounts[v]);
  return {
    id,
    budget,
    riskAversion,
    hasBenchmark: benchmarked,
    tracks: benchmarked && objective === 'track',
    cashFlow: idle ? 0 : cashFlow,
    caps: capsOf(model.accounts[v], accountSlice(model, allocation.weights, v)),
    ...marksOf(model.accounts[v]),
  };
}

export function summariseRun(run: Run): RunOverview {
  const { model, allocation } = run;
  const holdings = currentWeights(model);
  const before = valueWeights(model, holdings);
  const after = valueWeights(model, allocation.weights);
  const accounts = model.accounts.map((_, v) => ({
    ...accountTraits(run, v),
    before: before.accounts[v],
    after: after.accounts[v],
  }));
  const firm = {
    budget: model.totalBudget,
    hypothetical: accounts.every(({ hypothetical }) => hypothetical),
    hasBenchmark: model.accounts.every(hasBenchmark),
    tracks: accounts.every(({ tracks }) => tracks),
    before: before.firm,
    after: after.firm,
  };
  const currency = currencyOf(run.scenario);
  const hasHoldings = !isZero(holdings);
  return {
    name: allocationName(allocation),
    currency,
    holdingPeriod: model.holdingPeriod,
    hasHoldings,
    headline: headlineOf(subjectOf(run), firm, hasHoldings),
    detail: [
      detailOf(firm, accounts.length, currency),
      ...trackingSentences(model, accounts, firm),
      ...shortSentences(firm, currency),
      ...idleSentences(accounts),
    ].join(' '),
    firm,
    accounts,
    certificate: describeCertificate(run),
    warnings: allocation.warnings,
  };
}
