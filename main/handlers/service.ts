import { z } from 'zod';
import type { Reply } from '../../app/api/bridge.ts';
import { api, type MethodName } from '../../app/api/index.ts';
import { parseWith } from '../../app/parsing/parse-with.ts';
import { InputError } from '../../app/errors.ts';
import { addExamples } from './examples.ts';
import { attempt, CANCELLED } from '../failure.ts';
import type { Context } from './context.ts';
import { handlers } from './index.ts';
import { CLOSING } from './runs.ts';
import type { Host } from '../host.ts';
import { AutomaticBackups } from '../store/automatic-backups.ts';
import { DataFolder } from '../store/data-folder.ts';
import { lookupsIn } from '../worker/lookups.ts';
import { Workers } from '../worker/workers.ts';

/** A call as either transport brings it. The id is the caller's own. */
export const requestSchema = z.strictObject({
  id: z.union([z.int(), z.string().max(100)]),
  name: z.string().max(100),
  input: z.unknown().optional(),
});

export type Request = z.infer<typeof requestSchema>;

interface Call {
  id: Request['id'];
  controller: AbortController;
  running?: Promise<Reply>;
}

/** The application behind both hosts: it checks each call, and runs its handler over the store and the workers. */
export class Service {
  readonly #folder: DataFolder;
  readonly #host: Host;
  readonly #workers: Workers;
  readonly #backups: AutomaticBackups;
  readonly #calls = new Set<Call>();
  /** Pending while one call has the application to itself. */
  #exclusive?: Promise<unknown>;
  #closing?: Promise<void>;

  private constructor(folder: DataFolder, host: Host) {
    this.#folder = folder;
    this.#host = host;
    this.#workers = new Workers(host, () => lookupsIn(folder.store));
    this.#backups = new AutomaticBackups(folder);
    this.#backups.start();
    this.#workers.warmUp();
  }

  static async open(path: string, host: Host, recover = false): Promise<Service> {
    const folder = await DataFolder.open(path, recover);
    try {
      if (!folder.store.scenarios.wasEverUsed()) addExamples(folder.store);
      return new Service(folder, host);
    } catch (error) {
      folder.close();
      throw error;
    }
  }

  async call(request: Request, onProgress: (progress: unknown) => void): Promise<Reply> {
    if (this.#exclusive ?? this.#closing) return CANCELLED;
    const call: Call = { id: request.id, controller: new AbortController() };
    this.#calls.add(call);
    call.running = attempt(() => this.#handle(request, call, onProgress));
    return call.running.finally(() => this.#calls.delete(call));
  }

  cancel(id: unknown): void {
    for (const call of this.#calls) if (call.id === id) call.controller.abort();
  }

  /** For when the page that made the calls has gone. */
  cancelAll(): void {
    for (const call of this.#calls) call.controller.abort();
  }

  close(): Promise<void> {
    this.#closing ??= this.#shutDown();
    return this.#closing;
  }

  #handle({ name, input }: Request, call: Call, progress: (progress: unknown) => void): unknown {
    const { signal } = call.controller;
    if (!Object.hasOwn(api, name)) throw new InputError(`There is no call named ${JSON.stringify(name)}.`);
    const handler = handlers[name as MethodName] as (input: unknown, context: Context<unknown>) => unknown;
    return handler(parseWith(api[name as MethodName].input, input), {
      ...this.#host.outlet(signal),
      store: this.#folder.store,
      folder: this.#folder,
      backupFault: this.#backups.fault,
      workers: this.#workers,
      progress,
      signal,
      work: (task, taskInput) => this.#workers.run(task, taskInput, { signal, onProgress: progress }),
      alone: (action) => this.#alone(call, action),
    });
  }

  /** Resolves when nothing but `spared` is at work. */
  async #halt(reason?: unknown, spared?: Call): Promise<void> {
    const others = [...this.#calls].filter((call) => call !== spared);
    for (const call of others) call.controller.abort(reason);
    this.#workers.stop();
    await Promise.all([...others.map((call) => call.running), this.#backups.stop()]);
  }

  #alone<Result>(call: Call, action: () => Promise<Result>): Promise<Result> {
    const result = this.#halt(undefined, call).then(action);
    const resume = (): void => {
      this.#exclusive = undefined;
      this.#backups.start();
    };
    this.#exclusive = result.then(resume, resume);
    return result;
  }

  async #shutDown(): Promise<void> {
    await this.#exclusive;
    await this.#halt(CLOSING);
    await this.#backups.check();
    this.#folder.close();
  }
}
