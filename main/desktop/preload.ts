import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, MenuCommand, Reply } from '../../app/api/bridge.ts';
import { CHANNELS, LOCALE_ARGUMENT } from './channels.ts';

/** Progress and the reply share one channel, which keeps them in order. */
const listeners = new Map<string, (update: Reply | { progress: unknown }) => void>();
const savers: (() => Promise<void>)[] = [];
// Ids start again when the page reloads, while replies to the page before may still be on their way.
const page = crypto.randomUUID();

ipcRenderer.on(CHANNELS.update, (_, id: string, update: Reply | { progress: unknown }) => listeners.get(id)?.(update));

ipcRenderer.on(CHANNELS.closing, () => {
  Promise.all(savers.map((save) => save())).then(
    () => ipcRenderer.send(CHANNELS.saved),
    (error: Error) => ipcRenderer.send(CHANNELS.saved, error.message),
  );
});

const bridge: Bridge = {
  host: 'desktop',
  call: (number, name, input, onProgress) =>
    new Promise((resolve) => {
      const id = `${page}/${number}`;
      ipcRenderer.send(CHANNELS.call, { id, name, input });
      listeners.set(id, (update) => {
        if (!('ok' in update)) return onProgress(update.progress);
        listeners.delete(id);
        resolve(update);
      });
    }),
  cancel: (number) => ipcRenderer.send(CHANNELS.cancel, `${page}/${number}`),
  onCommand(listener) {
    ipcRenderer.on(CHANNELS.command, (_, command: MenuCommand) => listener(command));
  },
  beforeClose: (save) => void savers.push(save),
};

contextBridge.exposeInMainWorld('equipoise', bridge);

const localeArgument = process.argv.find((argument) => argument.startsWith(LOCALE_ARGUMENT));
contextBridge.exposeInMainWorld('systemLocale', localeArgument?.slice(LOCALE_ARGUMENT.length));
