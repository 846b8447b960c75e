import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { installedPath } from '../../main/installation.ts';
import { serve } from '../support/served.ts';

test('the built worker finds the separate bundle that reads an .xls', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'equipoise-'));
  const served = await serve(folder);
  onTestFinished(async () => {
    await served.stop();
    rmSync(folder, { recursive: true, force: true });
  });
  const bytes = new Uint8Array(readFileSync(installedPath('test', 'fixtures', 'workbooks', 'prices-1904.xls')));
  const { files } = await served.call('imports.read', {
    files: [{ name: 'prices.xls', bytes, options: {}, tableOptions: {} }],
  });
  expect(files[0].tables[0].contents[0].excerpt.rows[0]).toEqual(['2024-03-27', 100.125, 50]);
});
