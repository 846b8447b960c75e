import { rename, rm } from 'node:fs/promises';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, FailureError } from './failure.ts';

/** What Windows answers while another program, such as Excel or a virus scanner, has a file open. */
const IN_USE_CODES = ['EPERM', 'EACCES', 'EBUSY'];
/** About three seconds in all, which outlasts a scanner's look at a new file. */
const RETRY_DELAYS_MS = [50, 100, 200, 400, 800, 1_600];
const IN_USE = 'is in use by another program, or is protected. Close it there and try again.';

/** Tries `action` again for as long as it is refused, up to a few seconds. The final refusal names `path`. */
export async function retryWhileInUse<Result>(path: string, action: () => Promise<Result>): Promise<Result> {
  for (let tries = 0; ; tries++) {
    try {
      return await action();
    } catch (error) {
      if (!IN_USE_CODES.includes(errorCode(error))) throw error;
      if (tries === RETRY_DELAYS_MS.length) throw new FailureError('storage', `${basename(path)} ${IN_USE}`);
      await sleep(RETRY_DELAYS_MS[tries]);
    }
  }
}

/** `known` is whichever of the two paths the user would recognise. */
export function move(from: string, to: string, known = to): Promise<void> {
  return retryWhileInUse(known, () => rename(from, to));
}

export function remove(path: string): Promise<void> {
  return retryWhileInUse(path, () => rm(path, { recursive: true, force: true }));
}

/** Removes what is no longer needed. One that has to stay is no reason to fail the work that it is left over from. */
export function discard(path: string): Promise<void> {
  return remove(path).catch(() => undefined);
}
