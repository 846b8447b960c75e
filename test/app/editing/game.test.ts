import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { stabilityNeeded } from '../../../app/editing/game.ts';
import { scenarioOf } from '../../support/limits.ts';

/** Of the symmetric part of the game's matrix on one asset, scaled so that added stability shifts it one for one. */
function leastEigenvalue(accounts) {
  const total = accounts.reduce((sum, account) => sum + account.budget, 0);
  const entry = (a, b) =>
    a === b ? a.aims.stability : ((a.aims.overlap + b.aims.overlap) / 2) * (Math.sqrt(a.budget * b.budget) / total);
  const matrix = new Matrix(accounts.map((a) => accounts.map((b) => entry(a, b))));
  return Math.min(...new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues);
}

test('the stability needed is the least eigenvalue’s distance from zero, rounded up', () => {
  const aims = fc.record({ stability: fc.nat(3), overlap: fc.integer({ min: -6, max: 9 }) });
  const account = fc.record({ budget: fc.integer({ min: 1, max: 9 }), aims });
  let fixed = 0;
  const property = fc.property(fc.array(account, { minLength: 1, maxLength: 5 }), (accounts) => {
    const needed = stabilityNeeded(scenarioOf(2, accounts, { selection: [{ criterion: 'game' }] }));
    const exact = Math.max(0, -leastEigenvalue(accounts));
    if (needed > 0) fixed++;
    expect(needed).toBeGreaterThanOrEqual(exact - 2e-6);
    expect(needed).toBeLessThanOrEqual(1.1 * exact);
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
  expect(fixed).toBeGreaterThan(30);
});
