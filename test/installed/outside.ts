import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { test as base } from '@playwright/test';

/** A user's shell: the machine's own Node, and nothing that npm's scripts or the tests have added. */
export const USER_ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(?!config_(registry|nodedir|cache)$)|ELECTRON_|NODE$|DISPLAY$|INIT_CWD$|FORCE_COLOR$)/.test(name),
    ),
  ),
  PATH: (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

export function runAsUser(folder: string, command: string, ...words: string[]): string {
  return execFileSync(command, words, { cwd: folder, env: USER_ENVIRONMENT, encoding: 'utf8', stdio: 'pipe' });
}

/** Each test gets an empty folder outside the checkout. */
export const test = base.extend<{ outside: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  outside: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'equipoise-'));
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
});
