// The same scenario, written another way.
import type { MatrixFile } from '../../app/linalg/matrix-file.ts';
import type { Account, Scenario } from '../../app/scenario/scenario.ts';
import { Random } from './seeded.ts';

type Estimates = Pick<Account, 'expectedReturns' | 'covariance' | 'impact'>;

const inOrder = <Item>(items: Item[], order: number[]) => order.map((at) => items[at]);

function matrixInOrder({ dense, loadings, diagonal }: MatrixFile, order: number[]): MatrixFile {
  if (dense) return { dense: inOrder(dense, order).map((row) => inOrder(row, order)) };
  return { loadings: loadings && inOrder(loadings, order), diagonal: diagonal && inOrder(diagonal, order) };
}

/** With its accounts and assets shuffled. `places[i]` is where weight `i` stood in the original. */
export function shuffledScenario(scenario: Scenario, seed: number) {
  const random = new Random(seed);
  const [accounts, assets] = [scenario.accounts, scenario.market.assets].map((list) =>
    random.shuffled([...list.keys()]),
  );
  const places = accounts.flatMap((v) => assets.map((k) => v * assets.length + k));
  const reordered = <Owner extends Estimates>(owner: Owner): Owner => ({
    ...owner,
    expectedReturns: owner.expectedReturns && inOrder(owner.expectedReturns, assets),
    covariance: owner.covariance && matrixInOrder(owner.covariance, assets),
    impact: owner.impact && matrixInOrder(owner.impact, assets),
  });
  const shuffled: Scenario = {
    ...scenario,
    market: { ...reordered(scenario.market), assets: inOrder(scenario.market.assets, assets) },
    accounts: inOrder(scenario.accounts, accounts).map(reordered),
    selection: scenario.selection?.map((each) =>
      each.criterion === 'custom'
        ? { ...each, matrix: matrixInOrder(each.matrix, places), vector: inOrder(each.vector, places) }
        : each,
    ),
  };
  return { shuffled, places };
}

/** In a currency of which `rate` units are worth one of the original. */
export function convertedScenario(scenario: Scenario, rate: number): Scenario {
  const over = (divisor: number) => (values: number[]) => values.map((value) => value / divisor);
  const converted = <Owner extends Estimates>({ impact, ...owner }: Owner) => ({
    ...owner,
    impact: impact && {
      dense: impact.dense?.map(over(rate)),
      loadings: impact.loadings?.map(over(Math.sqrt(rate))),
      diagonal: impact.diagonal && over(rate)(impact.diagonal),
    },
  });
  return {
    ...scenario,
    market: converted(scenario.market) as Scenario['market'],
    accounts: scenario.accounts.map((account) => ({ ...converted(account), budget: account.budget * rate })),
    firmLimits: scenario.firmLimits?.map(({ min, max, ...limit }) => ({
      ...limit,
      min: min && min * rate,
      max: max && max * rate,
    })),
  };
}
