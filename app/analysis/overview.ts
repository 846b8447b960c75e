import { formatCount, formatPercent } from '../format.ts';
import { isZero } from '../linalg/vector.ts';
import { currentWeights } from '../scenario/measures.ts';
import type { Run } from '../run/run.ts';
import { currencyOf } from '../scenario/scenario.ts';
import { describeCertificate, type CertificateWords } from './certificate.ts';
import { NEGLIGIBLE_WEIGHT, valueWeights, type Figures } from './figures.ts';
import { allocationName, spellAmount, spellBp, spellMove } from './wording.ts';

/** Keeping the holdings, which costs nothing, against trading to the run's weights. */
export interface BeforeAndAfter {
  budget: number;
  before: Figures;
  after: Figures;
}

export interface AccountOverview extends BeforeAndAfter {
  id: string;
  riskAversion: number;
  hasBenchmark: boolean;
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

/** What the rebalance does to the return and risk of `subject`: an account, or the rebalance itself. */
export function headlineOf(subject: string, { before, after }: BeforeAndAfter, hasHoldings: boolean): string {
  const returnAndRisk = `${formatPercent(after.expectedReturn)} a year at ${formatPercent(after.volatility)} risk`;
  if (after.turnover < NEGLIGIBLE_WEIGHT) return `${subject} trades nothing, and expects ${returnAndRisk}.`;
  if (!hasHoldings) return `${subject} invests from cash, and expects ${returnAndRisk}.`;
  const returnMove = spellMove('expected return', before.expectedReturn, after.expectedReturn);
  return `${subject} ${returnMove} and ${spellMove('risk', before.volatility, after.volatility)}.`;
}

function detailOf({ budget, after }: BeforeAndAfter, accountCount: number, currency: string): string {
  const scope = `${formatCount(accountCount, 'account')} with ${spellAmount(budget, currency)}`;
  if (after.turnover < NEGLIGIBLE_WEIGHT) return `For ${scope}, the weights stay as they are.`;
  const traded = spellAmount(2 * after.turnover * budget, currency);
  const cost = `${spellAmount(after.cost * budget, currency)}, or ${spellBp(after.cost)}`;
  return `For ${scope}, buys and sells total ${traded} and cost ${cost} of the budget.`;
}

export function summariseRun(run: Run): RunOverview {
  const { model, allocation } = run;
  const holdings = currentWeights(model);
  const before = valueWeights(model, holdings);
  const after = valueWeights(model, allocation.weights);
  const firm = { budget: model.totalBudget, before: before.firm, after: after.firm };
  const currency = currencyOf(run.scenario);
  const hasHoldings = !isZero(holdings);
  return {
    name: allocationName(allocation),
    currency,
    holdingPeriod: model.holdingPeriod,
    hasHoldings,
    headline: headlineOf(subjectOf(run), firm, hasHoldings),
    detail: detailOf(firm, model.accounts.length, currency),
    firm,
    accounts: model.accounts.map(({ id, budget, riskAversion, benchmark }, v) => ({
      id,
      budget,
      riskAversion,
      hasBenchmark: !isZero(benchmark),
      before: before.accounts[v],
      after: after.accounts[v],
    })),
    certificate: describeCertificate(run),
    warnings: allocation.warnings,
  };
}
