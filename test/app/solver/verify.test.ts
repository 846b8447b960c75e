import { describe, expect, it } from 'vitest';
import { buildModel } from '../../../app/scenario/model.ts';
import type { Allocation } from '../../../app/run/outcome.ts';
import { solveScenario } from '../../../app/solver/solve.ts';
import { unselectedEquilibrium } from '../../../app/solver/trade-off.ts';
import { verifyWeights } from '../../../app/solver/verify.ts';
import { loadScenario, scenarioCases } from '../../support/cases.ts';

describe('verifying weights', () => {
  it.each(scenarioCases)('accepts the answer of %s, and no other', async (name) => {
    const scenario = loadScenario(name);
    const { weights } = (await solveScenario(scenario)) as Allocation;
    expect((await verifyWeights(scenario, weights, 'equilibrium')).holds).toBe(true);
    const other = (await solveScenario(scenario, { mode: 'collective' })) as Allocation;
    expect((await verifyWeights(scenario, other.weights, 'equilibrium')).holds).toBe(false);
  });

  it('refuses an equilibrium that the firm would not select', async () => {
    const scenario = loadScenario('scenario-twins-stability');
    const verdict = await verifyWeights(scenario, unselectedEquilibrium(buildModel(scenario)), 'equilibrium');
    expect(verdict.certificate.selectionGap).toBeGreaterThan(1e-4);
    expect(verdict.holds).toBe(false);
  });

  it('refuses weights that are not numbers', async () => {
    const scenario = loadScenario('scenario-plain');
    const { weights } = (await solveScenario(scenario)) as Allocation;
    expect((await verifyWeights(scenario, weights.fill(NaN, 3, 4), 'equilibrium')).holds).toBe(false);
  });

  it('holds a near-equilibrium to its allowance', async () => {
    const scenario = { ...loadScenario('scenario-plain'), allowance: 2e-4 };
    const { weights } = (await solveScenario(scenario)) as Allocation;
    expect((await verifyWeights(scenario, weights, 'equilibrium')).holds).toBe(true);
    expect((await verifyWeights({ ...scenario, allowance: 1e-4 }, weights, 'equilibrium')).holds).toBe(false);
  });
});
