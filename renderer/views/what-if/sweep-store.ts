import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { SweepChoice } from '../../../app/analysis/sweep-choices.ts';
import type { SweepPlot } from '../../../app/charts/what-if.ts';
import { useAction } from '../../composables/query.ts';
import { attempt } from '../../composables/toasts.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

/** The latest sweep of the open scenario. It lives here so that it goes on, and stays, while other views are shown. */
export const useSweepStore = defineStore('sweep', () => {
  const current = useScenarioStore();
  const action = useAction('whatIf.sweep');
  const plot = shallowRef<SweepPlot & { fingerprint?: string }>();

  function show(points: SweepPlot['points'] | undefined): void {
    if (plot.value && points) plot.value = { ...plot.value, points };
  }

  async function start(choice: SweepChoice, values: number[]): Promise<void> {
    const scenarioId = current.id;
    const saved = await attempt(() => current.flush().then(() => true));
    if (scenarioId === undefined || !saved) return;
    plot.value = { choice, values, points: [], fingerprint: current.summary?.fingerprint };
    show(await action.run({ scenarioId, target: choice.target, values }));
  }

  watch(() => action.progress?.points, show, { flush: 'sync' });
  watch(
    () => current.id,
    () => {
      action.cancel();
      plot.value = undefined;
    },
  );

  return {
    plot,
    running: computed(() => action.loading),
    progress: computed(() => action.progress),
    error: computed(() => plot.value && action.error),
    outOfDate: computed(() => plot.value !== undefined && plot.value.fingerprint !== current.summary?.fingerprint),
    start,
    cancel: action.cancel,
  };
});
