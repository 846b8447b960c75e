import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../app/errors.ts';
import type { ServeOptions } from '../browser/serve.ts';
import { installedPath } from '../installation.ts';

/** On an older Node-API, loading better-sqlite3 crashes the process. Node 22.14 is the first with this one. */
const NEEDED_NODE_API = 10;

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 0 to 65535.');
}

/** The Node that a checkout installs for its own scripts, or one installed beside this package. */
function findNewerNode(): string | undefined {
  const places = [installedPath('node_modules', 'node', 'bin', 'node'), installedPath('..', 'node', 'bin', 'node')];
  const nodeApi = (path: string): number => Number(spawnSync(path, ['-p', 'process.versions.napi']).stdout);
  return places.find((path) => nodeApi(path) >= NEEDED_NODE_API);
}

async function handOver(node: string): Promise<void> {
  const child = spawn(node, process.argv.slice(1), { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  const [code] = (await once(child, 'exit')) as [number | null];
  process.exitCode = code ?? 1;
}

async function run(options: ServeOptions): Promise<void> {
  if (Number(process.versions.napi) >= NEEDED_NODE_API) return (await import('../browser/serve.ts')).serve(options);
  const node = findNewerNode();
  if (node) return handOver(node);
  throw new InputError(`equipoise serve needs Node.js 22.14 or later for its database; this is ${process.version}.`);
}

export function define(command: Command): void {
  command
    .description("Serve the application to this computer's browser")
    .option('--port <number>', 'the port to listen on; 0 takes any that is free', parsePort)
    .option('--open', 'open the address in the default browser')
    .option('--recover', 'set a damaged database aside, and go on from its newest backup')
    .action(run);
}
