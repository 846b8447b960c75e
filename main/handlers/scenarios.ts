import type { scenarioMethods } from '../../app/api/scenarios.ts';
import { emptyScenario } from '../../app/scenario/scenario.ts';
import { toPieces } from '../store/pieces.ts';
import type { Handlers } from './context.ts';

export const scenarioHandlers: Handlers<typeof scenarioMethods> = {
  'scenarios.list': (_, { store }) => store.scenarios.list(),

  'scenarios.open': ({ id }, { store }) => ({
    summary: store.scenarios.summary(id),
    scenario: store.inputs.packed(store.scenarios.manifest(id)),
  }),

  'scenarios.create': ({ name }, { store }) => store.scenarios.add(toPieces(emptyScenario({ name }))),

  // Without the call's signal: a page that closes must not take its last edit with it.
  'scenarios.save': async ({ id, changes, base }, { store, workers }) =>
    changes.market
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
