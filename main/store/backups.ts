import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import Sqlite, { type Database } from 'better-sqlite3';
import type { NamedBytes } from '../../app/parsing/files.ts';
import { BACKUP_KINDS, type Backup, type BackupKind } from '../../app/api/system.ts';
import { InputError } from '../../app/errors.ts';
import { discard, remove, retryWhileInUse } from '../file-in-use.ts';
import { replaceAtomically } from '../files.ts';
import { checkTable, isDamage, schemaVersion, tableNames, UnusableDatabase } from './database.ts';

const FILE_NAME = new RegExp(
  `^(\\d{4}-\\d\\d-\\d\\dT\\d\\d-\\d\\d-\\d\\d\\.\\d{3}Z)-(${BACKUP_KINDS.join('|')})\\.sqlite$`,
);

const RECENT_TO_KEEP = 5;
const DAYS_TO_KEEP = 7;

const CONTENTS = `
  SELECT count(DISTINCT scenarios.id) AS scenarioCount, count(runs.id) AS runCount
  FROM scenarios LEFT JOIN runs ON scenario_id = scenarios.id AND runs.deleted_at IS NULL
  WHERE scenarios.deleted_at IS NULL`;

/** Of backups, newest first: those that are neither among the newest nor the last of one of the latest days of use. */
function expired(backups: Backup[]): Backup[] {
  const day = (backup: Backup): string => backup.createdAt.slice(0, 10);
  const lastOfDay = backups.filter((backup, at) => at === 0 || day(backup) !== day(backups[at - 1]));
  const kept = new Set([...backups.slice(0, RECENT_TO_KEEP), ...lastOfDay.slice(0, DAYS_TO_KEEP)]);
  return backups.filter((backup) => !kept.has(backup));
}

/** Checks a copy in full and makes it one self-contained file on the disk. A refusal calls it `name`. */
export async function sealCopy(path: string, name: string): Promise<void> {
  const copy = new Sqlite(path, { fileMustExist: true });
  try {
    copy.pragma('trusted_schema = OFF');
    if (schemaVersion(copy) === 0) throw new UnusableDatabase('damaged', path);
    for (const table of tableNames(copy)) {
      checkTable(copy, table);
      await yieldToOthers();
    }
    copy.pragma('journal_mode = DELETE');
  } catch (error) {
    if (isDamage(error)) throw new UnusableDatabase('damaged', name);
    throw error instanceof UnusableDatabase ? new UnusableDatabase(error.reason, name) : error;
  } finally {
    copy.close();
  }
  const file = await retryWhileInUse(name, () => open(path, 'r+'));
  await file.sync().finally(() => file.close());
}

function readContents(path: string): Backup['contents'] {
  let copy: Database | undefined;
  try {
    copy = new Sqlite(path, { readonly: true });
    schemaVersion(copy);
    return copy.prepare<[], Backup['contents']>(CONTENTS).get();
  } catch {
    return undefined;
  } finally {
    copy?.close();
  }
}

/** A folder of checked copies of the database, each named by its time and kind. */
export class Backups {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  }

  /** Newest first. */
  list(): Backup[] {
    const names = readdirSync(this.folder).filter((name) => FILE_NAME.test(name));
    return names
      .sort()
      .reverse()
      .map((id) => this.#describe(id));
  }

  #describe(id: string): Backup {
    const [, time, kind] = FILE_NAME.exec(id) ?? [];
    const path = join(this.folder, id);
    const createdAt = time.replace(/T(\d\d)-(\d\d)-/, 'T$1:$2:');
    return { id, kind: kind as BackupKind, createdAt, bytes: statSync(path).size, contents: readContents(path) };
  }

  /** The id comes from the window, so it is looked up among the files and never used as a path of its own. */
  pathOf(id: string): string {
    if (FILE_NAME.test(id) && readdirSync(this.folder).includes(id)) return join(this.folder, id);
    throw new InputError('That backup no longer exists. Choose another one.');
  }

  async #add(kind: BackupKind, source: string, write: (path: string) => Promise<unknown>): Promise<Backup> {
    const id = `${new Date().toISOString().replaceAll(':', '-')}-${kind}.sqlite`;
    await replaceAtomically(join(this.folder, id), async (draft) => {
      await write(draft);
      await sealCopy(draft, source);
    });
    return this.#describe(id);
  }

  create(database: Database, kind: BackupKind): Promise<Backup> {
    return this.#add(kind, database.name, (path) => database.backup(path));
  }

  import({ name, bytes }: NamedBytes): Promise<Backup> {
    return this.#add('imported', name, (path) => writeFile(path, bytes));
  }

  /** Drops the old backups of one kind. Call it after a new one has passed its check. */
  async rotate(kind: BackupKind): Promise<void> {
    const old = expired(this.list().filter((other) => other.kind === kind));
    await Promise.all(old.map(({ id }) => discard(this.pathOf(id))));
  }

  delete(id: string): Promise<void> {
    return remove(this.pathOf(id));
  }
}
