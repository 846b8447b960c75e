import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MODES, type Allocation } from '../../../../app/run/outcome.ts';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { solveScenario } from '../../../../app/solver/solve.ts';
import { denseModel } from '../../../support/oracle-model.ts';
import { selectionGap } from '../../../support/oracle-selection.ts';
import { checkWeights, utilities } from '../../../support/oracle.ts';
import { randomScenario, type Feature } from '../../../support/random-scenario.ts';
import { CONVEX_FIELDS, CONVEX_TERMS } from '../../../support/random-terms.ts';
import { anyMix, solveAndCheck } from './support.ts';

/** Random scenarios with some of the convex terms, and any other features but these. */
function convexMix(always: Feature[], ...without: Feature[]) {
  return fc
    .tuple(anyMix(...without), fc.subarray([...CONVEX_TERMS], { minLength: 2 }))
    .map(([[seed, accounts, assets, features], terms]) =>
      randomScenario(seed, accounts, assets, [...features, ...terms, ...always]),
    );
}

/** The scenario in which only account `v` may move from these weights. */
function othersPinned(scenario: Scenario, weights: Float64Array, v: number): Scenario {
  const { assets } = scenario.market;
  const accounts = scenario.accounts.map((account, u) => {
    if (u === v) return account;
    const own = assets.map(({ id }, k) => [id, weights[u * assets.length + k]] as const);
    const bounds = Object.fromEntries(own.map(([id, weight]) => [id, { min: weight, max: weight }]));
    const { id, budget, cashFlow, holdings } = account;
    return { id, budget, cashFlow, holdings, riskAversion: 1, bounds, invested: { min: -9, max: 9 } };
  });
  return { ...scenario, accounts, allowance: undefined, selection: undefined };
}

/** A bound on what account `v` could gain. The solver only proposes its best response, which the oracle values and bounds. */
async function mostGain(scenario: Scenario, weights: Float64Array, v: number) {
  const pinned = othersPinned(scenario, weights, v);
  const response = ((await solveScenario(pinned)) as Allocation).weights;
  const { gap } = await checkWeights(pinned, response);
  // Under firm limits the gap is weighted by budget.
  const { share } = denseModel(scenario).accounts[v];
  return utilities(pinned, response)[v] - utilities(pinned, weights)[v] + Math.max(0, gap) / share;
}

describe('random mixes of the convex terms', () => {
  it.each(MODES)('are solved in the %s mode, with a gap that the oracle confirms', async (mode) => {
    const property = fc.asyncProperty(convexMix([]), async (scenario) => void (await solveAndCheck(scenario, mode)));
    await fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
  });

  // Without this, a term that the oracle missed, or that the random scenarios left slack, would pass unseen.
  it.each(CONVEX_TERMS)('have no answer that the oracle accepts if the solver is not told of %s', async (term) => {
    let refused = 0;
    for (let seed = 1; seed <= 6; seed++) {
      const scenario = randomScenario(seed, 3, 6, ['holdings', 'benchmarks', 'shorts', 'cash', 'tagLimits', term]);
      const without = JSON.stringify(scenario, (key, value) => (key === CONVEX_FIELDS[term] ? undefined : value));
      const outcome = await solveScenario(JSON.parse(without));
      const found = outcome.status === 'infeasible' ? undefined : await checkWeights(scenario, outcome.weights);
      if (!found || Math.max(found.gap, found.breach) > 1e-5) refused++;
    }
    expect(refused).toBeGreaterThan(1);
  });

  it('leave selection nothing to gain among equilibria', async () => {
    let chosen = 0;
    const property = fc.asyncProperty(convexMix(['twins'], 'wideBudgets', 'skewImpact'), async (scenario) => {
      const { weights, uniqueness } = await solveAndCheck(scenario);
      const gap = await selectionGap(scenario, weights);
      if (gap !== undefined) expect(gap).toBeLessThanOrEqual(1e-6);
      if (gap !== undefined && uniqueness === 'multiple') chosen++;
    });
    await fc.assert(property, { seed: 2, numRuns: 40, endOnFailure: true });
    expect(chosen).toBeGreaterThan(3);
  });

  it('keep within an allowance', async () => {
    const allowance = 2e-4;
    let spent = 0;
    const property = fc.asyncProperty(convexMix([], 'wideBudgets'), async (drawn) => {
      const scenario = { ...drawn, allowance };
      const { status, weights, nearEquilibrium } = (await solveScenario(scenario)) as Allocation;
      expect(status).toBe('solved');
      expect((await checkWeights(scenario, weights)).breach).toBeLessThanOrEqual(1e-9);
      const gain = Math.max(...(await Promise.all(scenario.accounts.map((_, v) => mostGain(scenario, weights, v)))));
      expect(gain).toBeLessThanOrEqual(Math.min(allowance, nearEquilibrium?.largestForgone ?? 0) + 1e-6);
      if (gain > allowance / 2) spent++;
    });
    await fc.assert(property, { seed: 3, numRuns: 20, endOnFailure: true });
    expect(spent).toBeGreaterThan(5);
  });

  it('report true bounds when cut short', async () => {
    const property = fc.asyncProperty(
      convexMix([]),
      fc.integer({ min: 1, max: 4 }),
      async (scenario, maxIterations) => {
        const { status, weights, certificate } = (await solveScenario(scenario, {
          settings: { maxIterations },
        })) as Allocation;
        const { gap, breach } = await checkWeights(scenario, weights);
        expect(gap).toBeLessThanOrEqual(certificate.equilibriumGap + 1e-10);
        expect(breach).toBeLessThanOrEqual(certificate.breach + 1e-12);
        if (gap > 1e-8 || breach > 1e-9) expect(status).toBe('stopped');
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 30, endOnFailure: true });
  });
});
