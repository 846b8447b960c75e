<script setup lang="ts">
import { computed } from 'vue';
import type { OrderTable } from '../../../app/trading/order-table.ts';
import { SearchField, SearchPicker, SelectField, type Choice } from '../../kit/index.ts';
import type { OrderFilter } from './order-lines.ts';

const props = defineProps<{ table: OrderTable }>();
const filter = defineModel<OrderFilter>({ required: true });

const SIDES: Choice<OrderFilter['side']>[] = [
  { value: 'all', label: 'Buys and sells' },
  { value: 'buy', label: 'Buys' },
  { value: 'sell', label: 'Sells' },
];
const KINDS: Choice<OrderFilter['show']>[] = [
  { value: 'all', label: 'All orders' },
  { value: 'changed', label: 'Changed or skipped' },
  { value: 'skipped', label: 'Skipped' },
  { value: 'problem', label: 'With a problem' },
];

const accounts = computed(() => [
  { value: '', label: 'All accounts' },
  ...props.table.accounts.map((id) => ({ value: id, label: id })),
]);
const assets = computed(() => [
  { value: '', label: 'All assets' },
  ...props.table.assets.map(({ id, name }) => ({ value: id, label: id, note: name })),
]);

function set(patch: Partial<OrderFilter>): void {
  filter.value = { ...filter.value, ...patch };
}
</script>

<template>
  <div class="row filters">
    <SearchField label="Search orders" :model-value="filter.search" @update:model-value="set({ search: $event })" />
    <SearchPicker
      label="Account"
      hide-label
      :options="accounts"
      :model-value="filter.account"
      @update:model-value="set({ account: $event })"
    />
    <SearchPicker
      label="Asset"
      hide-label
      :options="assets"
      :model-value="filter.asset"
      @update:model-value="set({ asset: $event })"
    />
    <SelectField
      label="Side"
      hide-label
      :options="SIDES"
      :model-value="filter.side"
      @update:model-value="set({ side: $event })"
    />
    <SelectField
      label="Show"
      hide-label
      :options="KINDS"
      :model-value="filter.show"
      @update:model-value="set({ show: $event })"
    />
  </div>
</template>

<style scoped>
.filters {
  padding: var(--space-2) var(--space-4);
}

.filters > * {
  flex: 1 1 0;
  min-width: 0;
}
</style>
