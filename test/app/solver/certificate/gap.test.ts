import { describe, expect, it } from 'vitest';
import { boundGap } from '../../../../app/solver/certificate/gap.ts';
import { distance, sum } from '../../../support/account-problem.ts';
import { cheapestPoint, exactGaps, kinkedGame } from '../../../support/kinked-game.ts';
import { Random } from '../../../support/seeded.ts';

const SEEDS = Array.from({ length: 60 }, (_, seed) => seed);
/** The accuracy of the linear programs. */
const ERROR = 1e-10;

function drawPoint(seed: number) {
  const { game, inside } = kinkedGame(seed, ['holdings', 'bounds', 'limits', 'shorts']);
  const random = new Random(-seed);
  return { game, random, weights: inside, gradient: inside.map(() => 0.05 * random.normal()) };
}

describe('with several kinks and ℓ1 rows', () => {
  it("the bound on the gap is never below the linear program's, whatever the multipliers", async () => {
    for (const seed of SEEDS) {
      const { game, random, weights, gradient } = drawPoint(seed);
      const gaps = await exactGaps(game, weights, gradient);
      const joint = sum(gaps.map((gap, v) => game.model.accounts[v].share * gap));
      for (const scale of [0, 0.003, 0.03]) {
        const accounts = game.sets.map(({ rows, l1Rows }) => {
          const signs = rows.map(({ min, max }) => (min === -Infinity ? 1 : max === Infinity ? -1 : random.normal()));
          return Float64Array.from([...signs, ...l1Rows.map(() => 1)], (sign) => scale * sign * random.uniform());
        });
        const bounds = boundGap(game, weights, gradient, { accounts, firm: new Float64Array(0) });
        expect(bounds.scenario, `seed ${seed}`).toBeGreaterThanOrEqual(Math.max(...gaps) - ERROR);
        expect(bounds.joint, `seed ${seed}`).toBeGreaterThanOrEqual(joint - ERROR);
      }
    }
  });

  it('the bound is exact where the weights have only bounds and kinks', async () => {
    for (const seed of SEEDS) {
      const { game, weights, gradient } = drawPoint(seed);
      const boxed = { ...game, sets: game.sets.map((set) => ({ ...set, rows: [], l1Rows: [], span: 1e9 })) };
      const none = new Float64Array(0);
      const { scenario } = boundGap(boxed, weights, gradient, { accounts: game.sets.map(() => none), firm: none });
      expect(scenario, `seed ${seed}`).toBeCloseTo(Math.max(...(await exactGaps(boxed, weights, gradient))), 10);
    }
  });

  it('opposite corners of a feasible set are within its span and its width', async () => {
    for (const seed of SEEDS) {
      const { game, random } = drawPoint(seed);
      const set = { ...game.sets[0], kinks: [] };
      const slope = set.min.map(() => random.normal());
      const [a, b] = [
        await cheapestPoint(set, slope),
        await cheapestPoint(
          set,
          slope.map((value) => -value),
        ),
      ];
      expect(sum(a.map((weight, k) => Math.abs(weight - b[k]))), `seed ${seed}`).toBeLessThanOrEqual(set.span + ERROR);
      expect(distance(a, b), `seed ${seed}`).toBeLessThanOrEqual(set.width + ERROR);
    }
  });

  it('a negative multiplier on an ℓ1 row proves nothing', () => {
    const { game, weights, gradient } = drawPoint(3);
    const accounts = game.sets.map(({ rows, l1Rows }) =>
      Float64Array.of(...rows.map(() => 0), ...l1Rows.map(() => -1)),
    );
    expect(boundGap(game, weights, gradient, { accounts, firm: new Float64Array(0) }).scenario).toBe(Infinity);
  });
});
