import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { DataFolder } from '../../main/store/data-folder.ts';

/** An empty folder that goes when the test ends. A concurrent test passes its own hook. */
export function scratchFolder(onEnd = onTestFinished): string {
  const folder = mkdtempSync(join(tmpdir(), 'equipoise-'));
  onEnd(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A data folder that is closed when the test ends, unless the test has closed it. */
export async function openFolder(path = scratchFolder(), recover = false): Promise<DataFolder> {
  const folder = await DataFolder.open(path, recover);
  onTestFinished(() => folder.close());
  return folder;
}
