import { computed, type ComputedRef } from 'vue';
import type { RunSummary } from '../../app/run/run.ts';
import { runLabel } from '../../app/run/run-label.ts';
import { runNote } from './run-words.ts';
import type { Choice } from '../kit/types.ts';
import { useRunStore } from '../stores/runs.ts';
import { useQuery, type Query } from '../composables/query.ts';

/** The runs of every scenario, newest first. They are read again whenever the open scenario's are. */
export function useAllRuns(): { query: Query<RunSummary[]>; all: ComputedRef<RunSummary[]> } {
  const runs = useRunStore();
  const query = useQuery('runs.list', () => ({}), { keep: true, version: () => runs.revision });
  return { query, all: computed(() => query.data ?? []) };
}

export function runChoice(run: RunSummary): Choice<number> {
  return { value: run.id, label: `${runLabel(run)} · ${run.scenarioName}`, note: runNote(run) };
}
