import { statSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import { errorCode, FailureError } from '../failure.ts';
import { MIGRATIONS } from './migrations.ts';

/** "EQPS", in the file's header. */
const APPLICATION_ID = 0x45515053;

/** A larger file is checked in full only when it is backed up, so that starting stays quick. */
const FULL_CHECK_BYTES = 64e6;
const LISTING_TABLES = ['scenarios', 'inputs', 'runs'];

/** A database that this version cannot use. The file is left as it was. */
export class UnusableDatabase extends FailureError {
  readonly reason: 'damaged' | 'newer';

  constructor(reason: 'damaged' | 'newer', path: string) {
    const cause =
      reason === 'newer'
        ? 'was written by a newer version of Equipoise. Install that version to open it.'
        : 'is damaged, or is not an Equipoise database.';
    super('storage', `The database ${path} ${cause} Nothing in it was changed.`);
    this.reason = reason;
  }
}

export function isDamage(error: unknown): boolean {
  return error instanceof UnusableDatabase
    ? error.reason === 'damaged'
    : /^SQLITE_(CORRUPT|NOTADB)/.test(errorCode(error));
}

export function tableNames(database: Database): string[] {
  return database.prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
}

export function checkTable(database: Database, table: string): void {
  const verdict = database.prepare('SELECT * FROM pragma_quick_check(?)').pluck().get(table);
  if (verdict !== 'ok') throw new UnusableDatabase('damaged', database.name);
}

/** The schema's version, which is 0 for an empty file. Throws unless this release can open the database. */
export function schemaVersion(database: Database, migrations = MIGRATIONS): number {
  const version = database.pragma('user_version', { simple: true }) as number;
  if (version === 0 && tableNames(database).length === 0) return 0;
  const isOurs = database.pragma('application_id', { simple: true }) === APPLICATION_ID;
  if (!isOurs || version < 1) throw new UnusableDatabase('damaged', database.name);
  if (version > migrations.length) throw new UnusableDatabase('newer', database.name);
  return version;
}

function migrate(database: Database, steps: string[], version: number): void {
  database.transaction(() => {
    for (const step of steps) database.exec(step);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${version}`);
  })();
}

/** Opens or creates a database, and brings its schema up to date once `beforeUpgrade` has saved the old one. */
export async function openDatabase(
  path: string,
  beforeUpgrade: (database: Database) => Promise<unknown>,
  migrations = MIGRATIONS,
): Promise<Database> {
  const database = new Sqlite(path);
  try {
    database.pragma('trusted_schema = OFF');
    const version = schemaVersion(database, migrations);
    const checkAll = statSync(path).size <= FULL_CHECK_BYTES;
    for (const table of tableNames(database)) {
      if (checkAll || LISTING_TABLES.includes(table)) checkTable(database, table);
    }
    // On macOS, a plain fsync leaves the data in the drive's cache. Other systems ignore this setting.
    database.pragma('fullfsync = ON');
    if (version === 0) database.pragma('auto_vacuum = INCREMENTAL');
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = FULL');
    database.pragma('foreign_keys = ON');
    if (version > 0 && version < migrations.length) await beforeUpgrade(database);
    if (version < migrations.length) migrate(database, migrations.slice(version), migrations.length);
    return database;
  } catch (error) {
    database.close();
    throw isDamage(error) ? new UnusableDatabase('damaged', path) : error;
  }
}
