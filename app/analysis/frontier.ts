import { formatPercent } from '../format.ts';
import { isZero } from '../linalg/vector.ts';
import type { ReportProgress } from '../progress.ts';
import type { Run } from '../run/run.ts';
import { measureAccount, priceMoves } from '../scenario/measures.ts';
import { accountSlice, type AccountModel } from '../scenario/model.ts';
import { createWarmStart } from '../solver/solve.ts';
import { accountIndex } from './account-detail.ts';
import { hasBenchmark, NEGLIGIBLE_UTILITY, NEGLIGIBLE_WEIGHT, toFigures, type Figures } from './figures.ts';
import { soleAccountScenario } from './sole-account.ts';
import { solveVariant } from './variant.ts';
import { allocationName, IDLE_WORDS, spellBp } from './wording.ts';

/** Multiples of the account's risk aversion, from nearly its highest return to nearly its least risk. */
const MULTIPLES = [1 / 64, 1 / 16, 1 / 8, 1 / 4, 0.35, 1 / 2, 0.7, 1.4, 2, 2.8, 4, 8, 16, 64];
/** The centre of the sweep for an account that is indifferent to risk. */
const TYPICAL_RISK_AVERSION = 4;

export interface FrontierPoint extends Figures {
  riskAversion: number;
  certified: boolean;
}

/** Risk is `trackingError` throughout, which is the volatility for an account without a benchmark. */
export interface Frontier {
  account: string;
  headline: string;
  detail: string;
  hasBenchmark: boolean;
  /** From the lowest risk aversion to the highest. */
  points: FrontierPoint[];
  /** The run's weights, and what the account could gain a year by moving to the frontier. */
  own: Figures & { name: string; riskAversion: number; forgone: number };
  /** Absent when the account starts from cash. */
  holdings?: Figures;
}

/** Round figures, in rising order, with the account's own among them. */
function aversionsAround(own: number): number[] {
  const others = MULTIPLES.map((multiple) => Number((multiple * (own || TYPICAL_RISK_AVERSION)).toPrecision(2)));
  return [own, ...others].sort((a, b) => a - b);
}

/** Points that a cap stops lie on top of each other, which would otherwise look like a fault. */
function capNote({ stated }: AccountModel, riskiest: Figures): string {
  const isAt = (value: number, cap = Infinity): boolean => value > cap - NEGLIGIBLE_WEIGHT;
  if (isAt(riskiest.trackingError, stated.maxTrackingError)) return ' It ends at the account’s tracking error cap.';
  return isAt(riskiest.volatility, stated.maxRisk) ? ' It ends at the account’s risk cap.' : '';
}

function wordsOf(
  { account, own, hasBenchmark: isBenchmarked, points }: Omit<Frontier, 'headline' | 'detail'>,
  run: Run,
  v: number,
): Pick<Frontier, 'headline' | 'detail'> {
  const { idle } = run.model.accounts[v];
  if (idle)
    return {
      headline: `${account} is ${IDLE_WORDS[idle].state}.`,
      detail: 'It makes no trade in this run, so it has no frontier.',
    };
  const risk = `${formatPercent(own.trackingError)} ${isBenchmarked ? 'tracking error' : 'risk'}`;
  const returnAndRisk = `${formatPercent(own.netReturn)} a year after costs, at ${risk}`;
  if (!points.every(({ certified }) => certified)) {
    return {
      headline: `${account} expects ${returnAndRisk}.`,
      detail: 'Some solves stopped without a certificate, so its true frontier may lie above the one shown.',
    };
  }
  if (run.scenario.accounts[v].objective === 'track') {
    return {
      headline: `${account} tracks its benchmark, at ${risk}.`,
      detail:
        'It ignores forecasts, so these points only trade tracking error against cost. They are not the most that it could earn.',
    };
  }
  return {
    headline:
      own.forgone < NEGLIGIBLE_UTILITY
        ? `${account} is on its efficient frontier: ${returnAndRisk}.`
        : `${account} is ${spellBp(own.forgone)} a year short of its best point: ${returnAndRisk}.`,
    detail: `The frontier is the most that it can earn at each level of risk, within its limits and given the other accounts’ trades.${capNote(run.model.accounts[v], points[0])}`,
  };
}

/** An account's best responses to the other accounts' trades in `run`, over a range of risk aversion. */
export async function traceFrontier(run: Run, id: string, onProgress?: ReportProgress): Promise<Frontier> {
  const { model, allocation } = run;
  const v = accountIndex(model, id);
  const account = model.accounts[v];
  const own = accountSlice(model, allocation.weights, v);
  const sole = soleAccountScenario(run, v);
  const moved = allocation.weights.slice();
  const measure = (weights: Float64Array): Figures => {
    accountSlice(model, moved, v).set(weights);
    return toFigures(model, account, weights, measureAccount(model, account, weights, priceMoves(model, moved)(v)));
  };

  const aversions = aversionsAround(account.riskAversion);
  const warmStart = createWarmStart();
  const points: FrontierPoint[] = [];
  for (const [i, riskAversion] of aversions.entries()) {
    onProgress?.({ message: `Solving point ${i + 1} of ${aversions.length}`, fraction: i / aversions.length });
    const accounts = [{ ...sole.accounts[0], riskAversion }, ...sole.accounts.slice(1)];
    const { weights, status } = await solveVariant(run, { ...sole, accounts }, { warmStart });
    points.push({ ...measure(accountSlice(model, weights, 0)), riskAversion, certified: status === 'solved' });
  }

  const figures = measure(own);
  const forgone = Math.max(0, points[aversions.indexOf(account.riskAversion)].utility - figures.utility);
  const frontier = {
    account: id,
    hasBenchmark: hasBenchmark(account),
    points,
    own: { ...figures, name: allocationName(allocation), riskAversion: account.riskAversion, forgone },
    holdings: isZero(account.holdings) ? undefined : measure(account.holdings),
  };
  return { ...frontier, ...wordsOf(frontier, run, v) };
}
