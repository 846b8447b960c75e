<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';

const { tone = 'info' } = defineProps<{ tone?: 'info' | 'success' | 'warning' | 'danger'; title?: string }>();

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };
</script>

<template>
  <div class="callout" :class="tone" :role="tone === 'danger' ? 'alert' : 'note'">
    <component :is="ICONS[tone]" class="icon" :size="16" aria-hidden="true" />
    <div class="words">
      <strong v-if="title">{{ title }}</strong>
      <div v-if="$slots.default"><slot /></div>
    </div>
    <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.callout {
  --tone: var(--accent);
  display: flex;
  flex: none;
  gap: 10px;
  padding: 9px var(--space-3);
  border: 1px solid var(--edge);
  border-radius: var(--space-2);
  background: var(--accent-soft);
}

.success {
  --tone: var(--positive);
  background: var(--positive-soft);
}

.warning {
  --tone: var(--warning);
  background: var(--warning-soft);
}

.danger {
  --tone: var(--negative);
  background: var(--negative-soft);
}

.icon {
  margin-top: 1.5px;
  color: var(--tone);
}

.words {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}

.actions {
  flex: none;
  margin-block: -4px;
}
</style>
