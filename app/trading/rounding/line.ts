import { clamp } from '../../linalg/vector.ts';

/**
 * One asset of an account, as rounding sees it. All amounts are trades in currency, and buys are positive.
 * A trade can be placed if it is zero, or at least `minimum` in size and either a multiple of `step` or `closing`.
 */
export class Line {
  // A class, because V8 may decide that objects from one literal all live long, and there is a line for every weight.
  /** The asset's position in the market. */
  asset = 0;
  held = NaN;
  step = NaN;
  /** Whether the step is so small that the integer search may treat the trade as continuous. */
  divisible = false;
  minimum = NaN;
  /** The least that the search changes the trade by, so that tiny steps do not make it crawl. */
  stride = NaN;
  /** The trade that closes the position, odd lot included. */
  closing = NaN;
  /** The weight bounds, as trades. */
  low = -Infinity;
  high = Infinity;
  /** Whether the stated bounds let the asset go untraded. */
  optional = true;
  /** The run's trade. */
  wanted = NaN;
}

export const DIRECTIONS = [-1, 1] as const;
export type Direction = (typeof DIRECTIONS)[number];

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
export function tradeAtMost({ step, minimum, closing }: Line, limit: number): number {
  return largestUpTo(limit, step, minimum, closing) + 0;
}

/** The smallest trade that can be placed and is at least `limit`. */
export function tradeAtLeast({ step, minimum, closing }: Line, limit: number): number {
  return 0 - largestUpTo(-limit, step, minimum, -closing);
}

/** The trade within the line's bounds that is nearest to `aim`. */
export function nearestTrade(line: Line, aim: number): number {
  const below = tradeAtMost(line, aim);
  const above = tradeAtLeast(line, aim);
  return clamp(aim - below <= above - aim + SLIP * line.step ? below : above, line.low, line.high);
}

/** The first trade at least `size` away from `trade` in `direction`, or the bound that comes before it. */
export function movedTrade(line: Line, trade: number, direction: Direction, size: number): number {
  const reach = trade + direction * Math.max(size, 1e-3 * line.step);
  return direction > 0 ? Math.min(line.high, tradeAtLeast(line, reach)) : Math.max(line.low, tradeAtMost(line, reach));
}

/** Draws the bounds in to trades that can be placed. False, and the line stays as it is, if none lies between them. */
export function narrowTo(line: Line, low: number, high: number): boolean {
  const least = tradeAtLeast(line, low);
  const most = tradeAtMost(line, high);
  if (least > most) return false;
  line.low = least;
  line.high = most;
  return true;
}

/**
 * Pins a line that has no trade between `low` and `high` to the nearest one outside, though never to one that turns a
 * long position short or a short one long. No trade can always be placed, so a ban on buying or selling still holds.
 */
export function pinOutside(line: Line, low: number, high: number): void {
  const flips = (trade: number): boolean => (line.held + trade) * (line.held + line.wanted || line.held) < 0;
  const miss = (trade: number): number => (flips(trade) ? Infinity : Math.max(low - trade, trade - high));
  const [below, above] = [tradeAtMost(line, high), tradeAtLeast(line, low)];
  line.low = line.high = miss(below) <= miss(above) ? below : above;
}

/** A figure for each line. It is a plain loop because `Float64Array.from` is many times slower. */
export function byLine(lines: Line[], figure: (line: Line, j: number) => number): Float64Array {
  const figures = new Float64Array(lines.length);
  for (let j = 0; j < lines.length; j++) figures[j] = figure(lines[j], j);
  return figures;
}
