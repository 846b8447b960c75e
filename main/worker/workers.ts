import type { TaskContext } from './context.ts';
import type { tasks } from './tasks/index.ts';

type Tasks = typeof tasks;
export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
type TaskProgress<Name extends TaskName> =
  Parameters<Tasks[Name]> extends [unknown, TaskContext<infer Update>] ? Update : never;

export interface TaskOptions<Update> {
  onProgress?: (progress: Update) => void;
  signal?: AbortSignal;
}

export interface Workers {
  /** Runs a task in another process. Input and output are copied, typed arrays included. */
  run<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    options?: TaskOptions<TaskProgress<Name>>,
  ): Promise<TaskOutput<Name>>;
}
