import { Draft } from './draft.ts';
import { movedTrade, nearestTrade } from './line.ts';
import type { RoundingProblem } from './problem.ts';

const DIRECTIONS = [-1, 1] as const;
const MAX_MOVES = 400;
const MAX_STALLS = 24;
/** A move repairs this part of the largest excess, which spreads a large correction over several assets. */
const BITE = 0.34;

/** Makes the move that repairs most for the least strain. False when no single move repairs anything. */
function repairOnce(draft: Draft, weights: Float64Array): boolean {
  const { lines, constraints, tolerance } = draft.problem;
  const size = BITE * Math.max(...constraints.map((_, r) => draft.excess(r)));
  let best = { j: -1, trade: 0, price: Infinity };
  for (let j = 0; j < lines.length; j++) {
    for (const direction of DIRECTIONS) {
      const trade = movedTrade(lines[j], draft.trades[j], direction, size);
      const relief = trade === draft.trades[j] ? 0 : draft.relief(j, trade, weights);
      if (relief <= tolerance) continue;
      const price = draft.strain(j, trade) / relief;
      if (price < best.price) best = { j, trade, price };
    }
  }
  if (best.j >= 0) draft.place(best.j, best.trade);
  return best.j >= 0;
}

/**
 * Moves trades until every constraint holds, and otherwise returns the safest draft seen. Where one limit can only be
 * repaired by breaking another, its weight grows until that move pays, and the other is repaired in turn.
 */
function repair(start: Draft): Draft {
  const draft = start.copy();
  const weights = new Float64Array(draft.problem.constraints.length).fill(1);
  let safest = start;
  for (let moves = 0, stalls = 0; moves < MAX_MOVES && stalls < MAX_STALLS && !draft.feasible; moves++) {
    if (repairOnce(draft, weights)) continue;
    if (draft.isSaferThan(safest)) safest = draft.copy();
    weights.forEach((weight, r) => (weights[r] = draft.excess(r) > 0 ? 3 * weight : weight));
    stalls++;
  }
  return draft.isSaferThan(safest) ? draft : safest;
}

/** Stops an overspend whatever it does to the limits, though it still harms them as little as it can. */
export function stopOverspending(start: Draft): Draft {
  const draft = start.copy();
  const weights = Float64Array.from(draft.problem.constraints, ({ kind }) => (kind === 'cash' ? 1e3 : 1));
  for (let moves = 0; moves < MAX_MOVES && draft.excessOf('cash') > 0; moves++) {
    if (!repairOnce(draft, weights)) break;
  }
  return draft;
}

function easeOnce(draft: Draft): boolean {
  const { lines, tolerance } = draft.problem;
  let best = { j: -1, trade: 0, strain: -((1e5 * tolerance) ** 2) };
  for (let j = 0; j < lines.length; j++) {
    if (lines[j].stiffness > 1 && draft.trades[j] === lines[j].wanted) continue;
    const trade = nearestTrade(lines[j], draft.easiest(j));
    const strain = draft.strain(j, trade);
    if (strain < best.strain && draft.allows(j, trade)) best = { j, trade, strain };
  }
  if (best.j >= 0) draft.place(best.j, best.trade);
  return best.j >= 0;
}

/** Puts spare cash to work, and draws trades back to their aims, as far as the constraints allow. */
export function ease(draft: Draft): Draft {
  for (let moves = 0; moves < MAX_MOVES; moves++) {
    if (!easeOnce(draft)) break;
  }
  return draft;
}

/** Rounds each trade to the nearest that can be placed, and repairs what that breaks. */
export function roundGreedily(problem: RoundingProblem, aims = problem.aims): Draft {
  const nearest = aims.map((aim, j) => nearestTrade(problem.lines[j], aim));
  return repair(new Draft(problem, nearest));
}
