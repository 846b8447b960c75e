import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import type { Reply } from '../../app/api/bridge.ts';
import { encode, frameReader } from '../../app/api/wire.ts';
import { installedPath } from '../../main/installation.ts';

export interface Served {
  url: string;
  process: ChildProcess;
  call(name: string, input?: unknown): Promise<any>;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

export const BUILT_CLI = installedPath('out', 'cli', 'equipoise.js');

let lastId = 0;

/** Calls the API over HTTP, as the page does. `url` carries the token. */
export async function callOverHttp(url: string, name: string, input?: unknown): Promise<any> {
  const response = await fetch(new URL('/api/call', url), {
    method: 'POST',
    headers: { authorization: `Bearer ${new URL(url).searchParams.get('token')}` },
    body: encode({ id: `test/${++lastId}`, name, input }),
  });
  let reply: Reply | undefined;
  frameReader((message) => (reply = message as Reply))(new Uint8Array(await response.arrayBuffer()));
  if (!reply?.ok) throw Object.assign(new Error(reply?.failure.message ?? 'No reply'), reply?.failure);
  return reply.value;
}

/** Starts the built `equipoise serve` on a data folder. */
export async function serve(dataFolder: string, command = [process.execPath, BUILT_CLI]): Promise<Served> {
  const child = spawn(command[0], [...command.slice(1), 'serve', '--port', '0'], {
    env: { ...process.env, EQUIPOISE_DATA_DIR: dataFolder },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [line] = await Promise.race([once(child.stdout, 'data'), exited]);
  const url = /http:\S+/.exec(String(line))?.[0];
  if (!url) throw new Error(`equipoise serve did not start: ${line}`);
  return {
    url,
    process: child,
    call: (name, input) => callOverHttp(url, name, input),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}
