import { homedir } from 'node:os';
import { basename, dirname, extname, join } from 'node:path';
import { app, dialog, utilityProcess, type BrowserWindow } from 'electron';
import type { Delivery } from '../../app/parsing/files.ts';
import { safeFileName, writeFileAtomically, writeFolderAtomically, type FileSource } from '../files.ts';
import { bytesOf, type Host, type OutgoingFile, type WorkerEvents, type WorkerProcess } from '../host.ts';
import { installedPath } from '../installation.ts';
import { Printer } from './printer.ts';

function startWorker({ onMessage, onExit }: WorkerEvents): WorkerProcess {
  const child = utilityProcess.fork(installedPath('out', 'main', 'worker.cjs'), [], {
    serviceName: 'Equipoise worker',
  });
  // A fatal error of V8's, such as running out of memory, is an `error` event. Unheard, it would be thrown in main.
  child.on('message', onMessage).on('exit', onExit).on('error', onExit);
  return {
    send: (message) => child.postMessage(message),
    kill() {
      // A process that is still starting cannot be killed yet.
      if (!child.kill()) child.once('spawn', () => child.kill());
    },
  };
}

/** Windows cannot name a Documents folder that is redirected to a drive or share which is out of reach. */
function documentsFolder(): string {
  try {
    return app.getPath('documents');
  } catch {
    return homedir();
  }
}

/** Workers are utility processes, and the user chooses where each file goes: the page never names a path. */
export function desktopHost(window: () => BrowserWindow): Host {
  const printer = new Printer();
  let lastFolder: string | undefined;
  const startFolder = (): string => lastFolder ?? documentsFolder();

  async function deliver(file: OutgoingFile, signal: AbortSignal): Promise<Delivery> {
    const name = safeFileName(file.name);
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(window(), {
      defaultPath: join(startFolder(), name),
      filters: [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return { kind: 'declined' };
    lastFolder = dirname(filePath);
    const bytes = await bytesOf(file);
    signal.throwIfAborted();
    await writeFileAtomically(filePath, bytes);
    return { kind: 'saved', name: basename(filePath) };
  }

  async function deliverFolder(name: string, files: FileSource, signal: AbortSignal): Promise<Delivery> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window(), {
      title: `Choose where to put the folder “${safeFileName(name)}”`,
      defaultPath: startFolder(),
      buttonLabel: 'Save Here',
      properties: ['openDirectory', 'createDirectory'],
    });
    if (canceled) return { kind: 'declined' };
    lastFolder = filePaths[0];
    return { kind: 'saved', name: await writeFolderAtomically(lastFolder, name, files, signal) };
  }

  return {
    startWorker,
    outlet: (signal) => ({
      deliver: (file) => deliver(file, signal),
      deliverFolder: (name, files) => deliverFolder(name, files, signal),
      printPdf: (html, options) => printer.print(html, options, signal),
    }),
  };
}
