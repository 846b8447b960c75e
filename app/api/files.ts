import { z } from 'zod';

/** A file that the user picked or dropped. The renderer sends its bytes; main never takes a path from it. */
export const uploadSchema = z.strictObject({ name: z.string().max(1_000), bytes: z.instanceof(Uint8Array) });

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** What became of an export: the desktop asks where to save it, and the browser host hands it over to download. */
export type Delivery = { kind: 'saved'; name: string } | { kind: 'download'; file: NamedBytes } | { kind: 'declined' };
