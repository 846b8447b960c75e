<script setup lang="ts">
import type { BadgeTone } from './types.ts';

const { tone = 'neutral' } = defineProps<{ tone?: BadgeTone }>();
</script>

<template>
  <span class="badge" :class="tone"><slot /></span>
</template>

<style scoped>
.badge {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: var(--space-1);
  height: 20px;
  padding: 0 var(--space-2);
  border-radius: 10px;
  background: var(--hover);
  box-shadow: inset 0 0 0 1px var(--edge);
  color: var(--muted);
  font-size: 11.5px;
  font-weight: 500;
  white-space: nowrap;
}

.accent {
  background: var(--accent-soft);
  color: var(--accent);
}

.success {
  background: var(--positive-soft);
  color: var(--positive);
}

.warning {
  background: var(--warning-soft);
  color: var(--warning);
}

.danger {
  background: var(--negative-soft);
  color: var(--negative);
}
</style>
