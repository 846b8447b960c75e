import { accessSync, constants, existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Backup, BackupKind } from '../../app/api/system.ts';
import { FailureError, toFailure } from '../failure.ts';
import { discard, move, remove } from '../file-in-use.ts';
import { isDraft, replaceAtomically } from '../files.ts';
import { Backups, sealCopy } from './backups.ts';
import { isDamage, openDatabase, UnusableDatabase } from './database.ts';
import { lockFolder } from './lock.ts';
import { Store } from './store.ts';

export const DATABASE_FILE = 'equipoise.sqlite';

/** SQLite's write-ahead log and its index belong to the database file, and move with it. */
const COMPANIONS = ['-wal', '-shm'];

function claim(folder: string): () => void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  // SQLite would open a read-only file without complaint, and fail only at the first save.
  for (const path of [folder, join(folder, DATABASE_FILE)].filter(existsSync)) accessSync(path, constants.W_OK);
  return lockFolder(folder);
}

/** What a killed process left half-written. */
async function removeDrafts(folder: string): Promise<void> {
  for (const name of readdirSync(folder).filter(isDraft)) await discard(join(folder, name));
}

async function openStore(file: string, backups: Backups): Promise<Store> {
  const store = new Store(await openDatabase(file, (old) => backups.create(old, 'before-upgrade')));
  store.runs.markInterrupted();
  return store;
}

/**
 * Keeps a damaged database under another name, for whoever may want to salvage it. Its files move all or not at all.
 * Gives the function that moves them back.
 */
async function setAside(file: string): Promise<() => Promise<void>> {
  const kept = file.replace(/\.sqlite$/, `-damaged-${new Date().toISOString().replaceAll(':', '-')}.sqlite`);
  const suffixes = (path: string): string[] => [...COMPANIONS, ''].filter((suffix) => existsSync(path + suffix));
  const putBack = async (): Promise<void> => {
    for (const suffix of suffixes(kept)) await move(kept + suffix, file + suffix);
  };
  try {
    for (const suffix of suffixes(file)) await move(file + suffix, kept + suffix, file);
  } catch (error) {
    await putBack();
    throw error;
  }
  return putBack;
}

/** Puts a checked copy of `source` in the place of `file`. `makeWay` runs only once the copy has passed. */
function replaceDatabase(file: string, source: string, makeWay: () => Promise<void>): Promise<void> {
  return replaceAtomically(file, async (draft) => {
    await copyFile(source, draft);
    await sealCopy(draft, source);
    await makeWay();
  });
}

/** Sets the damaged database aside, and restores the newest backup that is sound, if there is one. */
async function recoverDatabase(file: string, backups: Backups): Promise<void> {
  for (const { id } of backups.list()) {
    let putBack: (() => Promise<void>) | undefined;
    try {
      return await replaceDatabase(file, backups.pathOf(id), async () => void (putBack = await setAside(file)));
    } catch (error) {
      // Without any database, the next start would begin afresh and never offer to recover.
      await putBack?.();
      if (!(error instanceof UnusableDatabase)) throw error;
    }
  }
  await setAside(file);
}

/** An empty file beside backups was emptied by accident: taking it for a new one would rotate the backups away. */
function refuseEmptied(file: string, backups: Backups): void {
  const isEmpty = existsSync(file) && statSync(file).size === 0;
  if (isEmpty && backups.list().length > 0) throw new UnusableDatabase('damaged', file);
}

/** The folder that holds a user's work: the database, its backups, and the lock that keeps a second process out. */
export class DataFolder {
  readonly path: string;
  readonly backups: Backups;
  readonly #unlock: () => void;
  #store: Store;

  private constructor(path: string, backups: Backups, store: Store, unlock: () => void) {
    this.path = path;
    this.backups = backups;
    this.#store = store;
    this.#unlock = unlock;
  }

  /** With `recover`, a damaged database gives way to its newest sound backup; without, it is refused. */
  static async open(path: string, recover = false): Promise<DataFolder> {
    const file = join(path, DATABASE_FILE);
    let unlock: (() => void) | undefined;
    try {
      unlock = claim(path);
      const backups = new Backups(join(path, 'backups'));
      await Promise.all([path, backups.folder].map(removeDrafts));
      const attempt = async (): Promise<Store> => {
        refuseEmptied(file, backups);
        return openStore(file, backups);
      };
      const store = await attempt().catch((error: unknown) => {
        if (!recover || !isDamage(error)) throw error;
        return recoverDatabase(file, backups).then(attempt);
      });
      return new DataFolder(path, backups, store, unlock);
    } catch (error) {
      unlock?.();
      if (error instanceof FailureError) throw error;
      throw new FailureError('storage', `Cannot use the data folder ${path}. ${toFailure(error).message}`);
    }
  }

  /** Another object after a restore. */
  get store(): Store {
    return this.#store;
  }

  /** When anything was last written, in milliseconds since 1970. */
  lastChanged(): number {
    const files = ['', '-wal'].map((end) => statSync(join(this.path, DATABASE_FILE + end), { throwIfNoEntry: false }));
    return Math.max(...files.map((file) => (file?.size ? file.mtimeMs : 0)));
  }

  backUp(kind: BackupKind): Promise<Backup> {
    return this.backups.create(this.#store.connection.database, kind);
  }

  /** Gives the backup of what it replaced, or undefined if that was damaged and set aside. Stop all other work first. */
  async restore(id: string): Promise<Backup | undefined> {
    const file = join(this.path, DATABASE_FILE);
    const { database } = this.#store.connection;
    let replaced: Backup | undefined;
    try {
      await replaceDatabase(file, this.backups.pathOf(id), async () => {
        replaced = await this.backUp('before-restore').catch((error: unknown) => {
          if (isDamage(error)) return undefined;
          throw error;
        });
        database.close();
        if (!replaced) await setAside(file);
        for (const suffix of COMPANIONS) await remove(file + suffix);
      });
    } finally {
      if (!database.open) this.#store = await openStore(file, this.backups);
    }
    await this.backups.rotate('before-restore');
    return replaced;
  }

  close(): void {
    try {
      this.#store.tidy();
    } catch {
      // Tidying only frees space, and is tried again at the next close.
    }
    this.#store.connection.database.close();
    this.#unlock();
  }
}
