import { addressOf, addScaled, clear, dot, Indices, newVector, padded, Table, Vector } from './vectors';
import { Workspace } from './workspace';

export const DENSE = -1;

/** A symmetric matrix: the whole of it if `rank` is `DENSE`, and otherwise `LL' + diagonal` with `L` in `table`. */
export class Matrix {
  private partner: Matrix | null = null;
  private joined: Table | null = null;
  private readonly exposures: Vector;

  constructor(
    readonly rank: i32,
    readonly table: Table,
    readonly diagonal: Vector,
  ) {
    this.exposures = newVector(max(rank, 0));
  }

  diagonalEntry(k: i32): f64 {
    const table = this.table;
    if (this.rank === DENSE) return table.values[k * table.stride + k];
    return dot(table.row(k), table.row(k), table.stride) + this.diagonal[k];
  }

  /** Adds `scale` times the entries of row `i` in the first `count` of `columns`, none of which is `i`. */
  addEntries(i: i32, columns: Indices, count: i32, scale: f64, out: Vector): void {
    const table = this.table;
    const row = table.row(i);
    if (this.rank === DENSE) {
      for (let c = 0; c < count; c++) out[c] += scale * load<f64>(row + (usize(columns[c]) << 3));
    } else if (this.rank > 0) {
      for (let c = 0; c < count; c++) out[c] += scale * dot(row, table.row(columns[c]), table.stride);
    }
  }

  /** Adds the product with the sparse vector in the workspace's list. */
  addProduct(work: Workspace, count: i32, out: Vector): void {
    const table = this.table;
    if (this.rank === DENSE) return table.combine(work.listed, work.values, count, addressOf(out), table.stride);
    for (let c = 0; c < count; c++) out[work.listed[c]] += this.diagonal[work.listed[c]] * work.values[c];
    if (this.rank === 0) return;
    const exposures = this.exposures;
    clear(exposures, table.stride);
    table.combine(work.listed, work.values, count, addressOf(exposures), table.stride);
    table.multiply(work.everyAsset, work.size, exposures, work.moreValues);
    addScaled(addressOf(out), 1, addressOf(work.moreValues), work.size);
  }

  /** The loadings of `first`, then these, side by side. Accounts that share both share the result. */
  after(first: Matrix, size: i32): Table {
    const known = this.joined;
    if (known && this.partner === first) return known;
    const stride = padded(first.rank + this.rank);
    const joined = new Table(newVector(size * stride), stride);
    for (let k = 0; k < size; k++) {
      addScaled(joined.row(k), 1, first.table.row(k), first.rank);
      addScaled(joined.row(k) + (usize(first.rank) << 3), 1, this.table.row(k), this.rank);
    }
    this.partner = first;
    this.joined = joined;
    return joined;
  }
}

/** The matrix `Q = Σ scale × matrix + ridge × I` of an account's own problem. */
export class Hessian {
  readonly matrices: Matrix[] = [];
  readonly scales: f64[] = [];
  ridge: f64 = 0;

  diagonalEntry(k: i32): f64 {
    let sum = this.ridge;
    for (let t = 0; t < this.scales.length; t++) sum += this.scales[t] * this.matrices[t].diagonalEntry(k);
    return sum;
  }

  /** Writes the entries of row `i` in the first `count` of `columns`, none of which is `i`. */
  writeEntries(i: i32, columns: Indices, count: i32, out: Vector): void {
    clear(out, count);
    for (let t = 0; t < this.scales.length; t++) this.matrices[t].addEntries(i, columns, count, this.scales[t], out);
  }

  /** Writes `slope + Q (weights − holdings)`. */
  writeGradient(work: Workspace, slope: Vector, weights: Vector, holdings: Vector, out: Vector): void {
    clear(out, out.length);
    for (let t = 0; t < this.scales.length; t++) {
      this.matrices[t].addProduct(work, work.listTrades(weights, holdings, this.scales[t]), out);
    }
    for (let k = 0; k < work.size; k++) out[k] = out[k] + slope[k] + this.ridge * (weights[k] - holdings[k]);
  }
}
