import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { BUILT_CLI } from './served.ts';

/** Runs the built `equipoise` to its end. */
export const runCli = (words: string[], cwd?: string) =>
  spawnSync(process.execPath, [BUILT_CLI, ...words], { cwd, encoding: 'utf8' });

/** Undefined if the command wrote nothing there. */
export const writtenJson = (path: string) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);
