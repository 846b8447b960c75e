import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Delivery } from '../../../app/parsing/files.ts';
import type { Progress } from '../../../app/progress.ts';
import { receiveDelivery } from '../../composables/files.ts';
import { attempt } from '../../composables/toasts.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

export interface Watching {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

/** Gives undefined where it ends without a file. */
type Export = (watching: Watching) => Promise<Delivery | undefined>;

/** The export in progress. It belongs to no view, so that the user can work elsewhere while a long one runs. */
export const useExporting = defineStore('exporting', () => {
  const current = useScenarioStore();
  const progress = shallowRef<Progress>();
  let stop: AbortController | undefined;

  async function start(save: Export): Promise<void> {
    if (progress.value) return;
    const { signal } = (stop = new AbortController());
    progress.value = { message: 'Exporting' };
    const onProgress = (update: Progress): void => {
      if (!signal.aborted) progress.value = update;
    };
    // The pre-trade check reads the stored scenario, which must therefore hold the latest edit.
    receiveDelivery(await attempt(() => current.flush().then(() => save({ signal, onProgress }))));
    progress.value = undefined;
  }

  return { progress, start, cancel: () => stop?.abort() };
});
