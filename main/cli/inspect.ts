import type { Command } from 'commander';

export function define(command: Command): void {
  command.description('Show how a data file is understood');
}
