import type { AccountSolver, AccountStatus, Curvature } from '../account/account-solver.ts';
import { ActiveSetSolver } from '../account/active-set-solver.ts';
import { curvatureEntry, diagonalForm, toFactorForm } from '../account/factor-form.ts';
import { FactorSolver } from '../account/factor-solver.ts';
import type { FeasibleSet } from '../account/feasible-set.ts';

function sameCurvature(a: Curvature, b: Curvature): boolean {
  return (
    a.ridge === b.ridge &&
    a.terms.length === b.terms.length &&
    a.terms.every(({ matrix, scale }, t) => matrix === b.terms[t].matrix && scale === b.terms[t].scale)
  );
}

/** One account's place in a solve: it picks the solver that suits the curvature, and carries over what it can. */
export class Desk {
  readonly weights: Float64Array;
  readonly set: FeasibleSet;
  /** Where a factor solver starts: its factors' prices, then its multipliers. */
  duals?: Float64Array;
  /** Whether `weights` keep the account's limits. */
  feasible = false;
  private curvature: Curvature = { terms: [], ridge: 0 };
  private current?: AccountSolver;

  constructor(set: FeasibleSet, weights: Float64Array) {
    this.set = set;
    this.weights = weights;
  }

  /** The solver of the last solve, which must have succeeded. */
  get solver(): AccountSolver {
    if (!this.current) throw new Error('The account has not been solved.');
    return this.current;
  }

  /** Zeros until a solve has succeeded. */
  get multipliers(): Float64Array {
    return this.current?.multipliers ?? new Float64Array(this.set.rowMin.length);
  }

  setCurvature(curvature: Curvature): void {
    if (!sameCurvature(curvature, this.curvature)) this.current = undefined;
    this.curvature = curvature;
  }

  /** `neighbour` is an account that was just solved, whose prices are a fair first guess. */
  solve(slope: Float64Array, neighbour?: Desk): AccountStatus {
    if (!this.current) {
      const status = this.makeSolver(slope, neighbour);
      if (status !== 'solved') return status;
    }
    const status = this.solver.solve(slope);
    this.feasible = status === 'solved' || this.current instanceof ActiveSetSolver;
    if (status !== 'solved') this.current = this.duals = undefined;
    return status;
  }

  private makeSolver(slope: Float64Array, neighbour?: Desk): AccountStatus {
    const form = toFactorForm(this.curvature, slope.length);
    if (form) {
      const solver = new FactorSolver(form, this.set, this.weights);
      if (this.duals) solver.startFrom(this.duals);
      else if (neighbour?.current instanceof FactorSolver) solver.startNear(neighbour.current);
      this.duals = solver.duals;
      this.current = solver;
      return 'solved';
    }
    if (!this.feasible) {
      // The diagonal of the curvature alone gives a feasible point, and a fair guess at the limits that bind.
      const diagonal = slope.map((_, k) => curvatureEntry(this.curvature, k, k));
      const floor = diagonal.reduce((most, value) => Math.max(most, 1e-2 * value), 1e-2);
      const compliance = diagonal.map((value) => 1 / Math.max(value, floor));
      const status = new FactorSolver(diagonalForm(compliance), this.set, this.weights).solve(slope);
      if (status !== 'solved') return status;
    }
    this.duals = undefined;
    this.current = new ActiveSetSolver(this.curvature, this.set, this.weights);
    return 'solved';
  }
}
