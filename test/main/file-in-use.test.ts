import * as fs from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { writeOutput } from '../../main/cli/files.ts';
import { writeFileAtomically, writeFolderAtomically } from '../../main/files.ts';
import { DATABASE_FILE } from '../../main/store/data-folder.ts';
import { toPieces } from '../../main/store/pieces.ts';
import { loadScenario } from '../support/cases.ts';
import { openFolder, scratchFolder } from '../support/folders.ts';

vi.mock('node:fs/promises', { spy: true });
vi.mock('node:timers/promises', async (original) => ({ ...(await original()), setTimeout: async () => {} }));

const release = () => [rename, rm].forEach((call) => vi.mocked(call).mockReset());
afterEach(release);

/** Stands in for a program on Windows that has some files open: renaming, replacing or deleting them is refused. */
function hold(names: RegExp, { code = 'EPERM', refusals = Infinity } = {}) {
  function check(...paths: fs.PathLike[]) {
    const isHeld = paths.some((path) => fs.existsSync(path) && names.test(basename(String(path))));
    if (isHeld && refusals-- > 0) throw Object.assign(new Error(code), { code });
  }
  vi.mocked(rename).mockImplementation(async (from, to) => (check(from, to), fs.renameSync(from, to)));
  vi.mocked(rm).mockImplementation(async (path, options) => (check(path), fs.rmSync(path, options)));
}

const contents = (folder: string) =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]));

describe.each([
  ['the application', writeFileAtomically],
  ['the command line', writeOutput],
])('an export by %s', (_, write) => {
  function earlierExport() {
    const folder = fs.realpathSync.native(scratchFolder());
    fs.writeFileSync(join(folder, 'trades.xlsx'), 'old');
    return { folder, path: join(folder, 'trades.xlsx') };
  }

  test.each(['EPERM', 'EACCES', 'EBUSY'])('waits out a short %s', async (code) => {
    const { folder, path } = earlierExport();
    hold(/^trades\.xlsx$/, { code, refusals: 4 });
    await write(path, 'new');
    expect(contents(folder)).toEqual({ 'trades.xlsx': 'new' });
  });

  test('is kept beside a file that stays open, and the message says where', async () => {
    const { folder, path } = earlierExport();
    hold(/^trades\.xlsx$/);
    await expect(write(path, 'new')).rejects.toThrow('trades.xlsx is in use by another program');
    await expect(write(path, 'newer')).rejects.toThrow(`is kept as ${join(folder, 'trades (3).xlsx')}.`);
    expect(contents(folder)).toEqual({ 'trades.xlsx': 'old', 'trades (2).xlsx': 'new', 'trades (3).xlsx': 'newer' });
  });
});

describe('a folder of statements', () => {
  const files = ['a.pdf', 'b.pdf'].map((name) => ({ name, bytes: Buffer.from(name) }));
  const write = (parent: string) => writeFolderAtomically(parent, 'Statements', files, new AbortController().signal);

  test('waits for a scanner to finish', async () => {
    const parent = scratchFolder();
    hold(/\.partial$/, { refusals: 4 });
    expect(contents(join(parent, await write(parent)))).toEqual({ 'a.pdf': 'a.pdf', 'b.pdf': 'b.pdf' });
  });

  test('that cannot be renamed at all stays whole, and the message says where', async () => {
    const parent = scratchFolder();
    hold(/\.partial$/);
    const { kind, message } = await write(parent).catch((error) => error);
    expect([kind, message]).toEqual(['storage', expect.stringMatching(/^Statements is in use/)]);
    expect(contents(/kept as (.+)\.$/.exec(message)![1])).toEqual({ 'a.pdf': 'a.pdf', 'b.pdf': 'b.pdf' });
  });
});

describe('the data folder', () => {
  const pieces = toPieces(loadScenario('scenario-plain'));

  /** The backup has one scenario, and the database two. */
  async function backedUp() {
    const folder = await openFolder();
    folder.store.scenarios.add(pieces);
    const backup = await folder.backUp('manual');
    folder.store.scenarios.add(pieces);
    return { folder, backup };
  }

  test('waits for a scanner while it backs up, restores and deletes', async () => {
    const { folder, backup } = await backedUp();
    hold(/\.partial$/, { refusals: 4 });
    expect((await folder.backUp('manual')).contents?.scenarioCount).toBe(2);
    hold(/^equipoise\.sqlite$/, { refusals: 4 });
    await folder.restore(backup.id);
    expect(folder.store.scenarios.list()).toHaveLength(1);
    hold(/manual/, { refusals: 4 });
    await folder.backups.delete(backup.id);
    expect(folder.backups.list()).not.toContainEqual(backup);
  });

  test('says what is in use, and goes on as it was', async () => {
    const { folder, backup } = await backedUp();
    hold(/^equipoise\.sqlite$|manual/);
    await expect(folder.restore(backup.id)).rejects.toThrow('equipoise.sqlite is in use');
    await expect(folder.backups.delete(backup.id)).rejects.toThrow(`${backup.id} is in use`);
    expect(folder.store.scenarios.list()).toHaveLength(2);
  });

  test('opens although a leftover draft is in use', async () => {
    const { folder } = await backedUp();
    folder.close();
    fs.writeFileSync(join(folder.path, '.equipoise-0.partial'), '');
    hold(/\.partial$/);
    expect((await openFolder(folder.path)).store.scenarios.list()).toHaveLength(2);
  });

  test.each([/^equipoise\.sqlite$/, /\.partial$/])('can still be recovered after %s was in use', async (names) => {
    const { folder } = await backedUp();
    folder.close();
    fs.writeFileSync(join(folder.path, DATABASE_FILE), 'not a database'.repeat(99));
    hold(names);
    await expect(openFolder(folder.path, true)).rejects.toThrow('equipoise.sqlite is in use');
    release();
    await expect(openFolder(folder.path)).rejects.toThrow('is damaged');
    expect((await openFolder(folder.path, true)).store.scenarios.list()).toHaveLength(1);
  });
});
