<script setup lang="ts">
import { computed } from 'vue';
import type { AccountLine, TradesOverview } from '../../../app/api/trades.ts';
import { formatNumber, formatPercent, signed } from '../../../app/format.ts';
import { DataTable, PanelCard, type Column } from '../../kit/index.ts';
import { stateOf } from './account-words.ts';
import { useBlotter } from './blotter.ts';
import { moneyColumns } from './columns.ts';

const props = defineProps<{ overview: TradesOverview }>();
defineEmits<{ open: [account: string] }>();

const { changes, change } = useBlotter();
const skipped = computed(() => new Set(changes.value.skippedAccounts));
const ids = computed(() => props.overview.accounts.map(({ id }) => id));
const traded = computed({
  get: () => ids.value.filter((id) => !skipped.value.has(id)),
  set(ticked) {
    const kept = new Set(ticked);
    change('Choose accounts to trade', { ...changes.value, skippedAccounts: ids.value.filter((id) => !kept.has(id)) });
  },
});

const columns = computed((): Column<AccountLine>[] => {
  const { accounts, summary } = props.overview;
  const money = moneyColumns(accounts, summary.currency);
  const count = (value: number): string => formatNumber(value);
  return [
    { key: 'account', label: 'Account', value: (row) => row.id, width: 130, total: 'Total' },
    {
      key: 'state',
      label: 'Status',
      value: (row) => (skipped.value.has(row.id) ? 'Left out' : (stateOf(row) ?? '')),
      width: 104,
      grow: 0,
    },
    {
      key: 'orders',
      label: 'Orders',
      value: (row) => row.orderCount,
      format: count,
      width: 72,
      total: count(summary.orderCount),
    },
    money('Buys', (row) => row.bought),
    money('Sells', (row) => row.sold),
    { ...money('Cost', (row) => row.costs), width: 68 },
    ...(accounts.some(({ cashFlow }) => cashFlow !== 0) ? [money('Cash flow', (row) => row.cashFlow, signed)] : []),
    money('Cash left', (row) => row.cashAfter),
    { ...money('Rounding cost', (row) => row.roundingCost), width: 116 },
    { key: 'drift', label: 'Off target', value: (row) => row.drift, format: (value) => formatPercent(value, 3) },
  ];
});
</script>

<template>
  <PanelCard flush fill>
    <DataTable
      v-model:selected="traded"
      label="Cash and rounding by account"
      :rows="overview.accounts"
      :columns
      :row-key="(row) => row.id"
      fill
      @activate="$emit('open', $event.id)"
    />
  </PanelCard>
</template>
