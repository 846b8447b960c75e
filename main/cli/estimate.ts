import type { Command } from 'commander';

export function define(command: Command): void {
  command.description('Estimate a market from price or return files');
}
