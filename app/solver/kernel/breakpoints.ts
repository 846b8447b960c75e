import { Indices, newIndices, Vector } from './vectors';

// Breakpoints cut a weight's range into pieces, which are numbered upward. Piece `2i` is breakpoint `i` itself, and the
// odd pieces are the segments: -1 lies below the first breakpoint, and `2i + 1` lies above breakpoint `i`.

/** Whether a weight on this piece can move, as it can on a segment. */
export function isFree(piece: i32): bool {
  return (piece & 1) !== 0;
}

/**
 * Each weight's convex piecewise linear cost. Weight `k` owns the entries from `starts[k]` to `starts[k + 1]`: at least
 * one, in rising order of `at`. Each unit of a move down from an entry costs `below`, and of a move up `above`.
 */
export class Breakpoints {
  /** Whether each weight has just one entry, so that the entries can be read two weights at a time. */
  readonly oneEach: bool;

  constructor(
    private readonly size: i32,
    readonly starts: Indices,
    readonly at: Vector,
    readonly below: Vector,
    readonly above: Vector,
  ) {
    this.oneEach = starts[size] === size;
  }

  count(k: i32): i32 {
    return this.starts[k + 1] - this.starts[k];
  }

  /** Where breakpoint `i` of weight `k` is. */
  position(k: i32, i: i32): f64 {
    return this.at[this.starts[k] + i];
  }

  /** The slope of the cost on a segment. */
  slope(k: i32, segment: i32): f64 {
    return segment < 0 ? -this.below[this.starts[k]] : this.above[this.starts[k] + (segment >> 1)];
  }

  isLinear(k: i32): bool {
    return this.above[this.starts[k + 1] - 1] <= -this.below[this.starts[k]];
  }

  areAllLinear(): bool {
    for (let k = 0; k < this.size; k++) if (!this.isLinear(k)) return false;
    return true;
  }

  /** The segment that a weight is on once it has moved a little in `direction`. */
  segmentFrom(k: i32, weight: f64, direction: f64): i32 {
    let segment = -1;
    for (let e = this.starts[k], end = this.starts[k + 1]; e < end; e++) {
      const passed = direction > 0 ? this.at[e] <= weight : this.at[e] < weight;
      segment += i32(passed) << 1;
    }
    return segment;
  }

  /** Where a segment ends in `direction`, which for the outer segments is at infinity. */
  segmentEnd(k: i32, segment: i32, direction: f64): f64 {
    const i = (segment >> 1) + i32(direction > 0);
    // The direction is unpredictable, so `select` is quicker than a branch.
    const exists = u32(i) < u32(this.count(k));
    return select(this.position(k, select(i, 0, exists)), direction * Infinity, exists);
  }

  /** By weight, the piece that its entry of `points` is. Each must be a breakpoint. */
  piecesOf(points: Vector): Indices {
    const pieces = newIndices(this.size);
    for (let k = 0; k < this.size; k++) pieces[k] = this.segmentFrom(k, points[k], 1) - 1;
    return pieces;
  }
}
