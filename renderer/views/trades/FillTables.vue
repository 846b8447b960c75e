<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatMoney, formatNumber, signed } from '../../../app/format.ts';
import { spellShares } from '../../../app/reports/formats/spelling.ts';
import type { FilledBlock, FilledLine, FillPreview } from '../../../app/trading/fill-preview.ts';
import type { FlowFate } from '../../../app/trading/record-fills.ts';
import { DataTable, TabSet, type Column } from '../../kit/index.ts';
import OrderSide from './OrderSide.vue';

const props = defineProps<{ preview: FillPreview; currency: string }>();

const FLOWS: Record<FlowFate, string> = {
  settled: 'settled',
  inCash: 'in cash already',
  short: 'stays pending',
  other: 'stays pending',
};

const tab = ref(props.preview.blocks.length > 0 ? 'blocks' : 'accounts');
const tabs = computed(() => [
  { value: 'blocks', label: 'By asset', count: props.preview.blocks.length },
  { value: 'accounts', label: 'By account', count: props.preview.accounts.length },
]);

const money = (amount: number): string => formatMoney(amount, props.currency, 2);
const inUnits = (quantity: number, { price }: FilledBlock): string =>
  price === undefined ? money(quantity) : spellShares(quantity);

const blockColumns: Column<FilledBlock>[] = [
  { key: 'asset', label: 'Asset', value: (row) => row.id },
  { key: 'side', label: 'Side', value: (row) => row.side, width: 68, grow: 0 },
  { key: 'filled', label: 'Filled', value: (row) => row.filled, format: inUnits },
  { key: 'left', label: 'Still open', value: (row) => Math.max(0, row.open - row.filled), format: inUnits },
  {
    key: 'price',
    label: 'Average price',
    value: (row) => row.price,
    format: (price) => formatMoney(price, props.currency, 4),
    width: 124,
  },
  { key: 'amount', label: 'Value', value: (row) => row.amount, format: money },
  { key: 'cost', label: 'Cost', value: (row) => row.cost, format: money },
];

const accountColumns: Column<FilledLine>[] = [
  { key: 'account', label: 'Account', value: (row) => (row.isHypothetical ? `${row.id} (hypothetical)` : row.id) },
  { key: 'fills', label: 'Fills', value: (row) => row.fillCount, format: (count) => formatNumber(count) },
  { key: 'before', label: 'Cash before', value: (row) => row.cashBefore, format: money, width: 112 },
  { key: 'after', label: 'Cash after', value: (row) => row.cashAfter, format: money, width: 112 },
  {
    key: 'flow',
    label: 'Deposit or withdrawal',
    value: ({ flow, cashFlow = 0 }) => flow && `${signed(money(cashFlow))}, ${FLOWS[flow]}`,
    width: 240,
  },
];
</script>

<template>
  <TabSet v-model="tab" :tabs label="Fills">
    <DataTable
      v-if="tab === 'blocks'"
      label="Fills by asset"
      :rows="preview.blocks"
      :columns="blockColumns"
      :row-key="(row) => row.side + row.id"
      :max-rows="6"
    >
      <template #cell-side="{ row }"><OrderSide :trade="{ value: row.side === 'Buy' ? 1 : -1 }" /></template>
    </DataTable>
    <DataTable
      v-else
      label="Fills by account"
      :rows="preview.accounts"
      :columns="accountColumns"
      :row-key="(row) => row.id"
      :max-rows="6"
    />
  </TabSet>
</template>
