import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { installedPath } from '../../main/installation.ts';
import { casePath } from '../support/cases.ts';
import { callOverHttp, serve } from '../support/served.ts';
import { runAsUser, test, USER_ENVIRONMENT } from './outside.ts';

/** Runs a command until it prints the server's address or ends. If it serves, it must solve the first example. */
async function tryServing(folder: string, command: string, ...words: string[]) {
  const env = { ...USER_ENVIRONMENT, EQUIPOISE_DATA_DIR: join(folder, 'data') };
  const child = spawn(command, words, { cwd: folder, env, detached: true });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const address = () => /Equipoise is at (\S+)/.exec(output)?.[1];
  await expect.poll(() => address() ?? child.exitCode ?? child.signalCode, { timeout: 600_000 }).not.toBeNull();
  const url = address();
  if (url) {
    const run = await solveExample((name, input) => callOverHttp(url, name, input)).finally(() =>
      process.kill(-child.pid!, 'SIGINT'),
    );
    expect(run.status).toBe('solved');
  }
  await closed;
  return { served: url !== undefined, output, status: child.exitCode };
}

async function solveExample(call: (name: string, input?: unknown) => Promise<any>) {
  return call('runs.solve', { scenarioId: (await call('scenarios.list'))[0].id });
}

async function checkInstalled(folder: string, source: string) {
  writeFileSync(join(folder, 'package.json'), '{}');
  runAsUser(folder, 'npm', 'install', '--no-audit', '--no-fund', source);
  const command = join(folder, 'node_modules', '.bin', 'equipoise');
  const example = join(folder, 'node_modules', 'equipoise', 'resources', 'examples', 'desk.json');
  for (const problem of [
    [example],
    [casePath('avi-planted-16')],
    [casePath('avi-segment'), '--method', 'classic', '--tolerance', '0.01'],
  ]) {
    runAsUser(folder, command, 'solve', ...problem, '--out', 'result.json');
    expect(JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8')).status).toBe('solved');
  }
  const packages = readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'));
  expect(packages).toEqual(['better-sqlite3', 'equipoise', 'node-addon-api']);

  const { served, output, status } = await tryServing(folder, command, 'serve', '--port', '0');
  expect(served).toBe(Number(runAsUser(folder, 'node', '-p', 'process.versions.napi')) >= 10);
  if (!served) expect([status, output]).toEqual([2, expect.stringMatching(/^error: [^\n]*needs Node.js 22[^\n]*\n$/)]);

  const onNewerNode = await serve(join(folder, 'data'), [process.execPath, command]);
  expect((await solveExample(onNewerNode.call).finally(onNewerNode.stop)).status).toBe('solved');
}

test('installed from npm pack, the commands work on the machine’s Node', async ({ outside }) => {
  runAsUser(installedPath(), 'npm', 'pack', '--pack-destination', outside);
  await checkInstalled(outside, join(outside, readdirSync(outside)[0]));
});

test('installed from a git URL, the commands work on the machine’s Node', async ({ outside }) => {
  const commit = runAsUser(installedPath(), 'git', 'rev-parse', 'HEAD').trim();
  await checkInstalled(outside, `git+${pathToFileURL(installedPath())}#${commit}`);
});

test('on a fresh clone where Electron cannot be had, npm start alone installs, builds and serves', async ({
  outside,
}) => {
  const mirror = createServer((_, response) => response.writeHead(404, { connection: 'close' }).end()).unref();
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  const setting = `ELECTRON_MIRROR=http://127.0.0.1:${(mirror.address() as AddressInfo).port}/`;
  runAsUser(outside, 'git', 'clone', installedPath(), '.');
  const started = await tryServing(outside, 'env', setting, 'npm', 'start').finally(() => mirror.close());
  expect(started.served).toBe(true);
  expect(started.output).toMatch(/^The Electron binary could not be downloaded, so .* browser instead\.$/m);
  // The machine's Node may be too old for the database; the command then hands over to the one in the clone.
  const served = await tryServing(outside, 'node', 'out/cli/equipoise.js', 'serve', '--port', '0');
  expect(served).toMatchObject({ served: true });
});
