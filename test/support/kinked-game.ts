// Games with kinks and ℓ1 rows that no term makes yet, and their gaps by a linear program.
import { parseScenario } from '../../app/documents/parse-scenario.ts';
import { loadLinearSolver } from '../../app/linalg/linear-program.ts';
import type { SparseRow } from '../../app/linalg/sparse-row.ts';
import { Monitor } from '../../app/nested/monitor.ts';
import { resolveSettings, type Settings } from '../../app/nested/settings.ts';
import { accountSlice, buildModel, type Model } from '../../app/scenario/model.ts';
import type { WarmStart } from '../../app/solver/equilibrium/warm-start.ts';
import { buildGame, type Game } from '../../app/solver/game/game.ts';
import { assessMonotonicity } from '../../app/solver/game/monotonicity.ts';
import { search } from '../../app/solver/selection/search.ts';
import { randomKinks, sum, type Limits } from './account-problem.ts';
import { randomScenario, type Feature } from './random-scenario.ts';
import { Random } from './seeded.ts';

export function searchGame(game: Game, changes: Partial<Settings> = {}, warmStart?: WarmStart) {
  const settings = resolveSettings(undefined, changes);
  return search(game, assessMonotonicity(game), { settings, monitor: new Monitor(settings), warmStart })!;
}

/** A random scenario whose accounts have several more kinks and ℓ1 rows. `inside` keeps every limit. */
export function kinkedGame(seed: number, features: readonly Feature[], accountCount = 1 + (seed % 4)) {
  const random = new Random(seed);
  const plain = buildModel(parseScenario(randomScenario(seed, accountCount, random.integer(2, 10), features)));
  const indifferent = plain.accounts.map((each) => ({ ...each, expectedReturns: each.holdings.map(() => 0) }));
  const inside = searchGame(buildGame({ ...plain, accounts: indifferent }, 'equilibrium')).proof.weights;
  const accounts = plain.accounts.map((account, v) => {
    const { kinks, l1Rows } = randomKinks(random, account, accountSlice(plain, inside, v), 'several kinks');
    const caps = l1Rows.map((row) => ({ ...account.constraints[0], ...row }));
    return { ...account, kinks: [...account.kinks, ...kinks], constraints: [...account.constraints, ...caps] };
  });
  const model: Model = { ...plain, accounts };
  return { game: buildGame(model, 'equilibrium'), inside };
}

export function kinkCost({ kinks }: Pick<Limits, 'kinks'>, y: Float64Array) {
  const costs = kinks.map(({ at, below, above }) =>
    sum(y.map((weight, k) => below[k] * Math.max(at[k] - weight, 0) + above[k] * Math.max(weight - at[k], 0))),
  );
  return sum(costs);
}

/** The feasible point with the least `gradient'x` plus kinks' cost. Each kink splits a weight into its two sides. */
export async function cheapestPoint(set: Limits, gradient: Float64Array) {
  const [cost, min, max] = [[...gradient], [...set.min], [...set.max]];
  const rows: SparseRow[] = [...set.rows];
  const split = (k: number, at: number, ...prices: number[]) => {
    const sides = prices.map((price) => (min.push(0), max.push(Infinity), cost.push(price) - 1));
    rows.push({ indices: Int32Array.of(k, ...sides), values: Float64Array.of(1, 1, -1), min: at, max: at });
    return sides;
  };
  for (const { at, below, above } of set.kinks) at.forEach((point, k) => split(k, point, below[k], above[k]));
  for (const row of set.l1Rows) {
    const indices = Int32Array.from([...row.centre].flatMap((point, k) => split(k, point, 0, 0)));
    rows.push({ indices, values: new Float64Array(indices.length).fill(row.scale), min: -Infinity, max: row.max });
  }
  const solve = await loadLinearSolver();
  const [costs, least, most] = [cost, min, max].map((values) => Float64Array.from(values));
  const outcome = solve({ cost: costs, min: least, max: most, rows });
  if (outcome.status !== 'optimal') throw new Error(`The linear program is ${outcome.status}.`);
  return outcome.x.slice(0, gradient.length);
}

/** The most that one account gains along `gradient` from `weights`, within its own limits. */
export async function exactGap(set: Limits, weights: Float64Array, gradient: Float64Array) {
  const best = await cheapestPoint(set, gradient);
  return sum(gradient.map((slope, k) => slope * (weights[k] - best[k]))) + kinkCost(set, weights) - kinkCost(set, best);
}

export function exactGaps({ model, sets }: Game, weights: Float64Array, gradient: Float64Array) {
  return Promise.all(
    sets.map((set, v) => exactGap(set, accountSlice(model, weights, v), accountSlice(model, gradient, v))),
  );
}
