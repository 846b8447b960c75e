import { z } from 'zod';
import { JSON_LIMITS } from './limits.ts';

/** The most that one call may carry to main, its files included. No reader takes a larger file. */
export const MAX_UPLOAD_BYTES = JSON_LIMITS.bytes;

export function tooLargeMessage(name: string, maxBytes = MAX_UPLOAD_BYTES): string {
  return `${name} is larger than ${Math.round(maxBytes / 1e6)} MB, the most that Equipoise takes at once. Split it up.`;
}

/** A file that the user picked or dropped. The renderer sends its bytes; main never takes a path from it. */
export const uploadSchema = z.strictObject({ name: z.string().max(1_000), bytes: z.instanceof(Uint8Array) });

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** What became of an export: the desktop asks where to save it, and the browser host hands it over to download. */
export type Delivery = { kind: 'saved'; name: string } | { kind: 'download'; file: NamedBytes } | { kind: 'declined' };
