<script setup lang="ts">
import { computed } from 'vue';
import type { AccountLine, TradesRequest } from '../../../app/api/trades.ts';
import { formatCount, formatPercent } from '../../../app/format.ts';
import { spellQuantity } from '../../../app/reports/formats/spelling.ts';
import { noteOn, type TradedPosition } from '../../../app/trading/positions.ts';
import { useQuery } from '../../composables/query.ts';
import { DataTable, PanelCard, QueryGate, type Column } from '../../kit/index.ts';
import { whyNoOrders } from './account-words.ts';
import { moneyColumns, orderColumns } from './columns.ts';
import OrderSide from './OrderSide.vue';

const props = defineProps<{ request: TradesRequest; account: AccountLine; currency: string }>();

const orders = useQuery('trades.account', () => ({ ...props.request, account: props.account.id }));

const columns = computed((): Column<TradedPosition>[] => {
  const rows = orders.data ?? [];
  const money = moneyColumns(rows, props.currency);
  const price = (value: number): string => spellQuantity({ value, unit: 'price' }, props.currency);
  const weight = (key: 'before' | 'target' | 'after', label: string): Column<TradedPosition> => ({
    ...{ key, label, width: 76 },
    value: (row) => row[key],
    format: (value) => formatPercent(value),
  });
  const [side, ...shares] = orderColumns(rows, (row) => row.trade);
  const priced = rows.some((row) => row.price !== undefined);
  return [
    { key: 'asset', label: 'Asset', value: (row) => row.id, width: 150, total: formatCount(rows.length, 'order') },
    side,
    { key: 'note', label: 'Note', value: (row) => noteOn(row) ?? '', width: 124, grow: 0 },
    ...shares,
    ...(priced ? [{ key: 'price', label: 'Price', value: (row: TradedPosition) => row.price, format: price }] : []),
    money('Value', (row) => Math.abs(row.trade.value)),
    money('Cost', (row) => row.trade.cost),
    weight('before', 'Now'),
    weight('target', 'Target'),
    weight('after', 'After'),
  ];
});
</script>

<template>
  <PanelCard flush fill>
    <QueryGate v-slot="{ data }" :query="orders">
      <DataTable
        :label="`Orders of ${account.id}`"
        :rows="data"
        :columns
        :row-key="(row) => row.id"
        :empty="
          whyNoOrders(account) ?? `This account has no order, and is ${formatPercent(account.drift)} off its target.`
        "
        fill
      >
        <template #cell-asset="{ row }">
          <span class="truncate" :title="row.name ?? row.id"
            >{{ row.id }} <span class="muted">{{ row.name }}</span></span
          >
        </template>
        <template #cell-side="{ row }"><OrderSide :trade="row.trade" /></template>
        <template #cell-note="{ row }"
          ><span class="muted truncate">{{ noteOn(row) }}</span></template
        >
      </DataTable>
    </QueryGate>
  </PanelCard>
</template>
