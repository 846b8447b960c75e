import { isFree } from './breakpoints';
import { Indices, newIndices, newVector, Vector } from './vectors';

/** The dual method takes on at most this many factors and rows; past them, the active-set method is the cheaper. */
export const MOST_FACTORS = 120;
export const MOST_DUAL_ROWS = 100;

/** Working vectors that all accounts share, so that a solve allocates nothing. Their content is arbitrary. */
export class Workspace {
  /** `0, 1, 2, …` */
  readonly everyAsset: Indices;
  /** Zeros: the piece that is the first breakpoint of each weight. */
  readonly firstPieces: Indices;
  readonly listed: Indices;
  readonly changing: Indices;
  readonly trialPieces: Indices;
  readonly trialWeights: Vector;
  readonly values: Vector;
  readonly moreValues: Vector;
  readonly prices: Vector;
  readonly gradient: Vector;
  readonly step: Vector;
  readonly dualGradient: Vector;
  readonly dualStep: Vector;
  readonly dualValues: Vector;
  /** Where the caller writes a slope, and reads weights. */
  readonly input: Vector;
  readonly output: Vector;
  /** Where the caller writes an account's sides. */
  readonly sides: Vector;

  constructor(
    readonly size: i32,
    mostRows: i32,
  ) {
    const mostDuals = MOST_FACTORS + mostRows + 2;
    const everyAsset = new StaticArray<i32>(size);
    for (let k = 0; k < size; k++) everyAsset[k] = k;
    this.everyAsset = everyAsset;
    this.firstPieces = newIndices(size);
    this.listed = new StaticArray<i32>(2 * size + 1);
    this.changing = new StaticArray<i32>(size + 2);
    this.trialPieces = newIndices(size);
    this.trialWeights = newVector(size);
    this.values = newVector(2 * size + 1);
    this.moreValues = newVector(2 * size);
    this.prices = newVector(size);
    this.gradient = newVector(size);
    this.step = newVector(size);
    this.dualGradient = newVector(mostDuals);
    this.dualStep = newVector(mostDuals);
    this.dualValues = newVector(mostDuals);
    this.input = newVector(size);
    this.output = newVector(size);
    this.sides = newVector(4 * size);
  }

  /** Lists the weights that are free on these pieces, and counts them. */
  listFree(pieces: Indices): i32 {
    const listed = this.listed;
    let count = 0;
    for (let k = 0, size = this.size; k < size; k++) {
      listed[count] = k;
      count += i32(isFree(pieces[k]));
    }
    return count;
  }

  /** Lists the weights that differ from their holdings, with `scale` times the difference, and counts them. */
  listTrades(weights: Vector, holdings: Vector, scale: f64): i32 {
    const listed = this.listed;
    const values = this.values;
    let count = 0;
    for (let k = 0, size = this.size; k < size; k++) {
      const trade = weights[k] - holdings[k];
      listed[count] = k;
      values[count] = scale * trade;
      count += i32(trade !== 0);
    }
    return count;
  }
}
