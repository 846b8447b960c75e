import { expect, it, vi } from 'vitest';
import { buildTradeList } from '../../../app/trading/trade-list.ts';
import { ThreadPool } from '../../../main/threads/pool.ts';
import { solvedRun } from '../../support/fills.ts';
import { randomScenario, type Feature } from '../../support/random-scenario.ts';
import { CONVEX_TERMS } from '../../support/random-terms.ts';

const threads = new ThreadPool(3);

it.each<[string, Feature[]]>([
  ['every convex term', ['holdings', 'costs', 'benchmarks', 'shorts', 'cash', ...CONVEX_TERMS]],
  ['own views and firm limits', ['holdings', 'turnover', 'limits', 'ownRisk', 'ownImpact', 'denseRisk', 'firmLimits']],
])('three threads give the very orders that one does, with %s', async (_, features) => {
  const scenario = randomScenario(3, 7, 15, features);
  scenario.market.assets.forEach((asset, k) => (asset.price = 20 + 13 * k));
  const run = await solvedRun(scenario);
  const sent = vi.spyOn(threads, 'run').mockClear();
  expect(await buildTradeList(run, {}, { threads })).toEqual(await buildTradeList(run, {}));
  expect(sent).toHaveBeenCalled();
});
