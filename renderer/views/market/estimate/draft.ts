import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { optionsOf } from '../../../../app/market/refresh/refresh-market.ts';
import type { EstimateOptions } from '../../../../app/scenario/estimate-options.ts';
import { useScenarioStore } from '../../../stores/scenario.ts';

type Key = keyof EstimateOptions;

function keepKeys(options: EstimateOptions, isKept: (key: Key) => boolean): EstimateOptions {
  return Object.fromEntries(Object.entries(options).filter(([key]) => isKept(key as Key)));
}

function differs(key: Key, a: EstimateOptions, b: EstimateOptions): boolean {
  return JSON.stringify(a[key]) !== JSON.stringify(b[key]);
}

/** The choices for the next estimate: the market's own, with what the form and the data-quality view have changed. */
export const useEstimateDraft = defineStore('estimate-draft', () => {
  const store = useScenarioStore();
  const recorded = computed(() => optionsOf(store.scenario.market));
  /** An `undefined` entry puts an option back to its default. */
  const changes = shallowRef<EstimateOptions>({});
  const replacesOwnFigures = ref(false);
  const options = computed(() => {
    const merged = { ...recorded.value, ...changes.value };
    return keepKeys(merged, (key) => merged[key] !== undefined);
  });

  function change(next: EstimateOptions): void {
    const all = { ...changes.value, ...next };
    changes.value = keepKeys(all, (key) => differs(key, all, recorded.value));
  }

  function discard(): void {
    changes.value = {};
    replacesOwnFigures.value = false;
  }

  // Undo, or removing an asset, changes the market's options; a pending change must not then bring the old ones back.
  watch(recorded, (now, before) => (changes.value = keepKeys(changes.value, (key) => !differs(key, now, before))));
  watch([() => store.id, () => store.scenario.market.estimation?.history], discard);

  const isPending = computed(() => Object.keys(changes.value).length > 0 || replacesOwnFigures.value);
  return { options, replacesOwnFigures, isPending, change, discard };
});
