import type { FieldPath } from '../errors.ts';

/** The one shape of a failure. `input` and `storage` messages are written for the user. */
export interface Failure {
  kind: 'input' | 'storage' | 'cancelled' | 'internal';
  message: string;
  field?: FieldPath;
}

export type Reply = { ok: true; value: unknown } | { ok: false; failure: Failure };

export const MENU_COMMANDS = [
  'newScenario',
  'importScenario',
  'exportScenario',
  'importData',
  'undo',
  'redo',
  'solve',
  'cancelSolve',
  'showLibrary',
  'showReports',
  'showBackups',
  'showGlossary',
] as const;

export type MenuCommand = (typeof MENU_COMMANDS)[number];

/** The renderer's line to main: the preload's `window.equipoise` on the desktop, and HTTP in the browser. */
export interface Bridge {
  host: 'desktop' | 'browser';
  /** `id` is the caller's own, and names the call to `cancel`. */
  call(id: number, name: string, input: unknown, onProgress: (progress: unknown) => void): Promise<Reply>;
  cancel(id: number): void;
  onCommand(listener: (command: MenuCommand) => void): void;
  /** The desktop window waits for `save` before it closes. */
  beforeClose(save: () => Promise<void>): void;
}
