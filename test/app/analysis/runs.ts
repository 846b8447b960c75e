import { expect } from 'vitest';
import { buildModel } from '../../../app/scenario/model.ts';
import type { Allocation, Mode } from '../../../app/run/outcome.ts';
import type { Run, RunSummary } from '../../../app/run/run.ts';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import { solveScenario } from '../../../app/solver/solve.ts';
import { resolveSettings } from '../../../app/nested/settings.ts';
import { expectedWeights, loadScenario } from '../../support/cases.ts';
import { smallScenario } from '../../support/small-scenarios.ts';

export const near = (value: number, digits = 10) => expect.closeTo(value, digits);

export const CERTIFICATE = {
  equilibriumGap: 3e-10,
  selectionGap: 2e-8,
  residual: 0,
  breach: 0,
  lowerBound: 0,
  tau: 1e6,
};

/** A run with these weights, whatever they are worth. */
export function runOf(scenario: Scenario, weights: ArrayLike<number>, changes: Partial<Allocation> = {}): Run {
  const allocation = {
    status: 'solved',
    mode: 'equilibrium',
    certificate: CERTIFICATE,
    binding: [],
    warnings: [],
    uniqueness: 'unique',
    assumptions: { upperMonotone: true, lowerMonotone: true, compact: true },
    ...changes,
    weights: Float64Array.from(weights),
  } as Allocation;
  const summary = { settings: resolveSettings(scenario.solver) } as RunSummary;
  return { summary, scenario, model: buildModel(scenario), allocation };
}

export async function solvedRun(scenario: Scenario, mode?: Mode) {
  const outcome = await solveScenario(scenario, { mode });
  if (outcome.status === 'infeasible') throw new Error(outcome.conflicts[0].message);
  return runOf(scenario, outcome.weights, outcome);
}

export const caseRun = (name: string, changes?: Partial<Allocation>) =>
  runOf(loadScenario(name), expectedWeights(name), changes);

/** Large buys 120m of X and sells 120m of the third asset. Small sells 40m of X and 20m of Y, and buys 60m of the third. */
export const SMALL_WEIGHTS = [0.6, 0.4, 0, 0.1, 0.3, 0.6];
export const smallRun = (changes?: Partial<Allocation>) => runOf(smallScenario(), SMALL_WEIGHTS, changes);
