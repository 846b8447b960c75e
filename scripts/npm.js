import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

// The first line undoes what an enclosing `npm install --global`, `--omit=dev` or `npm pack --dry-run` passes down.
// Every package ships its binaries ready to use, so no install script is needed and nothing is compiled.
const FLAGS = [
  '--global=false --prefix=. --include=dev --dry-run=false',
  '--ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error',
].join(' ');

/**
 * Runs npm in a folder, and says whether it succeeded.
 * @param {string} node The Node to run it on. npm leaves out optional packages that this Node is too old for.
 * @param {string} command
 * @param {string} folder
 * @returns {boolean}
 */
export function runNpm(node, command, folder = ROOT) {
  const script = process.env.npm_execpath;
  const npm = script?.endsWith('npm-cli.js') ? `"${node}" "${script}"` : 'npm';
  // All goes to standard error, since other programs read what `npm pack` prints.
  return spawnSync(`${npm} ${command} ${FLAGS}`, { cwd: folder, shell: true, stdio: ['ignore', 2, 2] }).status === 0;
}
