<script setup lang="ts">
import { computed } from 'vue';
import type { PooledAllocation } from '../../../app/analysis/holdings.ts';
import { formatNumber, formatPercent } from '../../../app/format.ts';
import { TabSet, ViewFrame, type Figure } from '../../kit/index.ts';
import { grossFigures } from '../analysis/figures.ts';
import AccountTable from './AccountTable.vue';
import AssetTable from './AssetTable.vue';
import ExposureCard from './ExposureCard.vue';
import { useGridStore } from './grid-store.ts';
import GridCard from './GridCard.vue';
import PositionsCard from './PositionsCard.vue';

const { allocation } = defineProps<{ allocation: PooledAllocation }>();
const grid = useGridStore();

const TABS = [
  { value: 'heatMap', label: 'Heat map' },
  { value: 'accounts', label: 'By account' },
  { value: 'pooled', label: 'Pooled' },
] as const;

const figures = computed((): Figure[] => {
  const { hasBenchmark, firm, busiest, accounts, heldCount, opposedCount, cash } = allocation;
  const counts = accounts.map(({ holdingCount }) => holdingCount).sort((a, b) => a - b);
  const tracking: Figure = {
    label: 'Tracking error',
    term: 'trackingError',
    value: formatPercent(firm.trackingError),
    note: 'a year, pooled',
  };
  const volume: Figure = {
    label: 'Share of daily volume',
    term: 'participation',
    value: formatPercent(busiest?.shareOfVolume ?? NaN, 1),
    note: `at most, in ${busiest?.id}`,
  };
  return [
    ...(hasBenchmark ? [tracking] : []),
    ...grossFigures(firm),
    {
      label: 'Assets held',
      value: formatNumber(heldCount),
      note: `${formatNumber(counts[counts.length >> 1])} in a typical account`,
    },
    { label: 'Cash', term: 'invested', value: formatPercent(cash), note: 'of the total value' },
    { label: 'Opposite sides', term: 'crossing', value: formatNumber(opposedCount), note: 'assets bought and sold' },
    ...(busiest ? [volume] : []),
  ];
});
</script>

<template>
  <ViewFrame :headline="allocation.headline" :detail="allocation.detail" :figures>
    <TabSet v-model="grid.tab" label="Ways to see the allocations" :tabs="TABS">
      <template v-if="grid.tab === 'pooled'">
        <PositionsCard :positions="allocation.assets" :has-benchmark="allocation.hasBenchmark" />
        <ExposureCard v-if="allocation.exposures.length" :exposures="allocation.exposures" />
      </template>
      <GridCard v-else :allocation :stacked="grid.tab === 'accounts'" />
      <AccountTable v-if="grid.tab === 'accounts'" :allocation />
      <AssetTable v-else :allocation />
    </TabSet>
  </ViewFrame>
</template>
