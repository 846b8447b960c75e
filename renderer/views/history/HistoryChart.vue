<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Figures } from '../../../app/analysis/figures.ts';
import { historyChart, type HistoryLine } from '../../../app/charts/history.ts';
import type { ChartOption, ChartTheme } from '../../../app/charts/theme.ts';
import { formatNumber } from '../../../app/format.ts';
import type { RunSummary } from '../../../app/run/run.ts';
import { distinctRunLabels, hasWeights } from '../../../app/run/run-label.ts';
import { useQuery } from '../../composables/query.ts';
import { ChartView, PanelCard, QueryGate, SegmentedControl } from '../../kit/index.ts';

const SUBJECTS = [
  { value: 'outcome', label: 'Return and risk' },
  { value: 'trading', label: 'Cost and turnover' },
  { value: 'time', label: 'Solve time' },
];

/** The firm's figures take reading each run in full, so they are charted for the latest runs, fewer of large ones. */
const MOST_RUNS = 30;
const LEAST_RUNS = 4;
const MOST_WEIGHTS = 2_000_000;

const { runs } = defineProps<{ runs: RunSummary[] }>();
const emit = defineEmits<{ select: [id: number] }>();

const subject = ref('outcome');
const finished = computed(() => runs.filter(hasWeights));
const latest = computed(() => {
  let weights = 0;
  return finished.value
    .slice(0, MOST_RUNS)
    .filter((run, at) => (weights += run.accountCount * run.assetCount) <= MOST_WEIGHTS || at < LEAST_RUNS);
});
const trend = useQuery('comparison.trend', () => ({ runIds: latest.value.map(({ id }) => id) }), { cache: true });
const charted = computed(() => (subject.value === 'time' ? finished.value : latest.value).toReversed());

function lines(): HistoryLine[] {
  const firms = trend.data?.map(({ firm }) => firm).reverse() ?? [];
  const line = (name: string, key: keyof Figures, unit: '%' | ' bp'): HistoryLine => ({
    name,
    unit,
    values: firms.map((firm) => firm[key] * (unit === '%' ? 100 : 1e4)),
  });
  const risk = trend.data?.every(({ hasBenchmark }) => hasBenchmark)
    ? line('Tracking error (right)', 'trackingError', '%')
    : line('Risk (right)', 'volatility', '%');
  if (subject.value === 'outcome') return [line('Expected return (left)', 'expectedReturn', '%'), risk];
  if (subject.value === 'trading')
    return [line('Trading cost (left)', 'cost', ' bp'), line('Turnover (right)', 'turnover', '%')];
  return [{ name: 'Solve time', unit: ' s', values: charted.value.map(({ seconds }) => seconds ?? 0) }];
}

function chart(theme: ChartTheme): ChartOption {
  return historyChart({ labels: distinctRunLabels(charted.value), lines: lines() }, theme);
}
</script>

<template>
  <PanelCard
    v-if="finished.length > 0"
    :title="charted.length < finished.length ? `The last ${formatNumber(charted.length)} results` : 'From run to run'"
  >
    <template #actions><SegmentedControl v-model="subject" label="Chart of" hide-label :options="SUBJECTS" /></template>
    <div class="stack plot">
      <ChartView
        v-if="subject === 'time' || trend.data"
        label="Run history"
        :build="chart"
        :height="150"
        @select="emit('select', charted[$event.dataIndex].id)"
      />
      <QueryGate v-else :query="trend" />
    </div>
  </PanelCard>
</template>

<style scoped>
.plot {
  min-height: 150px;
  margin-bottom: calc(-1 * var(--space-2));
}
</style>
