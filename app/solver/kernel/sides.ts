import { Indices, newVector, Vector } from './vectors';

/** What `take` found to be new. A new curvature makes a factorisation stale, and new prices do not. */
export enum Change {
  None,
  Prices,
  Curvature,
}

/** Copies `size` entries of `source`, from `start` on, and says whether any was different. */
function overwrite(target: Vector, source: Vector, start: i32, size: i32): bool {
  let differences = 0;
  for (let k = 0; k < size; k++) {
    differences |= i32(target[k] !== source[start + k]);
    target[k] = source[start + k];
  }
  return differences !== 0;
}

/**
 * A cost of `price × x + ½ curvature × x²` on the size `x` of each trade, with other figures for buying than for
 * selling. Every holding must be a breakpoint, so that a segment lies on one side.
 */
export class Sides {
  readonly buyPrices: Vector;
  readonly sellPrices: Vector;
  readonly buyCurvature: Vector;
  readonly sellCurvature: Vector;

  constructor(
    private readonly size: i32,
    /** By weight, the piece that its holding is. */
    private readonly heldPieces: Indices,
  ) {
    this.buyPrices = newVector(size);
    this.sellPrices = newVector(size);
    this.buyCurvature = newVector(size);
    this.sellCurvature = newVector(size);
  }

  /** `source` has the four vectors one after another. */
  take(source: Vector): Change {
    const size = this.size;
    const prices =
      i32(overwrite(this.buyPrices, source, 0, size)) | i32(overwrite(this.sellPrices, source, size, size));
    const buy = overwrite(this.buyCurvature, source, 2 * size, size);
    const sell = overwrite(this.sellCurvature, source, 3 * size, size);
    return buy || sell ? Change.Curvature : prices ? Change.Prices : Change.None;
  }

  isBuying(k: i32, segment: i32): bool {
    return segment > this.heldPieces[k];
  }

  slope(k: i32, segment: i32): f64 {
    return select(this.buyPrices[k], -this.sellPrices[k], this.isBuying(k, segment));
  }

  curvature(k: i32, segment: i32): f64 {
    return select(this.buyCurvature[k], this.sellCurvature[k], this.isBuying(k, segment));
  }
}
