import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { test as base } from './outside.ts';

/** Versions, as npm takes them. */
export interface Toolchain {
  node: string;
  npm: string;
}

/** A user's shell. Its PATH has Node, npm, git and sh, and so no Python, make or compiler. */
export interface Machine {
  env: NodeJS.ProcessEnv;
  run(folder: string, command: string, ...words: string[]): string;
}

/** What npm's scripts and the tests have added to the environment, but for how to reach the registry. */
const ADDED = /^(npm_(?!config_(registry|globalconfig|cache)$)|ELECTRON_|NODE$|DISPLAY$|INIT_CWD$|FORCE_COLOR$|PYTHON)/;

function setUpMachine(home: string, { node, npm }: Toolchain): Machine {
  const packages = [`node@npm:node-${process.platform}-${process.arch}@${node}`, `npm@${npm}`];
  execFileSync('npm', ['install', '--prefix', home, '--prefer-offline', ...packages], { stdio: 'pipe' });
  const tools = join(home, 'tools');
  mkdirSync(tools);
  const writeTool = (name: string, line: string) =>
    writeFileSync(join(tools, name), `#!/bin/sh\n${line} "$@"\n`, { mode: 0o755 });
  writeTool('sh', 'exec /bin/sh');
  // Parts of git are shell scripts that need the system's utilities.
  writeTool('git', `PATH='${process.env.PATH}' exec git`);
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ADDED.test(name))),
    PATH: [join(home, 'node_modules', '.bin'), tools].join(delimiter),
  };
  return {
    env,
    run: (cwd, command, ...words) => execFileSync(command, words, { cwd, env, encoding: 'utf8', stdio: 'pipe' }),
  };
}

/** Tests that run on a machine with the real Node and npm of `toolchain`. */
export function testWith(toolchain: Toolchain) {
  return base.extend<object, { machine: Machine }>({
    machine: [
      // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
      async ({}, use) => {
        const home = mkdtempSync(join(tmpdir(), 'equipoise-machine-'));
        await use(setUpMachine(home, toolchain));
        rmSync(home, { recursive: true, force: true });
      },
      { scope: 'worker' },
    ],
  });
}
