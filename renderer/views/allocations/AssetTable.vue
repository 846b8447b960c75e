<script setup lang="ts">
import { computed, ref } from 'vue';
import type { PooledAsset } from '../../../app/analysis/asset-detail.ts';
import type { PooledAllocation } from '../../../app/analysis/holdings.ts';
import { formatNumber, formatPercent } from '../../../app/format.ts';
import { DataTable, PanelCard, SearchField, searchItems, type Column } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { assetColumn, tradeColumn, weightColumns } from './columns.ts';

const VOLUME_COLUMN: Column<PooledAsset> = {
  key: 'volume',
  label: 'Of daily volume',
  term: 'participation',
  width: 130,
  value: ({ shareOfVolume }) => shareOfVolume,
  format: (share) => formatPercent(share, 1),
};

const { allocation } = defineProps<{ allocation: PooledAllocation }>();
const navigation = useNavigation();

const search = ref('');
const rows = computed(() => searchItems(allocation.assets, search.value, ({ id, name }) => `${id} ${name ?? ''}`));

const count = (value: number): string => formatNumber(value);
const columns = computed((): Column<PooledAsset>[] => [
  assetColumn(),
  ...weightColumns<PooledAsset>(),
  { key: 'holders', label: 'Holders', width: 80, value: ({ holderCount }) => holderCount, format: count },
  { key: 'buyers', label: 'Buyers', width: 80, value: ({ buyerCount }) => buyerCount, format: count },
  { key: 'sellers', label: 'Sellers', width: 80, value: ({ sellerCount }) => sellerCount, format: count },
  tradeColumn('Net trade', ({ net }) => net, allocation.currency),
  ...(allocation.busiest ? [VOLUME_COLUMN] : []),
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
