import type { BindingLimit, Conflict, Mode, NearEquilibrium, Outcome } from '../run/outcome.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { AviFile } from '../dense-avi/problem/avi-file.ts';
import type { Certificate } from '../nested/certificate.ts';
import type { Diagnostics } from '../nested/diagnostics.ts';
import type { AviConflict, AviOutcome } from '../dense-avi/outcome.ts';
import { resolveSettings, type Method, type Settings } from '../nested/settings.ts';

export interface ResultFile extends Partial<Omit<Diagnostics, 'history'>> {
  format: 'equipoise-result';
  version: 1;
  status: Outcome['status'];
  name?: string;
  mode?: Mode;
  method: Method;
  tolerance: number;
  /** By account, then by asset; zeros are left out. */
  weights?: Record<string, Record<string, number>>;
  solution?: number[];
  certificate?: Certificate;
  nearEquilibrium?: NearEquilibrium;
  /** Those without an `account` are the firm's. */
  binding?: BindingLimit[];
  conflicts?: (Conflict | AviConflict)[];
  warnings: string[];
  seconds: number;
}

function commonFields(
  problem: Scenario | AviFile,
  outcome: Outcome | AviOutcome,
  given?: Partial<Settings>,
): ResultFile {
  const { method, tolerance } = resolveSettings(problem.solver, given);
  const { status, warnings, seconds } = outcome;
  const head = { format: 'equipoise-result', version: 1, status, name: problem.name, method, tolerance } as const;
  if (outcome.status === 'infeasible') return { ...head, conflicts: outcome.conflicts, warnings, seconds };
  const { certificate, stopReason, iterations, uniqueness, assumptions, bounds } = outcome;
  return { ...head, certificate, stopReason, iterations, uniqueness, assumptions, bounds, warnings, seconds };
}

function weightsById({ market: { assets }, accounts }: Scenario, weights: Float64Array): ResultFile['weights'] {
  return Object.fromEntries(
    accounts.map(({ id }, v) => {
      const own = assets.map((asset, k) => [asset.id, weights[v * assets.length + k]] as const);
      return [id, Object.fromEntries(own.filter(([, weight]) => weight !== 0))];
    }),
  );
}

/** `settings` are those that the solve was given on top of the scenario's own. */
export function toResultFile(scenario: Scenario, outcome: Outcome, settings?: Partial<Settings>): ResultFile {
  const file = { ...commonFields(scenario, outcome, settings), mode: outcome.mode };
  if (outcome.status === 'infeasible') return file;
  const { nearEquilibrium, binding } = outcome;
  return { ...file, nearEquilibrium, weights: weightsById(scenario, outcome.weights), binding };
}

export function toAviResultFile(avi: AviFile, outcome: AviOutcome, settings?: Partial<Settings>): ResultFile {
  const file = commonFields(avi, outcome, settings);
  return outcome.status === 'infeasible' ? file : { ...file, solution: Array.from(outcome.solution) };
}
