import { Curvature, DENSE, Matrix } from './hessian';
import { addressOf, addScaled, newVector, Table, Vector } from './vectors';
import { MOST_FACTORS } from './workspace';

/** Weights come from prices divided by the diagonal, which below this share of `Q` would magnify rounding. */
const SMALLEST_DIAGONAL = 1e-5;
/** A stand-in for a dense or singular `Q` is at least this stiff, in itself and as a share of its stiffest entry. */
const STAND_IN_FLOOR = 1e-2;

const NO_LOADINGS = new Table(newVector(0), 0);

/** `Q = diag(1 / compliance) + L diag(stiffness) L'`, where the factors come from at most two matrices. */
export class FactorForm {
  rank: i32 = 0;
  loadings: Table = NO_LOADINGS;
  totalCompliance: f64 = 0;
  readonly compliance: Vector;
  private firstRank: i32 = 0;
  private firstStiffness: f64 = 0;
  private secondStiffness: f64 = 0;

  constructor(private readonly size: i32) {
    this.compliance = newVector(size);
  }

  stiffness(factor: i32): f64 {
    return factor < this.firstRank ? this.firstStiffness : this.secondStiffness;
  }

  /** False unless `Q` has this form, with a comfortably positive diagonal. */
  fit(curvature: Curvature): bool {
    const diagonal = this.compliance.fill(curvature.ridge, 0, this.size);
    let first: Matrix | null = null;
    this.dropFactors();
    for (let t = 0; t < curvature.scales.length; t++) {
      const matrix = curvature.matrices[t];
      const scale = curvature.scales[t];
      if (matrix.rank === DENSE) return false;
      addScaled(addressOf(diagonal), scale, addressOf(matrix.diagonal), this.size);
      if (matrix.rank === 0) continue;
      if (scale <= 0 || this.rank > this.firstRank || this.rank + matrix.rank > MOST_FACTORS) return false;
      this.rank += matrix.rank;
      this.secondStiffness = scale;
      this.loadings = first ? matrix.after(first, this.size) : matrix.table;
      if (first) continue;
      first = matrix;
      this.firstRank = matrix.rank;
      this.firstStiffness = scale;
    }
    const floor = SMALLEST_DIAGONAL * this.largestEntry();
    for (let k = 0; k < this.size; k++) if (!(diagonal[k] >= floor)) return false;
    this.invert(floor);
    return true;
  }

  /** The diagonal of `Q` alone, which gives a feasible point and a fair guess at the limits that bind. */
  standIn(curvature: Curvature): void {
    this.dropFactors();
    for (let k = 0; k < this.size; k++) this.compliance[k] = curvature.entry(k, k);
    this.invert(STAND_IN_FLOOR * this.largestEntry());
  }

  private dropFactors(): void {
    this.rank = this.firstRank = 0;
    this.loadings = NO_LOADINGS;
  }

  private largestEntry(): f64 {
    let largest: f64 = 1;
    for (let k = 0; k < this.size; k++) if (this.compliance[k] > largest) largest = this.compliance[k];
    return largest;
  }

  private invert(floor: f64): void {
    const compliance = this.compliance;
    let total: f64 = 0;
    for (let k = 0; k < this.size; k++) {
      compliance[k] = 1 / (compliance[k] > floor ? compliance[k] : floor);
      total += compliance[k];
    }
    this.totalCompliance = total;
  }
}
