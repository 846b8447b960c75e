import { readFile } from 'node:fs/promises';
import type { systemMethods } from '../../app/api/system.ts';
import type { Handlers } from './context.ts';

export const systemHandlers: Handlers<typeof systemMethods> = {
  'preferences.get': (_, { store }) => store.preferences.all(),
  'preferences.set': ({ key, value }, { store }) => void store.preferences.set(key, value),
  'files.save': ({ file }, { deliver }) => deliver(file),

  'backups.list': (_, { folder, backupFault }) => ({
    backups: folder.backups.list(),
    folder: folder.backups.folder,
    fault: backupFault,
  }),
  'backups.create': (_, { folder }) => folder.backUp('manual'),
  'backups.restore': ({ id }, { folder, alone }) => alone(() => folder.restore(id)),
  'backups.delete': ({ id }, { folder }) => folder.backups.delete(id).then(() => undefined),
  'backups.import': ({ file }, { folder }) => folder.backups.import(file),

  'backups.export': ({ id }, { folder, deliver }) => {
    const path = folder.backups.pathOf(id);
    return deliver({ name: `Equipoise backup ${id.slice(0, 10)}.sqlite`, bytes: () => readFile(path) });
  },
};
