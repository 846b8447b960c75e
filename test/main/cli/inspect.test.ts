import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../../../app/import/datasets/limits.ts';
import { runCli } from '../../support/cli.ts';
import { samplePath } from '../../support/data-files.ts';
import { scratchFolder } from '../../support/folders.ts';

const inspect = (...words: string[]) => runCli(['inspect', ...words]);

test('prints the tables that it read, and how it understood them', () => {
  const { status, stdout } = inspect(samplePath('french.csv'), '--table', '1', '--table', 'annual');
  const { found, tables } = JSON.parse(stdout);
  expect([status, found.length, tables.length]).toEqual([0, 3, 2]);
  expect(tables[1]).toMatchObject({
    kind: 'returns',
    frequency: 'annual',
    understood: { layout: 'wide', separator: 'comma', unit: 'percent' },
    columns: ['date', 'Farms', 'Ships', 'Toys'],
    rows: [
      ['2023-12-31', 0.125, -0.0825, null],
      ['2024-12-31', -0.0375, 0.21, 0.045],
    ],
  });
});

test('names the cause and the flag where a file is ambiguous, and the flag settles it', () => {
  const path = join(scratchFolder(), 'prices.csv');
  writeFileSync(path, 'Date,A\n01/02/2024,100\n02/02/2024,101\n');
  expect(inspect(path)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/row 2, column A[^]*--date-order day-first/),
  });
  expect(JSON.parse(inspect(path, '--date-order', 'day-first').stdout).tables[0].from).toBe('2024-02-01');
});

test('states the same limit on size as the wizard', () => {
  const path = join(scratchFolder(), 'large.csv');
  writeFileSync(path, '');
  truncateSync(path, LIMITS.bytes + 1);
  expect(inspect(path).stderr).toContain('is 257 MB; the limit is 256 MB');
});

test('takes roles and rows from flags, or from a saved mapping', () => {
  const folder = scratchFolder();
  const [path, saved] = [join(folder, 'nord.csv'), join(folder, 'mapping.json')];
  writeFileSync(path, 'Utskrift\nPapir;Antall;Gevinst\nALFA;60;12\nBRV;100;-4\n');
  const rowsOf = (...flags: string[]) => JSON.parse(inspect(path, ...flags).stdout).tables[0].rows;
  expect(rowsOf('--role', 'Papir=ticker', '--role', 'B=shares', '--rows', '2-3')).toEqual([['ALFA', 60]]);
  expect(inspect(path, '--role', 'B=share')).toMatchObject({ status: 2, stderr: expect.stringContaining('"shares"?') });

  const columns = [{ heading: 'Papir' }, { heading: 'Antall' }, { heading: 'Gevinst', role: 'shares' }];
  writeFileSync(saved, JSON.stringify({ format: 'equipoise-mapping', version: 1, name: 'Nord', columns }));
  expect(rowsOf('--mapping', saved)).toEqual([
    ['ALFA', 12],
    ['BRV', -4],
  ]);
  expect(inspect(samplePath('wide.csv'), '--mapping', saved)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('does not have the headings'),
  });
});
