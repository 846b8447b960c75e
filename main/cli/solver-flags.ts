import { Option, type Command } from 'commander';
import { z } from 'zod';
import { MODES, type Mode } from '../../app/run/outcome.ts';
import { DEFAULT_SETTINGS, METHODS, settingsSchema, type Settings } from '../../app/nested/settings.ts';
import { numberFor } from './number-flag.ts';

const MOST_THREADS = 256;

/** A flag that is absent leaves the file's own setting, or else the default, in place. */
export interface SolverFlags extends Partial<Settings> {
  mode?: Mode;
  threads?: number;
}

export function addSolverFlags(command: Command): Command {
  const { method, tolerance, timeLimit, maxIterations } = DEFAULT_SETTINGS;
  return command
    .addOption(new Option('--mode <mode>', 'what to solve for (default: equilibrium)').choices(MODES))
    .addOption(new Option('--method <method>', `how to solve (default: ${method})`).choices(METHODS))
    .option(
      '--tolerance <gap>',
      `the largest equilibrium gap that counts as solved (default: ${tolerance})`,
      numberFor(settingsSchema.shape.tolerance, 'a number above 0 and at most 1, such as 1e-6'),
    )
    .option(
      '--time-limit <seconds>',
      `stop after this long, with the best point (default: ${timeLimit})`,
      numberFor(settingsSchema.shape.timeLimit, 'a number of seconds above 0, such as 30'),
    )
    .option(
      '--max-iterations <count>',
      `stop after this many iterations, with the best point (default: ${maxIterations})`,
      numberFor(settingsSchema.shape.maxIterations, 'a whole number above 0, such as 1000'),
    )
    .option(
      '--threads <count>',
      'threads that share the accounts (default: every core, where that pays)',
      numberFor(z.int().min(1).max(MOST_THREADS), `a whole number from 1 to ${MOST_THREADS}`),
    );
}
