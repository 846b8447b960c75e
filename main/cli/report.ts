import type { Command } from 'commander';

export function define(command: Command): void {
  command.description('Solve a scenario and write its report');
}
