<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { BlockLine, TradesOverview, TradesRequest } from '../../../app/api/trades.ts';
import { blockChart, largestBlocks } from '../../../app/charts/blocks.ts';
import { formatPercent, signed } from '../../../app/format.ts';
import { spellShares } from '../../../app/reports/formats/spelling.ts';
import { TRADE_SIDES } from '../../../app/scenario/blocks.ts';
import { ChartView, DataTable, PanelCard, StatusBadge, type Column } from '../../kit/index.ts';
import BlockSplit from './BlockSplit.vue';
import { moneyColumns } from './columns.ts';

const props = defineProps<{ request: TradesRequest; overview: TradesOverview }>();

const CHARTED = 30;

const opened = shallowRef<BlockLine>();
const charted = computed(() => largestBlocks(props.overview.blocks, CHARTED));

const subtitle = computed(() => {
  const volume = props.overview.blocks.some((block) => block.participation) ? ' Volume is a typical day’s.' : '';
  return `Choose one for its split by account.${volume}`;
});

const columns = computed((): Column<BlockLine>[] => {
  const { blocks, summary } = props.overview;
  const money = moneyColumns(blocks, summary.currency);
  const optional: Column<BlockLine>[] = [
    { key: 'shares', label: 'Net shares', value: (row) => row.shares?.net, format: (net) => signed(spellShares(net)) },
    ...TRADE_SIDES.map((side): Column<BlockLine> => ({
      key: side,
      label: side === 'buy' ? 'Buys / volume' : 'Sells / volume',
      value: (row) => row.participation?.[side] || undefined,
      format: (share) => formatPercent(share),
      width: 128,
    })),
  ];
  return [
    { key: 'asset', label: 'Asset', value: (row) => row.asset.id, width: 90, total: 'Total' },
    money('Gross buys', (row) => row.bought),
    money('Gross sells', (row) => row.sold),
    money('Net', (row) => row.net, signed),
    ...optional.filter(({ value }) => blocks.some((block) => value(block) !== undefined)),
    money('Cost', (row) => row.cost),
    { key: 'sides', label: 'Sides', term: 'crossing', value: (row) => row.opposed, width: 110, grow: 0 },
  ];
});
</script>

<template>
  <div class="stack cards">
    <PanelCard v-if="charted.length > 0" title="Largest block orders" term="blockOrder">
      <ChartView
        label="Gross buys and sells of the largest block orders"
        :build="(theme) => blockChart(charted, overview.summary.currency, theme)"
        :height="190"
        @select="opened = charted[$event.dataIndex]"
      />
    </PanelCard>
    <PanelCard title="All block orders" :subtitle flush>
      <DataTable
        label="Block orders"
        :rows="overview.blocks"
        :columns
        :row-key="(row) => row.asset.id"
        empty="No asset is traded."
        @activate="opened = $event"
      >
        <template #cell-sides="{ row }">
          <StatusBadge v-if="row.opposed > 0" tone="warning">Opposite</StatusBadge>
          <span v-else class="muted">{{ row.net > 0 ? 'Buys only' : 'Sells only' }}</span>
        </template>
      </DataTable>
    </PanelCard>
    <BlockSplit
      v-if="opened"
      :request
      :block="opened"
      :currency="overview.summary.currency"
      @close="opened = undefined"
    />
  </div>
</template>

<style scoped>
.cards {
  gap: var(--space-4);
}
</style>
