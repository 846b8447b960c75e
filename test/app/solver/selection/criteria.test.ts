import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { buildModel } from '../../../../app/scenario/model.ts';
import type { Allocation } from '../../../../app/run/outcome.ts';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { selectionIsMonotone } from '../../../../app/solver/selection/criteria.ts';
import { solveScenario } from '../../../../app/solver/solve.ts';
import { largestDifference, loadScenario } from '../../../support/cases.ts';
import { Random } from '../../../support/seeded.ts';
import { oneAsset } from '../../../support/small-scenarios.ts';

/** The game's matrix over the accounts, from its definition. */
function gameMatrix(scenario: Scenario) {
  const { accounts } = buildModel(scenario);
  return accounts.map(({ share, aims }, v) =>
    accounts.map((other, u) => share * (u === v ? aims.stability : aims.overlap * other.share)),
  );
}

describe('the selection game', () => {
  it('is monotone exactly when its matrix is', () => {
    const verdicts = new Set();
    const property = fc.property(fc.integer(), fc.integer({ min: 1, max: 5 }), (seed, count) => {
      const random = new Random(seed);
      const draw = () => ({
        budget: random.uniform(1, 10),
        aims: { stability: random.chance(0.2) ? 0 : random.uniform(), overlap: random.uniform(-1, 3) },
      });
      const scenario: Scenario = {
        ...oneAsset(...Array.from({ length: count }, draw)),
        selection: [{ criterion: 'game' }],
      };
      const matrix = new Matrix(gameMatrix(scenario));
      const least = Math.min(...new EigenvalueDecomposition(Matrix.add(matrix, matrix.transpose())).realEigenvalues);
      fc.pre(Math.abs(least) > 1e-6);
      verdicts.add(least > 0);
      expect(selectionIsMonotone(buildModel(scenario))).toBe(least > 0);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
    expect(verdicts.size).toBe(2);
  });

  it('selects what the same operator does when it is spelt out', async () => {
    const scenario = loadScenario('scenario-twins-score');
    scenario.accounts.forEach(
      (account, v) => (account.aims = { stability: 1 + v, score: 0.02 * v, overlap: 0.8 - 0.3 * v }),
    );
    const { accounts, assets } = buildModel(scenario);
    const each = accounts.flatMap((account, v) => assets.map((_, k) => ({ ...account, v, k })));
    const between = gameMatrix(scenario);
    const dense = each.map((row) => each.map((column) => (row.k === column.k ? between[row.v][column.v] : 0)));
    const vector = each.map(
      ({ share, aims, holdings, k }) => -share * (aims.stability * holdings[k] + aims.score * assets[k].scores!.esg),
    );
    const [game, custom] = (await Promise.all([
      solveScenario({ ...scenario, selection: [{ criterion: 'game', score: 'esg' }] }),
      solveScenario({ ...scenario, selection: [{ criterion: 'custom', matrix: { dense }, vector }] }),
    ])) as Allocation[];
    expect([game.status, custom.status]).toEqual(['solved', 'solved']);
    expect(largestDifference(game.weights, custom.weights)).toBeLessThan(1e-6);
  });
});

describe('a custom matrix that is not monotone', () => {
  it('gets a warning', async () => {
    const selection: Scenario['selection'] = [{ criterion: 'custom', matrix: { diagonal: [-1] }, vector: [0] }];
    const { assumptions, warnings } = (await solveScenario({ ...oneAsset({}), selection })) as Allocation;
    expect(assumptions.upperMonotone).toBe(false);
    expect(warnings.join()).toContain('selection is not monotone');
  });
});
