// `npm run bench` runs every file in test/bench; `npm run bench -- solver --rows 1` runs one, with its own flags.
// Flags without a name go to the solver's benchmark. Code that benchmarks share lives in folders below test/bench.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { installedPath } from '../main/installation.ts';

const MAIN = 'solver';

const files = readdirSync(installedPath('test', 'bench')).filter((file) => file.endsWith('.ts'));
const names = files.map((file) => file.slice(0, -'.ts'.length)).sort((a, b) => Number(b === MAIN) - Number(a === MAIN));

function choose([first, ...rest]: string[]): { chosen: string[]; flags: string[] } {
  if (first === undefined) return { chosen: names, flags: [] };
  return first.startsWith('-') ? { chosen: [MAIN], flags: [first, ...rest] } : { chosen: [first], flags: rest };
}

const { chosen, flags } = choose(process.argv.slice(2));
for (const name of chosen) {
  if (!names.includes(name)) {
    console.error(`There is no benchmark called ${name}. Choose from: ${names.join(', ')}.`);
    process.exit(2);
  }
  console.log(`\n## ${name}\n`);
  const script = installedPath('test', 'bench', `${name}.ts`);
  if (spawnSync(process.execPath, [script, ...flags], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
