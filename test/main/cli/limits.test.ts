import { spawnSync } from 'node:child_process';
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { JSON_LIMITS } from '../../../app/parsing/limits.ts';
import { LIMITS } from '../../../app/import/datasets/limits.ts';
import { scratchFolder } from '../../support/folders.ts';
import { BUILT_CLI } from '../../support/served.ts';

const HEAP_MEGABYTES = 128;

/** A number is the size of a file of zeros, which takes no room on the disk. */
test.each<[string, string, string, () => string | Uint8Array | number]>([
  ['JSON of too many bytes', 'solve', 'a.json', () => JSON_LIMITS.bytes + 1],
  ['JSON nested too deep', 'solve', 'a.json', () => '['.repeat(5e6) + ']'.repeat(5e6)],
  ['JSON of too many objects', 'solve', 'a.json', () => `[${`[${'{},'.repeat(9_999)}{}],`.repeat(700)}0]`],
  ['JSON with too long a list', 'solve', 'a.json', () => `[${'1,'.repeat(JSON_LIMITS.numbersInList)}1]`],
  ['a table of too many bytes', 'inspect', 'a.csv', () => LIMITS.bytes + 1],
  ['a table of too many columns', 'inspect', 'a.csv', () => `Date${',A'.repeat(100 * LIMITS.columns)}\n`],
  ['a table of too many rows', 'inspect', 'a.csv', () => '1,2\n'.repeat(LIMITS.rows + 1)],
  [
    'an archive that unpacks too far',
    'inspect',
    'a.zip',
    () => zipSync({ 'a.csv': new Uint8Array(LIMITS.bytes + 1) }, { level: 1 }),
  ],
])(`%s is refused within a heap of ${HEAP_MEGABYTES} MB`, (_, command, name, make) => {
  const [path, content] = [join(scratchFolder(), name), make()];
  writeFileSync(path, typeof content === 'number' ? '' : content);
  if (typeof content === 'number') truncateSync(path, content);
  const words = [`--max-old-space-size=${HEAP_MEGABYTES}`, BUILT_CLI, command, path];
  const { status, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: .*(limit|the most|more than)[^\n]*\n$/)]);
});
