<script setup lang="ts">
import { formatNumber, formatPercent } from '../../../../app/format.ts';
import type { Coverage } from '../../../../app/market/quality/report.ts';
import { DataTable, type Column } from '../../../kit/index.ts';
import AssetName from './AssetName.vue';

defineProps<{ assets: readonly Coverage[]; open: string }>();
const emit = defineEmits<{ open: [asset: string] }>();

const count = (key: 'missing' | 'stale' | 'jumps', label: string, width: number): Column<Coverage> => ({
  key,
  label,
  value: (row) => row[key] || undefined,
  format: (value) => formatNumber(value),
  width,
});

const columns: Column<Coverage>[] = [
  { key: 'id', label: 'Asset', value: (row) => row.id, width: 96, grow: true },
  {
    key: 'coverage',
    label: 'Coverage',
    value: (row) => row.coverage,
    // Rounded down, so that only a whole history reads 100%.
    format: (share) => formatPercent(Math.floor(1000 * share) / 1000, 1),
    bar: true,
    width: 92,
  },
  { key: 'first', label: 'From', value: (row) => row.first, width: 96, grow: 0 },
  count('missing', 'Missing', 76),
  count('stale', 'Stale', 60),
  count('jumps', 'Jumps', 76),
];
</script>

<template>
  <DataTable
    label="Coverage by asset"
    :rows="assets"
    :columns
    :row-key="(row) => row.id"
    :sort="{ key: 'coverage' }"
    :active-key="open"
    empty="No asset matches."
    fill
    @activate="emit('open', $event.id)"
  >
    <template #cell-id="{ row }">
      <AssetName :id="row.id" />
    </template>
  </DataTable>
</template>
