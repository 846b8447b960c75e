import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { backUpIfDue } from '../../../main/store/automatic-backups.ts';
import { DATABASE_FILE, type DataFolder } from '../../../main/store/data-folder.ts';
import { toPieces } from '../../../main/store/pieces.ts';
import { loadScenario } from '../../support/cases.ts';
import { openFolder } from '../../support/folders.ts';
import { addRun } from '../../support/stored.ts';

const pieces = toPieces(loadScenario('scenario-plain'));
const HOUR = 3_600_000;

const names = (folder: DataFolder) => folder.store.scenarios.list().map((scenario) => scenario.name);

async function backedUp() {
  const folder = await openFolder();
  const { id } = folder.store.scenarios.add(pieces);
  addRun(folder.store, id);
  folder.store.scenarios.rename(id, 'Before');
  const backup = await folder.backUp('manual');
  folder.store.scenarios.rename(id, 'After');
  return { folder, backup };
}

test('a restore brings back the backup, and can be reversed', async () => {
  const { folder, backup } = await backedUp();
  expect(backup.contents).toEqual({ scenarioCount: 1, runCount: 1 });
  const replaced = await folder.restore(backup.id);
  expect(names(folder)).toEqual(['Before']);
  await folder.restore(replaced!.id);
  expect(names(folder)).toEqual(['After']);
});

test('a damaged backup is not restored', async () => {
  const { folder, backup } = await backedUp();
  const path = folder.backups.pathOf(backup.id);
  writeFileSync(path, readFileSync(path).fill(0, 4096 * 4, 4096 * 12));
  await expect(folder.restore(backup.id)).rejects.toThrow('damaged');
  expect(names(folder)).toEqual(['After']);
});

test("a backup's file restores in another installation, and other files are refused", async () => {
  const { folder, backup } = await backedUp();
  const other = await openFolder();
  for (const bytes of [Buffer.from('Date,AAPL\n'.repeat(99)), Buffer.alloc(0)]) {
    await expect(other.backups.import({ name: 'prices.csv', bytes })).rejects.toThrow('prices.csv is damaged');
  }
  expect(readdirSync(other.backups.folder)).toEqual([]);
  const added = await other.backups.import({
    name: 'mine.sqlite',
    bytes: readFileSync(folder.backups.pathOf(backup.id)),
  });
  await other.restore(added.id);
  expect(names(other)).toEqual(['Before']);
});

test('an id is never a path', async () => {
  const { folder, backup } = await backedUp();
  for (const id of [`../${DATABASE_FILE}`, `../backups/${backup.id}`, folder.backups.pathOf(backup.id), '']) {
    expect(() => folder.backups.delete(id)).toThrow('no longer exists');
  }
});

test('automatic backups come hourly while data changes, and rotate without touching manual ones', async () => {
  const { folder, backup } = await backedUp();
  const automatic = () => folder.backups.list().filter(({ kind }) => kind === 'automatic');
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  async function at(time: number, changed: boolean) {
    vi.setSystemTime(time);
    if (changed) utimesSync(join(folder.path, DATABASE_FILE), new Date(time - 1_000), new Date(time - 1_000));
    await backUpIfDue(folder);
  }
  const start = Date.parse('2100-01-01T09:00:00Z');
  await at(start, true);
  await at(start + HOUR / 2, true);
  expect(automatic()).toHaveLength(1);
  await at(start + HOUR, false);
  await at(start + 3 * HOUR, false);
  expect(automatic()).toHaveLength(2);

  for (let day = 1; day <= 9; day++) {
    for (const hour of [0, 1, 2]) await at(start + (24 * day + hour) * HOUR, true);
  }
  const latest = ['10T11', '10T10', '10T09', '09T11', '09T10'];
  const daily = ['08T11', '07T11', '06T11', '05T11', '04T11'];
  expect(automatic().map(({ createdAt }) => createdAt.slice(8, 13))).toEqual([...latest, ...daily]);
  expect(folder.backups.list()).toContainEqual(backup);
});
