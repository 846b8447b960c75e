<script setup lang="ts">
import { computed } from 'vue';
import { convergenceChart } from '../../app/charts/convergence.ts';
import type { ChartOption, ChartTheme } from '../../app/charts/theme.ts';
import { formatCount, formatNumber, formatScientific } from '../../app/format.ts';
import { resolveSettings } from '../../app/nested/settings.ts';
import { useElapsedSeconds } from '../composables/elapsed.ts';
import { useRunStore, type LiveSolve } from '../stores/runs.ts';
import { useScenarioStore } from '../stores/scenario.ts';
import BaseButton from '../kit/BaseButton.vue';
import ChartView from '../kit/ChartView.vue';
import PanelCard from '../kit/PanelCard.vue';
import type { Figure } from '../kit/types.ts';
import ViewFrame from '../kit/ViewFrame.vue';

const { live } = defineProps<{ live: LiveSolve }>();

const runs = useRunStore();
const { accounts, market, solver } = useScenarioStore().scenario;
const { tolerance } = resolveSettings(solver);
const seconds = useElapsedSeconds(() => live.startedAt);

const figures = computed((): Figure[] => {
  const gap = live.points.findLast((point) => point.equilibriumGap !== undefined)?.equilibriumGap;
  return [
    { label: 'Equilibrium gap', value: formatScientific(gap ?? NaN), term: 'equilibriumGap' },
    { label: 'Tolerance', value: formatScientific(tolerance), term: 'tolerance' },
    { label: 'Steps', value: formatNumber(live.points.at(-1)?.iteration ?? 0) },
    { label: 'Time', value: `${formatNumber(seconds.value)} s` },
  ];
});

function chart(theme: ChartTheme): ChartOption {
  return convergenceChart({ points: live.points, tolerance }, theme);
}
</script>

<template>
  <ViewFrame
    fill
    :headline="`Solving ${formatCount(accounts.length, 'account')} over ${formatCount(market.assets.length, 'asset')}…`"
    detail="You can keep working meanwhile. The run keeps the inputs that it started with."
    :figures
    aria-busy="true"
  >
    <template #actions><BaseButton @click="runs.cancel()">Cancel</BaseButton></template>
    <PanelCard fill title="Live convergence" subtitle="The solve ends when the gaps are within the tolerance">
      <ChartView fill label="Live convergence" :build="chart" />
    </PanelCard>
  </ViewFrame>
</template>
