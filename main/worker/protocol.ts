import type { Reply } from '../../app/api/bridge.ts';
import type { TaskContext } from './tasks/context.ts';
import type { Lookups } from './lookups.ts';
import type { tasks } from './tasks/index.ts';

type Tasks = typeof tasks;
export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
export type TaskProgress<Name extends TaskName> =
  Parameters<Tasks[Name]> extends [unknown, TaskContext<infer Update>] ? Update : never;

/** A worker has one task at a time, so only its lookups need ids. */
export type ToWorker = { type: 'task'; task: TaskName; input: unknown } | { type: 'found'; id: number; reply: Reply };

export type FromWorker =
  | { type: 'progress'; progress: unknown }
  | { type: 'lookup'; id: number; name: keyof Lookups; key: unknown }
  | { type: 'done'; reply: Reply };
