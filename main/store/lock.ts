import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { errorCode, FailureError } from '../failure.ts';

/**
 * Claims a data folder for this process, whichever host it is, and gives the function that lets it go. SQLite's file
 * lock is used because it works on every system and ends with the process, so a crash leaves no stale lock.
 */
export function lockFolder(folder: string): () => void {
  const lock = new Sqlite(join(folder, 'equipoise.lock'), { timeout: 0 });
  try {
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (errorCode(error) !== 'SQLITE_BUSY') throw error;
    throw new FailureError(
      'storage',
      `Equipoise is already running with the data in ${folder}. Use that one, or close it first.`,
    );
  }
  return () => lock.close();
}
