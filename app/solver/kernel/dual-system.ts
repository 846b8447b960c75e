import { FactorForm } from './factor-form';
import { Limits } from './limits';
import { addressOf, addScaled, clear, dot, Indices, newVector, padded, Vector } from './vectors';
import { Workspace } from './workspace';

/** A row whose pivot is below this share of its scale depends on the rows before it. */
const DEPENDENT = 1e-12;

/**
 * The Newton system of an account's dual problem. Its unknowns are the factors' prices, then the rows' multipliers.
 * Its matrix is `diag(1 / factorScale) + Σ inverseDiagonal_k b_k b_k'` over the free weights, where `b_k` holds asset
 * `k`'s loadings and its coefficients in the rows. Only the factors and the working rows are solved for.
 */
export class DualSystem {
  size: i32 = 0;
  /** The unknowns that are solved for: every factor, then the working rows. */
  working: Indices = new StaticArray<i32>(0);
  workingCount: i32 = 0;
  private stride: i32 = 0;
  /** Lower triangles. The factor's diagonal is stored inverted, and a zero there marks a dependent row. */
  private matrix: Vector = newVector(0);
  private factor: Vector = newVector(0);
  /** Whether the factors' block of `factor` is still that of `matrix`. */
  private fresh: bool = false;

  constructor(
    private readonly work: Workspace,
    private readonly form: FactorForm,
    private readonly limits: Limits,
  ) {}

  /** Fits the system to the form, with no weight free and no row working. */
  reset(): void {
    const rank = this.form.rank;
    const size = rank + this.limits.rowCount;
    const stride = padded(size);
    if (size > this.working.length) {
      this.working = new StaticArray<i32>(size);
      this.matrix = newVector(size * stride);
      this.factor = newVector(size * stride);
    }
    this.size = size;
    this.stride = stride;
    this.workingCount = rank;
    for (let f = 0; f < rank; f++) this.working[f] = f;
    this.clear();
  }

  /** Takes every weight out of the matrix. */
  clear(): void {
    this.fresh = false;
    clear(this.matrix, this.size * this.stride);
    for (let f = 0; f < this.form.rank; f++) this.matrix[f * this.stride + f] = 1 / this.form.factorScale(f);
  }

  /** In the rows' part, frees weight `k` on `segment` or fixes it: `scale` is plus or minus its inverse diagonal. */
  updateRows(k: i32, segment: i32, scale: f64): void {
    const matrix = this.matrix;
    const rank = this.form.rank;
    const limits = this.limits;
    const rows = limits.rows;
    const first = rows.columnStarts[k];
    for (let e = first, end = rows.columnStarts[k + 1]; e < end; e++) {
      const value = scale * rows.coefficients[e];
      const start = (rank + rows.rowOf[e]) * this.stride;
      addScaled(addressOf(matrix, start), value, this.form.loadings.row(k), rank);
      for (let d = first; d <= e; d++) matrix[start + rank + rows.rowOf[d]] += value * rows.coefficients[d];
    }
    // These also write some entries above the diagonal, which are never read.
    for (let r = 0; r < limits.l1Count; r++) {
      const value = scale * limits.l1Rows[r].coefficient(k, segment);
      const start = (rank + rows.count + r) * this.stride;
      addScaled(addressOf(matrix, start), value, this.form.loadings.row(k), rank);
      limits.addColumn(k, segment, value, matrix, start + rank);
    }
  }

  /** The same in the factors' part, for all the assets and scales in the workspace's list at once. */
  updateFactors(count: i32): void {
    const listed = this.work.listed;
    const scales = this.work.values;
    const weights = this.work.moreValues;
    const loadings = this.form.loadings;
    for (let f = 0; f < this.form.rank; f++) {
      for (let c = 0; c < count; c++) weights[c] = scales[c] * loadings.values[listed[c] * loadings.stride + f];
      loadings.combine(listed, weights, count, addressOf(this.matrix, f * this.stride), padded(f + 1));
    }
    this.fresh = false;
  }

  dropWorking(position: i32): void {
    this.workingCount--;
    for (let i = position; i < this.workingCount; i++) this.working[i] = this.working[i + 1];
  }

  /** Cholesky's method on the working unknowns. */
  factorise(): void {
    const factor = this.factor;
    const working = this.working;
    const stride = this.stride;
    const rank = this.form.rank;
    for (let i = this.fresh ? rank : 0; i < this.workingCount; i++) {
      const source = working[i] * stride;
      const row = addressOf(factor, i * stride);
      for (let j = 0; j < i; j++) {
        const left = this.matrix[source + working[j]] - dot(row, addressOf(factor, j * stride), j);
        factor[i * stride + j] = left * factor[j * stride + j];
      }
      const pivot = this.matrix[source + working[i]] - dot(row, row, i);
      const scale = i < rank ? 0 : this.limits.unit(working[i] - rank);
      const leastPivot = DEPENDENT * this.form.totalInverseDiagonal * scale * scale;
      factor[i * stride + i] = pivot > leastPivot ? 1 / sqrt(pivot) : 0;
    }
    this.fresh = true;
  }

  /**
   * Writes the solution for `rightSide` and returns 0. But where a dependent row is inconsistent by more than `slack`,
   * it writes a direction that moves no free weight, and returns that inconsistency.
   */
  solve(rightSide: Vector, slack: f64, out: Vector): f64 {
    const factor = this.factor;
    const stride = this.stride;
    const rank = this.form.rank;
    const reduced = this.work.dualValues;
    let count = this.workingCount;
    let inconsistency: f64 = 0;
    for (let i = 0; i < count; i++) {
      const left = rightSide[this.working[i]] - dot(addressOf(factor, i * stride), addressOf(reduced), i);
      reduced[i] = left * factor[i * stride + i];
      if (factor[i * stride + i] > 0 || i < rank) continue;
      const scale = this.limits.unit(this.working[i] - rank);
      if (abs(left) <= slack * scale) continue;
      inconsistency = abs(left) / scale;
      clear(reduced, i);
      reduced[i] = Math.sign(left) / scale;
      count = i + 1;
    }
    clear(out, padded(this.size + 1));
    for (let i = count - 1; i >= 0; i--) {
      const value = inconsistency > 0 && i === count - 1 ? reduced[i] : reduced[i] * factor[i * stride + i];
      out[this.working[i]] = value;
      addScaled(addressOf(reduced), -value, addressOf(factor, i * stride), i);
    }
    return inconsistency;
  }
}
