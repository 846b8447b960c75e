// A local search that lowers the loss and breaks no constraint further.
import { toBeat, type Draft } from './draft.ts';

/** A gain below this part of the loss is not worth a move, or a swap, whose search takes longer. */
const LEAST_GAIN = { move: 1e-5, swap: 1e-3 };
/** Bounds on the work for one account. */
const MOST = { movesPerLine: 50, swaps: 200 };
/** How many of the cheapest moves in each direction are tried with every move in the other. */
const SWAP_LEADS = 6;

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
  const { changes } = draft;
  const least = leastGain(draft, LEAST_GAIN.move);
  let best = -1;
  let bar = 0;
  for (let move = 0; move < changes.length; move++) {
    const cost = draft.costOfMove(move);
    const size = Math.abs(changes[move]);
    if (cost < -least && cost < bar * size && draft.allows(move)) {
      best = move;
      bar = toBeat(cost / size);
    }
  }
  if (best >= 0) make(draft, best);
  return best >= 0;
}

/** The moves on one side, 0 for down and 1 for up, that cost least for each unit of currency. */
function leadingMoves(draft: Draft, side: number): number[] {
  const { changes } = draft;
  const leads: number[] = [];
  const bars: number[] = [];
  for (let move = side; move < changes.length; move += 2) {
    if (changes[move] === 0) continue;
    const rate = draft.costOfMove(move) / Math.abs(changes[move]);
    let rank = leads.length;
    while (rank > 0 && rate < bars[rank - 1]) rank--;
    if (rank === SWAP_LEADS) continue;
    leads.splice(rank, 0, move);
    bars.splice(rank, 0, toBeat(rate));
    leads.length = bars.length = Math.min(leads.length, SWAP_LEADS);
  }
  return leads;
}

/**
 * Lowers one trade and raises another, which gets past a tight limit and leaves their common risk as it is. The cash
 * that a swap puts to work does not count for it, or a chain of swaps would walk away from the run for a few cents.
 */
function swapOnce(draft: Draft): boolean {
  const { changes } = draft;
  const { assets, riskScale, covariances, cashValue } = draft.problem.loss;
  let pair: number[] = [];
  let bar = -leastGain(draft, LEAST_GAIN.swap);
  for (const lead of [...leadingMoves(draft, 0), ...leadingMoves(draft, 1)]) {
    const column = covariances(assets[lead >> 1]);
    const leadCost = draft.costOfMove(lead);
    const coupling = riskScale * changes[lead];
    for (let move = 1 - (lead & 1); move < changes.length; move += 2) {
      const together = leadCost + draft.costOfMove(move) + coupling * changes[move] * column[assets[move >> 1]];
      if (together >= bar) continue;
      const cost = together + cashValue * Math.max(0, changes[lead] + changes[move]);
      if (cost < bar && move >> 1 !== lead >> 1 && draft.allows(lead, move)) {
        pair = [lead, move];
        bar = toBeat(cost);
      }
    }
  }
  for (const move of pair) make(draft, move);
  return pair.length > 0;
}

export function descend(draft: Draft): Draft {
  let moves = MOST.movesPerLine * draft.trades.length;
  let swaps = MOST.swaps;
  do {
    while (moves > 0 && moveOnce(draft)) moves--;
  } while (swaps-- > 0 && swapOnce(draft));
  return draft;
}
