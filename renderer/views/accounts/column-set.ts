import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { isHypothetical } from '../../../app/scenario/positions.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

export type ColumnSet = 'custody' | 'limits' | 'risk';

/** Which columns the grid of accounts shows, kept while the user visits other views. */
export const useColumnSet = defineStore('account-columns', () => {
  const store = useScenarioStore();
  const chosen = ref<ColumnSet>();
  watch(
    () => store.id,
    () => (chosen.value = undefined),
  );

  /** Until the user chooses, it is the set that has something in it. */
  const shown = computed({
    get: (): ColumnSet => {
      const { accounts, models } = store.scenario;
      return chosen.value ?? (models || !accounts.every(isHypothetical) ? 'custody' : 'limits');
    },
    set: (set) => (chosen.value = set),
  });
  return { shown };
});
