<script setup lang="ts">
import { computed, ref } from 'vue';
import {
  convergenceChart,
  MEASURE_NAMES,
  overlayChart,
  type Abscissa,
  type Measure,
  type Trace,
} from '../../../app/charts/convergence.ts';
import type { ChartOption, ChartTheme } from '../../../app/charts/theme.ts';
import { distinctRunLabels } from '../../../app/run/run-label.ts';
import { runChoice, useAllRuns } from '../../run/all-runs.ts';
import {
  BaseButton,
  ChartView,
  PanelCard,
  SearchPicker,
  SegmentedControl,
  SelectField,
  type Choice,
} from '../../kit/index.ts';
import { useRunStore } from '../../stores/runs.ts';
import { useOverlay, type Course } from './overlay.ts';
import OverlayTable from './OverlayTable.vue';

/** Classic seldom reaches the tolerance at all, and its course is plain within seconds. */
const CLASSIC_SECONDS = 5;
const MOST_COURSES = 6;
const MEASURES = Object.entries(MEASURE_NAMES).map(([value, label]) => ({ value: value as Measure, label }));
const ABSCISSAE: Choice<Abscissa>[] = [
  { value: 'iteration', label: 'Steps' },
  { value: 'seconds', label: 'Seconds' },
];

const { own } = defineProps<{ own: Course }>();

const runs = useRunStore();
const { all } = useAllRuns();
const { others, add, remove } = useOverlay(own.summary.id);
const measure = ref<Measure>('equilibriumGap');
const along = ref<Abscissa>('iteration');

const courses = computed(() => [own, ...others.value]);
const labels = computed(() => distinctRunLabels(courses.value.map(({ summary }) => summary)));
const otherMethod = computed(() => (own.summary.settings.method === 'classic' ? 'accelerated' : 'classic'));
const choices = computed(() => {
  const drawn = new Set(courses.value.map(({ summary }) => summary.id));
  return all.value
    .filter(({ id, status }) => !drawn.has(id) && status !== 'infeasible' && status !== 'running')
    .map(runChoice);
});
const traces = computed((): Trace[] => [
  ...courses.value.map(({ summary, history }, at) => ({
    name: `${labels.value[at]}, ${summary.settings.method}`,
    points: history,
  })),
  ...(runs.live?.options.aside ? [{ name: `Solving, ${runs.live.options.method}`, points: runs.live.points }] : []),
]);

function chart(theme: ChartTheme): ChartOption {
  const axes = { along: along.value, tolerance: own.summary.settings.tolerance };
  if (traces.value.length === 1) return convergenceChart({ points: own.history, ...axes }, theme);
  return overlayChart({ traces: traces.value, measure: measure.value, ...axes }, theme);
}

async function solveBeside(): Promise<void> {
  const timeLimit = otherMethod.value === 'classic' ? CLASSIC_SECONDS : undefined;
  const run = await runs.solve({ aside: true, mode: own.summary.mode, method: otherMethod.value, timeLimit });
  if (run) await add(run.id);
}

const hint = computed(() => {
  if (runs.outOfDate) return 'The scenario has changed. Solve it again, or restore this run’s inputs in the history.';
  return otherMethod.value === 'classic'
    ? `Solves the same inputs for at most ${CLASSIC_SECONDS} seconds`
    : 'Solves the same inputs';
});
</script>

<template>
  <PanelCard title="Course of the solve" subtitle="On a logarithmic scale">
    <template #actions>
      <SelectField v-if="traces.length > 1" v-model="measure" label="Measure" hide-label :options="MEASURES" />
      <SegmentedControl v-model="along" label="Horizontal axis" hide-label :options="ABSCISSAE" />
      <SearchPicker
        class="picker"
        label="Overlay a run"
        hide-label
        placeholder="Overlay a run…"
        :options="choices"
        :disabled="choices.length === 0 || courses.length >= MOST_COURSES"
        @update:model-value="add"
      />
      <BaseButton
        :busy="runs.solving"
        :disabled="runs.outOfDate || courses.length >= MOST_COURSES"
        :title="hint"
        @click="solveBeside"
        >Run {{ otherMethod }} beside it</BaseButton
      >
    </template>
    <ChartView label="Convergence" :build="chart" :height="300" />
    <OverlayTable v-if="others.length" :courses :labels @remove="remove" />
  </PanelCard>
</template>

<style scoped>
.picker {
  width: 150px;
}
</style>
