/** One step of a solve, as the convergence chart draws it. A measure that the step did not compute is absent. */
export interface ConvergencePoint {
  iteration: number;
  seconds: number;
  tau: number;
  equilibriumGap?: number;
  selectionGap?: number;
  residual?: number;
  /** Whether the step passed L-PATA's acceptance test. */
  accepted: boolean;
}

/** The paper's assumptions. */
export interface Assumptions {
  /** A1. */
  upperMonotone: boolean;
  /** A2. False also where it could not be proved. */
  lowerMonotone: boolean;
  /** A3: the feasible set is nonempty and bounded. */
  compact: boolean;
}

/** Upper bounds on the paper's constants, and what Theorem 3 makes of them at the run's tolerance. */
export interface TheoryBounds {
  /** H: the largest norm of the upper operator on the feasible set. */
  upperNorm: number;
  /** R: the same for the lower operator. */
  lowerNorm: number;
  /** D. */
  diameter: number;
  /** L: the norm of the sum of both matrices. Theorem 3 is applied to operators scaled until it is below 1. */
  lipschitz: number;
  /** I_max. */
  outerIterations: number;
  /** The base-10 logarithm of the iteration bound σ, which does not fit a double. */
  log10Iterations: number;
}

export type StopReason = 'timeLimit' | 'iterationLimit' | 'stalled';

/**
 * `unique`: shown by strong monotonicity, by a rank test, or by two opposite probes that end at the same point, so
 * selection had nothing to choose. `unknown`: neither that nor a second solution was found.
 */
export type Uniqueness = 'unique' | 'multiple' | 'unknown';

/** What every solve that reaches a point reports about itself. */
export interface Diagnostics {
  iterations: number;
  /** At most about 1,000 points, however long the solve. */
  history: ConvergencePoint[];
  assumptions: Assumptions;
  bounds: TheoryBounds;
  uniqueness: Uniqueness;
  stopReason?: StopReason;
}
