<script setup lang="ts" generic="Value extends string">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import { formatNumber } from '../../app/format.ts';

defineProps<{ label: string; tabs: readonly { value: Value; label: string; count?: number; disabled?: boolean }[] }>();
const current = defineModel<Value>({ required: true });
</script>

<template>
  <TabsRoot v-model="current" class="tab-set">
    <div class="spread strip">
      <TabsList class="tabs" :aria-label="label">
        <TabsTrigger v-for="tab in tabs" :key="tab.value" class="tab" :value="tab.value" :disabled="tab.disabled">
          {{ tab.label }}
          <span v-if="tab.count !== undefined" class="count">{{ formatNumber(tab.count) }}</span>
        </TabsTrigger>
      </TabsList>
      <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
    </div>
    <TabsContent :key="current" class="panel" :value="current" tabindex="-1"><slot /></TabsContent>
  </TabsRoot>
</template>

<style scoped>
.tab-set,
.panel {
  display: flex;
  flex: 1 0 auto;
  flex-direction: column;
  gap: var(--space-4);
  min-width: 0;
  outline: 0;
}

.strip {
  padding-inline: var(--table-inset, 0);
  box-shadow: inset 0 -1px 0 var(--border);
}

.actions {
  margin: -6px 0 var(--space-1);
}

.tabs {
  display: flex;
  gap: 20px;
}

.tab {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 36px;
  color: var(--muted);
  font-weight: 500;
  white-space: nowrap;
}

.tab:enabled:hover,
.tab[data-state='active'] {
  color: var(--text);
}

.tab[data-state='active'] {
  box-shadow: inset 0 -2px 0 var(--accent);
}

.tab:disabled {
  opacity: 0.5;
}

.count {
  padding: 0 6px;
  border-radius: 9px;
  background: var(--hover);
  font-size: 11px;
  line-height: 16px;
}
</style>
