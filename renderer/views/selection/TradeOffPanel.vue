<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { spellReading } from '../../../app/analysis/criteria.ts';
import type { SelectionEffect } from '../../../app/analysis/selection-effect.ts';
import type { TradeOffPoint } from '../../../app/analysis/trade-off.ts';
import { chartedPoints, LEAST_FORGONE, tradeOffChart, type TradeOffMarks } from '../../../app/charts/selection.ts';
import { formatCount } from '../../../app/format.ts';
import type { NearEquilibrium } from '../../../app/run/outcome.ts';
import { ChartView, DataTable, EmptyState, PanelCard, QueryGate, SelectField } from '../../kit/index.ts';
import type { Column } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { bpCell } from '../analysis/figures.ts';
import { useRunQuery } from '../analysis/run-query.ts';
import AllowanceCard from './AllowanceCard.vue';

/** A first suggestion: 2 bp. */
const USUAL_ALLOWANCE = 2e-4;

const { effect, near } = defineProps<{ effect: SelectionEffect; near?: NearEquilibrium }>();
const store = useScenarioStore();
const tradeOff = useRunQuery('analysis.tradeOff');

const allowance = ref<number>();
watch(
  () => store.scenario.allowance,
  (saved) => (allowance.value = saved || USUAL_ALLOWANCE),
  { immediate: true },
);

const chosenScale = ref<number>();
const scale = computed(() => Math.min(chosenScale.value ?? effect.lead, effect.scales.length - 1));
const scaleOptions = computed(() => effect.scales.map(({ label }, value) => ({ value, label })));

const points = computed(() => (tradeOff.data ? chartedPoints(tradeOff.data) : []));
const exact = computed(() => effect.candidates[effect.candidates.length - (near ? 2 : 1)].readings);
const marks = computed((): TradeOffMarks => ({
  allowance: allowance.value,
  scale: scale.value,
  equilibrium: exact.value[scale.value],
  run: near && { forgone: near.largestForgone, readings: effect.candidates[effect.candidates.length - 1].readings },
}));

const columns = computed((): Column<TradeOffPoint>[] => [
  {
    key: 'forgone',
    label: 'Gives up at most',
    term: 'forgoneGain',
    width: 150,
    grow: 0,
    value: ({ forgone }) => forgone,
    format: bpCell,
  },
  { key: 'account', label: 'Account that gives up most', value: ({ account }) => account },
  ...effect.scales.map((scale, i) => ({
    key: `scale${i}`,
    label: scale.label,
    width: 170,
    value: ({ readings }: TradeOffPoint) => readings[i],
    format: (reading: number) => spellReading(scale, reading),
  })),
]);

function pick({ forgone }: TradeOffPoint): void {
  allowance.value = Number(forgone.toPrecision(2));
}
</script>

<template>
  <div class="beside">
    <PanelCard title="What an allowance buys" :subtitle="effect.scales[scale].explanation">
      <template v-if="scaleOptions.length > 1" #actions>
        <SelectField
          :model-value="scale"
          label="Criterion to plot"
          hide-label
          :options="scaleOptions"
          @update:model-value="chosenScale = $event"
        />
      </template>
      <QueryGate v-slot="{ data }" :query="tradeOff">
        <ChartView
          v-if="points.length"
          label="The firm’s criterion against the largest gain that an account forgoes"
          :build="(theme) => tradeOffChart(data, marks, theme)"
          :height="320"
          fill
          @select="$event.seriesIndex === 0 && pick(points[$event.dataIndex])"
        />
        <EmptyState
          v-else-if="data.unsolved > 0 || data.points.some(({ forgone }) => forgone > LEAST_FORGONE)"
          title="No curve to show"
          >No point of the trade-off was found between 0.01 and 100 bp. You can still solve to an allowance.</EmptyState
        >
        <EmptyState v-else title="An allowance would buy nothing">
          However much weight the firm’s criterion is given, no account gives up as much as 0.01 bp a year.
        </EmptyState>
        <p v-if="data.unsolved" class="small muted">
          {{ formatCount(data.unsolved, 'point') }} of the curve could not be solved. An allowance is still verified
          when you solve to it.
        </p>
      </QueryGate>
    </PanelCard>
    <AllowanceCard v-model="allowance" :trade-off="tradeOff.data" :exact />
  </div>
  <slot />
  <PanelCard v-if="points.length" title="Points of the trade-off" subtitle="Choose one to make it the allowance." flush>
    <DataTable
      label="Points of the trade-off"
      :rows="points"
      :columns
      :row-key="(row) => String(points.indexOf(row))"
      :max-rows="8"
      @activate="pick"
    />
  </PanelCard>
</template>

<style scoped src="../analysis/beside.css"></style>
