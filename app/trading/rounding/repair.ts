// Brings trades inside their constraints, by the moves that lose the least utility for what they repair.
import { Draft, isSafer, toBeat } from './draft.ts';
import { DIRECTIONS, movedTrade } from './line.ts';

const MAX_STALLS = 24;
/** An excess is repaired in about this many parts, or in strides if those are longer, so that it is spread out. */
const PARTS = { perLine: 2, most: 200 };

function maxMoves({ trades }: Draft): number {
  return 400 + 20 * trades.length;
}

function largestExcess(draft: Draft): number {
  return draft.problem.constraints.reduce((largest, _, r) => Math.max(largest, draft.excess(r)), 0);
}

/** Makes the move that repairs most for the least loss. False when no single move repairs anything. */
function repairOnce(draft: Draft, weights: Float64Array): boolean {
  const { lines, tolerance } = draft.problem;
  const excess = largestExcess(draft);
  const part = excess / Math.min(PARTS.most, 8 + PARTS.perLine * lines.length);
  let best = { j: -1, trade: 0, bar: Infinity };
  for (let move = 0; move < draft.changes.length; move++) {
    if (draft.changes[move] === 0) continue;
    const j = move >> 1;
    const line = lines[j];
    const size = Math.min(excess, Math.max(part, line.stride));
    const isStride = size === line.stride || Math.max(size, line.stride) <= line.step;
    const trade = isStride ? draft.destinations[move] : movedTrade(line, draft.trades[j], DIRECTIONS[move & 1], size);
    const relief = draft.relief(j, trade, weights);
    if (relief <= tolerance) continue;
    const price = (isStride ? draft.costOfMove(move) : draft.cost(j, trade)) / relief;
    if (price < best.bar) best = { j, trade, bar: toBeat(price) };
  }
  if (best.j >= 0) draft.place(best.j, best.trade);
  return best.j >= 0;
}

/**
 * Moves trades until every constraint holds, and otherwise returns the safest draft seen. Where one limit can only be
 * repaired by breaking another, its weight grows until that move pays, and the other is repaired in turn.
 */
export function repair(draft: Draft): Draft {
  const weights = new Float64Array(draft.problem.constraints.length).fill(1);
  let safest = { trades: draft.trades.slice(), safety: draft.safety };
  for (let moves = maxMoves(draft), stalls = 0; moves > 0 && stalls < MAX_STALLS && !draft.feasible; moves--) {
    if (repairOnce(draft, weights)) continue;
    if (isSafer(draft.safety, safest.safety)) safest = { trades: draft.trades.slice(), safety: draft.safety };
    weights.forEach((weight, r) => (weights[r] = draft.excess(r) > 0 ? 3 * weight : weight));
    stalls++;
  }
  return isSafer(safest.safety, draft.safety) ? new Draft(draft.problem, safest.trades) : draft;
}

/** Stops an overspend whatever it does to the limits, though it still harms them as little as it can. */
export function stopOverspending(draft: Draft): Draft {
  const weights = Float64Array.from(draft.problem.constraints, ({ kind }) => (kind === 'cash' ? 1e3 : 1));
  for (let moves = 10 * maxMoves(draft); moves > 0 && draft.safety.overspend > 0; moves--) {
    if (!repairOnce(draft, weights)) break;
  }
  return draft;
}
