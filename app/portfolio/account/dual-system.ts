import type { FactorForm } from './factor-form.ts';
import type { FeasibleSet } from './feasible-set.ts';

/** A row whose pivot is below this share of its scale depends on the rows before it. */
const DEPENDENT = 1e-12;

/**
 * The Newton system of an account's dual problem. Its unknowns are the factors' prices, then the rows' multipliers.
 * Its matrix is `diag(1 / stiffness) + Σ compliance_k b_k b_k'` over the free weights, where `b_k` holds asset `k`'s
 * loadings, its coefficients in the rows, and ±½ for turnover. Only the factors and the working rows are solved for.
 */
export class DualSystem {
  readonly size: number;
  /** The unknowns that are solved for: every factor, then the working rows. */
  readonly working: number[] = [];
  private readonly form: FactorForm;
  private readonly set: FeasibleSet;
  /** Lower triangles, row-major with `size` columns. A zero on the factor's diagonal marks a dependent row. */
  private readonly matrix: Float64Array;
  private readonly factor: Float64Array;
  private readonly reduced: Float64Array;
  private readonly totalCompliance: number;

  constructor(form: FactorForm, set: FeasibleSet) {
    this.form = form;
    this.set = set;
    const size = (this.size = form.rank + set.turnoverRow + 1);
    const storage = new Float64Array(2 * size * size + size);
    this.matrix = storage.subarray(0, size * size);
    this.factor = storage.subarray(size * size, 2 * size * size);
    this.reduced = storage.subarray(2 * size * size);
    let total = 0;
    for (let k = 0; k < form.compliance.length; k++) total += form.compliance[k];
    this.totalCompliance = total;
  }

  /** Leaves no weight free. */
  clear(): void {
    const { matrix, size } = this;
    matrix.fill(0);
    this.form.stiffness.forEach((stiffness, f) => (matrix[f * size + f] = 1 / stiffness));
  }

  /** Frees weight `k` (`sign` 1) or fixes it again (-1). `side` is 1 if it is bought, and -1 if it is sold. */
  update(k: number, side: number, sign: number): void {
    const { matrix, size } = this;
    const { rank, loadings, compliance } = this.form;
    const { starts, rowOf, coefficients, capsTurnover } = this.set;
    const scale = sign * compliance[k];
    const base = k * rank;
    for (let i = 0; i < rank; i++) {
      const value = scale * loadings[base + i];
      for (let j = 0; j <= i; j++) matrix[i * size + j] += value * loadings[base + j];
    }
    const [first, end] = [starts[k], starts[k + 1]];
    for (let e = first; e < end + (capsTurnover ? 1 : 0); e++) {
      const row = (e < end ? rank + rowOf[e] : size - 1) * size;
      const coefficient = e < end ? coefficients[e] : side / 2;
      const value = scale * coefficient;
      for (let j = 0; j < rank; j++) matrix[row + j] += value * loadings[base + j];
      for (let d = first; d < e; d++) matrix[row + rank + rowOf[d]] += value * coefficients[d];
      matrix[row + row / size] += value * coefficient;
    }
  }

  /** Cholesky's method on the working unknowns from position `from` on; those before it must not have changed. */
  factorise(from: number): void {
    const { matrix, factor, size, working } = this;
    const { rank } = this.form;
    for (let i = from; i < working.length; i++) {
      const row = working[i] * size;
      let pivot = matrix[row + working[i]];
      for (let j = 0; j < i; j++) {
        let sum = matrix[row + working[j]];
        for (let p = 0; p < j; p++) sum -= factor[i * size + p] * factor[j * size + p];
        sum *= factor[j * size + j];
        factor[i * size + j] = sum;
        pivot -= sum * sum;
      }
      const smallest = i < rank ? 0 : DEPENDENT * this.totalCompliance * this.set.scales[working[i] - rank] ** 2;
      // The diagonal is stored inverted.
      factor[i * size + i] = pivot > smallest ? 1 / Math.sqrt(pivot) : 0;
    }
  }

  /**
   * Writes the solution for `rightSide` and returns 0. But where a dependent row is inconsistent by more than `slack`,
   * it writes a direction that moves no free weight, and returns that inconsistency.
   */
  solve(rightSide: Float64Array, slack: number, out: Float64Array): number {
    const { factor, size, working, reduced } = this;
    const { rank } = this.form;
    let count = working.length;
    let inconsistency = 0;
    for (let i = 0; i < count; i++) {
      let sum = rightSide[working[i]];
      for (let j = 0; j < i; j++) sum -= factor[i * size + j] * reduced[j];
      reduced[i] = sum * factor[i * size + i];
      if (factor[i * size + i] > 0 || i < rank) continue;
      const scale = this.set.scales[working[i] - rank];
      if (Math.abs(sum) <= slack * scale) continue;
      inconsistency = Math.abs(sum) / scale;
      reduced.fill(0, 0, i);
      reduced[i] = Math.sign(sum) / scale;
      count = i + 1;
    }
    out.fill(0);
    for (let i = count - 1; i >= 0; i--) {
      const value = inconsistency > 0 && i === count - 1 ? reduced[i] : reduced[i] * factor[i * size + i];
      out[working[i]] = value;
      for (let j = 0; j < i; j++) reduced[j] -= factor[i * size + j] * value;
    }
    return inconsistency;
  }
}
