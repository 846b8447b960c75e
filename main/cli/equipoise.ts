#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { errorCode, toFailure } from '../failure.ts';
import { APP_VERSION } from '../installation.ts';
import { EXIT_CODES } from './exit-codes.ts';

/** Each command is loaded only when it is needed, so that `solve` starts quickly and never loads SQLite. */
const COMMANDS: Record<string, () => Promise<{ define(command: Command): void }>> = {
  solve: () => import('./solve.ts'),
  inspect: () => import('./inspect.ts'),
  estimate: () => import('./estimate.ts'),
  report: () => import('./report.ts'),
  serve: () => import('./serve.ts'),
};

async function run(): Promise<void> {
  const program = new Command('equipoise')
    .description('Rebalance many accounts at once: certified Nash equilibria under pooled market impact.')
    .version(APP_VERSION)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  const asked = process.argv[2];
  for (const name of Object.hasOwn(COMMANDS, asked) ? [asked] : Object.keys(COMMANDS)) {
    (await COMMANDS[name]()).define(program.command(name));
  }
  await program.parseAsync();
}

function exitCodeFor(error: unknown): number {
  // Commander has already printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_CODES.invalid;
  const { kind, message } = toFailure(error);
  console.error(`error: ${message}`);
  return kind === 'internal' ? EXIT_CODES.internal : EXIT_CODES.invalid;
}

// A reader that leaves early, as `head` does, is no fault.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') process.exitCode = exitCodeFor(error);
});

try {
  await run();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
