import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Delivery } from '../../../app/parsing/files.ts';
import type { Progress } from '../../../app/progress.ts';
import { receiveDelivery } from '../../composables/files.ts';
import { attempt } from '../../composables/toasts.ts';

type Export = (options: { signal: AbortSignal; onProgress: (progress: Progress) => void }) => Promise<Delivery>;

/** The export in progress. It belongs to no view, so that the user can work elsewhere while a long one runs. */
export const useExporting = defineStore('exporting', () => {
  const progress = shallowRef<Progress>();
  let stop: AbortController | undefined;

  async function start(save: Export): Promise<void> {
    if (progress.value) return;
    const { signal } = (stop = new AbortController());
    progress.value = { message: 'Exporting' };
    const onProgress = (update: Progress): void => {
      if (!signal.aborted) progress.value = update;
    };
    receiveDelivery(await attempt(() => save({ signal, onProgress })));
    progress.value = undefined;
  }

  return { progress, start, cancel: () => stop?.abort() };
});
