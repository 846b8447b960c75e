<script setup lang="ts">
import { computed } from 'vue';
import { formatMoney } from '../../../app/format.ts';
import { describeBreach, type Breach } from '../../../app/trading/breach.ts';
import { DataTable, PanelCard, type Column } from '../../kit/index.ts';

const props = defineProps<{ breaches: Breach[]; currency: string }>();

const rows = computed(() => props.breaches.map((breach, at) => ({ ...breach, key: String(at) })));
const columns = computed((): Column<Breach>[] => [
  { key: 'account', label: 'Account', value: (row) => row.account ?? 'The firm', grow: 1 },
  { key: 'limit', label: 'Limit', value: (row) => describeBreach(row, props.currency), width: 480, grow: true },
  {
    key: 'amount',
    label: 'Amount',
    value: (row) => row.amount,
    format: (amount) => formatMoney(amount, props.currency, 2),
  },
]);
</script>

<template>
  <PanelCard
    title="These orders do not keep every limit"
    subtitle="Fractional shares, smaller lots or a smaller minimum trade may fix that: see Rules."
    flush
    fill
  >
    <DataTable label="Limits not kept" :rows :columns :row-key="(row) => row.key" fill />
  </PanelCard>
</template>
