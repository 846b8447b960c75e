import { computed, type ComputedRef } from 'vue';
import type { TradesRequest } from '../../../app/api/trades.ts';
import { blotterOf } from '../../../app/trading/blotter-record.ts';
import { useRunStore } from '../../stores/runs.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

/** The selected run with its trading rules and changed orders; undefined while there is no run with weights. */
export function useTradesRequest(): ComputedRef<TradesRequest | undefined> {
  const [runs, current] = [useRunStore(), useScenarioStore()];
  return computed(() => {
    if (!runs.selected || runs.solvedId === undefined) return undefined;
    const { changes, fills } = blotterOf(current.scenario, runs.selected) ?? {};
    return { runId: runs.solvedId, rules: fills?.rules ?? current.scenario.trading ?? {}, ...(changes && { changes }) };
  });
}
