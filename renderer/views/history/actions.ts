import { formatCount } from '../../../app/format.ts';
import type { RunSummary } from '../../../app/run/run.ts';
import { runLabel } from '../../../app/run/run-label.ts';
import { isHypothetical } from '../../../app/scenario/positions.ts';
import type { Account, Scenario } from '../../../app/scenario/scenario.ts';
import { filledSince } from '../../../app/trading/blotter-record.ts';
import { holdsTheSame } from '../../../app/trading/check/check.ts';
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

function hasMovedOn(then: Scenario, now: Scenario): boolean {
  const earlier = new Map(then.accounts.map((account) => [account.id, account]));
  const differs = (account: Account, before = earlier.get(account.id)): boolean =>
    !isHypothetical(account) && (!before || before.cash !== account.cash || !holdsTheSame(before, account));
  return now.accounts.some((account) => differs(account)) || filledSince(then, now).length > 0;
}

/**
 * Puts a run's inputs back into its scenario, as one edit that can be undone. Where that would take back what clients
 * now own, they open as a scenario of their own.
 */
export async function restoreInputs(run: RunSummary): Promise<void> {
  const current = useScenarioStore();
  const inputs = await attempt(async () => unpackScenario(await call('runs.inputs', { id: run.id })));
  if (!inputs || !(await useLibraryStore().open(run.scenarioId))) return;
  if (hasMovedOn(inputs, current.scenario)) {
    const name = `${run.scenarioName}, as at ${runLabel(run)}`;
    const bytes = new TextEncoder().encode(JSON.stringify({ ...inputs, name }));
    if (await useLibraryStore().importFile({ name, bytes }))
      toast(`The accounts’ shares or cash have changed since, so “${run.scenarioName}” stays as it is.`);
    return;
  }
  useRunStore().select(run.id);
  current.editWithNotice(
    `Restore the inputs of ${runLabel(run)}`,
    `Restored the inputs of ${runLabel(run)}`,
    ({ name, blotters }) => ({ ...inputs, name, blotters }),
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
