<script setup lang="ts">
import { computed, ref } from 'vue';
import type { PooledAsset } from '../../../app/analysis/asset-detail.ts';
import type { PooledAllocation } from '../../../app/analysis/holdings.ts';
import { formatNumber, formatPercent } from '../../../app/format.ts';
import { DataTable, PanelCard, SearchField, searchItems, type Column } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { activeColumns, assetColumn, tradeColumn, weightColumns } from './columns.ts';

const { allocation } = defineProps<{ allocation: PooledAllocation }>();
const navigation = useNavigation();

const search = ref('');
const rows = computed(() => searchItems(allocation.assets, search.value, ({ id, name }) => `${id} ${name ?? ''}`));

const count = (value: number): string => formatNumber(value);
const volumeColumn = computed((): Column<PooledAsset> => ({
  key: 'volume',
  label: allocation.tradesInBlocks ? 'Block, of volume' : 'Of daily volume',
  term: 'participation',
  width: 130,
  value: (asset) => (allocation.tradesInBlocks ? asset.blockShareOfVolume : asset.shareOfVolume),
  format: (share) => formatPercent(share, 1),
}));
const columns = computed((): Column<PooledAsset>[] => [
  assetColumn(),
  ...activeColumns(allocation.assets).slice(0, 1),
  ...weightColumns<PooledAsset>(),
  { key: 'holders', label: 'Holders', width: 80, value: ({ holderCount }) => holderCount, format: count },
  { key: 'buyers', label: 'Buyers', width: 80, value: ({ buyerCount }) => buyerCount, format: count },
  { key: 'sellers', label: 'Sellers', width: 80, value: ({ sellerCount }) => sellerCount, format: count },
  tradeColumn('Net trade', ({ net }) => net, allocation.currency),
  ...(allocation.busiest ? [volumeColumn.value] : []),
]);
</script>

<template>
  <PanelCard
    title="Assets"
    subtitle="All accounts pooled, as shares of their total value. Choose an asset to see who trades it."
    flush
  >
    <template #actions><SearchField v-model="search" label="Find an asset" /></template>
    <DataTable
      label="Pooled allocation by asset"
      :rows
      :columns
      :row-key="(row) => row.id"
      empty="No asset matches."
      @activate="navigation.go('allocations', { asset: $event.id })"
    />
  </PanelCard>
</template>
