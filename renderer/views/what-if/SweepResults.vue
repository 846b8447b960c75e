<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { spellSweepValue } from '../../../app/analysis/sweep-choices.ts';
import { hasFigures, pointStatus } from '../../../app/analysis/sweep-words.ts';
import type { SweepPoint } from '../../../app/analysis/sweep.ts';
import type { ScenarioSummary } from '../../../app/api/scenarios.ts';
import { SWEEP_OUTCOMES, sweepChart, type SweepPlot } from '../../../app/charts/what-if.ts';
import { formatPercent } from '../../../app/format.ts';
import { call } from '../../api/client.ts';
import {
  BaseButton,
  CalloutBox,
  ChartView,
  DataTable,
  PanelCard,
  StatusBadge,
  type BadgeTone,
  type Column,
} from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { pointColumns } from './point-columns.ts';
import SavePointDialog from './SavePointDialog.vue';

const { plot, canSave } = defineProps<{ plot: SweepPlot; canSave: boolean }>();
const current = useScenarioStore();
const saving = shallowRef<SweepPoint>();

const spell = (value: number): string => spellSweepValue(plot.choice, value);
const outcomes = computed(() => ['netReturn', plot.choice.risk, 'cost', 'turnover'] as const);
const infeasible = computed(() => plot.points.filter((point) => point.status === 'infeasible'));

/** An infeasible point beside a feasible one says most about where the boundary lies. */
const nearestInfeasible = computed(() => (hasFigures(plot.points[0]) ? infeasible.value[0] : infeasible.value.at(-1)));

const utility: Column<SweepPoint> = {
  key: 'utility',
  label: 'Utility',
  term: 'utility',
  value: (point) => (hasFigures(point) ? point.firm.utility : undefined),
  format: (value) => formatPercent(value),
};
const columns = computed((): Column<SweepPoint>[] => [
  { key: 'value', label: plot.choice.label, width: 150, grow: 0, value: ({ value }) => value, format: spell },
  { key: 'status', label: 'Result', width: 140, grow: 1, value: pointStatus },
  ...pointColumns<SweepPoint>((point) => (hasFigures(point) ? point.firm : undefined), plot.choice.risk, utility),
]);

function toneOf(point: SweepPoint): BadgeTone {
  if (!hasFigures(point)) return 'danger';
  if (point.status === 'stopped') return 'warning';
  return point.nearEquilibrium ? 'accent' : 'success';
}

function choose(point: SweepPoint | undefined): void {
  if (canSave) saving.value = point;
}

function save(scenarioId: number, { value }: SweepPoint, name: string): Promise<ScenarioSummary> {
  return call('whatIf.saveSweepPoint', { scenarioId, target: plot.choice.target, value, name });
}
</script>

<template>
  <CalloutBox v-if="nearestInfeasible" tone="warning" :title="`Infeasible at ${spell(nearestInfeasible.value)}`">{{
    nearestInfeasible.reason
  }}</CalloutBox>
  <div v-if="infeasible.length < plot.points.length" class="outcomes">
    <PanelCard v-for="outcome in outcomes" :key="outcome" :title="SWEEP_OUTCOMES[outcome].title">
      <ChartView
        :label="`${SWEEP_OUTCOMES[outcome].title} against ${plot.choice.label}`"
        :build="(theme) => sweepChart(plot, outcome, theme)"
        :height="210"
        @select="choose(plot.points[$event.dataIndex])"
      />
    </PanelCard>
  </div>
  <PanelCard title="Points" subtitle="The firm’s figures at each. Any point can become a scenario of its own." flush>
    <DataTable
      label="Points of the sweep"
      :rows="plot.points"
      :columns
      :row-key="(row) => String(row.value)"
      :max-rows="15"
      @activate="choose"
    >
      <template #cell-status="{ row }">
        <StatusBadge :tone="toneOf(row)" :title="hasFigures(row) ? undefined : row.reason">{{
          pointStatus(row)
        }}</StatusBadge>
      </template>
      <template #cell-save="{ row }">
        <BaseButton small variant="ghost" :disabled="!canSave" @click="choose(row)">Save as scenario…</BaseButton>
      </template>
    </DataTable>
  </PanelCard>
  <SavePointDialog
    v-if="saving && current.id !== undefined"
    :change="`${plot.choice.label} ${spell(saving.value)}`"
    :save="save.bind(undefined, current.id, saving)"
    @close="saving = undefined"
  />
</template>

<style scoped>
.outcomes {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-4);
}
</style>
