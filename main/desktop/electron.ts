import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app, dialog, protocol, session } from 'electron';
import { dataPath } from '../data-path.ts';
import { reportFailure } from '../failure.ts';
import type { Host } from '../host.ts';
import { pageReader } from '../pages.ts';
import { Service } from '../handlers/service.ts';
import { isDamage } from '../store/database.ts';
import { connectWindow } from './gateway.ts';
import { desktopHost } from './host.ts';
import { installMenu } from './menu.ts';
import { APP_URL, lockApplication, lockSession, SCHEME } from './security.ts';
import { createWindow } from './window.ts';

/** Undefined if the database is damaged and the user would rather leave it as it is. */
async function openService(host: Host): Promise<Service | undefined> {
  try {
    return await Service.open(dataPath(), host);
  } catch (error) {
    if (!isDamage(error)) throw error;
    const { response } = await dialog.showMessageBox({
      type: 'error',
      title: 'Equipoise',
      message: reportFailure(error).message,
      detail: 'Equipoise can keep it under another name and go on from the newest backup, or afresh if there is none.',
      buttons: ['Recover', 'Quit'],
      cancelId: 1,
    });
    return response === 0 ? Service.open(dataPath(), host, true) : undefined;
  }
}

function servePages(): void {
  const readPage = pageReader();
  protocol.handle(SCHEME, async ({ url }) => {
    const page = url.startsWith(APP_URL) ? await readPage(new URL(url).pathname) : undefined;
    return page ? new Response(page.body, { headers: page.headers }) : new Response('Not found', { status: 404 });
  });
}

async function start(): Promise<void> {
  lockSession(session.defaultSession);
  servePages();
  const service = await openService(desktopHost(() => window));
  if (!service) return app.exit(1);
  const window = createWindow();
  connectWindow(window.webContents, service);
  installMenu(window);
  app.on('second-instance', () => {
    // Started again while this one is still closing.
    if (window.isDestroyed()) return app.relaunch();
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  // The process ends once the service has closed, not as soon as the window has.
  app.on('will-quit', (event) => event.preventDefault());
  window.on('closed', () => void service.close().finally(() => app.exit()));
  void window.loadURL(APP_URL).catch(reportFailure);
}

async function refuseToStart(error: unknown): Promise<void> {
  const { message } = reportFailure(error);
  console.error(message);
  await dialog.showMessageBox({
    type: 'error',
    title: 'Equipoise',
    message: 'Equipoise cannot start.',
    detail: message,
  });
  app.exit(1);
}

/** False if another desktop instance has the data folder. A folder that cannot be written is reported by the store. */
function isOnlyInstance(): boolean {
  const profile = join(dataPath(), 'window');
  try {
    mkdirSync(profile, { recursive: true, mode: 0o700 });
    accessSync(profile, constants.W_OK);
  } catch {
    return true;
  }
  app.setPath('userData', profile);
  return app.requestSingleInstanceLock();
}

lockApplication();
// A message box at the start may count as the last window.
app.on('window-all-closed', () => undefined);

if (isOnlyInstance()) {
  app.whenReady().then(start).catch(refuseToStart);
} else {
  console.error('Equipoise is already running, and its window has been brought to the front.');
  app.exit();
}
