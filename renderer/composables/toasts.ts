import { shallowRef } from 'vue';
import { isCancelled } from '../api/client.ts';

export interface Toast {
  id: number;
  message: string;
  failed?: boolean;
  undo?: () => unknown;
}

const MOST_SHOWN = 3;
let lastId = 0;
/** Notices up to this one are older than the scenario's latest change. */
let supersededId = 0;

export const toasts = shallowRef<Toast[]>([]);

/** Gives the id that dismisses it. */
function show(message: string, options: Pick<Toast, 'undo' | 'failed'> = {}): number {
  const others = toasts.value.filter((shown) => shown.undo || shown.message !== message);
  toasts.value = [...others, { id: ++lastId, message, ...options }].slice(-MOST_SHOWN);
  return lastId;
}

export function toast(message: string, options?: Pick<Toast, 'undo' | 'failed'>): void {
  show(message, options);
}

/** A notice whose Undo lapses. Gives the function that takes it away. */
export function offerUndo(message: string, undo: () => unknown): () => void {
  const id = show(message, { undo });
  return () => dismissToast(id);
}

export function dismissToast(id: number): void {
  toasts.value = toasts.value.filter((shown) => shown.id !== id);
}

export function undoToast({ id, undo }: Toast): void {
  dismissToast(id);
  undo?.();
}

/** The scenario has changed, so the Undo command now means that change and no earlier notice. */
export function supersedeNotices(): void {
  supersededId = lastId;
}

/** Says whether there was a notice of the user's latest action to undo. */
export function undoLatestNotice(): boolean {
  const latest = toasts.value.findLast(({ id, undo }) => undo && id > supersededId);
  if (latest) undoToast(latest);
  return latest !== undefined;
}

export function failureMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Says nothing of what the user cancelled. */
export function toastFailure(error: unknown): void {
  if (!isCancelled(error)) toast(failureMessage(error), { failed: true });
}

/** A failure that a later action may put right. Gives the function that takes it away. */
export function toastRefusal(error: unknown): () => void {
  const id = show(failureMessage(error), { failed: true });
  return () => dismissToast(id);
}

/** Does something that the user asked for. If it fails, they are told why and the result is undefined. */
export async function attempt<Result>(action: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await action();
  } catch (error) {
    toastFailure(error);
    return undefined;
  }
}
