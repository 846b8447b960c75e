import type { LinearSolver } from '../../linalg/linear-program.ts';
import { Draft } from './draft.ts';
import { ease, roundGreedily, stopOverspending } from './greedy.ts';
import { searchTrades } from './integer-repair.ts';
import { tradeAtLeast } from './line.ts';
import { buildProblem, type Order, type RoundingProblem } from './problem.ts';

export interface IntegerSearch {
  solve: LinearSolver;
  /** For each attempt. */
  seconds: number;
}

export interface Rounded {
  /** In currency, in the order of assets. */
  trades: Float64Array;
  /** The same before rounding: the run's trades, less what pays the costs. */
  aims: Float64Array;
  /** Whether cash and every limit on a sum of weights hold. */
  feasible: boolean;
}

/** Limits that ask for an exact amount, which whole shares rarely meet, widened to what `draft` achieves. */
function withExactLimitsEased(problem: RoundingProblem, draft: Draft): RoundingProblem | undefined {
  const slack = problem.constraints.map(({ min, max }, r) => (max - min <= problem.tolerance ? draft.excess(r) : 0));
  const othersBroken = slack.some((eased, r) => eased === 0 && draft.excess(r) > 0);
  if (!othersBroken || slack.every((eased) => eased === 0)) return undefined;
  const constraints = problem.constraints.map((each, r) => ({
    ...each,
    min: each.min - slack[r],
    max: each.max + slack[r],
  }));
  return { ...problem, constraints };
}

function repair(order: Order, draft: Draft, { solve, seconds }: IntegerSearch): Draft {
  const attempt = (problem: RoundingProblem | undefined): Draft | undefined => {
    const trades = problem && searchTrades(problem, order.account.budget, solve, seconds);
    const repaired = trades && roundGreedily(problem, trades);
    return repaired?.feasible ? repaired : undefined;
  };
  return (
    attempt(draft.problem) ??
    attempt(withExactLimitsEased(draft.problem, draft)) ??
    (draft.problem.lines.length < order.assetOrder.length ? attempt(buildProblem(order, 'any')) : undefined) ??
    draft
  );
}

/** Cash comes first: limits give way, then minimum weights, and in the end the account does not trade at all. */
function withoutOverspending(start: Draft): Draft {
  const trimmed = stopOverspending(start);
  if (trimmed.excessOf('cash') === 0) return trimmed;
  const lines = start.problem.lines.map((line) => ({
    ...line,
    low: Math.min(line.low, 0, tradeAtLeast(line, -line.held)),
  }));
  const loosened = { ...start.problem, lines };
  const sold = stopOverspending(new Draft(loosened, trimmed.trades));
  const idle = new Draft(loosened, new Float64Array(lines.length));
  return sold.excessOf('cash') <= idle.excessOf('cash') ? sold : idle;
}

/** One account's trades. The integer search, where one is given, runs only if the greedy pass breaks something. */
export function roundAccount(order: Order, search?: IntegerSearch): Rounded {
  let draft = roundGreedily(buildProblem(order, 'involved'));
  if (search && !draft.feasible) draft = repair(order, draft, search);
  if (draft.excessOf('cash') > 0) draft = withoutOverspending(draft);
  ease(draft);
  const byAsset = (amounts: Float64Array): Float64Array => {
    const spread = new Float64Array(order.target.length);
    draft.problem.lines.forEach((line, j) => (spread[line.asset] = amounts[j]));
    return spread;
  };
  return { trades: byAsset(draft.trades), aims: byAsset(draft.problem.aims), feasible: draft.feasible };
}
