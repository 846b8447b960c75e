import type { Command } from 'commander';
import { JSON_LIMITS } from '../../app/parsing/limits.ts';
import { readProblem } from '../../app/documents/problem.ts';
import { toAviResultFile, toResultFile, type ResultFile } from '../../app/documents/result-file.ts';
import { InputError } from '../../app/errors.ts';
import type { Scenario } from '../../app/scenario/scenario.ts';
import { solveScenario } from '../../app/solver/solve.ts';
import type { AviFile } from '../../app/dense-avi/problem/avi-file.ts';
import { resolveSettings } from '../../app/nested/settings.ts';
import { solveAvi } from '../../app/dense-avi/solve.ts';
import { ThreadPool } from '../threads/pool.ts';
import { EXIT_CODES } from './exit-codes.ts';
import { readInput, refuseToOverwrite, writeOutput } from './files.ts';
import { addAccountFlags, withAccountsChosen, type AccountFlags } from './solve-accounts.ts';
import { summariseAvi, summariseScenario } from './solve-summary.ts';
import { addSolverFlags, type SolverFlags } from './solver-flags.ts';
import { printLines, printWarnings } from './terminal.ts';

async function answer(
  problem: Scenario | AviFile,
  name: string,
  threads: ThreadPool,
  { mode, only, setAside, ...given }: SolverFlags & AccountFlags,
): Promise<{ result: ResultFile; summary: string[] }> {
  const settings = resolveSettings(problem.solver, given);
  if (problem.format === 'equipoise-scenario') {
    const scenario = withAccountsChosen(problem, { only, setAside });
    const outcome = await solveScenario(scenario, { mode, settings, threads });
    return {
      result: toResultFile(scenario, outcome, settings),
      summary: summariseScenario(scenario, name, outcome, settings),
    };
  }
  const stray =
    (only && '--only') ?? (setAside && '--set-aside') ?? (mode && mode !== 'equilibrium' && `--mode ${mode}`);
  if (stray) throw new InputError(`${stray} needs a scenario, and this file is a nested AVI. Leave the flag out.`);
  const outcome = await solveAvi(problem, settings);
  return {
    result: toAviResultFile(problem, outcome, settings),
    summary: summariseAvi(problem, name, outcome, settings),
  };
}

async function solve(path: string, { out, ...flags }: SolverFlags & AccountFlags & { out?: string }): Promise<void> {
  const { name, bytes } = await readInput(path, JSON_LIMITS.bytes);
  if (out !== undefined) await refuseToOverwrite([path], out, 'problem');
  const threads = ThreadPool.forFile(bytes.length, flags.threads);
  const problem = readProblem(bytes, name);
  const { result, summary } = await answer(problem, problem.name || name, threads, flags);
  printLines(summary);
  printWarnings(result.warnings);
  if (out !== undefined) {
    await writeOutput(out, `${JSON.stringify(result, undefined, 1)}\n`);
    console.log(`\nWrote ${out}`);
  }
  process.exitCode = EXIT_CODES[result.status];
}

export function define(command: Command): void {
  command
    .description('Solve a scenario or a nested AVI')
    .argument('<file>', 'a scenario or a nested AVI, as JSON')
    .option('--out <path>', 'write the result file here');
  addSolverFlags(addAccountFlags(command))
    .addHelpText('after', '\nExit codes: 0 solved, 1 stopped, 2 invalid input, 3 infeasible.')
    .action(solve);
}
