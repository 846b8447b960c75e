import { fork } from 'node:child_process';
import { Zip, ZipPassThrough } from 'fflate';
import { safeFileName, withDistinctNames, type FileSource } from '../files.ts';
import { bytesOf, type Host, type WorkerEvents, type WorkerProcess } from '../host.ts';
import { installedPath } from '../installation.ts';

/** The archive only crosses the loopback, so its files are stored as they are, which costs main next to nothing. */
async function zip(files: FileSource, signal: AbortSignal): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const archive = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for await (const { name, bytes } of withDistinctNames(files)) {
    signal.throwIfAborted();
    const entry = new ZipPassThrough(name);
    archive.add(entry);
    entry.push(bytes, true);
  }
  archive.end();
  return Buffer.concat(chunks);
}

function forkWorker(script: string, { onMessage, onExit }: WorkerEvents): WorkerProcess {
  const child = fork(script, {
    serialization: 'advanced',
    execArgv: [],
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  const kill = (): void => void child.kill('SIGKILL');
  child.on('message', onMessage).on('exit', onExit);
  child.on('error', () => {
    kill();
    onExit();
  });
  return { send: (message) => void child.send(message as object), kill };
}

/** Workers are Node's child processes, and files go back to the page as downloads. */
export function browserHost(workerScript = installedPath('out', 'main', 'worker.cjs')): Host {
  return {
    startWorker: (events) => forkWorker(workerScript, events),
    outlet: (signal) => ({
      deliver: async (file) => ({
        kind: 'download',
        file: { name: safeFileName(file.name), bytes: await bytesOf(file) },
      }),
      deliverFolder: async (name, files) => ({
        kind: 'download',
        file: { name: safeFileName(`${name}.zip`), bytes: await zip(files, signal) },
      }),
    }),
  };
}
