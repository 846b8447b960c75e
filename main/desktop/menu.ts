import {
  dialog,
  Menu,
  shell,
  type BrowserWindow,
  type ContextMenuParams,
  type MenuItemConstructorOptions,
} from 'electron';
import type { MenuCommand } from '../../app/api/bridge.ts';
import { SHORTCUTS } from '../../app/api/shortcuts.ts';
import { dataPath } from '../data-path.ts';
import { APP_VERSION } from '../installation.ts';
import { CHANNELS } from './channels.ts';

type Item = MenuItemConstructorOptions;

const isMac = process.platform === 'darwin';
const SEPARATOR: Item = { type: 'separator' };
const CLIPBOARD: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];

function showAbout(window: BrowserWindow): void {
  void dialog.showMessageBox(window, {
    title: 'About Equipoise',
    message: `Equipoise ${APP_VERSION}`,
    detail: `Free software under the GNU General Public License, version 3, without any warranty.\n\nYour data is in ${dataPath()} and never leaves this computer.`,
  });
}

async function sendCommand({ webContents: page }: BrowserWindow, command: MenuCommand): Promise<void> {
  // A page may open a file chooser only after a gesture of the user's, and it does not see the menu's.
  await page.executeJavaScript('undefined', true);
  page.send(CHANNELS.command, command);
}

export function installMenu(window: BrowserWindow): void {
  const command = (id: MenuCommand, label: string): Item => ({
    id,
    label,
    accelerator: SHORTCUTS[id],
    click: () => void sendCommand(window, id),
  });
  const file: Item[] = [
    command('newScenario', 'New Scenario'),
    command('importScenario', 'Import Scenario…'),
    command('exportScenario', 'Export Scenario…'),
    SEPARATOR,
    command('importData', 'Import Data…'),
    SEPARATOR,
    command('showBackups', 'Back Up and Restore…'),
    { label: 'Show Data Folder', click: () => void shell.openPath(dataPath()) },
    SEPARATOR,
    isMac ? { role: 'close' } : { role: 'quit' },
  ];
  const edit: Item[] = [command('undo', 'Undo'), command('redo', 'Redo'), SEPARATOR, ...CLIPBOARD];
  const view: Item[] = [
    command('showLibrary', 'Scenario Library'),
    command('showReports', 'Reports'),
    SEPARATOR,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    SEPARATOR,
    { role: 'togglefullscreen' },
  ];
  const run = [command('solve', 'Solve'), command('cancelSolve', 'Cancel Solve')];
  const help = [command('showGlossary', 'Glossary'), { label: 'About Equipoise', click: () => showAbout(window) }];
  const onMac = (item: Item): Item[] => (isMac ? [item] : []);
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...onMac({ role: 'appMenu' }),
      { label: '&File', submenu: file },
      { label: '&Edit', submenu: edit },
      { label: '&View', submenu: view },
      { label: '&Run', submenu: run },
      ...onMac({ role: 'windowMenu' }),
      { label: '&Help', role: 'help', submenu: help },
    ]),
  );
}

export function showContextMenu(window: BrowserWindow, { isEditable, selectionText }: ContextMenuParams): void {
  if (isEditable || selectionText)
    Menu.buildFromTemplate(isEditable ? CLIPBOARD : [{ role: 'copy' }]).popup({ window });
}
