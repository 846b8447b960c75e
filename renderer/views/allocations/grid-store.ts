import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import type { Band, GridOptions } from '../../../app/analysis/grid.ts';
import { useRunStore } from '../../stores/runs.ts';

/** Where the user stands in the allocations, kept while they visit an account or an asset. */
export const useGridStore = defineStore('allocation-grid', () => {
  const runs = useRunStore();
  const tab = ref<'heatMap' | 'accounts' | 'pooled'>('heatMap');
  /** Until the user chooses one, it depends on the run. */
  const measure = ref<GridOptions['measure']>();
  const order = ref<NonNullable<GridOptions['order']>>('riskAversion');
  const tag = ref<string>();
  /** The bands that were opened, one inside the other. */
  const bands = shallowRef<(Band & { label: string })[]>([]);
  const page = ref(0);

  watch([order, () => runs.solvedId], () => (bands.value = []), { flush: 'sync' });
  watch([measure, tag, bands], () => (page.value = 0), { flush: 'sync' });

  return { tab, measure, order, tag, bands, page };
});
