import { describe, expect, it } from 'vitest';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { expectedWeights, loadScenario, scenarioCases } from '../../../support/cases.ts';
import { selectionGap } from '../../../support/oracle-selection.ts';
import { checkWeights } from '../../../support/oracle.ts';

function pair(expectedReturns: number[], impact: number[]): Scenario {
  const assets = [{ id: 'X' }, { id: 'Y' }];
  return {
    format: 'equipoise-scenario',
    version: 1,
    market: { assets, expectedReturns, covariance: { diagonal: [0, 0] }, impact: { diagonal: impact } },
    accounts: ['P', 'Q'].map((id) => ({ id, budget: 100, riskAversion: 0 })),
  };
}

describe('the oracle', () => {
  // With y in X, an account's slope there is −0.06 + 0.1 y times 2 alone, 3 in the game, and 4 for the collective.
  it.each([
    ['independent', 0.3],
    ['equilibrium', 0.2],
    ['collective', 0.15],
  ] as const)('finds the %s gap of a game solved by hand', async (mode, best) => {
    const gapAt = async (y: number) => (await checkWeights(pair([0.06, 0], [1e-3, 0]), [y, 1 - y, y, 1 - y], mode)).gap;
    expect(await gapAt(best)).toBeCloseTo(0, 12);
    expect(await gapAt(1)).toBeCloseTo(0.06 / best - 0.06, 12);
  });

  // A block of B moves X by 0.004 √B. With B = 200 y, or 100 y alone, the slope is that times 1.25 in the game and else 1.5.
  it.each([
    ['independent', 1.5, 100],
    ['equilibrium', 1.25, 200],
    ['collective', 1.5, 200],
  ] as const)('finds the %s gap under block impact', async (mode, factor, budget) => {
    const scenario = pair([0.03, 0], [0, 0]);
    scenario.market.blockImpact = { exponent: 0.5, coefficients: [0.004, 0] };
    const gapAt = async (y: number) => (await checkWeights(scenario, [y, 1 - y, y, 1 - y], mode)).gap;
    expect(await gapAt((0.03 / (0.004 * factor)) ** 2 / budget)).toBeCloseTo(0, 12);
    expect(await gapAt(1)).toBeCloseTo(0.004 * factor * Math.sqrt(budget) - 0.03, 12);
  });

  it('measures a breach', async () => {
    expect((await checkWeights(pair([0, 0], [0, 0]), [0.7, 0.4, 0.5, 0.5])).breach).toBeCloseTo(0.1, 12);
  });

  it('measures what selection could still gain', async () => {
    expect(await selectionGap(pair([0, 0], [0, 0]), [0.5, 0.5, 0.5, 0.5])).toBeCloseTo(0, 9);
    expect(await selectionGap(pair([0, 0], [0, 0]), [1, 0, 0.5, 0.5])).toBeCloseTo(0.5, 9);
  });

  it.each(scenarioCases)('accepts the known answer of %s', async (name) => {
    const { gap, breach } = await checkWeights(loadScenario(name), expectedWeights(name));
    expect(Math.abs(gap)).toBeLessThan(1e-7);
    expect(breach).toBeLessThan(1e-8);
  });
});
