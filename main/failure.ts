import type { Failure, Reply } from '../app/api/bridge.ts';
import { InputError } from '../app/errors.ts';

/** A failure that is not the input's fault, with a message written for the user. */
export class FailureError extends Error {
  override name = 'FailureError';
  readonly kind: Failure['kind'];

  constructor(kind: Failure['kind'], message: string) {
    super(message);
    this.kind = kind;
  }
}

export const CANCELLED = { ok: false, failure: { kind: 'cancelled', message: 'Cancelled.' } } satisfies Reply;

/** Node's or SQLite's code for an error, such as `ENOSPC`; empty if it has none. */
export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

const STORAGE_MESSAGES: [RegExp, string][] = [
  [/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)/, 'The disk is full, so this was not saved. Free some space and try again.'],
  [/^SQLITE_IOERR/, 'The disk refused the data, and may be full. Earlier work is safe. Free some space and try again.'],
  [
    /^(EROFS|EACCES|EPERM|SQLITE_READONLY|SQLITE_CANTOPEN|SQLITE_PERM)/,
    'The folder is read-only, or you may not write to it, so nothing was changed. Allow writing, or use another folder.',
  ],
  [/^EBUSY/, 'Another program has the file open. Close it there and try again.'],
  [
    /^SQLITE_(CORRUPT|NOTADB)/,
    'The database is damaged. Restore a backup; the damaged file is kept under another name.',
  ],
];

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message, field: error.field };
  if (error instanceof FailureError) return { kind: error.kind, message: error.message };
  if (error instanceof Error && error.name === 'AbortError') return CANCELLED.failure;
  const storage = STORAGE_MESSAGES.find(([codes]) => codes.test(errorCode(error)));
  if (storage) return { kind: 'storage', message: storage[1] };
  const cause = error instanceof Error ? error.message : String(error);
  return { kind: 'internal', message: `Equipoise met a fault of its own: ${cause}` };
}

/** As `toFailure`, and leaves the stack of an unforeseen error on standard error, for a bug report. */
export function reportFailure(error: unknown): Failure {
  const failure = toFailure(error);
  if (failure.kind === 'internal' && !(error instanceof FailureError)) console.error(error);
  return failure;
}

/** Runs `action`, and gives its value or its failure in a form that can cross to another process. */
export async function attempt(action: () => unknown): Promise<Reply> {
  try {
    return { ok: true, value: await action() };
  } catch (error) {
    return { ok: false, failure: reportFailure(error) };
  }
}

/** The inverse of `attempt`. */
export function valueOf(reply: Reply): unknown {
  if (reply.ok) return reply.value;
  const { kind, message, field } = reply.failure;
  throw kind === 'input' ? new InputError(message, field) : new FailureError(kind, message);
}
