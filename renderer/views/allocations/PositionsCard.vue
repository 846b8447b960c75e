<script setup lang="ts">
import { computed, ref } from 'vue';
import { exposureChart, topActiveWeights, topExposures, type AssetWeights } from '../../../app/charts/allocation.ts';
import { formatNumber } from '../../../app/format.ts';
import { ChartView, PanelCard, SegmentedControl } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { WEIGHT_KINDS } from './columns.ts';

const MOST_POSITIONS = 40;

const { positions, hasBenchmark } = defineProps<{ positions: AssetWeights[]; hasBenchmark: boolean }>();
const navigation = useNavigation();

const chosen = ref(WEIGHT_KINDS[0].value);
const kind = computed(() => (hasBenchmark ? chosen.value : 'Weight'));
const top = computed(() => (kind.value === 'Weight' ? topExposures : topActiveWeights)(positions, MOST_POSITIONS));
const title = computed(() => (kind.value === 'Weight' ? 'Holdings against target' : 'Overweights and underweights'));
const scope = computed(() =>
  top.value.length < positions.length ? `The ${MOST_POSITIONS} largest of ${formatNumber(positions.length)}. ` : '',
);
</script>

<template>
  <PanelCard :title :subtitle="`${scope}Click to open an asset.`">
    <template v-if="hasBenchmark" #actions>
      <SegmentedControl v-model="chosen" label="Weights of assets" hide-label :options="WEIGHT_KINDS" />
    </template>
    <ChartView
      :label="`${title}, by asset`"
      :build="(theme) => exposureChart(top, theme, 'columns', kind)"
      :height="270"
      @select="navigation.go('allocations', { asset: top[$event.dataIndex].name })"
    />
  </PanelCard>
</template>
