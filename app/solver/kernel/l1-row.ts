import { addressOf, Indices, indexPairAt, pairAt, sumLanes, Vector } from './vectors';

/** The row `scale × Σ |y − centre|`. Its centre is a breakpoint of every weight, so it is linear on every segment. */
export class L1Row {
  constructor(
    private readonly centre: Vector,
    /** By weight, the piece that the centre is. */
    private readonly centrePieces: Indices,
    readonly scale: f64,
  ) {}

  /** The row's coefficient for weight `k` while that is on `segment`. */
  coefficient(k: i32, segment: i32): f64 {
    return select(this.scale, -this.scale, segment > this.centrePieces[k]);
  }

  /** What weight `k` adds to the row's value. */
  term(k: i32, weight: f64): f64 {
    return this.scale * abs(weight - this.centre[k]);
  }

  value(weights: Vector): f64 {
    const centre = this.centre;
    let distance = f64x2.splat(0);
    for (let k = 0, size = weights.length; k < size; k += 2) {
      distance = f64x2.add(distance, f64x2.abs(f64x2.sub(pairAt(weights, k), pairAt(centre, k))));
    }
    return this.scale * sumLanes(distance);
  }

  /** Writes `prices` plus `multiplier` times the coefficients on these pieces. */
  addPrices(multiplier: f64, pieces: Indices, prices: Vector, out: Vector): void {
    const centrePieces = this.centrePieces;
    const above = f64x2.splat(multiplier * this.scale);
    const below = f64x2.neg(above);
    for (let k = 0, size = prices.length; k < size; k += 2) {
      const isAbove = i64x2.gt_s(indexPairAt(pieces, k), indexPairAt(centrePieces, k));
      v128.store(addressOf(out, k), f64x2.add(pairAt(prices, k), v128.bitselect(above, below, isAbove)));
    }
  }
}
