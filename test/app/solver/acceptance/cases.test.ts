import { describe, expect, it } from 'vitest';
import { expectedWeights, largestDifference, loadScenario, scenarioCases } from '../../../support/cases.ts';
import { solveAndCheck } from './support.ts';

describe.each(scenarioCases)('%s', (name) => {
  it('is solved to its known answer', async () => {
    const { weights, uniqueness } = await solveAndCheck(loadScenario(name));
    expect(largestDifference(weights, expectedWeights(name))).toBeLessThan(1e-5);
    expect(uniqueness).toBe(name.includes('twins') ? 'multiple' : 'unique');
  });

  it.each(['independent', 'collective'] as const)('has a %s baseline that differs from it', async (mode) => {
    const { weights } = await solveAndCheck(loadScenario(name), mode);
    expect(largestDifference(weights, expectedWeights(name))).toBeGreaterThan(1e-3);
  });
});
