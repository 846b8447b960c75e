import { formatCount } from '../../../app/format.ts';
import type { RunSummary } from '../../../app/run/run.ts';
import { runLabel } from '../../../app/run/run-label.ts';
import { call } from '../../api/client.ts';
import { attempt, toast } from '../../composables/toasts.ts';
import { useLibraryStore } from '../../stores/library.ts';
import { useNavigation, type Target, type ViewName } from '../../stores/navigation.ts';
import { useRunStore } from '../../stores/runs.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { unpackScenario } from '../../stores/scenario-transfer.ts';

export async function openRun(run: RunSummary, view: ViewName = 'overview', at?: Target): Promise<void> {
  if (!(await useLibraryStore().open(run.scenarioId))) return;
  useRunStore().select(run.id);
  useNavigation().go(view, at);
}

/** Puts a run's inputs back into its scenario, as one edit that can be undone. The scenario keeps its name. */
export async function restoreInputs(run: RunSummary): Promise<void> {
  const current = useScenarioStore();
  const inputs = await attempt(async () => unpackScenario(await call('runs.inputs', { id: run.id })));
  if (!inputs || !(await useLibraryStore().open(run.scenarioId))) return;
  useRunStore().select(run.id);
  current.editWithNotice(
    `Restore the inputs of ${runLabel(run)}`,
    `Restored the inputs of ${runLabel(run)}`,
    ({ name }) => ({ ...inputs, name }),
  );
}

/** Gives the runs for which the call succeeded; it stops at the first that fails. */
async function callForEach(name: 'runs.delete' | 'runs.undelete', runs: RunSummary[]): Promise<RunSummary[]> {
  const done: RunSummary[] = [];
  await attempt(async () => {
    for (const run of runs) {
      await call(name, { id: run.id });
      done.push(run);
    }
  });
  await useRunStore().refresh();
  return done;
}

export async function deleteRuns(runs: RunSummary[]): Promise<void> {
  const deleted = await callForEach('runs.delete', runs);
  if (deleted.length === 0) return;
  const what = deleted.length === 1 ? runLabel(deleted[0]) : formatCount(deleted.length, 'run');
  toast(`Deleted ${what}`, { undo: () => callForEach('runs.undelete', deleted) });
}
