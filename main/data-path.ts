import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

function applicationData(): string {
  if (process.platform === 'win32') return process.env.APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** The same folder in both hosts, so that either finds the other's work. */
export function dataPath(): string {
  return resolve(process.env.EQUIPOISE_DATA_DIR || join(applicationData(), 'Equipoise'));
}
