<script setup lang="ts">
import { computed, ref } from 'vue';
import { changeFromFirst, type RunComparison } from '../../../app/analysis/comparison.ts';
import type { ComparedAsset } from '../../../app/analysis/comparison-figures.ts';
import { comparedWeightsChart } from '../../../app/charts/comparison.ts';
import type { ChartOption, ChartTheme } from '../../../app/charts/theme.ts';
import { formatMoneyCompact, formatPercent, signed } from '../../../app/format.ts';
import { useQuery } from '../../composables/query.ts';
import {
  ChartView,
  DataTable,
  PanelCard,
  QueryGate,
  SearchField,
  searchItems,
  SearchPicker,
  SegmentedControl,
  type Choice,
  type Column,
} from '../../kit/index.ts';

type Quantity = 'active' | 'weights' | 'trades';

const QUANTITIES: Choice<Quantity>[] = [
  { value: 'active', label: 'Active' },
  { value: 'weights', label: 'Weights' },
  { value: 'trades', label: 'Trades' },
];

const { comparison, runIds } = defineProps<{ comparison: RunComparison; runIds: number[] }>();
const account = defineModel<string>('account', { required: true });

const chosen = ref<Quantity>();
const search = ref('');
const own = useQuery('comparison.account', () => (account.value ? { runIds, account: account.value } : undefined), {
  keep: true,
});
const assets = computed(() => (account.value ? own.data : comparison.assets));
// A change in active weight needs a benchmark in every run.
const hasActive = computed(() =>
  comparison.runs.every((_, run) => assets.value?.some(({ active }) => active[run] !== undefined)),
);
const quantities = computed(() => QUANTITIES.filter(({ value }) => value !== 'active' || hasActive.value));
const quantity = computed({
  get: () => (quantities.value.find(({ value }) => value === chosen.value) ?? quantities.value[0]).value,
  set: (value) => (chosen.value = value),
});
const charted = computed(() => (quantity.value === 'active' ? 'active' : 'weights'));
const accounts = computed(() => [
  { value: '', label: 'All accounts, pooled' },
  ...comparison.accounts.map(({ id }) => ({ value: id, label: id })),
]);

const columns = computed((): Column<ComparedAsset>[] => {
  const key = quantity.value;
  const byRun = comparison.runs.flatMap(({ label, currency }, run): Column<ComparedAsset>[] => {
    const spell = (value: number): string =>
      key === 'trades' ? signed(formatMoneyCompact(Math.round(value), currency)) : formatPercent(value);
    const level = { key: `run-${run}`, label, value: (row: ComparedAsset) => row[key][run], format: spell, width: 120 };
    if (run === 0 || (key === 'trades' && currency !== comparison.runs[0].currency)) return [level];
    return [
      level,
      {
        key: `change-${run}`,
        label: 'Change',
        value: (row) => changeFromFirst(row[key], run),
        format: (value) => signed(spell(value)),
        signed: true,
        bar: true,
      },
    ];
  });
  return [{ key: 'id', label: 'Asset', value: ({ id }) => id, grow: 1 }, ...byRun];
});

function chart(theme: ChartTheme): ChartOption {
  return comparedWeightsChart(
    { labels: comparison.runs.map(({ label }) => label), assets: assets.value ?? [], quantity: charted.value },
    theme,
  );
}
</script>

<template>
  <PanelCard
    title="The weights that change most"
    :subtitle="charted === 'active' ? 'Over or under the benchmark' : 'As a share of value'"
  >
    <template #actions
      ><SearchPicker v-model="account" class="picker" label="Account" hide-label :options="accounts"
    /></template>
    <ChartView v-if="assets" label="Weights compared" :build="chart" :height="220" />
    <QueryGate v-else :query="own" />
  </PanelCard>
  <PanelCard
    v-if="assets"
    flush
    title="By asset"
    subtitle="A dash marks an asset or account that the run does not have"
  >
    <template #actions>
      <SegmentedControl v-model="quantity" label="Show" hide-label :options="quantities" />
      <SearchField v-model="search" label="Search assets" />
    </template>
    <DataTable
      label="Assets compared"
      :rows="searchItems(assets, search, ({ id }) => id)"
      :columns
      :row-key="({ id }) => id"
    />
  </PanelCard>
</template>

<style scoped>
.picker {
  width: 220px;
}
</style>
