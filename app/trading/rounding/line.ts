import { clamp } from '../../linalg/vector.ts';

/**
 * One asset of an account, as rounding sees it. All amounts are trades in currency, and buys are positive.
 * A trade can be placed if it is zero, or at least `minimum` in size and either a multiple of `step` or `closing`.
 */
export interface Line {
  /** The asset's position in the market. */
  asset: number;
  held: number;
  step: number;
  /** Whether the step is so small that the integer search may treat the trade as continuous. */
  divisible: boolean;
  minimum: number;
  /** The trade that closes the position, odd lot included. */
  closing: number;
  /** The weight bounds, as trades. */
  low: number;
  high: number;
  /** The run's trade. */
  wanted: number;
  /** How much a miss counts: more where the run closes the position or leaves it alone. */
  stiffness: number;
}

/** Of a step: what division may lose of a trade that is an exact multiple. */
const SLIP = 1e-7;

function largestUpTo(limit: number, step: number, minimum: number, closing: number): number {
  const fewest = Math.ceil(minimum / step - SLIP);
  const steps = Math.floor(limit / step + SLIP);
  const multiple = step * (steps >= fewest || steps <= -fewest ? steps : steps >= 0 ? 0 : -fewest);
  const canClose = Math.abs(closing) >= minimum && closing <= limit + SLIP * step;
  return canClose && closing > multiple - SLIP * step ? closing : multiple;
}

/** The largest trade that can be placed and is at most `limit`. */
function tradeAtMost({ step, minimum, closing }: Line, limit: number): number {
  return largestUpTo(limit, step, minimum, closing) + 0;
}

/** The smallest trade that can be placed and is at least `limit`. */
export function tradeAtLeast({ step, minimum, closing }: Line, limit: number): number {
  return 0 - largestUpTo(-limit, step, minimum, -closing);
}

/** The trade within the line's bounds that is nearest to `aim`. */
export function nearestTrade(line: Line, aim: number): number {
  const [below, above] = [tradeAtMost(line, aim), tradeAtLeast(line, aim)];
  return clamp(aim - below <= above - aim ? below : above, line.low, line.high);
}

/** The first trade at least `size` away from `trade` in `direction`, or the bound that comes before it. */
export function movedTrade(line: Line, trade: number, direction: 1 | -1, size: number): number {
  const reach = trade + direction * Math.max(size, 1e-3 * line.step);
  return direction > 0 ? Math.min(line.high, tradeAtLeast(line, reach)) : Math.max(line.low, tradeAtMost(line, reach));
}

/**
 * Draws the bounds in to trades that can be placed. Where none lies between them, the line is pinned to the nearest
 * one outside, though never to one that turns a long position short or a short one long.
 */
export function withTradableBounds(line: Line, tolerance: number): Line {
  const low = tradeAtLeast(line, line.low - tolerance);
  const high = tradeAtMost(line, line.high + tolerance);
  if (low <= high) return { ...line, low, high };
  const flips = (trade: number): boolean => (line.held + trade) * (line.held + line.wanted || line.held) < 0;
  const miss = (trade: number): number => (flips(trade) ? Infinity : Math.max(line.low - trade, trade - line.high));
  const pinned = miss(high) <= miss(low) ? high : low;
  return { ...line, low: pinned, high: pinned };
}
