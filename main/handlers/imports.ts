import type { importMethods } from '../../app/api/imports.ts';
import type { Handlers } from './context.ts';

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
};
