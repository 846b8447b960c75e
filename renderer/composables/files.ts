import type { Delivery } from '../../app/parsing/files.ts';
import { ApiError, call } from '../api/client.ts';
import { readUpload, receive } from '../api/files.ts';
import { attempt, toast } from './toasts.ts';

export type Upload = Awaited<ReturnType<typeof readUpload>>;

/** All of the files or, after telling the user why, none. */
export async function readFiles(files: File[]): Promise<Upload[]> {
  const uploads: Upload[] = [];
  for (const file of files) {
    try {
      uploads.push(await readUpload(file));
    } catch (error) {
      const unreadable = `“${file.name}” could not be read. If it is a folder, choose the files inside it.`;
      toast(error instanceof ApiError ? error.message : unreadable, { failed: true });
      return [];
    }
  }
  return uploads;
}

/** Asks the user for files. Empty if they choose none. */
export function pickFiles({ accept = '', multiple = false } = {}): Promise<Upload[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve(readFiles([...(input.files ?? [])])));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  });
}

/** Completes an export and tells the user. Takes the undefined of an action that failed, and then does nothing. */
export function receiveDelivery(delivery: Delivery | undefined): void {
  const name = delivery && receive(delivery);
  if (name) toast(`Saved ${name}`);
}

/** Saves something that the window made itself. */
export async function saveFile(file: Upload): Promise<void> {
  receiveDelivery(await attempt(() => call('files.save', { file })));
}
