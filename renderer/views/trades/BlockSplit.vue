<script setup lang="ts">
import { computed } from 'vue';
import { spellAmount } from '../../../app/analysis/wording.ts';
import type { BlockLine, TradesRequest } from '../../../app/api/trades.ts';
import { formatPercent } from '../../../app/format.ts';
import type { BlockPart } from '../../../app/trading/blocks.ts';
import { useQuery } from '../../composables/query.ts';
import { CalloutBox, DataTable, ModalDialog, QueryGate, type Column } from '../../kit/index.ts';
import { moneyColumns, orderColumns } from './columns.ts';
import OrderSide from './OrderSide.vue';

const props = defineProps<{ request: TradesRequest; block: BlockLine; currency: string }>();
defineEmits<{ close: [] }>();

const parts = useQuery('trades.block', () => ({ ...props.request, asset: props.block.asset.id }));

const columns = computed((): Column<BlockPart>[] => {
  const rows = parts.data ?? [];
  const money = moneyColumns(rows, props.currency);
  return [
    { key: 'account', label: 'Account', value: (row) => row.account, width: 160, total: 'Total' },
    ...orderColumns(rows, (row) => row),
    money('Value', (row) => Math.abs(row.value)),
    {
      key: 'part',
      label: 'Share of side',
      value: (row) => row.proRata,
      format: (part) => formatPercent(part),
      width: 120,
    },
    money('Cost', (row) => row.cost),
  ];
});
</script>

<template>
  <ModalDialog
    :title="`Block order in ${block.asset.id}`"
    description="Accounts on one side get one average price, and share any partial fill in these proportions."
    size="large"
    @close="$emit('close')"
  >
    <div class="stack">
      <CalloutBox v-if="block.opposed > 0" tone="warning" title="Accounts are on opposite sides">
        {{ spellAmount(block.opposed, currency) }} is bought by some accounts while others sell it. Crossing such trades
        between clients is regulated separately.
      </CalloutBox>
      <QueryGate v-slot="{ data }" :query="parts">
        <DataTable label="Split by account" :rows="data" :columns :row-key="(row) => row.account" :max-rows="10">
          <template #cell-side="{ row }"><OrderSide :trade="row" /></template
        ></DataTable>
      </QueryGate>
    </div>
  </ModalDialog>
</template>
