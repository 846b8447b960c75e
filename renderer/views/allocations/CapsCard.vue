<script setup lang="ts">
import { CAP_NAMES, capNote, shareUsed, type CapUse } from '../../../app/analysis/caps.ts';
import { formatPercent } from '../../../app/format.ts';
import { DataTable, PanelCard, type Column } from '../../kit/index.ts';

defineProps<{ caps: CapUse[] }>();

const format = (fraction: number): string => formatPercent(fraction);
const COLUMNS: Column<CapUse>[] = [
  { key: 'measure', label: 'Measure', grow: true, value: ({ key }) => CAP_NAMES[key] },
  { key: 'before', label: 'Holdings', value: ({ before }) => before, format },
  { key: 'after', label: 'Target', value: ({ after }) => after, format },
  { key: 'cap', label: 'Cap', value: ({ cap }) => cap, format },
  { key: 'used', label: 'Used', value: shareUsed, format: (share) => formatPercent(share, 0) },
];
</script>

<template>
  <PanelCard title="Caps and their use" :subtitle="capNote(caps)" flush>
    <DataTable label="The account’s caps" :rows="caps" :columns="COLUMNS" :row-key="(row) => row.key" />
  </PanelCard>
</template>
