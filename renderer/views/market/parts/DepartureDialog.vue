<script setup lang="ts">
import { formatCount, formatMoneyCompact, formatNumber } from '../../../../app/format.ts';
import type { Departure } from '../../../../app/market/refresh/references.ts';
import type { DeparturePolicy } from '../../../../app/market/refresh/replace-market.ts';
import { BaseButton, DataTable, ModalDialog, type Column } from '../../../kit/index.ts';
import { useScenarioStore } from '../../../stores/scenario.ts';

defineProps<{ departures: Departure[] }>();
const emit = defineEmits<{ choose: [policy: DeparturePolicy]; close: [] }>();

const store = useScenarioStore();
const count = (key: 'holders' | 'benchmarks' | 'bounds' | 'limits', label: string): Column<Departure> => ({
  key,
  label,
  value: (row) => row[key] || undefined,
  format: (value) => formatNumber(value),
  width: key === 'benchmarks' ? 104 : 76,
});
const columns: Column<Departure>[] = [
  { key: 'asset', label: 'Asset', value: (row) => row.asset, width: 90 },
  {
    key: 'held',
    label: 'Held',
    value: (row) => row.heldValue || undefined,
    format: (value) => formatMoneyCompact(value, store.currency),
    width: 76,
  },
  count('holders', 'Holders'),
  count('benchmarks', 'Benchmarks'),
  count('bounds', 'Bounds'),
  count('limits', 'Limits'),
];
</script>

<template>
  <ModalDialog
    :title="`${formatCount(departures.length, 'asset')} that would leave ${departures.length === 1 ? 'is' : 'are'} still in use`"
    description="Kept, an asset stays in the market with its present figures. Removed, it leaves every benchmark, bound and limit. Shares of it stay owned, as other holdings; a hypothetical account's weight in it becomes cash."
    @close="emit('close')"
  >
    <DataTable label="Assets in use" :rows="departures" :columns :row-key="(row) => row.asset" :max-rows="8" />
    <template #footer>
      <BaseButton variant="ghost" @click="emit('close')">Cancel</BaseButton>
      <BaseButton variant="danger" @click="emit('choose', 'drop')">Remove everywhere</BaseButton>
      <BaseButton variant="primary" @click="emit('choose', 'keep')">Keep those in use</BaseButton>
    </template>
  </ModalDialog>
</template>
