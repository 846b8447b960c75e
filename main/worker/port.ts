import type { ParentPort } from 'electron';
import type { FromWorker, ToWorker } from './protocol.ts';

/** Joins a worker to main, as Electron's utility process or as Node's child process, and gives its `send`. */
export function connectToMain(onMessage: (message: ToWorker) => void): (message: FromWorker) => void {
  const port = process.parentPort as ParentPort | undefined;
  if (port) {
    port.on('message', (event) => onMessage(event.data as ToWorker));
    return (message) => port.postMessage(message);
  }
  const parent = process.ppid;
  process.on('message', onMessage);
  // An error on the channel means that main has gone.
  for (const event of ['disconnect', 'error']) process.on(event, () => process.exit());
  // Ctrl+C reaches the whole process group; main ends its workers itself, once it has marked their runs.
  process.on('SIGINT', () => undefined);
  return (message) => {
    // A busy worker hears no disconnection, and would solve on for a parent that has been killed.
    if (process.ppid !== parent) process.exit();
    process.send?.(message);
  };
}
