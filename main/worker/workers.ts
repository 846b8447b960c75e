import type { Reply } from '../../app/api/bridge.ts';
import type { TradesRequest } from '../../app/api/trades.ts';
import { CANCELLED, valueOf } from '../failure.ts';
import type { Host } from '../host.ts';
import type { Lookups } from './lookups.ts';
import type { TaskInput, TaskName, TaskOutput, TaskProgress } from './protocol.ts';
import { Worker, type Job } from './worker.ts';

const MAX_SHARED_WORKERS = 5;
/** A job waits this long for a busy worker, whose cache it may share, before another process is started for it. */
const PATIENCE_MS = 200;
/** A cancelled job has this long to end by itself, which saves its worker's cache, before its process is killed. */
const GRACE_MS = 250;
/** A query of the blotter takes a moment, and the orders that its worker holds took far longer to round. */
const BLOTTER_GRACE_MS = 5_000;
/** Shared workers beyond the first two end when the pool has been quiet for this long. */
const IDLE_MS = 120_000;

export interface TaskOptions<Update> {
  onProgress?: (progress: Update) => void;
  signal?: AbortSignal;
}

/** The run whose orders a job needs, which is so of every input that has trading rules. */
function ordersNeededBy({ input }: Job): number | undefined {
  const { runId, rules } = (input ?? {}) as Partial<TradesRequest>;
  return rules && runId;
}

/**
 * The processes that do all heavy work. One is kept for solves, so that it holds their warm starts and no analysis
 * delays them. The others are shared, and their number grows while long jobs keep them busy.
 */
export class Workers {
  readonly #host: Pick<Host, 'startWorker'>;
  readonly #lookups: () => Lookups;
  #solver?: Worker;
  #shared: Worker[] = [];
  #waiting: Job[] = [];
  /** Who rounded each run's orders. Another worker would round them again, and its timed search might end elsewhere. */
  readonly #rounders = new Map<number | undefined, Worker>();
  #growth?: NodeJS.Timeout;
  #shrinking?: NodeJS.Timeout;

  constructor(host: Pick<Host, 'startWorker'>, lookups: () => Lookups) {
    this.#host = host;
    this.#lookups = lookups;
  }

  /** Starts the solver and one shared worker, unless they are running. */
  warmUp(): void {
    if (!this.#solver?.alive) this.#solver = this.#spawn();
    this.#shared = this.#shared.filter((worker) => worker.alive);
    if (this.#shared.length === 0) this.#shared.push(this.#spawn());
  }

  /** Runs a task in another process. Input and output are copied, typed arrays included. */
  async run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    { onProgress, signal }: TaskOptions<TaskProgress<Name>> = {},
  ): Promise<TaskOutput<Name>> {
    signal?.throwIfAborted();
    const reply = await new Promise<Reply>((resolve) => {
      const cancel = (): void => this.#cancel(job);
      const job: Job = {
        task,
        input,
        onProgress: (progress) => (signal?.aborted ? undefined : onProgress?.(progress as TaskProgress<Name>)),
        settle: (ending) => {
          signal?.removeEventListener('abort', cancel);
          resolve(ending);
        },
      };
      signal?.addEventListener('abort', cancel);
      this.#waiting.push(job);
      this.#dispatch();
    });
    return valueOf(reply) as TaskOutput<Name>;
  }

  /** Cancels every job and ends every process, with all that they cached. A later job starts new ones. */
  stop(): void {
    const workers = this.#all();
    this.#solver = undefined;
    this.#shared = [];
    for (const job of this.#waiting.splice(0)) job.settle(CANCELLED);
    for (const worker of workers) worker.kill();
  }

  #all(): Worker[] {
    return this.#solver ? [this.#solver, ...this.#shared] : this.#shared;
  }

  #spawn(): Worker {
    const worker = new Worker(this.#host, this.#lookups, () => {
      if (this.#all().includes(worker)) this.#dispatch();
    });
    return worker;
  }

  #cancel(job: Job): void {
    job.settle(CANCELLED);
    this.#waiting = this.#waiting.filter((other) => other !== job);
    const kill = (): void =>
      this.#all()
        .find((worker) => worker.job === job)
        ?.kill();
    const isOfBlotter = job.task.startsWith('trades.') && job.task !== 'trades.export';
    setTimeout(kill, isOfBlotter ? BLOTTER_GRACE_MS : GRACE_MS).unref();
  }

  #rounderFor(job: Job): Worker | undefined {
    const worker = this.#rounders.get(ordersNeededBy(job));
    return worker?.alive ? worker : undefined;
  }

  #lacksWorkers(): boolean {
    return this.#waiting.some((job) => !this.#rounderFor(job));
  }

  #dispatch(): void {
    this.warmUp();
    this.#waiting = this.#waiting.filter((job) => {
      const [runId, rounder] = [ordersNeededBy(job), this.#rounderFor(job)];
      const candidates = rounder ? [rounder] : job.task === 'runs.solve' ? this.#all() : this.#shared;
      const free = candidates.find((worker) => !worker.job);
      if (free && runId !== undefined) this.#rounders.set(runId, free);
      free?.start(job);
      return !free;
    });
    if (this.#lacksWorkers()) this.#growth ??= setTimeout(() => this.#grow(), PATIENCE_MS);
    else this.#stopGrowing();
    clearTimeout(this.#shrinking);
    this.#shrinking = setTimeout(() => this.#shrink(), IDLE_MS).unref();
  }

  #stopGrowing(): void {
    clearTimeout(this.#growth);
    this.#growth = undefined;
  }

  #grow(): void {
    this.#stopGrowing();
    if (!this.#lacksWorkers() || this.#shared.length >= MAX_SHARED_WORKERS) return;
    this.#shared.push(this.#spawn());
    this.#dispatch();
  }

  #shrink(): void {
    const latestRounder = [...this.#rounders.values()].at(-1);
    for (const worker of this.#shared.slice(2)) if (!worker.job && worker !== latestRounder) worker.kill();
  }
}
