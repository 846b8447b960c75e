<script setup lang="ts">
import { computed } from 'vue';
import type { AccountLine, TradesOverview } from '../../../app/api/trades.ts';
import { formatNumber, formatPercent } from '../../../app/format.ts';
import { DataTable, PanelCard, type Column } from '../../kit/index.ts';
import { moneyColumns } from './columns.ts';

const props = defineProps<{ overview: TradesOverview }>();
defineEmits<{ open: [account: string] }>();

const columns = computed((): Column<AccountLine>[] => {
  const { accounts, summary } = props.overview;
  const money = moneyColumns(accounts, summary.currency);
  const count = (value: number): string => formatNumber(value);
  return [
    { key: 'account', label: 'Account', value: (row) => row.id, width: 150, total: 'Total' },
    {
      key: 'orders',
      label: 'Orders',
      value: (row) => row.orderCount,
      format: count,
      width: 76,
      total: count(summary.orderCount),
    },
    money('Buys', (row) => row.bought),
    money('Sells', (row) => row.sold),
    money('Cost', (row) => row.costs),
    money('Cash left', (row) => row.cashAfter),
    { ...money('Rounding cost', (row) => row.roundingCost), width: 124 },
    { key: 'drift', label: 'Off target', value: (row) => row.drift, format: (value) => formatPercent(value, 3) },
  ];
});
</script>

<template>
  <PanelCard flush fill>
    <DataTable
      label="Cash and rounding by account"
      :rows="overview.accounts"
      :columns
      :row-key="(row) => row.id"
      fill
      @activate="$emit('open', $event.id)"
    />
  </PanelCard>
</template>
