import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Layout } from '../../../app/reports/document/layout.ts';
import { orderOptionsSchema, type OrderOptions } from '../../../app/reports/document/order-files.ts';
import { call } from '../../api/client.ts';
import { attempt } from '../../composables/toasts.ts';

const KEY = 'orderOptions';

/** How the user sends orders, which is the same for every scenario and outlasts a restart. */
export const useOrderSettings = defineStore('orderSettings', () => {
  const options = shallowRef<OrderOptions>({});
  const layouts = shallowRef<Layout[]>([]);

  async function load(): Promise<void> {
    await attempt(async () => {
      const [preferences, saved] = await Promise.all([call('preferences.get'), call('layouts.list', {})]);
      options.value = orderOptionsSchema.safeParse(JSON.parse(preferences[KEY] ?? '{}')).data ?? {};
      layouts.value = saved;
    });
  }

  function change(changes: OrderOptions): void {
    options.value = { ...options.value, ...changes };
    if (!orderOptionsSchema.safeParse(options.value).success) return;
    void attempt(() => call('preferences.set', { key: KEY, value: JSON.stringify(options.value) }));
  }

  return { options, layouts, load, change };
});
