import { LuDecomposition, Matrix } from 'ml-matrix';
import { addScaled, dot } from '../../linalg/vector.ts';
import type { Subproblem } from './subproblem.ts';

/** Keeps dependent rows solvable. Like the primal regularisation, it bends the steps but not their fixed point. */
const DUAL_REGULARISATION = 1e-12;
/** A share of the subproblem's resolution; the regularisation is no less than the matrix's own rounding. */
const PRIMAL_REGULARISATION_SHARE = 1e-5;
const LEAST_PRIMAL_REGULARISATION = 2 ** -52;

/** For every constraint, the change in its value and in its multiplier. Those of fixed variables are 0. */
export interface NewtonStep {
  values: Float64Array;
  multipliers: Float64Array;
}

/**
 * Solves `H Δy + Σ Δλ_c a_c = −residual` with `Δλ_c = w_c (a_c'Δy − target_c)` over the constraints `a_c`.
 * An infinite weight `w_c` fixes a variable or makes a row an equation, and a zero weight leaves the constraint out.
 */
export class NewtonSystem {
  private readonly subproblem: Subproblem;
  private readonly weights: Float64Array;
  private readonly free: number[];
  /** Rows so heavy that adding them to `H` would round its smallest effects away. They keep their multipliers as unknowns. */
  private readonly heavy: number[];
  private readonly light: number[];
  private readonly factors?: LuDecomposition;

  constructor(subproblem: Subproblem, weights: Float64Array) {
    const { size, rows } = subproblem.set;
    this.subproblem = subproblem;
    this.weights = weights;
    this.free = [...Array(size).keys()].filter((j) => weights[j] < Infinity);
    const present = [...rows.keys()].filter((r) => weights[size + r] > 0);
    present.sort((a, b) => weights[size + b] - weights[size + a] || 0);
    // Each heavy row enlarges the system, so past twice the variables only the very heavy count.
    const heavyAbove = (rank: number): number => (rank < 2 * size ? 1 : 1e4);
    this.heavy = present.filter((r, rank) => weights[size + r] > heavyAbove(rank));
    this.light = present.slice(this.heavy.length);
    if (this.free.length + this.heavy.length > 0) this.factors = new LuDecomposition(this.assemble());
  }

  private assemble(): Matrix {
    const { free, heavy, weights } = this;
    const { matrix, set, resolution } = this.subproblem;
    const order = free.length + heavy.length;
    const restrict = (row: Float64Array): Float64Array => {
      const part = new Float64Array(order);
      for (let at = 0; at < free.length; at++) part[at] = row[free[at]];
      return part;
    };
    const system = [...free.map((j) => restrict(matrix[j])), ...heavy.map((r) => restrict(set.rows[r]))];
    const regularisation = Math.max(PRIMAL_REGULARISATION_SHARE * resolution, LEAST_PRIMAL_REGULARISATION);
    free.forEach((j, at) => (system[at][at] += weights[j] + regularisation));
    for (const r of this.light) {
      const row = restrict(set.rows[r]);
      for (let at = 0; at < free.length; at++) {
        if (row[at] !== 0) addScaled(system[at], weights[set.size + r] * row[at], row);
      }
    }
    heavy.forEach((r, rank) => {
      const at = free.length + rank;
      for (let k = 0; k < free.length; k++) system[k][at] = system[at][k];
      system[at][at] = -1 / weights[set.size + r] - DUAL_REGULARISATION;
    });
    return new Matrix(system);
  }

  /** Undefined if the system is singular, which takes an operator that is not monotone. */
  solve(residual: Float64Array, targets: Float64Array): NewtonStep | undefined {
    if (this.factors?.isSingular()) return undefined;
    const { free, heavy, light, weights } = this;
    const { size, rows } = this.subproblem.set;
    const descent = residual.map((value) => -value);
    for (const r of light) addScaled(descent, weights[size + r] * targets[size + r], rows[r]);
    const variableSide = free.map((j) => descent[j] + weights[j] * targets[j]);
    const rightSide = [...variableSide, ...heavy.map((r) => targets[size + r])];
    const unknowns = this.factors?.solve(Matrix.columnVector(rightSide)).to1DArray() ?? [];
    if (!unknowns.every(Number.isFinite)) return undefined;

    const values = new Float64Array(weights.length);
    free.forEach((j, at) => (values[j] = unknowns[at]));
    for (const r of light) values[size + r] = dot(rows[r], values);
    const multipliers = values.map((value, c) => (weights[c] < Infinity ? weights[c] * (value - targets[c]) : 0));
    heavy.forEach((r, rank) => {
      multipliers[size + r] = unknowns[free.length + rank];
      values[size + r] = targets[size + r] + multipliers[size + r] / weights[size + r];
    });
    return { values, multipliers };
  }
}
