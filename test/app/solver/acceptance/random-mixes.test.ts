import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MODES, type Allocation } from '../../../../app/run/outcome.ts';
import { solveScenario } from '../../../../app/solver/solve.ts';
import { selectionGap } from '../../../support/oracle-selection.ts';
import { checkWeights } from '../../../support/oracle.ts';
import { randomScenario } from '../../../support/random-scenario.ts';
import { anyMix, solveAndCheck } from './support.ts';

describe('random mixes of every feature', () => {
  it.each(MODES)('are solved in the %s mode, with a gap that the oracle confirms', async (mode) => {
    const property = fc.asyncProperty(anyMix(), async ([seed, accounts, assets, features]) => {
      const scenario = randomScenario(seed, accounts, assets, features);
      await solveAndCheck(scenario, mode);
    });
    await fc.assert(property, { seed: 1, numRuns: 80 });
  });

  it('leave selection nothing to gain among equilibria', async () => {
    let chosen = 0;
    // The oracle's program cannot resolve budgets a hundred million times apart.
    const property = fc.asyncProperty(
      anyMix('wideBudgets', 'skewImpact'),
      async ([seed, accounts, assets, features]) => {
        const scenario = randomScenario(seed, accounts, assets, [...features, 'twins']);
        const { weights, uniqueness } = await solveAndCheck(scenario);
        const gap = await selectionGap(scenario, weights);
        if (gap !== undefined) expect(gap).toBeLessThanOrEqual(1e-6);
        if (gap !== undefined && uniqueness === 'multiple') chosen++;
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 60 });
    expect(chosen).toBeGreaterThan(10);
  });

  it.each(['accelerated', 'classic'] as const)('report true bounds when the %s method is cut short', async (method) => {
    const property = fc.asyncProperty(anyMix(), fc.integer({ min: 1, max: 6 }), async (mix, maxIterations) => {
      const scenario = randomScenario(...mix);
      const { status, weights, certificate } = (await solveScenario(scenario, {
        settings: { method, maxIterations },
      })) as Allocation;
      const { gap, breach } = await checkWeights(scenario, weights);
      expect(gap).toBeLessThanOrEqual(certificate.equilibriumGap + 1e-10);
      expect(breach).toBeLessThanOrEqual(certificate.breach + 1e-12);
      if (gap > 1e-8 || breach > 1e-9) expect(status).toBe('stopped');
    });
    await fc.assert(property, { seed: 3, numRuns: 40 });
  });
});
