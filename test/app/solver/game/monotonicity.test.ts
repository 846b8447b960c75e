import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, it } from 'vitest';
import { toDense } from '../../../../app/linalg/matrix.ts';
import { buildGame, type Game } from '../../../../app/solver/game/game.ts';
import { assessMonotonicity } from '../../../../app/solver/game/monotonicity.ts';
import { evaluateOperator } from '../../../../app/solver/game/operator.ts';
import { buildModel } from '../../../../app/scenario/model.ts';
import { MODES } from '../../../../app/run/outcome.ts';
import { randomScenario } from '../../../support/random-scenario.ts';
import { Random } from '../../../support/seeded.ts';

/** The least eigenvalue of the lower level's symmetric part, less `modulus`, with the matrix formed column by column. */
function leastEigenvalue({ model, lower }: Game, modulus?: Float64Array) {
  const zero = lower.atHoldings.map(() => 0);
  const base = evaluateOperator(model, lower, zero);
  const root = (i: number) => Math.sqrt(model.accounts[Math.floor(i / model.assets.length)].share);
  const matrix = new Matrix(
    Array.from(zero, (_, j) =>
      evaluateOperator(model, lower, zero.with(j, 1)).map(
        (value, i) => ((value - base[i] - (i === j ? (modulus?.[i] ?? 0) : 0)) * root(i)) / root(j),
      ),
    ),
  );
  return Math.min(...new EigenvalueDecomposition(Matrix.add(matrix, matrix.transpose())).realEigenvalues);
}

it('the verdict and the modulus agree with the eigenvalues of the whole matrix', () => {
  const seen = new Set<string>();
  const property = fc.property(fc.integer(), fc.constantFrom(...MODES), fc.boolean(), (seed, mode, dense) => {
    const random = new Random(seed);
    const scenario = randomScenario(seed, 4, 5, dense ? ['denseRisk'] : []);
    const spread = random.pick([0, 0.2, 2]);
    for (const account of scenario.accounts) {
      account.riskAversion = random.pick([0.01, 3]);
      const diagonal = scenario.market.impact.diagonal!.map((value) => value * Math.exp(spread * random.normal()));
      if (spread > 0) account.impact = { diagonal };
    }
    const model = buildModel(scenario);
    if (dense && spread > 0) for (const account of model.accounts) account.impact = toDense(account.impact);
    const game = buildGame(model, mode);
    const { monotone, modulus } = assessMonotonicity(game);
    expect(monotone).toBe(leastEigenvalue(game) > 0);
    if (modulus) expect(leastEigenvalue(game, modulus)).toBeGreaterThan(-1e-12);
    seen.add(`${monotone} ${Boolean(modulus)}`);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
  expect([...seen].sort()).toEqual(['false false', 'true false', 'true true']);
});
