<script setup lang="ts">
import { CircleDashed } from '@lucide/vue';
import { IDLE_WORDS, type Idle } from '../../../app/analysis/wording.ts';
import { StatusBadge } from '../../kit/index.ts';

defineProps<{ id: string; hypothetical: boolean; idle?: Idle }>();
</script>

<template>
  <span class="truncate" :title="id">{{ id }}</span>
  <span
    v-if="hypothetical"
    class="muted mark"
    role="img"
    aria-label="Hypothetical"
    title="Hypothetical: weights, and no shares"
  >
    <CircleDashed :size="13" aria-hidden="true" />
  </span>
  <StatusBadge v-if="idle" :tone="idle === 'setAside' ? 'warning' : 'neutral'">{{
    IDLE_WORDS[idle].label
  }}</StatusBadge>
</template>

<style scoped>
.mark {
  display: flex;
  flex: none;
}
</style>
