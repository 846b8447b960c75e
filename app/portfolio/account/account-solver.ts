import type { Matrix } from '../../linalg/matrix.ts';

/** `scale × matrix`, for a symmetric matrix. */
export interface Term {
  matrix: Matrix;
  scale: number;
}

/** The matrix `Q = Σ terms + ridge × I` of an account's own problem. */
export interface Curvature {
  terms: Term[];
  ridge: number;
}

/** `indefinite`: `Q` needs a larger ridge. */
export type AccountStatus = 'solved' | 'infeasible' | 'indefinite' | 'stalled';

/**
 * Minimises `slope'x + ½ x'Qx + cost'|x|` over an account's feasible set, where `x` is the weights less the holdings.
 * Each solve starts from the last, since only the slope changes between them.
 */
export interface AccountSolver {
  readonly weights: Float64Array;
  /** By row, turnover last. */
  readonly multipliers: Float64Array;
  solve(slope: Float64Array): AccountStatus;
  /** Solves again after a change in the slope so small that adding it to the slope would round it away. */
  nudge(slopeChange: Float64Array): void;
  /** Writes how the weights change with the slope while the same limits bind. */
  respond(slopeChange: Float64Array, out: Float64Array): void;
  /** Adds `scale / Q_kk` for each weight that is free to move: a rough diagonal of that response. */
  addCompliance(scale: number, out: Float64Array): void;
}
