import type { ScenarioChanges, scenarioMethods } from '../../app/api/scenarios.ts';
import { isHypothetical, revaluedAccount } from '../../app/scenario/positions.ts';
import { emptyScenario } from '../../app/scenario/scenario.ts';
import { toPieces } from '../store/pieces.ts';
import type { Store } from '../store/store.ts';
import type { Handlers } from './context.ts';

/** Whether an edit changes the market, or sends an account whose values are not those of its positions. */
function needsValuing(id: number, { market, accounts = [] }: ScenarioChanges, store: Store): boolean {
  if (market) return true;
  const real = accounts.filter((item) => typeof item !== 'number').filter((account) => !isHypothetical(account));
  if (real.length === 0) return false;
  const prices = store.inputs.prices(store.scenarios.manifest(id).marketId);
  return real.some((account) => revaluedAccount(account, prices) !== account);
}

export const scenarioHandlers: Handlers<typeof scenarioMethods> = {
  'scenarios.list': (_, { store }) => store.scenarios.list(),

  'scenarios.open': ({ id }, { store }) => ({
    summary: store.scenarios.summary(id),
    scenario: store.inputs.packed(store.scenarios.manifest(id)),
  }),

  'scenarios.create': ({ name }, { store }) => store.scenarios.add(toPieces(emptyScenario({ name }))),

  // Without the call's signal: a page that closes must not take its last edit with it.
  'scenarios.save': async ({ id, changes, base }, { store, workers }) =>
    needsValuing(id, changes, store)
      ? store.scenarios.savePieces(id, await workers.run('scenarios.packChanges', { id, changes }), base)
      : store.scenarios.save(id, changes, base),

  'scenarios.saveLarge': async ({ id, json, base }, { store, workers }) =>
    store.scenarios.savePieces(id, await workers.run('scenarios.readChanges', { id, json }), base),

  'scenarios.rename': ({ id, name }, { store }) => store.scenarios.rename(id, name),
  'scenarios.duplicate': ({ id }, { store }) => store.scenarios.duplicate(id),
  'scenarios.delete': ({ id }, { store }) => void store.scenarios.delete(id),
  'scenarios.undelete': ({ id }, { store }) => store.scenarios.undelete(id),
  'scenarios.import': async ({ file }, { store, work }) => store.scenarios.add(await work('scenarios.read', file)),

  'scenarios.export': ({ id }, { store, work, deliver }) =>
    deliver({ name: `${store.scenarios.summary(id).name}.json`, bytes: () => work('scenarios.write', { id }) }),
};
