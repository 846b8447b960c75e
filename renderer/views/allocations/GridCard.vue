<script setup lang="ts">
import { ArrowUpLeft, ChevronLeft, ChevronRight } from '@lucide/vue';
import { computed, watchEffect } from 'vue';
import { GRID_COLUMNS, GRID_ROWS, type AllocationGrid } from '../../../app/analysis/grid.ts';
import type { PooledAllocation } from '../../../app/analysis/holdings.ts';
import { accountMixChart, MOST_SEGMENTS } from '../../../app/charts/allocation.ts';
import { cellAt, heatMapChart, heatMapHeight } from '../../../app/charts/heat-map.ts';
import { heightForRows } from '../../../app/charts/parts.ts';
import { formatNumber } from '../../../app/format.ts';
import {
  BaseButton,
  ChartView,
  EmptyState,
  PanelCard,
  QueryGate,
  SearchPicker,
  SegmentedControl,
  SelectField,
} from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useRunQuery } from '../analysis/run-query.ts';
import { useGridStore } from './grid-store.ts';

const { allocation, stacked } = defineProps<{
  allocation: PooledAllocation;
  /** One stacked bar a row, in place of the heat map. */
  stacked: boolean;
}>();
const navigation = useNavigation();
const state = useGridStore();

const MEASURES = [
  { value: 'active', label: 'Active' },
  { value: 'target', label: 'Target' },
  { value: 'trade', label: 'Trades' },
  { value: 'holdings', label: 'Holdings' },
] as const;
const ORDERS = [
  { value: 'riskAversion', label: 'Lowest risk aversion first' },
  { value: 'budget', label: 'Largest first' },
] as const;
const NOTHING = {
  active: 'These accounts hold their benchmarks',
  target: 'These accounts hold only cash',
  trade: 'These accounts trade nothing',
  holdings: 'These accounts start from cash',
};

const hasActive = computed(() => allocation.accounts.some(({ trackingError }) => trackingError !== undefined));
const measures = computed(() => MEASURES.filter(({ value }) => value !== 'active' || hasActive.value));
const measure = computed({
  get: () =>
    measures.value.find(({ value }) => value === state.measure)?.value ??
    (allocation.hasBenchmark ? 'active' : 'target'),
  set: (chosen) => (state.measure = chosen),
});

const groupings = computed(() => [
  { value: undefined, label: 'By asset' },
  ...allocation.exposures.map(({ tag }) => ({ value: tag, label: `By ${tag}` })),
]);
// The choice outlives the run, and another run's assets may lack the tag.
watchEffect(() => {
  if (!groupings.value.some(({ value }) => value === state.tag)) state.tag = undefined;
});
const opened = computed(() => state.bands.at(-1));

const grid = useRunQuery(
  'analysis.grid',
  () => ({
    order: state.order,
    tag: state.tag,
    band: opened.value && { from: opened.value.from, to: opened.value.to },
    ...(!stacked && { measure: measure.value, page: state.page }),
  }),
  { keep: true },
);

const rowsNote = computed(() => {
  const count = opened.value ? opened.value.to - opened.value.from : allocation.accounts.length;
  const key = state.order === 'budget' ? 'value' : 'risk aversion';
  if (count > GRID_ROWS) return `Each row averages accounts of similar ${key}. Click to open it.`;
  return opened.value ? `Within ${key} ${opened.value.label}. Click to open one.` : 'Click to open an account.';
});

const subtitle = computed(() => {
  const { firstColumn = 0, columnCount = 0 } = grid.data ?? {};
  const shown = stacked ? MOST_SEGMENTS : GRID_COLUMNS;
  const isPartial = !stacked && measure.value === 'active' && !allocation.hasBenchmark;
  const note = `${isPartial ? 'An account without a benchmark counts as 0. ' : ''}${rowsNote.value}`;
  if (columnCount <= shown) return note;
  return `${firstColumn === 0 ? `The ${shown} largest` : 'Smaller ones'} of ${formatNumber(columnCount)}. ${note}`;
});

// The keyboard reaches single accounts through their table, but bands exist only in the chart.
const isBanded = computed(() => allocation.accounts.length > GRID_ROWS);
const isPaged = ({ columnCount }: AllocationGrid): boolean => !stacked && columnCount > GRID_COLUMNS;

function openRow({ rows }: AllocationGrid, row: number): void {
  const { account, from, to, label } = rows[row];
  if (account === undefined) state.bands = [...state.bands, { from, to, label }];
  else navigation.go('allocations', { account });
}
</script>

<template>
  <PanelCard :title="stacked ? 'Each account’s target' : `Accounts by ${state.tag ?? 'asset'}`" :subtitle>
    <template #actions>
      <BaseButton v-if="opened" :icon="ArrowUpLeft" @click="state.bands = state.bands.slice(0, -1)"
        >Zoom out</BaseButton
      >
      <SegmentedControl v-if="!stacked" v-model="measure" label="Weights to show" hide-label :options="measures" />
      <SelectField
        v-if="groupings.length > 1"
        v-model="state.tag"
        label="Group assets"
        hide-label
        :options="groupings"
      />
      <SelectField
        v-if="allocation.accounts.length > 1"
        v-model="state.order"
        label="Order of accounts"
        hide-label
        :options="ORDERS"
      />
    </template>
    <QueryGate v-slot="{ data }" :query="grid">
      <EmptyState v-if="data.columns.length === 0" :title="NOTHING[data.measure]" />
      <ChartView
        v-else-if="stacked"
        label="Target weights of each account"
        :build="(theme) => accountMixChart(data, theme)"
        :height="heightForRows(data.rows.length, data.rows.length > 14 ? 18 : 28)"
        @select="openRow(data, $event.dataIndex)"
      />
      <ChartView
        v-else
        label="Heat map of accounts by assets"
        :build="(theme) => heatMapChart(data, theme)"
        :height="heatMapHeight(data)"
        @select="openRow(data, cellAt(data, $event.dataIndex).row)"
      />
      <div v-if="isBanded || isPaged(data)" class="row pager">
        <SearchPicker
          v-if="isBanded"
          class="rows"
          label="Row"
          hide-label
          placeholder="Open a row…"
          :options="data.rows.map(({ label }, value) => ({ value, label }))"
          @update:model-value="openRow(data, $event)"
        />
        <template v-if="isPaged(data)">
          <span class="small muted" aria-live="polite">
            Columns {{ formatNumber(data.firstColumn + 1) }} to
            {{ formatNumber(data.firstColumn + data.columns.length) }} of {{ formatNumber(data.columnCount) }}, largest
            first
          </span>
          <BaseButton
            small
            label="Larger columns"
            :icon="ChevronLeft"
            :disabled="state.page === 0"
            @click="state.page--"
          />
          <BaseButton
            small
            label="Smaller columns"
            :icon="ChevronRight"
            :disabled="(state.page + 1) * GRID_COLUMNS >= data.columnCount"
            @click="state.page++"
          />
        </template>
      </div>
    </QueryGate>
  </PanelCard>
</template>

<style scoped>
.pager {
  justify-content: end;
}

.rows {
  width: 220px;
  margin-right: auto;
}
</style>
