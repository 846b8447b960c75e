import { computed, type ComputedRef } from 'vue';
import type { TradesRequest } from '../../../app/api/trades.ts';
import { useRunStore } from '../../stores/runs.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

/** The selected run under the open scenario's trading rules; undefined while there is no run with weights. */
export function useTradesRequest(): ComputedRef<TradesRequest | undefined> {
  const [runs, current] = [useRunStore(), useScenarioStore()];
  return computed(() =>
    runs.solvedId === undefined ? undefined : { runId: runs.solvedId, rules: current.scenario.trading ?? {} },
  );
}
