// Installs the project's packages, and a Node for its scripts, unless they are in place. This file and those that it
// imports are plain JavaScript because they run on the machine's own Node, which may be too old for TypeScript.
import { existsSync, lstatSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { ROOT, runNpm } from './npm.js';
import { findUsableNode, installPinnedNode, linkPinnedNode } from './pinned-node.js';

const MODULES = join(ROOT, 'node_modules');

function readJson(...parts) {
  const path = join(ROOT, ...parts);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

function isInstalled({ packages }) {
  const names = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  const isCurrent = (path) => readJson(path, 'package.json')?.version === packages[path].version;
  // npm writes this file last, so an install that was broken off lacks it.
  const isComplete = existsSync(join(MODULES, '.package-lock.json'));
  return isComplete && names.every((name) => isCurrent(`node_modules/${name}`));
}

function installPackages(node) {
  if (realpathSync(process.execPath).startsWith(MODULES + sep)) {
    throw new Error('Installing would delete the Node.js that is running. Delete node_modules, then try again.');
  }
  console.error('Installing packages…');
  if (!runNpm(node, 'ci')) throw new Error('The packages could not be installed. npm gives the reason above.');
}

/**
 * A package with ready binaries says `"gypfile": false`, so that npm does not compile it. When npm installs from a
 * lockfile it looks for that field there alone, yet drops it whenever it writes one. This puts the field back.
 */
function markPrebuiltPackages(lock) {
  const isPrebuilt = (path) =>
    existsSync(join(ROOT, path, 'binding.gyp')) && readJson(path, 'package.json').gypfile === false;
  const unmarked = Object.entries(lock.packages).filter(([path, entry]) => entry.gypfile !== false && isPrebuilt(path));
  for (const [, entry] of unmarked) entry.gypfile = false;
  if (unmarked.length > 0) writeFileSync(join(ROOT, 'package-lock.json'), `${JSON.stringify(lock, null, 2)}\n`);
}

function install() {
  const lock = readJson('package-lock.json');
  const machineNode = findUsableNode('node');
  const node = machineNode ?? installPinnedNode();
  if (!isInstalled(lock)) installPackages(node);
  linkPinnedNode(!machineNode);
  markPrebuiltPackages(lock);
}

try {
  // Linked packages belong to another checkout.
  if (!lstatSync(MODULES, { throwIfNoEntry: false })?.isSymbolicLink()) install();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
