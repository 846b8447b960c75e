import { describe, expect, it } from 'vitest';
import { accountSlice } from '../../../../app/scenario/model.ts';
import { forgoneInGame } from '../../../../app/solver/certificate/best-response.ts';
import { WarmStart } from '../../../../app/solver/equilibrium/warm-start.ts';
import { buildGame, type Game } from '../../../../app/solver/game/game.ts';
import { evaluateOperator } from '../../../../app/solver/game/operator.ts';
import { distance, l1Value, sum } from '../../../support/account-problem.ts';
import { exactGaps, kinkCost, kinkedGame, searchGame } from '../../../support/kinked-game.ts';
import type { Feature } from '../../../support/random-scenario.ts';

const SEEDS = Array.from({ length: 25 }, (_, seed) => seed);
const BASE: Feature[] = ['holdings', 'bounds', 'shorts'];

/** Solves, and holds the answer against the ℓ1 rows and against each account's linear program. */
async function solveAndCheck(game: Game, label: string) {
  const { proof, stopReason } = searchGame(game);
  expect(stopReason, label).toBeUndefined();
  game.sets.forEach(({ l1Rows }, v) => {
    const own = accountSlice(game.model, proof.weights, v);
    for (const row of l1Rows) expect(l1Value(row, own), label).toBeLessThanOrEqual(row.max + 1e-9);
  });
  const { equilibriumGap } = proof.certificate;
  expect(equilibriumGap, label).toBeLessThanOrEqual(1e-8);
  // The linear programs do not know the firm's rows.
  if (game.firmRows.length === 0) {
    const gaps = await exactGaps(game, proof.weights, proof.gradient);
    expect(Math.max(...gaps), label).toBeLessThanOrEqual(equilibriumGap + 1e-10);
    expect(Math.max(...forgoneInGame(game, proof.weights)), label).toBeLessThanOrEqual(equilibriumGap + 1e-10);
  }
  return proof;
}

describe('a game with several kinks and ℓ1 rows', () => {
  it.each<Feature[]>([['limits'], ['costs', 'turnover'], ['denseRisk', 'limits'], ['twins'], ['firmLimits', 'costs']])(
    'is solved with %s',
    async (...features) => {
      for (const seed of SEEDS) await solveAndCheck(kinkedGame(seed, [...BASE, ...features]).game, `seed ${seed}`);
    },
  );

  it('is solved from a sample of its accounts', async () => {
    await solveAndCheck(kinkedGame(1, BASE, 48).game, 'many accounts');
  });

  it('gives the same weights by classic L-PATA', () => {
    const { game } = kinkedGame(1, BASE);
    const classic = searchGame(game, { method: 'classic', tolerance: 1e-3 });
    expect(classic.stopReason).toBeUndefined();
    expect(distance(classic.proof.weights, searchGame(game).proof.weights)).toBeLessThan(0.05);
  });

  // Utility is quadratic but for the kinks, so the mean of the gradients at both ends gives its change exactly.
  it('finds what a lone account gains by moving to its optimum', () => {
    for (const seed of SEEDS) {
      const { game, inside } = kinkedGame(seed, BASE, 1);
      const { weights, gradient } = searchGame(game).proof;
      const before = evaluateOperator(game.model, game.lower, inside);
      const smooth = sum(inside.map((weight, k) => ((before[k] + gradient[k]) / 2) * (weight - weights[k])));
      const gain = smooth + kinkCost(game.sets[0], inside) - kinkCost(game.sets[0], weights);
      expect(forgoneInGame(game, inside)[0], `seed ${seed}`).toBeCloseTo(gain, 9);
    }
  });

  it('gives the same weights from a warm start, after each edit to a kink or an ℓ1 row', () => {
    type Account = Game['model']['accounts'][number];
    type Constraint = Account['constraints'][number];
    const shift = (values: Float64Array) => values.map((value) => value + 5e-4);
    const editKinks = (part: 'at' | 'below' | 'above') => (account: Account) => ({
      ...account,
      kinks: account.kinks.map((kink) => ({ ...kink, [part]: shift(kink[part]) })),
    });
    const editRows = (edit: (row: Extract<Constraint, { form: 'l1' }>) => Constraint[]) => (account: Account) => ({
      ...account,
      constraints: account.constraints.flatMap((each) => (each.form === 'l1' ? edit(each) : [each])),
    });
    const edits = [
      ...(['at', 'below', 'above'] as const).map(editKinks),
      editRows((row) => [{ ...row, centre: shift(row.centre) }]),
      editRows((row) => [{ ...row, scale: 0.99 * row.scale }]),
      editRows((row) => [{ ...row, max: row.max + 0.01 }]),
      editRows((row) => [row, row]),
      editRows(() => []),
    ];
    for (const seed of SEEDS.slice(0, 8)) {
      let { game } = kinkedGame(seed, BASE);
      const warmStart = new WarmStart();
      searchGame(game, {}, warmStart);
      for (const edit of edits) {
        game = buildGame({ ...game.model, accounts: game.model.accounts.map(edit) }, 'equilibrium');
        const [warm, cold] = [searchGame(game, {}, warmStart), searchGame(game)];
        expect(distance(warm.proof.weights, cold.proof.weights), `seed ${seed}`).toBeLessThan(1e-7);
      }
    }
  });
});
