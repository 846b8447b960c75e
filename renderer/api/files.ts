import { MAX_UPLOAD_BYTES, tooLargeMessage, type Delivery } from '../../app/parsing/files.ts';
import { ApiError } from './client.ts';

/** Long enough for the browser to start reading a download from its address. */
const DOWNLOAD_LIFETIME_MS = 60_000;

/** A picked or dropped file as main takes it. One past the limit is refused before it is read. */
export async function readUpload(file: File): Promise<{ name: string; bytes: Uint8Array<ArrayBuffer> }> {
  if (file.size > MAX_UPLOAD_BYTES) throw new ApiError({ kind: 'input', message: tooLargeMessage(file.name) });
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Completes an export in either host. Gives the saved name, or undefined if the user declined to save. */
export function receive(delivery: Delivery): string | undefined {
  if (delivery.kind === 'declined') return undefined;
  if (delivery.kind === 'saved') return delivery.name;
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([delivery.file.bytes as Uint8Array<ArrayBuffer>]));
  link.download = delivery.file.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
  return delivery.file.name;
}
