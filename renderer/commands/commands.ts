import { nextTick } from 'vue';
import type { MenuCommand } from '../../app/api/bridge.ts';
import { bridge } from '../api/client.ts';
import { pickFiles } from '../composables/files.ts';
import { toast, undoLatestNotice } from '../composables/toasts.ts';
import { useLibraryStore } from '../stores/library.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useRunStore } from '../stores/runs.ts';
import { useScenarioStore } from '../stores/scenario.ts';
import { importDocument } from './documents.ts';
import { commandOf, isMac } from './keys.ts';

type TextInput = HTMLInputElement | HTMLTextAreaElement;

function focusedText(): TextInput | undefined {
  const focused = document.activeElement;
  const isText = focused instanceof HTMLInputElement && ['text', 'search'].includes(focused.type);
  return isText || focused instanceof HTMLTextAreaElement ? focused : undefined;
}

/** A field hands its text to the scenario on blur, which a shortcut or a closing window does not cause. */
function commitTyping(): void {
  focusedText()?.dispatchEvent(new FocusEvent('blur'));
}

/** Undo belongs to a field while it holds typing that has not reached the scenario. */
function isTyping(): boolean {
  const field = focusedText();
  return field !== undefined && field.dataset.committed !== 'true';
}

const isDialogOpen = (): boolean => document.querySelector('[role="dialog"]') !== null;

export function travel(direction: 'undo' | 'redo'): void {
  const current = useScenarioStore();
  const label = direction === 'undo' ? current.undoLabel : current.redoLabel;
  if (!label) return;
  current[direction]();
  toast(`${direction === 'undo' ? 'Undone' : 'Redone'}: ${label}`);
}

async function importScenario(): Promise<void> {
  const [file] = await pickFiles({ accept: '.json,application/json' });
  if (file) await importDocument(file);
}

function exportScenario(): void {
  const { id } = useScenarioStore();
  if (id !== undefined) void useLibraryStore().exportFile(id);
}

function importData(): void {
  if (useScenarioStore().id === undefined) useNavigation().openDialog('newScenario');
  else useNavigation().openImport();
}

function undo(): void {
  // Deleting a scenario or a run is no edit of the open scenario, and only its notice can take it back.
  if (!undoLatestNotice()) travel('undo');
}

async function solve(): Promise<void> {
  await nextTick();
  const refused = document.querySelector<HTMLElement>('[aria-invalid="true"][data-committed="false"]');
  if (refused) {
    refused.focus();
    return toast('Fix this field first, or press Escape to keep its old value.');
  }
  await useLibraryStore().settled();
  // The overview of an incomplete scenario says what it lacks.
  if (useScenarioStore().complete) void useRunStore().solve();
  else useNavigation().go('overview');
}

const ACTIONS: Record<MenuCommand, () => unknown> = {
  newScenario: () => useNavigation().openDialog('newScenario'),
  importScenario,
  exportScenario,
  importData,
  undo,
  redo: () => travel('redo'),
  solve,
  cancelSolve: () => useRunStore().cancel(),
  showLibrary: () => useNavigation().go('library'),
  showReports: () => useNavigation().go('reports'),
  showBackups: () => useNavigation().openDialog('backups'),
  showGlossary: () => useNavigation().openDialog('glossary'),
};

/** What a menu item, its shortcut and its button all do. */
export function runCommand(command: MenuCommand): void {
  const editing = command === 'undo' || command === 'redo';
  if (editing && isTyping()) return void document.execCommand(command);
  if (isDialogOpen() && command !== 'cancelSolve') return;
  commitTyping();
  ACTIONS[command]();
}

export function listenForCommands(): void {
  bridge().onCommand(runCommand);
  bridge().beforeClose(() => {
    commitTyping();
    return useScenarioStore().flush();
  });
  // A browser cannot be kept waiting, and a large edit is still being encoded when it asks.
  window.addEventListener('beforeunload', (event) => {
    if (bridge().host === 'browser' && useScenarioStore().saveState.kind !== 'saved') event.preventDefault();
  });
  // On the desktop too: a key that the page takes never reaches the menu, so no command runs twice.
  window.addEventListener('keydown', (event) => {
    const command = commandOf(event, isMac());
    if (!command) return;
    event.preventDefault();
    runCommand(command);
  });
}
