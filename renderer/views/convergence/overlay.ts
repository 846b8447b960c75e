import { shallowRef, watch, type Ref } from 'vue';
import type { RunDetail } from '../../../app/api/runs.ts';
import { call } from '../../api/client.ts';
import { attempt } from '../../composables/toasts.ts';
import { useNavigation } from '../../stores/navigation.ts';

export type Course = Pick<RunDetail, 'summary' | 'history'>;

export interface Overlay {
  others: Ref<Course[]>;
  add: (id: number) => Promise<void>;
  remove: (id: number) => void;
}

/** The runs drawn over the selected one, starting with those that the view was opened with. */
export function useOverlay(ownId: number): Overlay {
  const navigation = useNavigation();
  const others = shallowRef<Course[]>([]);

  function remove(id: number): void {
    others.value = others.value.filter(({ summary }) => summary.id !== id);
  }

  async function add(id: number): Promise<void> {
    const course = id === ownId ? undefined : await attempt(() => call('runs.open', { id }));
    if (!course) return;
    remove(id);
    others.value = [...others.value, course];
  }

  watch(
    () => navigation.target,
    async ({ runIds = [] }) => {
      for (const id of runIds) await add(id);
    },
    { immediate: true },
  );
  return { others, add, remove };
}
