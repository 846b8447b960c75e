import type { Certificate } from '../nested/certificate.ts';
import type { Diagnostics } from '../nested/diagnostics.ts';

interface Common {
  warnings: string[];
  /** From the parsed problem to the certified answer. */
  seconds: number;
}

export interface AviSolution extends Common, Diagnostics {
  status: 'solved' | 'stopped';
  solution: Float64Array;
  certificate: Certificate;
}

/** Rows and bounds that cannot hold together, although they can without any one of them. */
export interface AviConflict {
  limits: string[];
  message: string;
}

export interface AviInfeasible extends Common {
  status: 'infeasible';
  conflicts: AviConflict[];
}

export type AviOutcome = AviSolution | AviInfeasible;
