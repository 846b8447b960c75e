import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { installedPath } from '../../../main/installation.ts';
import { DATABASE_FILE } from '../../../main/store/data-folder.ts';
import { openDatabase } from '../../../main/store/database.ts';
import { MIGRATIONS } from '../../../main/store/migrations.ts';
import { toPieces } from '../../../main/store/pieces.ts';
import { loadScenario } from '../../support/cases.ts';
import { openFolder, scratchFolder } from '../../support/folders.ts';
import { RECORD, storedScenario } from '../../support/stored.ts';

const scenario = loadScenario('scenario-plain');

async function closedFolder({ backUp = false } = {}) {
  const folder = await openFolder();
  folder.store.scenarios.add(toPieces(scenario));
  if (backUp) await folder.backUp('automatic');
  folder.close();
  return { path: folder.path, file: join(folder.path, DATABASE_FILE) };
}

function execute(file: string, sql: string) {
  new Sqlite(file).exec(sql).close();
}

test('commits reach the disk before they are acknowledged', async () => {
  const { database } = (await openFolder()).store.connection;
  const settings = ['journal_mode', 'synchronous', 'foreign_keys'].map((name) =>
    database.pragma(name, { simple: true }),
  );
  expect(settings).toEqual(['wal', 2, 1]);
});

test('on macOS, commits are flushed from the drive’s own cache too', async () => {
  expect((await openFolder()).store.connection.database.pragma('fullfsync', { simple: true })).toBe(1);
});

test('a run left running is marked on the next start', async () => {
  const folder = await openFolder();
  folder.store.runs.start(folder.store.scenarios.add(toPieces(scenario)).id, RECORD, 'equilibrium');
  folder.close();
  expect((await openFolder(folder.path)).store.runs.list()).toMatchObject([{ status: 'interrupted' }]);
});

test('a second instance is refused, and the first goes on', async () => {
  const folder = await openFolder();
  await expect(openFolder(folder.path)).rejects.toThrow('already running');
  expect(folder.store.scenarios.add(toPieces(scenario)).id).toBe(1);
});

test('a database from a newer version is refused and left alone, even when asked to recover', async () => {
  const { path, file } = await closedFolder({ backUp: true });
  execute(file, `PRAGMA user_version = ${MIGRATIONS.length + 1}`);
  const before = readFileSync(file);
  await expect(openFolder(path, true)).rejects.toThrow('newer version of Equipoise');
  expect(readFileSync(file).equals(before)).toBe(true);
});

describe.each<[string, (bytes: Buffer) => Buffer]>([
  ['overwritten', (bytes) => bytes.fill('not a database')],
  ['cut short', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ['emptied', () => Buffer.alloc(0)],
  ['zeroed in the middle', (bytes) => bytes.fill(0, 4096 * 4, 4096 * 12)],
])('a database that was %s', (_, damage) => {
  test('is refused and left alone, until recovery sets it aside for its backup', async () => {
    const { path, file } = await closedFolder({ backUp: true });
    const damaged = damage(readFileSync(file));
    writeFileSync(file, damaged);
    await expect(openFolder(path)).rejects.toThrow('is damaged');
    expect(readFileSync(file).equals(damaged)).toBe(true);

    expect(storedScenario((await openFolder(path, true)).store, 1)).toEqual(scenario);
    const kept = readdirSync(path).find((name) => /-damaged-.*\.sqlite$/.test(name))!;
    expect(readFileSync(join(path, kept)).equals(damaged)).toBe(true);
  });
});

test('recovery passes over a damaged backup, and starts afresh when none is left', async () => {
  const { path, file } = await closedFolder({ backUp: true });
  const [backup] = readdirSync(join(path, 'backups'));
  for (const damaged of [file, join(path, 'backups', backup)]) writeFileSync(damaged, 'not a database'.repeat(99));
  expect((await openFolder(path, true)).store.scenarios.list()).toEqual([]);
});

test("another program's database is not taken over", async () => {
  const path = scratchFolder();
  execute(join(path, DATABASE_FILE), 'CREATE TABLE theirs (x)');
  await expect(openFolder(path)).rejects.toThrow('not an Equipoise database');
});

test.skipIf(process.platform === 'win32')('a read-only folder gets a message and is left alone', async () => {
  const { path, file } = await closedFolder();
  const before = readFileSync(file);
  // Root may write anywhere, so the process gives that up once its code is loaded.
  const script = `
    const { DataFolder } = await import(${JSON.stringify(installedPath('main/store/data-folder.ts'))});
    if (process.getuid() === 0) process.setuid('nobody');
    await DataFolder.open(process.argv[1]).catch((error) => console.log(error.message));`;
  chmodSync(path, 0o555);
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script, path], { encoding: 'utf8' });
  chmodSync(path, 0o700);
  expect(stdout).toContain(`Cannot use the data folder ${path}. The folder is read-only`);
  expect(readFileSync(file).equals(before)).toBe(true);
});

describe('an upgrade', () => {
  const version = (file: string) => {
    const database = new Sqlite(file);
    const found = database.pragma('user_version', { simple: true });
    database.close();
    return found;
  };

  test('backs up the old schema first', async () => {
    const { path, file } = await closedFolder();
    const copy = join(path, 'copy.sqlite');
    (await openDatabase(file, (old) => old.backup(copy), [...MIGRATIONS, 'CREATE TABLE later (x)'])).close();
    expect([version(copy), version(file)]).toEqual([MIGRATIONS.length, MIGRATIONS.length + 1]);
  });

  test('that fails leaves the database at its old version', async () => {
    const { path, file } = await closedFolder();
    const failing = [...MIGRATIONS, 'DELETE FROM scenarios; SELECT * FROM nowhere'];
    await expect(openDatabase(file, async () => {}, failing)).rejects.toThrow('nowhere');
    expect(storedScenario((await openFolder(path)).store, 1)).toEqual(scenario);
  });
});
