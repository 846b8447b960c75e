import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Reply } from '../../app/api/bridge.ts';
import type { Job, Threads } from '../../app/threads.ts';
import { valueOf } from '../failure.ts';
import { installedPath } from '../installation.ts';
import type { Request } from './entry.ts';

/** A thread with fewer weights than this saves less than it costs to start, to compile for and to send them to. */
const WEIGHTS_FOR_THREAD = 300_000;

/** A file spends about this much on a weight where accounts hold few of the assets, and far more where they hold most. */
const BYTES_FOR_WEIGHT = 4;
const MOST_EARLY_THREADS = 4;

/** One thread, which keeps the process alive only while it is awaited. */
class Thread {
  /** False if it could not start. */
  readonly ready: Promise<boolean>;
  alive = true;
  readonly #worker = new Worker(installedPath('out', 'main', 'thread.cjs'));
  readonly #awaited = new Map<number, (reply: Reply) => void>();
  #lastId = 0;

  constructor() {
    this.ready = this.#replyTo(0).then(({ ok }) => ok);
    this.#worker.on('message', ({ id, reply }: { id: number; reply: Reply }) => this.#settle(id, reply));
    this.#worker.on('error', ({ message }: Error) => {
      this.alive = false;
      for (const id of this.#awaited.keys()) this.#settle(id, { ok: false, failure: { kind: 'internal', message } });
    });
  }

  async run(job: string, input: unknown): Promise<unknown> {
    const id = ++this.#lastId;
    this.#worker.postMessage({ id, job, input } satisfies Request);
    return valueOf(await this.#replyTo(id));
  }

  #replyTo(id: number): Promise<Reply> {
    this.#worker.ref();
    return new Promise((resolve) => this.#awaited.set(id, resolve));
  }

  #settle(id: number, reply: Reply): void {
    this.#awaited.get(id)?.(reply);
    this.#awaited.delete(id);
    if (this.#awaited.size === 0) this.#worker.unref();
  }
}

/** A process's threads. They start when first needed, and stay. */
export class ThreadPool implements Threads {
  readonly #wanted?: number;
  readonly #others: Thread[] = [];

  /** Without a count, it uses every core where that pays. */
  constructor(count?: number) {
    this.#wanted = count;
  }

  /** Starts the threads that a scenario file of this size is likely to need, so that they are ready once it is read. */
  static forFile(byteCount: number, count?: number): ThreadPool {
    const pool = new ThreadPool(count);
    void pool.enlist(byteCount / BYTES_FOR_WEIGHT, MOST_EARLY_THREADS);
    return pool;
  }

  async enlist(weightCount: number, most: number): Promise<number> {
    const count = Math.min(
      most,
      this.#wanted ?? Math.min(availableParallelism(), Math.floor(weightCount / WEIGHTS_FOR_THREAD)),
    );
    const others = this.#others;
    for (let at = 0; at < count - 1; at++) if (!others[at]?.alive) others[at] = new Thread();
    const started = await Promise.all(others.slice(0, Math.max(0, count - 1)).map(({ ready }) => ready));
    // A system that refuses a thread still gets its answer, from those before it.
    return 1 + [...started, false].indexOf(false);
  }

  run<Input, Output>(thread: number, job: Job<Input, Output>, input: Input): Promise<Output> {
    return this.#others[thread - 1].run(job.name, input) as Promise<Output>;
  }
}
