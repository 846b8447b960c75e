// A local search that lowers the loss and breaks no constraint further.
import { toBeat, type Draft } from './draft.ts';

/** A gain below this part of the loss is not worth a move, or a swap, whose search takes longer. */
const LEAST_GAIN = { move: 1e-4, swap: 1e-3 };
/** Bounds on the work for one account. */
const MOST = { movesPerLine: 50, swaps: 200 };
/** How many of the cheapest moves in each direction are paired with each other. */
const SHORTLIST = 20;

function leastGain({ loss, problem }: Draft, part: number): number {
  return part * Math.abs(loss) + problem.tolerance;
}

function make(draft: Draft, move: number): void {
  draft.place(move >> 1, draft.destinations[move]);
}

/**
 * Makes the move that gains most for each unit of currency. Moves are one stride long, so spare cash is spread to
 * wherever it helps most at the margin, and no asset takes it all.
 */
function moveOnce(draft: Draft): boolean {
  const { changes, gradient, ownCosts } = draft;
  const least = leastGain(draft, LEAST_GAIN.move);
  let best = -1;
  let bar = 0;
  for (let move = 0; move < changes.length; move++) {
    // This is `costOfMove`, written out because rounding spends more time in this loop than in any other.
    const change = changes[move];
    const cost = change * gradient[move >> 1] + ownCosts[move];
    if (cost < bar * Math.abs(change) && cost < -least && draft.allows(move)) {
      best = move;
      bar = toBeat(cost / Math.abs(change));
    }
  }
  if (best >= 0) make(draft, best);
  return best >= 0;
}

/** The moves on one side, 0 for down and 1 for up, that cost least for each unit of currency. */
function shortlist(draft: Draft, side: number): number[] {
  const { changes } = draft;
  const moves: number[] = [];
  const bars: number[] = [];
  for (let move = side; move < changes.length; move += 2) {
    if (changes[move] === 0) continue;
    const rate = draft.costOfMove(move) / Math.abs(changes[move]);
    if (moves.length === SHORTLIST && rate >= bars[SHORTLIST - 1]) continue;
    let rank = Math.min(moves.length, SHORTLIST - 1);
    for (; rank > 0 && rate < bars[rank - 1]; rank--) {
      moves[rank] = moves[rank - 1];
      bars[rank] = bars[rank - 1];
    }
    moves[rank] = move;
    bars[rank] = toBeat(rate);
  }
  return moves;
}

/**
 * Lowers one trade and raises another, which gets past a tight limit and leaves their common risk as it is. The cash
 * that a swap puts to work does not count for it, or a chain of swaps would walk away from the run for a few cents.
 */
function swapOnce(draft: Draft, downs: number[], ups: number[]): boolean {
  const { changes } = draft;
  const { assets, riskScale, covariances, cashValue } = draft.problem.loss;
  const upCosts = ups.map((up) => draft.costOfMove(up));
  let pair: number[] = [];
  let bar = -leastGain(draft, LEAST_GAIN.swap);
  for (const down of downs) {
    const column = covariances(assets[down >> 1]);
    const downCost = draft.costOfMove(down);
    const coupling = riskScale * changes[down];
    for (let at = 0; at < ups.length; at++) {
      const up = ups[at];
      const together = downCost + upCosts[at] + coupling * changes[up] * column[assets[up >> 1]];
      if (together >= bar || up >> 1 === down >> 1) continue;
      const cost = together + cashValue * Math.max(0, changes[down] + changes[up]);
      if (cost < bar && draft.allows(down, up)) {
        pair = [down, up];
        bar = toBeat(cost);
      }
    }
  }
  for (const move of pair) make(draft, move);
  return pair.length > 0;
}

/** Makes single moves while they gain, then swaps, and starts again until no swap is left. */
export function descend(draft: Draft): Draft {
  let moves = MOST.movesPerLine * draft.trades.length;
  let swaps = MOST.swaps;
  for (let before = Infinity; swaps < before;) {
    before = swaps;
    while (moves > 0 && moveOnce(draft)) moves--;
    const [downs, ups] = [shortlist(draft, 0), shortlist(draft, 1)];
    while (swaps > 0 && swapOnce(draft, downs, ups)) swaps--;
  }
  return draft;
}
