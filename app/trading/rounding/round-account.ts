import type { LinearSolver } from '../../linalg/linear-program.ts';
import { isZero } from '../../linalg/vector.ts';
import { withoutMinimumWeights } from './build-lines.ts';
import { buildProblem } from './build-problem.ts';
import { descend } from './descent.ts';
import { Draft, isSafer } from './draft.ts';
import { isWorthTrading, NEGLIGIBLE_TRADING } from './dust.ts';
import { searchTrades } from './integer-repair.ts';
import { byLine, nearestTrade } from './line.ts';
import type { Order } from './order.ts';
import { constraintValue, excessOf, type RoundingProblem } from './problem.ts';
import { repair, stopOverspending } from './repair.ts';

export interface IntegerSearch {
  solve: LinearSolver;
  /** For each attempt. */
  seconds: number;
}

export interface Rounded {
  /** In currency, in the order of assets. */
  trades: Float64Array;
  /** The same before rounding: the run's trades, trimmed to pay the costs. */
  aims: Float64Array;
  /** Whether cash, the risk caps and every limit on a sum of weights hold. */
  feasible: boolean;
}

export interface RoundingOptions {
  /** Trades to start from instead of the run's, in the order of assets. */
  start?: Float64Array;
  /** It runs only if the local search breaks something. */
  search?: IntegerSearch;
}

function nearestDraft(problem: RoundingProblem, trades: Float64Array): Draft {
  return new Draft(
    problem,
    byLine(problem.lines, (line, j) => nearestTrade(line, trades[j])),
  );
}

/** Rounds each trade to the nearest that can be placed, improves on that, and repairs what is still broken. */
function searchLocally(problem: RoundingProblem, start?: Float64Array): Draft {
  const trades = start ? byLine(problem.lines, ({ asset }) => start[asset]) : problem.aims;
  const draft = descend(nearestDraft(problem, trades));
  return draft.feasible ? draft : descend(repair(draft));
}

/** Risk caps, and limits that ask for an exact amount, which whole shares may not meet, widened to what `draft` achieves. */
function withHardLimitsEased(problem: RoundingProblem, draft: Draft): RoundingProblem | undefined {
  const slack = problem.constraints.map(({ kind, min, max }, r) =>
    kind === 'risk' || max - min <= problem.tolerance ? draft.excess(r) : 0,
  );
  const othersBroken = slack.some((eased, r) => eased === 0 && draft.excess(r) > 0);
  if (!othersBroken || slack.every((eased) => eased === 0)) return undefined;
  const constraints = problem.constraints.map((each, r) => ({
    ...each,
    min: each.min - slack[r],
    max: each.max + slack[r],
  }));
  return { ...problem, constraints };
}

/** The integer search knows nothing of risk, so it can help only with the other constraints. */
function breaksSum(draft: Draft): boolean {
  return draft.problem.constraints.some(({ kind }, r) => kind !== 'risk' && draft.excess(r) > 0);
}

function searchIntegers(order: Order, draft: Draft, { solve, seconds }: IntegerSearch): Draft {
  const attempt = (problem: RoundingProblem | undefined): Draft | undefined => {
    const trades = problem && searchTrades(problem, order.account.budget, solve, seconds);
    const repaired = trades && repair(nearestDraft(problem, trades));
    return repaired?.feasible ? descend(repaired) : undefined;
  };
  return (
    attempt(draft.problem) ??
    attempt(withHardLimitsEased(draft.problem, draft)) ??
    (draft.problem.lines.length < order.assetOrder.length ? attempt(buildProblem(order, 'any')) : undefined) ??
    draft
  );
}

/** Cash comes first: limits give way, then minimum weights, and in the end the account does not trade at all. */
function withoutOverspending(order: Order, draft: Draft): Draft {
  if (stopOverspending(draft).safety.overspend === 0) return descend(draft);
  const lines = withoutMinimumWeights(draft.problem.lines, order);
  const loosened = { ...draft.problem, lines };
  const sold = stopOverspending(new Draft(loosened, draft.trades));
  const untraded = new Draft(loosened, new Float64Array(lines.length));
  return sold.safety.overspend <= untraded.safety.overspend ? sold : untraded;
}

/** No trades at all, if the account is as safe that way and the draft's are not worth making. Otherwise the draft. */
function unlessNeedless({ account }: Order, draft: Draft): Draft {
  const { problem, trades, loss } = draft;
  if (isZero(trades) && draft.feasible) return draft;
  if (!problem.lines.every((line) => line.optional)) return draft;
  const none = new Float64Array(trades.length);
  const constraints = problem.constraints.map((each) =>
    each.kind === 'leftover' ? { ...each, min: each.min - NEGLIGIBLE_TRADING * account.budget } : each,
  );
  const mustTrade = constraints.some((each) => excessOf(each, constraintValue(each, none), problem.tolerance) > 0);
  if (mustTrade && draft.feasible) return draft;
  const prospect = { trades, loss, untradedLoss: problem.loss.valueAt(none) };
  if (isWorthTrading(prospect, account.budget, account.flow !== 0)) return draft;
  const untraded = new Draft({ ...problem, constraints }, none);
  return isSafer(draft.safety, untraded.safety) ? draft : untraded;
}

export function roundAccount(order: Order, { start, search }: RoundingOptions = {}): Rounded {
  const [trades, aims] = [new Float64Array(order.target.length), new Float64Array(order.target.length)];
  if (order.account.idle) return { trades, aims, feasible: true };
  let draft = unlessNeedless(order, searchLocally(buildProblem(order, 'tidy'), start));
  if (!draft.feasible) {
    draft = searchLocally(buildProblem(order, 'stated'), start);
    if (search && breaksSum(draft)) draft = searchIntegers(order, draft, search);
    if (draft.safety.overspend > 0) draft = withoutOverspending(order, draft);
    draft = unlessNeedless(order, draft);
  }
  draft.problem.lines.forEach(({ asset }, j) => {
    trades[asset] = draft.trades[j];
    aims[asset] = draft.problem.aims[j];
  });
  return { trades, aims, feasible: draft.feasible };
}
