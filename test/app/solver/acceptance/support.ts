import fc from 'fast-check';
import { expect } from 'vitest';
import { parseScenario } from '../../../../app/documents/parse-scenario.ts';
import type { Allocation, Mode } from '../../../../app/run/outcome.ts';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { solveScenario } from '../../../../app/solver/solve.ts';
import { checkWeights } from '../../../support/oracle.ts';
import { FEATURES, type Feature } from '../../../support/random-scenario.ts';

/** The accuracy of the oracle's own linear programs. */
const ORACLE_ERROR = 1e-10;

/** Solves, and holds the answer and its certificate against the oracle. */
export async function solveAndCheck(scenario: Scenario, mode: Mode = 'equilibrium') {
  const outcome = (await solveScenario(parseScenario(scenario), { mode })) as Allocation;
  expect(outcome.status).toBe('solved');
  const { gap, breach } = await checkWeights(scenario, outcome.weights, mode);
  expect(breach).toBeLessThanOrEqual(1e-9);
  expect(outcome.certificate.equilibriumGap).toBeLessThanOrEqual(1e-8);
  expect(gap).toBeLessThanOrEqual(outcome.certificate.equilibriumGap + ORACLE_ERROR);
  return outcome;
}

/** The arguments of `randomScenario`, with any mix of features but these. */
export function anyMix(...without: Feature[]) {
  return fc.tuple(
    fc.noShrink(fc.integer({ min: 0, max: 1e6 })),
    fc.integer({ min: 1, max: 5 }),
    fc.integer({ min: 1, max: 12 }),
    fc.subarray(FEATURES.filter((feature) => !without.includes(feature))),
  );
}
