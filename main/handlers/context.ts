import type { InputOf, Methods, OutputOf, ProgressOf } from '../../app/api/method.ts';
import type { BackupList } from '../../app/api/system.ts';
import type { Progress, ReportProgress } from '../../app/progress.ts';
import type { Outlet } from '../host.ts';
import type { DataFolder } from '../store/data-folder.ts';
import type { Store } from '../store/store.ts';
import type { TaskInput, TaskName, TaskOutput } from '../worker/protocol.ts';
import type { Workers } from '../worker/workers.ts';

/** What a handler may use during one call. */
export interface Context<Update = Progress> extends Outlet {
  store: Store;
  folder: DataFolder;
  backupFault: BackupList['fault'];
  workers: Workers;
  progress: ReportProgress<Update>;
  signal: AbortSignal;
  /** `workers.run`, with the task's progress passed on to the caller and the call's own signal. */
  work<Name extends TaskName>(task: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>>;
  /** Cancels every other call, and any that comes before `action` is done. */
  alone<Result>(action: () => Promise<Result>): Promise<Result>;
}

export type Handlers<Area extends Methods> = {
  [Name in keyof Area]: (
    input: InputOf<Area[Name]>,
    context: Context<ProgressOf<Area[Name]>>,
  ) => OutputOf<Area[Name]> | Promise<OutputOf<Area[Name]>>;
};
