import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Sources and bundles lie at different depths, so the root is found by its manifest. */
function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || folder === dirname(folder) ? folder : findRoot(dirname(folder));
}

const root = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A file of the installed application: in a checkout, an npm package or an asar archive. */
export function installedPath(...parts: string[]): string {
  return join(root, ...parts);
}

const manifest = JSON.parse(readFileSync(installedPath('package.json'), 'utf8')) as { version: string };

export const APP_VERSION = manifest.version;
