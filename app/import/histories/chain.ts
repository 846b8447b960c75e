// Vendors restate earlier prices after each split and dividend. Two files of one asset may therefore differ by a
// factor, which must not be read as a return where they meet.

/** The size, as a logarithm, from which a move may be a split or a bad print rather than a day's trading. */
const JUMP = Math.log(1.15);
/** Prices that differ by less than this share were only rounded differently. */
const ROUNDING = 1e-6;

export interface Chained {
  values: Float64Array;
  /** What the earlier prices before the first shared date were multiplied by. */
  factor: number;
}

function move(from: number, to: number): number {
  return Math.abs(Math.log(to / from));
}

/** Whether a move is large, and another account of the same period shows much less of it. */
function isFalseJump(size: number, otherSize: number): boolean {
  return size > JUMP && otherSize < size / 2;
}

function unlessRounding(factor: number): number {
  return Math.abs(factor - 1) < ROUNDING ? 1 : factor;
}

export function sharedRows(earlier: Float64Array, later: Float64Array): number[] {
  return [...earlier.keys()].filter((row) => earlier[row] > 0 && later[row] > 0);
}

/** `over`, with its gaps filled from `under` times `factor`. */
export function overlaid(over: Float64Array, under: Float64Array, factor = 1): Float64Array {
  return over.map((value, row) => (Number.isNaN(value) ? under[row] * factor : value));
}

/** The later prices in place of the earlier, but for a jump that the earlier do not have, as after a repaired split. */
function preferLater(earlier: Float64Array, later: Float64Array, shared: number[]): Chained {
  const values = later.slice();
  let scale = 1;
  for (let at = shared.length - 2; at >= 0; at--) {
    const [row, next] = [shared[at], shared[at + 1]];
    if (isFalseJump(move(later[row] * scale, values[next]), move(earlier[row], earlier[next])))
      scale = (values[next] * earlier[row]) / (earlier[next] * later[row]);
    for (let between = row; between < next; between++) values[between] = later[between] * unlessRounding(scale);
  }
  const [first, second] = shared;
  for (let row = 0; row < first; row++) values[row] = later[row] * unlessRounding(scale);

  // The first shared date sets the factor, unless its earlier price was a bad print that the later file corrects.
  const before = earlier.subarray(0, first).findLast((price) => price > 0) ?? NaN;
  const otherwise = second === undefined ? 1 : values[second] / earlier[second];
  const isCorrection = isFalseJump(move(before, earlier[first]), move(before * otherwise, values[first]));
  const factor = unlessRounding(isCorrection ? otherwise : values[first] / earlier[first]);
  let gapFactor = factor;
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) values[row] = earlier[row] * gapFactor;
    else if (row > first && earlier[row] > 0) gapFactor = unlessRounding(values[row] / earlier[row]);
  }
  return { values, factor };
}

/**
 * One series from two on the same dates, with NaN where missing, on the basis of the one that ends later. With
 * `keepsEarlier`, the earlier returns stand on the dates that both have.
 */
export function chain(earlier: Float64Array, later: Float64Array, keepsEarlier: boolean): Chained {
  const shared = sharedRows(earlier, later);
  const last = shared.at(-1);
  // A lone price has no return to join by, so it is a correction.
  if (last === undefined || later.filter((price) => price > 0).length === 1)
    return { values: keepsEarlier ? overlaid(earlier, later) : overlaid(later, earlier), factor: 1 };
  const ratio = unlessRounding(later[last] / earlier[last]);
  const endOf = (prices: Float64Array): number => prices.findLastIndex((price) => price > 0);
  if (endOf(later) < endOf(earlier)) {
    const agrees = shared.some((row) => unlessRounding(later[row] / earlier[row]) === 1);
    const rebased = agrees ? later : later.map((price) => price / ratio);
    return { values: keepsEarlier ? overlaid(earlier, rebased) : overlaid(rebased, earlier), factor: 1 };
  }
  if (!keepsEarlier) return preferLater(earlier, later, shared);
  const restated = earlier.map((price, row) => (row === last ? later[row] : price * ratio));
  return { values: overlaid(restated, later), factor: ratio };
}
