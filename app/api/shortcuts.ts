import type { MenuCommand } from './bridge.ts';

/** The keys of the menu's commands in both hosts, spelt as Electron's accelerators. */
export const SHORTCUTS: Partial<Record<MenuCommand, string>> = {
  newScenario: 'CmdOrCtrl+N',
  importScenario: 'CmdOrCtrl+O',
  exportScenario: 'CmdOrCtrl+Shift+S',
  importData: 'CmdOrCtrl+I',
  undo: 'CmdOrCtrl+Z',
  redo: 'CmdOrCtrl+Shift+Z',
  solve: 'CmdOrCtrl+Enter',
  cancelSolve: 'CmdOrCtrl+.',
  showLibrary: 'CmdOrCtrl+L',
  showReports: 'CmdOrCtrl+P',
  showGlossary: 'F1',
};
