import { diagonalEntries } from '../../linalg/matrix-facts.ts';
import { addTransposedProduct } from '../../linalg/matrix.ts';
import { dot, maxAbs } from '../../linalg/vector.ts';
import type { QuadraticRow } from '../../terms/forms.ts';
import { covarianceColumns, type CovarianceColumn } from './covariance-columns.ts';
import { byLine, type Line } from './line.ts';
import type { Order } from './order.ts';

/** A volatility at some trades, and by line half the slope of its square. */
export interface VolatilityAt {
  value: number;
  slopes: Float64Array;
}

/**
 * What a risk cap limits, as a function of the lines' trades in currency. It is divided by its steepest slope at the
 * run's trades, which makes its excess comparable with those of other limits.
 */
export class Volatility {
  /** The cap, in the same unit. */
  readonly max: number;
  private readonly row: QuadraticRow;
  private readonly lines: Line[];
  /** By asset: how far the holdings are from the row's centre, in currency. */
  private readonly held: Float64Array;
  private readonly variances: Float64Array;
  private readonly covariances: CovarianceColumn;
  /** What the row's matrix is multiplied by. */
  private readonly scale: number = 1;

  constructor(row: QuadraticRow, { model, account }: Order, lines: Line[]) {
    this.row = row;
    this.lines = lines;
    this.held = account.holdings.map((weight, k) => account.budget * (weight - row.centre[k]));
    this.variances = diagonalEntries(row.matrix);
    this.covariances = covarianceColumns(row.matrix, row.matrix === model.covariance);
    const { value, slopes } = this.at(byLine(lines, ({ wanted }) => wanted));
    const steepest = maxAbs(slopes) / value;
    if (steepest > 0 && steepest < Infinity) this.scale = 1 / steepest ** 2;
    this.max = account.budget * row.max * Math.sqrt(this.scale);
  }

  at(trades: Float64Array): VolatilityAt {
    const [active, product] = [this.held.slice(), new Float64Array(this.held.length)];
    this.lines.forEach(({ asset }, j) => (active[asset] += trades[j]));
    addTransposedProduct(this.row.matrix, active, this.scale, product);
    return {
      value: Math.sqrt(Math.max(0, dot(active, product))),
      slopes: byLine(this.lines, ({ asset }) => product[asset]),
    };
  }

  /** Its value once the trade of line `j` has risen by `change`, and that of line `i` by `otherChange`. */
  after({ value, slopes }: VolatilityAt, j: number, change: number, i = j, otherChange = 0): number {
    const { lines, variances, scale } = this;
    const k = lines[j].asset;
    let square = value * value + change * (2 * slopes[j] + scale * change * variances[k]);
    if (otherChange !== 0) {
      const other = lines[i].asset;
      const curved = otherChange * variances[other] + 2 * change * this.covariances(k)[other];
      square += otherChange * (2 * slopes[i] + scale * curved);
    }
    return Math.sqrt(Math.max(0, square));
  }

  /** Brings `at` up to date after the trade of line `j` has risen by `change`. */
  shift(at: VolatilityAt, j: number, change: number): void {
    const { lines } = this;
    const column = this.covariances(lines[j].asset);
    at.value = this.after(at, j, change);
    for (let i = 0; i < lines.length; i++) at.slopes[i] += this.scale * change * column[lines[i].asset];
  }
}
