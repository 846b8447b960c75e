import { stat } from 'node:fs/promises';
import { Option, type Command } from 'commander';
import type { NamedBytes } from '../../app/parsing/files.ts';
import { checkBytes, LIMITS } from '../../app/import/datasets/limits.ts';
import { flagOf, OPTION_VALUES, readingOptionsSchema, type ReadingOptions } from '../../app/import/datasets/options.ts';
import { readInput } from './files.ts';
import { addMappingFlags, mappingOptions } from './mapping-flags.ts';

const FLAGS: [option: keyof ReadingOptions, argument: string, help: string][] = [
  ['kind', 'kind', 'what the file holds'],
  ['frequency', 'frequency', 'the period of its figures'],
  ['dateOrder', 'order', 'how to read 01/02/2024'],
  ['decimal', 'mark', 'the decimal mark'],
  ['unit', 'unit', 'the unit of numbers that state none'],
  ['separator', 'separator', 'what stands between cells'],
  ['encoding', 'name', 'the text encoding, such as windows-1250'],
  ['table', 'table', 'a table or sheet, by number or title; may be repeated'],
  ['column', 'heading', 'the column that holds the prices or returns'],
  ['id', 'id', 'the asset, account or model of a file that names none'],
  ['duplicates', 'which', 'which of two different figures for one date to keep'],
  ['badCells', 'action', 'go on past cells that cannot be read'],
];

export function addReadingFlags(command: Command): Command {
  const choices: Partial<Record<keyof ReadingOptions, readonly string[]>> = OPTION_VALUES;
  for (const [name, argument, help] of FLAGS) {
    const option = new Option(`${flagOf(name)} <${argument}>`, help).helpGroup(
      'Reading (found from the file unless given):',
    );
    if (choices[name]) option.choices(choices[name]);
    if (name === 'table') option.argParser((table, earlier: string[] = []) => [...earlier, table]);
    command.addOption(option);
  }
  return addMappingFlags(command);
}

/** Picks the reading options out of a command's flags. */
export function readingOptions(flags: object): ReadingOptions {
  return { ...readingOptionsSchema.strip().parse(flags), ...mappingOptions(flags) };
}

export async function loadDataFile(path: string): Promise<NamedBytes> {
  // A file that cannot be found or read is for `readInput` to explain.
  checkBytes(path, (await stat(path).catch(() => undefined))?.size ?? 0);
  return readInput(path, LIMITS.bytes);
}
