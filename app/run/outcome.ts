import type { Certificate } from '../nested/certificate.ts';
import type { Diagnostics } from '../nested/diagnostics.ts';
import type { LimitSource } from '../terms/limits.ts';

export const MODES = ['equilibrium', 'independent', 'collective'] as const;
export type Mode = (typeof MODES)[number];

/** One limit of a conflict. Relaxing this one alone to `relaxTo`, where there is such a value, ends the conflict. */
export interface ConflictingLimit {
  name: string;
  source: LimitSource;
  /** In a conflict of firm limits, the account that this limit belongs to. */
  account?: string;
  side: 'min' | 'max';
  value: number;
  relaxTo?: number;
}

/** Limits that cannot hold together, usually a smallest such set. `account` is absent when firm limits are the cause. */
export interface Conflict {
  account?: string;
  limits: string[];
  message: string;
  details: ConflictingLimit[];
}

/** A limit that holds an account, or the firm, back. An account's many weight bounds are gathered by source. */
export interface BindingLimit {
  /** Absent for a firm limit. */
  account?: string;
  name: string;
  source: LimitSource;
  side: 'min' | 'max';
  /** A weight, or currency for a firm limit. */
  value: number;
  /** How many assets stand at this bound, for `minWeight` and `maxWeight`. */
  assets?: number;
  /**
   * Never negative: the utility a year gained for each unit by which the limit is relaxed. One more percentage point
   * is worth `100 × shadowPrice` bp to an account; one more unit of currency is worth `shadowPrice` to the firm.
   */
  shadowPrice: number;
}

/** The accounts gave something up for the firm's criterion, so this is no equilibrium and must be labelled so. */
export interface NearEquilibrium {
  allowance: number;
  /** The most that an account would gain by its exact best response, as a fraction of its budget a year. */
  largestForgone: number;
}

interface Common {
  mode: Mode;
  warnings: string[];
  /** From the parsed scenario to the certified answer. */
  seconds: number;
}

export interface Allocation extends Common, Diagnostics {
  status: 'solved' | 'stopped';
  /** Account after account, each in the order of assets. */
  weights: Float64Array;
  /** Of the problem that `mode` names. */
  certificate: Certificate;
  binding: BindingLimit[];
  nearEquilibrium?: NearEquilibrium;
  /** How many threads shared the accounts, if more than one did. */
  threads?: number;
}

export interface Infeasible extends Common {
  status: 'infeasible';
  conflicts: Conflict[];
}

export type Outcome = Allocation | Infeasible;
