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

export const toasts = shallowRef<Toast[]>([]);

export function toast(message: string, options: Pick<Toast, 'undo' | 'failed'> = {}): void {
  const others = toasts.value.filter((shown) => shown.undo || shown.message !== message);
  toasts.value = [...others, { id: ++lastId, message, ...options }].slice(-MOST_SHOWN);
}

export function dismissToast(id: number): void {
  toasts.value = toasts.value.filter((shown) => shown.id !== id);
}

export function undoToast({ id, undo }: Toast): void {
  dismissToast(id);
  undo?.();
}

/** Says whether the latest notice had something to undo. */
export function undoLatestNotice(): boolean {
  const latest = toasts.value.at(-1);
  if (latest?.undo) undoToast(latest);
  return latest?.undo !== undefined;
}

export function failureMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Says nothing of what the user cancelled. */
export function toastFailure(error: unknown): void {
  if (!isCancelled(error)) toast(failureMessage(error), { failed: true });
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
