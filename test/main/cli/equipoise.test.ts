import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { readInput, writeOutput } from '../../../main/cli/files.ts';
import { APP_VERSION } from '../../../main/installation.ts';
import { casePath } from '../../support/cases.ts';
import { scratchFolder } from '../../support/folders.ts';
import { BUILT_CLI, serve } from '../../support/served.ts';

vi.mock('node:fs/promises', { spy: true });

function run(words: string[], { data = scratchFolder(), node = [] as string[] } = {}) {
  const env = { ...process.env, EQUIPOISE_DATA_DIR: data };
  return spawnSync(process.execPath, [...node, BUILT_CLI, ...words], { encoding: 'utf8', env, timeout: 60_000 });
}

test('help lists every command, and the version is the package’s', () => {
  const help = run(['--help']);
  expect(help.status).toBe(0);
  expect(help.stdout).toMatch(/solve[^]*inspect[^]*estimate[^]*report[^]*serve/);
  expect(run(['--version']).stdout).toBe(`${APP_VERSION}\n`);
});

test.each([
  [[], 'Usage'],
  [['slove'], 'Did you mean solve'],
  [['constructor'], 'unknown command'],
  [['solve'], 'missing required argument'],
  [['solve', 'missing.json'], 'no such file'],
  [['solve', '.'], 'is a folder'],
  [['serve', '--port', 'http'], '0 to 65535'],
])('equipoise %j exits with 2 and a message', (words, message) => {
  const { status, stderr } = run(words);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('solve loads no native code', () => {
  expect(run(['solve', casePath('scenario-plain')], { node: ['--no-addons'] }).status).toBe(0);
  expect(run(['serve'], { node: ['--no-addons'] }).stderr).toContain('native addon');
});

test('serve says in a line that it is already running, or that the port is taken', async () => {
  const data = scratchFolder();
  const first = await serve(data);
  const refusals = [run(['serve'], { data }), run(['serve', '--port', new URL(first.url).port])];
  expect(await first.call('scenarios.list')).not.toEqual([]);
  await first.stop();
  expect(refusals).toMatchObject([
    { status: 2, stderr: expect.stringMatching(/^error: Equipoise is already running[^\n]*\n$/) },
    { status: 2, stderr: expect.stringMatching(/^error: Port \d+ is in use[^\n]*\n$/) },
  ]);
});

test('serve names the way out of a damaged database', () => {
  const data = scratchFolder();
  writeFileSync(join(data, 'equipoise.sqlite'), 'not a database'.repeat(99));
  expect(run(['serve'], { data })).toMatchObject({ status: 2, stderr: expect.stringMatching(/damaged.*--recover/) });
});

test('an input past its limit is refused', async () => {
  await expect(readInput(casePath('scenario-plain'), 100)).rejects.toThrow('larger than');
});

test('an output goes through a link, and a missing folder is named', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'target'), 'old');
  // Windows lets only some users make links, so a file that resolves to the target stands in for one.
  writeFileSync(join(folder, 'link'), 'a link');
  vi.mocked(realpath).mockResolvedValueOnce(join(folder, 'target'));
  await writeOutput(join(folder, 'link'), 'new');
  expect(realpath).toHaveBeenLastCalledWith(join(folder, 'link'));
  expect(['link', 'target'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['a link', 'new']);
  await expect(writeOutput(join(folder, 'missing', 'out.json'), '')).rejects.toThrow('folder does not exist');
});
