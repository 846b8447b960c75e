import type { SparseRow } from '../../linalg/sparse-row.ts';
import { BREACH_TOLERANCE } from '../../nested/certificate.ts';

/** Tableau entries below this are rounding error. */
export const NEGLIGIBLE = 1e-9;

/** Minimise `cost'x` over `0 ≤ x ≤ upper` and the rows. A variable with a negative cost needs a finite bound. */
export interface SmallProgram {
  cost: Float64Array;
  upper: Float64Array;
  rows: SparseRow[];
}

/**
 * A price is positive where the row's maximum holds it back and negative where its minimum does. When the program is
 * infeasible, the rows weighted by their prices add up to one that no point of the box meets.
 */
export type SmallOutcome =
  | { status: 'optimal'; x: Float64Array; prices: Float64Array }
  | { status: 'infeasible'; prices: Float64Array }
  | { status: 'stalled' };

/**
 * The dual simplex method with bound flipping, on a dense tableau `T z = 0` over `z = (x, row values)`. It suits a few
 * rows over many boxed variables, and needs about one pivot a row. GLPK cannot serve here: it gives no proof of
 * infeasibility, and its tolerance hides conflicts below 1e-7.
 */
class Tableau {
  private readonly size: number;
  private readonly lines: Float64Array[];
  private readonly reducedCost: Float64Array;
  private readonly min: Float64Array;
  private readonly max: Float64Array;
  /** Of the variables outside the basis; a basic variable has 0 here. */
  private readonly z: Float64Array;
  /** The way in which a variable can leave its bound: +1, −1, or 0 when it is basic or fixed. */
  private readonly heading: Int8Array;
  private readonly basis: number[];
  private readonly ratios: Float64Array;

  constructor({ cost, upper, rows }: SmallProgram) {
    const size = (this.size = cost.length);
    const width = size + rows.length;
    const store = new Float64Array(width * (rows.length + 5));
    const next = (i: number): Float64Array => store.subarray(i * width, (i + 1) * width);
    [this.reducedCost, this.min, this.max, this.z, this.ratios] = [0, 1, 2, 3, 4].map(next);
    this.heading = new Int8Array(width);
    this.reducedCost.set(cost);
    this.max.set(upper);
    for (let j = 0; j < size; j++) this.rest(j, cost[j] < 0 ? -1 : 1);
    this.basis = rows.map((_, i) => size + i);
    this.lines = rows.map(({ indices, values, min, max }, i) => {
      const line = next(i + 5);
      for (let j = 0; j < indices.length; j++) line[indices[j]] = -values[j];
      line[size + i] = 1;
      this.min[size + i] = min;
      this.max[size + i] = max;
      return line;
    });
  }

  solve(): SmallOutcome {
    for (let pivots = 0; pivots < 200 + 10 * this.lines.length; pivots++) {
      const values = this.basicValues();
      const breaches = this.basis.map((j, i) => Math.max(this.min[j] - values[i], values[i] - this.max[j]));
      const p = breaches.indexOf(Math.max(...breaches));
      if (p < 0 || breaches[p] <= BREACH_TOLERANCE) return this.optimum(values);
      const sign = values[p] < this.min[this.basis[p]] ? 1 : -1;
      const q = this.enteringVariable(this.lines[p], sign, breaches[p]);
      if (q < 0) return { status: 'infeasible', prices: this.lines[p].slice(this.size).map((t) => -sign * t) };
      this.rest(this.basis[p], sign);
      this.pivot(p, q);
    }
    return { status: 'stalled' };
  }

  private rest(j: number, heading: number): void {
    this.z[j] = heading > 0 ? this.min[j] : this.max[j];
    this.heading[j] = this.min[j] < this.max[j] ? heading : 0;
  }

  private basicValues(): Float64Array {
    const { z, lines } = this;
    const values = new Float64Array(lines.length);
    for (let j = 0; j < z.length; j++) {
      if (z[j] !== 0) for (let i = 0; i < lines.length; i++) values[i] -= lines[i][j] * z[j];
    }
    return values;
  }

  /** Flips the cheapest variables to their other bound until the next would close the breach; −1 if none does. */
  private enteringVariable(line: Float64Array, sign: number, breach: number): number {
    const { heading, ratios, reducedCost } = this;
    const candidates: number[] = [];
    for (let j = 0; j < line.length; j++) {
      const rate = -sign * heading[j] * line[j];
      if (rate <= NEGLIGIBLE) continue;
      ratios[j] = Math.max(0, heading[j] * reducedCost[j]) / rate;
      candidates.push(j);
    }
    for (let left = breach; candidates.length > 0;) {
      let best = 0;
      for (let c = 1; c < candidates.length; c++) if (ratios[candidates[c]] < ratios[candidates[best]]) best = c;
      const j = candidates[best];
      left -= Math.abs(line[j]) * (this.max[j] - this.min[j]);
      if (left <= BREACH_TOLERANCE) return j;
      this.rest(j, -heading[j]);
      candidates[best] = candidates[candidates.length - 1];
      candidates.pop();
    }
    return -1;
  }

  private pivot(p: number, q: number): void {
    const line = this.lines[p];
    const scale = 1 / line[q];
    for (let j = 0; j < line.length; j++) line[j] *= scale;
    for (const other of [...this.lines, this.reducedCost]) {
      const factor = other[q];
      if (other === line || factor === 0) continue;
      for (let j = 0; j < line.length; j++) other[j] -= factor * line[j];
      other[q] = 0;
    }
    this.basis[p] = q;
    this.z[q] = this.heading[q] = 0;
  }

  private optimum(values: Float64Array): SmallOutcome {
    this.basis.forEach((j, i) => (this.z[j] = values[i]));
    const prices = this.reducedCost.slice(this.size).map((d) => -d);
    return { status: 'optimal', x: this.z.slice(0, this.size), prices };
  }
}

export function solveSmallProgram(program: SmallProgram): SmallOutcome {
  return new Tableau(program).solve();
}

/** A number from 1 to 2 that differs for every `j`. Costs that never tie keep the simplex method from cycling. */
export function tieBreaker(j: number): number {
  const turns = (j + 1) * 0.6180339887498949;
  return 1 + turns - Math.floor(turns);
}
