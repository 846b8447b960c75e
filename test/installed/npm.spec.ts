import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { installedPath } from '../../main/installation.ts';
import { casePath } from '../support/cases.ts';
import { loopbackServer } from '../support/loopback.ts';
import { callOverHttp, serve } from '../support/served.ts';
import { testWith, type Machine } from './machine.ts';

const SQLITE = 'node_modules/better-sqlite3';

const readLockfile = (folder: string) => JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));

/** Runs a command until it prints the server's address or ends. If it serves, it must solve the first example. */
async function tryServing(shell: NodeJS.ProcessEnv, folder: string, command: string, ...words: string[]) {
  const env = { ...shell, EQUIPOISE_DATA_DIR: join(folder, 'data') };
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

async function checkInstalled(machine: Machine, folder: string, source: string) {
  writeFileSync(join(folder, 'package.json'), '{}');
  machine.run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  const command = join(folder, 'node_modules', '.bin', 'equipoise');
  const example = join(folder, 'node_modules', 'equipoise', 'resources', 'examples', 'desk.json');
  for (const problem of [
    [example],
    [casePath('avi-planted-16')],
    [casePath('avi-segment'), '--method', 'classic', '--tolerance', '0.01'],
  ]) {
    machine.run(folder, command, 'solve', ...problem, '--out', 'result.json');
    expect(JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8')).status).toBe('solved');
  }
  const packages = readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'));
  expect(packages).toEqual(['better-sqlite3', 'equipoise', 'node-addon-api']);

  const { served, output, status } = await tryServing(machine.env, folder, command, 'serve', '--port', '0');
  expect(served).toBe(Number(machine.run(folder, 'node', '-p', 'process.versions.napi')) >= 10);
  if (!served) expect([status, output]).toEqual([2, expect.stringMatching(/^error: [^\n]*needs Node.js 22[^\n]*\n$/)]);

  const onNewerNode = await serve(join(folder, 'data'), [process.execPath, command]);
  expect((await solveExample(onNewerNode.call).finally(onNewerNode.stop)).status).toBe('solved');
}

const SMALL_TEST = 'test/main/store/pieces.test.ts';

const TOOLCHAINS = [
  { node: '20.20.2', npm: '10', scriptsRunOn: 'v24.18.1' },
  // The oldest Node that needs no other.
  { node: '22.18.0', npm: '11', scriptsRunOn: 'v22.18.0' },
];

for (const { node, npm, scriptsRunOn } of TOOLCHAINS) {
  const test = testWith({ node, npm });

  test.describe(`with Node ${node} and npm ${npm}, and no Python or compiler`, () => {
    test('on a fresh clone where Electron cannot be had, npm start alone installs, builds and serves', async ({
      machine,
      outside,
    }) => {
      expect(machine.run(outside, 'npm', '--version')).toMatch(new RegExp(`^${npm}\\.`));
      const env = { ...machine.env, ELECTRON_MIRROR: `http://${(await loopbackServer()).host}/` };
      machine.run(outside, 'git', 'clone', installedPath(), '.');
      const started = await tryServing(env, outside, 'npm', 'start');
      expect(started.served).toBe(true);
      expect(started.output).toMatch(
        /^The Electron binary could not be downloaded \(Response code 404 .*\), so .* browser instead\.$/m,
      );
      expect(started.output).not.toMatch(/^\s+at /m);
      // The machine's Node may be too old for the database; the command then hands over to the one in the clone.
      const served = await tryServing(machine.env, outside, 'node', 'out/cli/equipoise.js', 'serve', '--port', '0');
      expect(served).toMatchObject({ served: true });
    });

    test('on a fresh clone, npm test alone passes, and a reinstall spares its Node', async ({ machine, outside }) => {
      const evaluate = (code: string) => machine.run(outside, 'npm', 'exec', '--call', `node -p ${code}`).trim();
      machine.run(outside, 'git', 'clone', installedPath(), '.');
      expect(machine.run(outside, 'npm', 'test', '--', SMALL_TEST)).toMatch(/Test Files.*1 passed/);
      expect(evaluate('process.version')).toBe(scriptsRunOn);

      const binary = evaluate('process.execPath');
      const { ino, birthtimeMs } = statSync(binary);
      const record = join(outside, 'node_modules', '.package-lock.json');
      rmSync(record);
      machine.run(outside, 'npm', 'run', 'prebuild');
      expect(existsSync(record)).toBe(true);
      expect(statSync(evaluate('process.execPath'))).toMatchObject({ ino, birthtimeMs });
    });

    test('after a plain npm install, npm pack gives commands that work', async ({ machine, outside }) => {
      const clone = join(outside, 'clone');
      machine.run(outside, 'git', 'clone', installedPath(), clone);
      machine.run(clone, 'npm', 'install', '--prefer-offline');
      // npm has written the lockfile again, and the next install depends on this field.
      expect(readLockfile(clone).packages[SQLITE].gypfile).toBe(false);
      const archive = machine.run(clone, 'npm', 'pack', '--silent').trim();
      await checkInstalled(machine, outside, join(clone, archive));
    });

    test('installed from a git URL, the commands work', async ({ machine, outside }) => {
      const commit = machine.run(installedPath(), 'git', 'rev-parse', 'HEAD').trim();
      await checkInstalled(machine, outside, `git+${pathToFileURL(installedPath())}#${commit}`);
    });

    test('npm ci takes better-sqlite3 as the lockfile has it, and would otherwise need Python', ({
      machine,
      outside,
    }) => {
      const { packages } = readLockfile(installedPath());
      const root = { dependencies: packages[''].dependencies };
      const install = (entry: object) => {
        const needed = {
          '': root,
          [SQLITE]: entry,
          'node_modules/node-addon-api': packages['node_modules/node-addon-api'],
        };
        writeFileSync(join(outside, 'package.json'), JSON.stringify(root));
        writeFileSync(join(outside, 'package-lock.json'), JSON.stringify({ lockfileVersion: 3, packages: needed }));
        return machine.run(outside, 'npm', 'ci', '--prefer-offline');
      };
      expect(install(packages[SQLITE])).toContain('added 2 packages');
      expect(() => install({ ...packages[SQLITE], gypfile: undefined })).toThrow('Could not find any Python');
    });
  });
}
