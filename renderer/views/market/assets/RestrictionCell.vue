<script setup lang="ts">
import { computed } from 'vue';
import type { AssetEdit } from '../../../../app/editing/assets.ts';
import type { AssetRow } from '../../../../app/market/asset-rows.ts';
import { RESTRICTION_CHOICES } from '../../forms/restrictions.ts';

const { row } = defineProps<{ row: AssetRow }>();
const emit = defineEmits<{ edit: [edit: AssetEdit] }>();

const chosen = computed({ get: () => row.restriction, set: (value) => emit('edit', { field: 'restriction', value }) });
</script>

<template>
  <select
    v-model="chosen"
    :class="{ muted: !chosen }"
    tabindex="-1"
    :title="row.restrictionReason"
    :aria-label="`Restriction of ${row.id}`"
  >
    <option v-for="{ value, label } in RESTRICTION_CHOICES" :key="label" :value>{{ label }}</option>
  </select>
</template>

<style scoped>
select {
  flex: 1;
  min-width: 0;
  height: 26px;
  margin-inline: -6px;
  padding: 0 5px;
  border: 1px solid transparent;
  border-radius: var(--space-1);
  background: none;
  appearance: none;
  cursor: pointer;
}

[role='row']:hover select {
  border-color: var(--border-strong);
}

option {
  background: var(--surface);
  color: var(--text);
}
</style>
