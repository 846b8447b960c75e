<script setup lang="ts" generic="Data">
import { CircleAlert, CircleStop } from '@lucide/vue';
import type { Query } from '../composables/query.ts';
import BaseButton from './BaseButton.vue';
import EmptyState from './EmptyState.vue';
import ProgressBar from './ProgressBar.vue';

defineProps<{
  query: Query<Data>;
  /** Shown until the call reports progress of its own. */
  message?: string;
}>();
defineSlots<{ default?: (props: { data: Data }) => unknown }>();
</script>

<template>
  <EmptyState v-if="query.error" title="This could not be worked out" :icon="CircleAlert" failed>
    {{ query.error.message }}
    <template #actions><BaseButton @click="query.retry()">Try again</BaseButton></template>
  </EmptyState>
  <EmptyState v-else-if="query.cancelled" title="Cancelled" :icon="CircleStop">
    <template #actions><BaseButton @click="query.retry()">Start again</BaseButton></template>
  </EmptyState>
  <slot v-else-if="query.data !== undefined" :data="query.data" />
  <div v-else-if="query.loading" class="working" aria-busy="true">
    <ProgressBar
      :progress="query.progress ?? (message ? { message } : undefined)"
      cancellable
      @cancel="query.cancel()"
    />
  </div>
</template>

<style scoped>
/* Most answers come at once, and a bar that flashed by would only distract. */
.working {
  display: flex;
  flex: 1;
  align-self: center;
  width: min(380px, 100%);
  min-height: 120px;
  animation: appear 0.15s 0.25s backwards;
}

@keyframes appear {
  from {
    opacity: 0;
  }
}
</style>
