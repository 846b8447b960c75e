<script setup lang="ts">
import { Activity, GitCompareArrows, Pin, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatNumber, formatSeconds } from '../../../app/format.ts';
import type { RunSummary } from '../../../app/run/run.ts';
import { hasWeights, runLabel } from '../../../app/run/run-label.ts';
import {
  BaseButton,
  DataTable,
  formatMoment,
  PanelCard,
  SearchField,
  searchItems,
  StatusBadge,
  type Column,
} from '../../kit/index.ts';
import RunBadge from '../../run/RunBadge.vue';
import { runStatus } from '../../run/run-words.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useRunStore } from '../../stores/runs.ts';
import { deleteRuns, openRun } from './actions.ts';

const props = defineProps<{ runs: RunSummary[]; activeId: number; /** From several scenarios. */ mixed: boolean }>();
const emit = defineEmits<{ activate: [id: number] }>();

const COLUMNS: Column<RunSummary>[] = [
  { key: 'run', label: 'Run', value: runLabel, width: 170, grow: 6 },
  { key: 'status', label: 'Status', value: (run) => runStatus(run).label, width: 210, grow: 0 },
  {
    key: 'started',
    label: 'Started',
    value: (run) => Date.parse(run.startedAt),
    format: (_, run) => formatMoment(run.startedAt),
    width: 150,
  },
  { key: 'time', label: 'Time', value: (run) => run.seconds, format: formatSeconds, width: 70 },
  { key: 'pin', label: 'Pinned', value: () => undefined, actions: true, width: 50 },
];

const store = useRunStore();
const query = ref('');
const tickedKeys = ref<string[]>([]);

function searchText(run: RunSummary): string {
  const marks = [run.pinned ? 'pinned' : '', store.isOutOfDate(run) ? 'out of date' : ''];
  const scenario = props.mixed ? run.scenarioName : '';
  return [`Run ${run.number}`, run.name, run.note, scenario, runStatus(run).label, run.settings.method, ...marks].join(
    ' ',
  );
}

const rows = computed(() =>
  searchItems(props.runs, query.value, searchText).toSorted((a, b) => Number(b.pinned) - Number(a.pinned)),
);
/** Oldest first, which makes the oldest the baseline. A run that the search hides is never acted on. */
const ticked = computed(() => {
  const keys = new Set(tickedKeys.value);
  return rows.value.filter(({ id }) => keys.has(String(id))).sort((a, b) => a.id - b.id);
});
const runIds = computed(() => ticked.value.map(({ id }) => id));
const comparable = computed(
  () => ticked.value.length >= 2 && ticked.value.length <= 4 && ticked.value.every(hasWeights),
);
const overlayable = computed(() => ticked.value.length >= 2 && ticked.value.length <= 6 && hasWeights(ticked.value[0]));

function remove(): void {
  void deleteRuns(ticked.value);
  tickedKeys.value = [];
}
</script>

<template>
  <PanelCard fill flush :title="ticked.length ? `${formatNumber(ticked.length)} selected` : 'Runs'">
    <template #actions>
      <template v-if="ticked.length">
        <BaseButton
          small
          :icon="GitCompareArrows"
          :disabled="!comparable"
          title="Takes two to four runs that have weights"
          @click="useNavigation().go('compare', { runIds })"
          >Compare</BaseButton
        >
        <BaseButton
          small
          :icon="Activity"
          :disabled="!overlayable"
          title="Overlays the convergence of two to six runs"
          @click="openRun(ticked[0], 'convergence', { runIds })"
          >Overlay</BaseButton
        >
        <BaseButton
          small
          variant="danger"
          :icon="Trash2"
          :disabled="ticked.some((run) => run.status === 'running')"
          @click="remove"
          >Delete</BaseButton
        >
      </template>
      <SearchField v-model="query" label="Search runs" placeholder="Search names and notes" />
    </template>
    <DataTable
      v-model:selected="tickedKeys"
      fill
      label="Runs"
      :rows
      :columns="COLUMNS"
      :row-key="({ id }) => String(id)"
      :active-key="String(activeId)"
      empty="No run matches the search."
      @activate="emit('activate', $event.id)"
    >
      <template #cell-run="{ row }">
        <span class="truncate" :title="row.note"
          >{{ runLabel(row) }} <span class="muted aside">{{ mixed ? row.scenarioName : row.note }}</span></span
        >
      </template>
      <template #cell-status="{ row }">
        <RunBadge :run="row" />
        <StatusBadge v-if="store.isOutOfDate(row)">Out of date</StatusBadge>
      </template>
      <template #cell-pin="{ row }">
        <BaseButton
          small
          variant="ghost"
          tabindex="-1"
          :class="{ pinned: row.pinned }"
          :icon="Pin"
          :label="`Pin ${runLabel(row)}`"
          :aria-pressed="row.pinned"
          @click="store.annotate({ id: row.id, pinned: !row.pinned })"
        />
      </template>
    </DataTable>
  </PanelCard>
</template>

<style scoped>
.aside {
  margin-left: var(--space-1);
}

.pinned :deep(svg) {
  color: var(--accent);
  fill: currentcolor;
}
</style>
