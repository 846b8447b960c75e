import { blockMove, TRADE_SIDES, zeroBySide } from '../../scenario/blocks.ts';
import type { Kink } from '../../terms/forms.ts';
import type { Line } from './line.ts';
import type { Order } from './order.ts';

/** Block impact near the run's trades, in utility a year: a slope on either side of the holding, and by line a curvature. */
interface BlockCost {
  kink: Kink;
  curvatures: Float64Array;
}

/**
 * A trade `t` in a block `B` costs `t p`, with `p = a B^β`. With `s = t/B`, its slope is `p (1 + β s)`, and its
 * curvature `β p (2 + (β − 1) s) / B`. An empty block has an infinite curvature, so none counts as less than one order.
 */
export function blockCostAtRun({ model, account, blocks }: Order, lines: Line[]): BlockCost | undefined {
  if (!blocks || !model.blockImpact) return undefined;
  const { exponent } = model.blockImpact;
  const [slopes, curvatures] = [zeroBySide(model.assets.length), new Float64Array(lines.length)];
  lines.forEach(({ asset: k, wanted, step, minimum, stride }, j) => {
    for (const side of TRADE_SIDES) {
      const isTaken = (side === 'buy') === wanted >= 0;
      const own = isTaken ? Math.abs(wanted) : 0;
      const size = Math.max(blocks.sizes[side][k], own, step, minimum, stride);
      const move = blockMove(model, k, size) / model.holdingPeriod;
      slopes[side][k] = move * (1 + (exponent * own) / size);
      if (isTaken) curvatures[j] = (exponent * move * (2 + ((exponent - 1) * own) / size)) / size;
    }
  });
  return { kink: { at: account.holdings, below: slopes.sell, above: slopes.buy }, curvatures };
}
