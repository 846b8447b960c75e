import type { MarketHistory } from '../../../app/scenario/history.ts';
import type { Run } from '../../../app/run/run.ts';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import type { Progress, ReportProgress } from '../../../app/progress.ts';
import type { Threads } from '../../../app/threads.ts';

/** What a task may use. Stored things come from a cache that later tasks share, so never change them. */
export interface TaskContext<Update = Progress> {
  /** Reaches main even while the task keeps the process busy. */
  progress: ReportProgress<Update>;
  threads: Threads;
  /** A stored run with its frozen inputs. Throws an `InputError` if it has no weights. */
  run(id: number): Promise<Run>;
  /** The inputs of a stored run, whatever its status. */
  runInputs(id: number): Promise<Scenario>;
  /** A scenario as last saved. It is a draft: each field is well-formed, but the whole has not been checked. */
  scenario(id: number): Promise<Scenario>;
  /** Undefined if this installation does not hold it. */
  history(hash: string): Promise<MarketHistory | undefined>;
}
