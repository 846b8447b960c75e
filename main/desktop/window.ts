import { BrowserWindow, dialog, ipcMain, nativeTheme, type IpcMainEvent } from 'electron';
import { installedPath } from '../installation.ts';
import { CHANNELS, LOCALE_ARGUMENT } from './channels.ts';
import { systemLocale } from './locale.ts';
import { showContextMenu } from './menu.ts';
import { isFromPage, SAFE_PREFERENCES } from './security.ts';
import { keepSize, openingSize } from './window-size.ts';

const SAVE_TIMEOUT_MS = 20_000;

/** Asks the page to save what it holds. Gives the reason if it could not. */
function saveLastEdit({ webContents: page }: BrowserWindow): Promise<string | undefined> {
  if (page.isCrashed() || page.isLoadingMainFrame()) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const finish = (fault?: string): void => {
      clearTimeout(timer);
      ipcMain.off(CHANNELS.saved, hear);
      resolve(fault);
    };
    const hear = (event: IpcMainEvent, fault: unknown): void => {
      if (isFromPage(event, page)) finish(typeof fault === 'string' ? fault : undefined);
    };
    const timer = setTimeout(finish, SAVE_TIMEOUT_MS, 'The window is not responding.');
    ipcMain.on(CHANNELS.saved, hear);
    page.send(CHANNELS.closing);
  });
}

async function mayClose(window: BrowserWindow): Promise<boolean> {
  const fault = await saveLastEdit(window);
  if (fault === undefined) return true;
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'Your last edit has not been saved.',
    detail: fault,
    buttons: ['Keep open', 'Close without it'],
    cancelId: 0,
  });
  return response === 1;
}

function saveBeforeClosing(window: BrowserWindow): void {
  let asking = false;
  window.on('close', (event) => {
    event.preventDefault();
    if (asking) return;
    asking = true;
    void mayClose(window).then((agreed) => {
      asking = false;
      if (agreed) window.destroy();
    });
  });
}

function reloadAfterCrash(window: BrowserWindow): void {
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    const notice = { message: 'The window stopped unexpectedly.', detail: 'Everything that was saved is safe.' };
    void dialog
      .showMessageBox(window, { type: 'error', ...notice, buttons: ['Reopen', 'Quit'], cancelId: 1 })
      .then(({ response }) => (response === 0 ? window.reload() : window.destroy()));
  });
}

export function createWindow(): BrowserWindow {
  const { maximized, ...size } = openingSize();
  const window = new BrowserWindow({
    ...size,
    title: 'Equipoise',
    icon: installedPath('resources', 'icons', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#11141b' : '#f6f7f9',
    webPreferences: {
      ...SAFE_PREFERENCES,
      preload: installedPath('out', 'main', 'preload.cjs'),
      additionalArguments: [LOCALE_ARGUMENT + systemLocale()],
    },
  });
  window.webContents.on('context-menu', (_, target) => showContextMenu(window, target));
  if (maximized) window.maximize();
  window.on('close', () => keepSize(window));
  saveBeforeClosing(window);
  reloadAfterCrash(window);
  return window;
}
