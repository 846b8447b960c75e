import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Scenario } from '../../app/scenario/scenario.ts';
import { installedPath } from '../installation.ts';
import { toPieces } from '../store/pieces.ts';
import type { Store } from '../store/store.ts';

/** Gives a new library the shipped examples. It lists the newest first, so the first file by name goes in last. */
export function addExamples(store: Store): void {
  const folder = installedPath('resources', 'examples');
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
  store.connection.transaction(() => {
    for (const name of names.sort().reverse()) {
      store.scenarios.add(toPieces(JSON.parse(readFileSync(join(folder, name), 'utf8')) as Scenario));
    }
  });
}
