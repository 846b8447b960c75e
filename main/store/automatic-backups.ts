import { toFailure } from '../failure.ts';
import type { DataFolder } from './data-folder.ts';

const HOUR_MS = 3_600_000;
const FIRST_CHECK_MS = 60_000;
const LATER_CHECKS_MS = 300_000;

/** Backs up at most once an hour, and only what has changed since the last time. */
export async function backUpIfDue(folder: DataFolder, now = Date.now()): Promise<void> {
  const latest = folder.backups.list().find((backup) => backup.kind === 'automatic');
  const then = latest ? Date.parse(latest.createdAt) : 0;
  // A backup from the future means that the clock was wrong, and must not hold the next ones back.
  if (then <= now && (now - then < HOUR_MS || folder.lastChanged() <= then)) return;
  await folder.backUp('automatic');
  await folder.backups.rotate('automatic');
}

/** Keeps a folder backed up while the application runs. */
export class AutomaticBackups {
  /** Why the last attempt failed, if it did. */
  fault?: string;
  readonly #folder: DataFolder;
  #timer?: NodeJS.Timeout;
  #attempt = Promise.resolve();

  constructor(folder: DataFolder) {
    this.#folder = folder;
  }

  start(delay = FIRST_CHECK_MS): void {
    this.#timer = setTimeout(() => {
      void this.check();
      this.start(LATER_CHECKS_MS);
    }, delay).unref();
  }

  check(): Promise<void> {
    this.#attempt = this.#attempt.then(async () => {
      try {
        await backUpIfDue(this.#folder);
        this.fault = undefined;
      } catch (error) {
        this.fault = toFailure(error).message;
      }
    });
    return this.#attempt;
  }

  /** Resolves when no backup is under way. */
  stop(): Promise<void> {
    clearTimeout(this.#timer);
    return this.#attempt;
  }
}
