import {
  dialog,
  Menu,
  shell,
  type BrowserWindow,
  type ContextMenuParams,
  type MenuItemConstructorOptions,
} from 'electron';
import type { MenuCommand } from '../../app/api/bridge.ts';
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

export function installMenu(window: BrowserWindow): void {
  const command = (id: MenuCommand, label: string, accelerator?: string): Item => ({
    id,
    label,
    accelerator,
    click: () => window.webContents.send(CHANNELS.command, id),
  });
  const file: Item[] = [
    command('newScenario', 'New Scenario', 'CmdOrCtrl+N'),
    command('importScenario', 'Import Scenario…', 'CmdOrCtrl+O'),
    command('exportScenario', 'Export Scenario…', 'CmdOrCtrl+Shift+S'),
    SEPARATOR,
    command('importData', 'Import Data…', 'CmdOrCtrl+I'),
    SEPARATOR,
    command('showBackups', 'Back Up and Restore…'),
    { label: 'Show Data Folder', click: () => void shell.openPath(dataPath()) },
    SEPARATOR,
    isMac ? { role: 'close' } : { role: 'quit' },
  ];
  const edit: Item[] = [
    command('undo', 'Undo', 'CmdOrCtrl+Z'),
    command('redo', 'Redo', process.platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z'),
    SEPARATOR,
    ...CLIPBOARD,
  ];
  const view: Item[] = [
    command('showLibrary', 'Scenario Library', 'CmdOrCtrl+L'),
    command('showReports', 'Reports', 'CmdOrCtrl+P'),
    SEPARATOR,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    SEPARATOR,
    { role: 'togglefullscreen' },
  ];
  const run = [command('solve', 'Solve', 'CmdOrCtrl+Enter'), command('cancelSolve', 'Cancel Solve', 'CmdOrCtrl+.')];
  const help = [
    command('showGlossary', 'Glossary', 'F1'),
    { label: 'About Equipoise', click: () => showAbout(window) },
  ];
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
