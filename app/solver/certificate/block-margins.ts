import type { Mode } from '../../run/outcome.ts';
import { blockMove, blockMoves, pooledBlocks, TRADE_SIDES, zeroBySide, type BySide } from '../../scenario/blocks.ts';
import { accountSlice, type Model } from '../../scenario/model.ts';

/**
 * Gives what one more unit bought or sold costs account `v` in block impact, in utility a year. It comes from the
 * definition of that cost, and not from the law that the solver follows. The next call overwrites it.
 */
export type BlockMargins = (v: number) => BySide;

export function blockMargins(model: Model, mode: Mode, weights: Float64Array): BlockMargins | undefined {
  if (!model.blockImpact) return undefined;
  const { exponent } = model.blockImpact;
  const blocks = pooledBlocks(model, weights);
  const moves = blockMoves(model, blocks);
  const margins = zeroBySide(model.assets.length);
  return (v) => {
    const { budget, holdings } = model.accounts[v];
    const own = accountSlice(model, weights, v);
    for (const side of TRADE_SIDES) {
      const [block, move, margin, signed] = [
        blocks[side],
        moves[side],
        margins[side],
        side === 'buy' ? budget : -budget,
      ];
      for (let k = 0; k < own.length; k++) {
        const amount = Math.max(0, signed * (own[k] - holdings[k]));
        // The further move falls on the part of the block whose cost the account counts.
        const counted = mode !== 'equilibrium' ? 1 : amount && amount / block[k];
        const paid = mode === 'independent' ? blockMove(model, k, amount) : move[k];
        margin[k] = (paid * (1 + exponent * counted)) / model.holdingPeriod;
      }
    }
    return margins;
  };
}
