<script setup lang="ts">
import { computed } from 'vue';
import { exposureChart, topExposures } from '../../../app/charts/allocation.ts';
import { formatNumber } from '../../../app/format.ts';
import { ChartView, PanelCard } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';

const MOST_POSITIONS = 40;

const { positions } = defineProps<{ positions: { id: string; before: number; after: number }[] }>();
const navigation = useNavigation();

const top = computed(() => topExposures(positions, MOST_POSITIONS));
const scope = computed(() =>
  top.value.length < positions.length ? `The ${MOST_POSITIONS} largest of ${formatNumber(positions.length)}. ` : '',
);
</script>

<template>
  <PanelCard title="Holdings against target" :subtitle="`${scope}Click to open an asset.`">
    <ChartView
      label="Holdings against target, by asset"
      :build="(theme) => exposureChart(top, theme)"
      :height="270"
      @select="navigation.go('allocations', { asset: top[$event.dataIndex].name })"
    />
  </PanelCard>
</template>
