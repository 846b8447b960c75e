import type { importMethods } from '../../app/api/imports.ts';
import type { SavedMapping } from '../../app/import/datasets/options.ts';
import { haveSameHeadings } from '../../app/import/mapping/saved.ts';
import type { Store } from '../store/store.ts';
import type { Handlers } from './context.ts';

const MAPPINGS = 'importMappings';

function mappingsIn({ preferences }: Store): SavedMapping[] {
  return JSON.parse(preferences.all()[MAPPINGS] ?? '[]') as SavedMapping[];
}

/** Puts `added` in the place of any mapping with the headings of `mapping`. */
function replaceMapping(store: Store, mapping: SavedMapping, added: SavedMapping[]): SavedMapping[] {
  const mappings = [...added, ...mappingsIn(store).filter((other) => !haveSameHeadings(other, mapping))];
  store.preferences.set(MAPPINGS, JSON.stringify(mappings));
  return mappings;
}

export const importHandlers: Handlers<typeof importMethods> = {
  'imports.read': (input, { work }) => work('imports.read', input),
  'imports.plan': (input, { work }) => work('imports.plan', input),
  'imports.apply': async (input, { store, work }) => {
    const { target } = input;
    const base = 'id' in target ? store.scenarios.summary(target.id).fingerprint : undefined;
    // The market names its history by hash, so that is stored first. One that no market comes to name is cleared away.
    const history = await work('imports.history', input);
    const pieces = await work('imports.apply', { ...input, hash: history && store.histories.put(history) });
    return 'id' in target ? store.scenarios.replace(target.id, pieces, base) : store.scenarios.add(pieces);
  },
  'imports.cells': (input, { work }) => work('imports.cells', input),
  'mappings.list': (_, { store }) => mappingsIn(store),
  'mappings.save': ({ mapping }, { store }) => replaceMapping(store, mapping, [mapping]),
  'mappings.forget': ({ mapping }, { store }) => replaceMapping(store, mapping, []),
};
