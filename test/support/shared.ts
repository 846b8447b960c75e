import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../../../shared', import.meta.url));

/** Whether the market data and reference scripts stand beside the checkout. Tests that need them skip otherwise. */
export const hasShared = existsSync(join(folder, 'data'));

export function sharedPath(...parts: string[]) {
  return join(folder, ...parts);
}
