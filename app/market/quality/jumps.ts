import { median } from '../../collections.ts';

/**
 * A `bad-print` is undone within a few periods, so the price was wrong. After a `lasting` jump the price stays: real
 * news, or a split or spin-off that the prices were not adjusted for. The `latest` return has no sequel to tell by.
 */
export type JumpKind = 'bad-print' | 'lasting' | 'latest';

export interface Jump {
  kind: JumpKind;
  /** The position of the return. */
  at: number;
  /** For a bad print, how many prices in a row were wrong; otherwise 1. */
  length: number;
  /** A simple return. */
  size: number;
}

/** A move is suspect if it multiplies or divides the price by `ratio` and is also `deviations` usual moves. */
const BAD_PRINT = [{ ratio: 1.15, deviations: 10 }];
const LASTING = [
  { ratio: 1.4, deviations: 6 },
  // Modest in size, but far out of character: most spin-offs.
  { ratio: 1.25, deviations: 20 },
];
const LONGEST_BAD_PRINT = 3;
/** A jump is undone when no more than this share of it is left. */
const REMAINDER = 0.2;
/** The usual move is measured on this many returns spread over the history, and on this many each side of a jump. */
const SPREAD_SAMPLE = 128;
const NEIGHBOURS = 10;
/** The moves around a jump set the standard only when they are this many times the usual; less may be chance. */
const CRISIS = 2;

/** A standard deviation of log returns that neither the jumps themselves nor stale prices distort. */
function usualMove(returns: Float64Array, stride = 1): number {
  const sizes: number[] = [];
  for (let t = 0; t < returns.length; t += stride) {
    if (returns[t] !== 0 && returns[t] > -1) sizes.push(Math.abs(Math.log1p(returns[t])));
  }
  // In a very short history, a bad print and its undoing may be most of the returns.
  return sizes.length > 4 ? 1.4826 * median(sizes) : sizes.length > 1 ? Math.min(...sizes) : 0;
}

/** The number of periods after `at` within which the price is back, or 0 if it is not. */
function periodsToUndo(returns: Float64Array, at: number): number {
  const move = Math.log1p(returns[at]);
  let left = move;
  for (let length = 1; length <= LONGEST_BAD_PRINT && at + length < returns.length; length++) {
    const back = Math.log1p(returns[at + length]);
    left += back;
    // A slow drift back is a market's own doing; a wrong price is corrected at once.
    if (Math.max(Math.abs(left), Math.abs(move + back)) <= REMAINDER * Math.abs(move)) return length;
  }
  return 0;
}

/**
 * Of three moves that each undo the one before, either the first or the third is real, and the other two are a bad
 * print. The smaller is the likelier to be real.
 */
function startsOneLater(returns: Float64Array, at: number): boolean {
  const [first, second, third] = [0, 1, 2].map((step) => Math.log1p(returns[at + step]));
  const isLarger = third / first > 1 && Math.abs(second + third) <= 2 * REMAINDER * Math.abs(third);
  return isLarger && periodsToUndo(returns, at + 2) === 0;
}

/** The suspect moves among one asset's simple returns, where NaN is missing. */
export function findJumps(returns: Float64Array): Jump[] {
  const jumps: Jump[] = [];
  const [rise, fall] = [BAD_PRINT[0].ratio - 1, 1 / BAD_PRINT[0].ratio - 1];
  let usual: number | undefined;
  for (let at = 0; at < returns.length; at++) {
    const size = returns[at];
    if (!(size >= rise || size <= fall)) continue;
    usual ??= usualMove(returns, Math.ceil(returns.length / SPREAD_SAMPLE));
    // In a crisis every move is large, and a fall that is made good the next day is no fault of the data.
    const nearby = usualMove(returns.subarray(Math.max(at - NEIGHBOURS, 0), at + NEIGHBOURS + 1));
    const scale = nearby > CRISIS * usual ? nearby : usual;
    const move = size > -1 ? Math.abs(Math.log1p(size)) : Infinity;
    const exceeds = (rules: typeof LASTING): boolean =>
      rules.some(({ ratio, deviations }) => move >= Math.log(ratio) && move >= deviations * scale);
    const isLasting = exceeds(LASTING);
    const length = size > -1 && (isLasting || exceeds(BAD_PRINT)) ? periodsToUndo(returns, at) : 0;
    if (length === 1 && startsOneLater(returns, at)) at++;
    if (length > 0) jumps.push({ kind: 'bad-print', at, length, size: returns[at] });
    else if (isLasting) jumps.push({ kind: at === returns.length - 1 ? 'latest' : 'lasting', at, length: 1, size });
    at += length;
  }
  return jumps;
}
