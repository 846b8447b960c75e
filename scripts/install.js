// Installs the project's packages unless they are in place. It is plain JavaScript because it runs on the machine's
// own Node: the Node that runs the other scripts is one of the packages.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);

function readJson(path) {
  const url = new URL(path, root);
  return existsSync(url) ? JSON.parse(readFileSync(url, 'utf8')) : undefined;
}

function isInstalled() {
  const { packages } = readJson('package-lock.json');
  const names = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  const isCurrent = (path) => readJson(`${path}/package.json`)?.version === packages[path].version;
  const hasNode = ['node', 'node.exe'].some((name) => existsSync(new URL(`node_modules/node/bin/${name}`, root)));
  // npm writes this file last, so an install that was broken off lacks it.
  const isComplete = existsSync(new URL('node_modules/.package-lock.json', root));
  return hasNode && isComplete && names.every((name) => isCurrent(`node_modules/${name}`));
}

function install() {
  // All goes to standard error, since other programs read what `npm pack` prints.
  console.error('Installing packages…');
  // The flags undo what an enclosing `npm install --global`, `--omit=dev` or `npm pack --dry-run` passes down.
  const flags = '--include=dev --global=false --dry-run=false --prefix=.';
  const command = `npm ci ${flags} --prefer-offline --no-audit --no-fund --loglevel=error`;
  const env = { ...process.env, EQUIPOISE_INSTALLING: 'true' };
  return spawnSync(command, { cwd: fileURLToPath(root), env, shell: true, stdio: ['ignore', 2, 2] }).status ?? 1;
}

// `npm ci` ends with the build, which comes back here. Linked packages belong to another checkout.
const isLinked = lstatSync(new URL('node_modules', root), { throwIfNoEntry: false })?.isSymbolicLink();
if (!process.env.EQUIPOISE_INSTALLING && !isLinked && !isInstalled()) process.exitCode = install();
