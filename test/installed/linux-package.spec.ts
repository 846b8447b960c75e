import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, expect, type Page } from '@playwright/test';
import { installedPath } from '../../main/installation.ts';
import { callFromPage, desktopEnvironment, ROOT_FLAGS } from '../e2e/support/launch.ts';
import { test } from './outside.ts';

const SQLITE_BINARIES = 'resources/app.asar.unpacked/node_modules/better-sqlite3/prebuilds';
const FUSE_SENTINEL = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX';

function tool(name: string, ...words: string[]): string {
  const env = { ...process.env, NO_UPDATE_NOTIFIER: 'true' };
  return execFileSync(installedPath('node_modules', '.bin', name), words, {
    cwd: installedPath(),
    env,
    encoding: 'utf8',
  });
}

/** With another Electron than the project's, the package takes that runtime, and the SQLite binary built for it. */
function buildPackage(output: string): string {
  const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const version = runtime && readFileSync(join(runtime, 'version'), 'utf8').trim();
  const overrides = runtime ? [`-c.electronDist=${runtime}`, `-c.electronVersion=${version}`] : [];
  tool('electron-builder', '--linux', 'dir', `-c.directories.output=${output}`, ...overrides);
  const folder = join(output, 'linux-unpacked');
  const sqlite = runtime && join(runtime, '..', 'better_sqlite3.node');
  if (sqlite && existsSync(sqlite)) copyFileSync(sqlite, join(folder, SQLITE_BINARIES, 'linux-x64.node'));
  return folder;
}

function checkContents(folder: string) {
  const files = tool('asar', 'list', join(folder, 'resources', 'app.asar'))
    .trim()
    .split('\n');
  const needed =
    /^\/(package\.json|out(\/(main|renderer).*)?|resources(\/(examples.*|fonts.*|icons(\/icon\.png)?))?|node_modules(\/better-sqlite3.*)?)$/;
  expect(files.filter((file) => !needed.test(file) || /\.(c|cpp|ts|map)$/.test(file))).toEqual([]);
  expect(readdirSync(join(folder, SQLITE_BINARIES))).toEqual(['linux-arm64.node', 'linux-x64.node']);
  expect(readFileSync(join(folder, 'resources', 'THIRD-PARTY-NOTICES.txt'), 'utf8')).toContain('glpk.js');

  // In order: run as Node, cookie encryption, NODE_OPTIONS, --inspect, asar integrity, only from asar.
  const binary = readFileSync(join(folder, 'equipoise'));
  const fuses = binary.indexOf(FUSE_SENTINEL) + FUSE_SENTINEL.length + 2;
  expect(binary.toString('latin1', fuses, fuses + 6)).toBe('000011');
}

/** Whole shares cannot meet an exact limit, which takes GLPK's WebAssembly to prove. */
async function checkLinearSolver(page: Page) {
  const { id } = await callFromPage(page, 'scenarios.duplicate', { id: 3 });
  const [{ id: asset }] = JSON.parse((await callFromPage(page, 'scenarios.open', { id })).scenario.market).assets;
  const limits = [{ name: 'Exact', weights: { [asset]: 1 }, min: 0.123456, max: 0.123456 }];
  const accounts = [{ id: 'Small', budget: 1e4, riskAversion: 4, limits }];
  await callFromPage(page, 'scenarios.save', { id, changes: { accounts } });
  const { id: runId } = await callFromPage(page, 'runs.solve', { scenarioId: id });
  expect((await callFromPage(page, 'trades.overview', { runId, rules: {} })).breaches).toMatchObject([
    { account: 'Small' },
  ]);
}

/** A debugger that attaches while the window is being made can wait for ever, so the page must have loaded first. */
async function attachToWindow(address: string): Promise<Page> {
  const targets = async () => (await fetch(`http://${new URL(address).host}/json/list`)).json();
  await expect.poll(targets).toContainEqual(expect.objectContaining({ title: expect.stringMatching(/– Equipoise$/) }));
  const [context] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts();
  return context.pages()[0];
}

test('the Linux folder package holds only what it needs, and solves an example', async ({ outside }) => {
  const folder = buildPackage(outside);
  checkContents(folder);

  const child = spawn(join(folder, 'equipoise'), ['--remote-debugging-port=0', '--disable-gpu', ...ROOT_FLAGS], {
    cwd: outside,
    env: await desktopEnvironment(join(outside, 'data')),
  });
  const exited = once(child, 'exit');
  try {
    let output = '';
    child.stderr.on('data', (chunk) => (output += chunk));
    await expect.poll(() => output).toMatch(/ws:\S+\n/);
    const page = await attachToWindow(/ws:\S+/.exec(output)![0]);
    await page.getByRole('button', { name: 'Solve', exact: true }).first().click();
    await expect.poll(async () => (await callFromPage(page, 'runs.list', {}))[0]?.status).toBe('solved');
    await expect(page.locator('[data-headline]')).toContainText(/\d/);
    await checkLinearSolver(page);
  } finally {
    child.kill();
  }
  expect(await exited).toEqual([0, null]);
});
