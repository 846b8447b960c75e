import { Hessian, DENSE, Matrix } from './hessian';
import { addressOf, addScaled, newVector, Table, Vector } from './vectors';
import { MOST_FACTORS } from './workspace';

/** Weights come from prices divided by the diagonal, which below this share of `Q` would magnify rounding. */
const SMALLEST_DIAGONAL = 1e-5;
/** A stand-in for a dense or singular `Q` has no diagonal entry below this, in itself or as a share of the largest. */
const STAND_IN_FLOOR = 1e-2;

const NO_LOADINGS = new Table(newVector(0), 0);

/** `Q = diag(1 / inverseDiagonal) + L diag(factorScale) L'`, where the factors come from at most two matrices. */
export class FactorForm {
  rank: i32 = 0;
  loadings: Table = NO_LOADINGS;
  totalInverseDiagonal: f64 = 0;
  readonly inverseDiagonal: Vector;
  private firstRank: i32 = 0;
  private firstScale: f64 = 0;
  private secondScale: f64 = 0;

  constructor(private readonly size: i32) {
    this.inverseDiagonal = newVector(size);
  }

  factorScale(factor: i32): f64 {
    return factor < this.firstRank ? this.firstScale : this.secondScale;
  }

  /** False unless `Q` has this form, with a comfortably positive diagonal. */
  fit(hessian: Hessian): bool {
    const diagonal = this.inverseDiagonal.fill(hessian.ridge, 0, this.size);
    let first: Matrix | null = null;
    this.dropFactors();
    for (let t = 0; t < hessian.scales.length; t++) {
      const matrix = hessian.matrices[t];
      const scale = hessian.scales[t];
      if (matrix.rank === DENSE) return false;
      addScaled(addressOf(diagonal), scale, addressOf(matrix.diagonal), this.size);
      if (matrix.rank === 0) continue;
      if (scale <= 0 || this.rank > this.firstRank || this.rank + matrix.rank > MOST_FACTORS) return false;
      this.rank += matrix.rank;
      this.secondScale = scale;
      this.loadings = first ? matrix.after(first, this.size) : matrix.table;
      if (first) continue;
      first = matrix;
      this.firstRank = matrix.rank;
      this.firstScale = scale;
    }
    const floor = SMALLEST_DIAGONAL * this.largestEntry();
    for (let k = 0; k < this.size; k++) if (!(diagonal[k] >= floor)) return false;
    this.invert(floor);
    return true;
  }

  /** The diagonal of `Q` alone, which gives a feasible point and a fair guess at the limits that bind. */
  standIn(hessian: Hessian): void {
    this.dropFactors();
    for (let k = 0; k < this.size; k++) this.inverseDiagonal[k] = hessian.diagonalEntry(k);
    this.invert(STAND_IN_FLOOR * this.largestEntry());
  }

  private dropFactors(): void {
    this.rank = this.firstRank = 0;
    this.loadings = NO_LOADINGS;
  }

  private largestEntry(): f64 {
    let largest: f64 = 1;
    for (let k = 0; k < this.size; k++) if (this.inverseDiagonal[k] > largest) largest = this.inverseDiagonal[k];
    return largest;
  }

  private invert(floor: f64): void {
    const inverseDiagonal = this.inverseDiagonal;
    let total: f64 = 0;
    for (let k = 0; k < this.size; k++) {
      inverseDiagonal[k] = 1 / (inverseDiagonal[k] > floor ? inverseDiagonal[k] : floor);
      total += inverseDiagonal[k];
    }
    this.totalInverseDiagonal = total;
  }
}
