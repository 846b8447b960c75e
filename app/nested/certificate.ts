/** What is proved about a point, recomputed from the point alone. */
export interface Certificate {
  /** An upper bound on the lower-level gap: for a scenario, on what an account could gain a year. */
  equilibriumGap: number;
  /** The paper's ε_up: an upper bound on what the upper level could still gain among lower-level solutions. */
  selectionGap: number;
  /** The natural residual V. */
  residual: number;
  /** The largest violation of any limit. */
  breach: number;
  /** Proposition 1's ε_low = ε + HD/τ. */
  lowerBound: number;
  /** The Tikhonov parameter at which the acceptance test gave `selectionGap`. */
  tau: number;
}

export const BREACH_TOLERANCE = 1e-9;

/** The selection gap may be a hundred times the equilibrium gap: 1e-6 at the default tolerance. */
export function selectionTolerance(tolerance: number): number {
  return 100 * tolerance;
}

export function holds(certificate: Certificate, tolerance: number): boolean {
  return (
    certificate.breach <= BREACH_TOLERANCE &&
    certificate.equilibriumGap <= tolerance &&
    certificate.selectionGap <= selectionTolerance(tolerance)
  );
}
