// The built command line, as a user runs it.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { installedPath } from '../../../main/installation.ts';

const ROUNDS = 3;

export interface Timing {
  status: string;
  seconds: number;
}

function run(...words: string[]) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [installedPath('out', 'cli', 'equipoise.js'), ...words]);
  if (status !== 0 && status !== 1) throw new Error(`equipoise ${words[0]} ended with ${status}. ${stderr}`);
  return { status: status === 0 ? 'solved' : 'stopped', seconds: (performance.now() - start) / 1e3 };
}

function medianOf(measure: () => Timing): Timing {
  return Array.from({ length: ROUNDS }, measure).sort((a, b) => a.seconds - b.seconds)[ROUNDS >> 1];
}

/** A new process's solve, from the parsed scenario to the certified answer, as its result file states it. */
export function timeSolve(path: string, ...flags: string[]): Timing {
  return medianOf(() => {
    run('solve', path, '--out', `${path}.result.json`, ...flags);
    return JSON.parse(readFileSync(`${path}.result.json`, 'utf8'));
  });
}

/** The whole process, from the scenario's file to that of its orders. */
export function timeOrders(path: string): Timing {
  return medianOf(() => run('report', path, '--out', `${path}.orders.csv`));
}
