import { computed, type ComputedRef } from 'vue';
import type { OrderChanges, RecordedFills } from '../../../app/scenario/scenario.ts';
import { blotterOf, withBlotter } from '../../../app/trading/blotter-record.ts';
import { useRunStore } from '../../stores/runs.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

export interface BlotterState {
  changes: ComputedRef<OrderChanges>;
  fills: ComputedRef<RecordedFills | undefined>;
  /** One step of Undo. With a `notice`, the user is told and offered it. */
  change: (label: string, changes: OrderChanges, notice?: string) => void;
}

/** What the manager has done with the selected run's orders. */
export function useBlotter(): BlotterState {
  const [runs, current] = [useRunStore(), useScenarioStore()];
  const blotter = computed(() => runs.selected && blotterOf(current.scenario, runs.selected));

  function change(label: string, changes: OrderChanges, notice?: string): void {
    const run = runs.selected;
    if (!run) return;
    if (notice) current.editWithNotice(label, notice, (scenario) => withBlotter(scenario, run, { changes }));
    else current.edit(label, (scenario) => withBlotter(scenario, run, { changes }));
  }

  return { changes: computed(() => blotter.value?.changes ?? {}), fills: computed(() => blotter.value?.fills), change };
}
