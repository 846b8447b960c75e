import type { Reply } from '../../app/api/bridge.ts';
import { attempt, CANCELLED } from '../failure.ts';
import type { Host, WorkerProcess } from '../host.ts';
import type { Lookups } from './lookups.ts';
import type { FromWorker, TaskName, ToWorker } from './protocol.ts';

const CRASH_MESSAGE =
  'The process doing this work ended unexpectedly, perhaps for lack of memory. Your work is saved, and you can try again.';

export interface Job {
  task: TaskName;
  input: unknown;
  onProgress(progress: unknown): void;
  /** Only the first reply counts. */
  settle(reply: Reply): void;
}

/** One worker process, as main sees it. */
export class Worker {
  job?: Job;
  alive = true;
  readonly #process: WorkerProcess;
  readonly #lookups: () => Lookups;
  readonly #onFree: () => void;

  /** `onFree` is called whenever a job ends, with the process or without it. */
  constructor(host: Pick<Host, 'startWorker'>, lookups: () => Lookups, onFree: () => void) {
    this.#lookups = lookups;
    this.#onFree = onFree;
    this.#process = host.startWorker({
      onMessage: (message) => void this.#hear(message as FromWorker),
      // Every exit that `kill` did not ask for is a crash, whatever its code.
      onExit: () => this.#end({ ok: false, failure: { kind: 'internal', message: CRASH_MESSAGE } }),
    });
  }

  start(job: Job): void {
    this.job = job;
    this.#send({ type: 'task', task: job.task, input: job.input });
  }

  kill(): void {
    if (this.alive) this.#process.kill();
    this.#end(CANCELLED);
  }

  #send(message: ToWorker): void {
    if (this.alive) this.#process.send(message);
  }

  #finish(reply: Reply): void {
    const { job } = this;
    if (!job) return;
    this.job = undefined;
    job.settle(reply);
    this.#onFree();
  }

  #end(reply: Reply): void {
    this.alive = false;
    this.#finish(reply);
  }

  async #hear(message: FromWorker): Promise<void> {
    if (!this.alive) return;
    if (message.type === 'progress') return this.job?.onProgress(message.progress);
    if (message.type === 'done') return this.#finish(message.reply);
    const reply = await attempt(() => this.#lookups()[message.name](message.key as never));
    this.#send({ type: 'found', id: message.id, reply });
  }
}
