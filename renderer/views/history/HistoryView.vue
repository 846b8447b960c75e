<script setup lang="ts">
import { History } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatCount, formatNumber } from '../../../app/format.ts';
import type { RunSummary } from '../../../app/run/run.ts';
import { useAllRuns } from '../../run/all-runs.ts';
import { BaseButton, EmptyState, QueryGate, SegmentedControl, ViewFrame } from '../../kit/index.ts';
import { runCommand } from '../../commands/commands.ts';
import { useRunStore } from '../../stores/runs.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import HistoryChart from './HistoryChart.vue';
import RunDetails from './RunDetails.vue';
import RunTable from './RunTable.vue';

const SCOPES = [
  { value: 'scenario', label: 'This scenario' },
  { value: 'all', label: 'All scenarios' },
];

const runs = useRunStore();
const current = useScenarioStore();
const { query, all } = useAllRuns();
const scope = ref('scenario');
const activeId = ref(runs.selected?.id);

const listed = computed(() => all.value.filter((run) => scope.value === 'all' || run.scenarioId === current.id));
const active = computed(
  (): RunSummary | undefined => listed.value.find(({ id }) => id === activeId.value) ?? listed.value[0],
);

const headline = computed(() => {
  const count = listed.value.length;
  const fresh = listed.value.filter((run) => !runs.isOutOfDate(run)).length;
  const subject = scope.value === 'all' ? 'Your scenarios have' : 'This scenario has';
  if (count === 0) return `${subject} no runs yet.`;
  if (count === 1) return `${subject} 1 run, which is ${fresh === 1 ? 'up to date' : 'out of date'}.`;
  const share =
    fresh === 0 ? 'none is' : fresh === count ? 'all are' : `${formatNumber(fresh)} ${fresh === 1 ? 'is' : 'are'}`;
  return `${subject} ${formatCount(count, 'run')}, of which ${share} up to date.`;
});
</script>

<template>
  <QueryGate :query>
    <ViewFrame fill :headline>
      <template #actions><SegmentedControl v-model="scope" label="Runs of" hide-label :options="SCOPES" /></template>
      <div v-if="active" class="history">
        <div class="stack">
          <HistoryChart :runs="listed" @select="activeId = $event" />
          <RunTable :runs="listed" :active-id="active.id" :mixed="scope === 'all'" @activate="activeId = $event" />
        </div>
        <RunDetails :key="active.id" :run="active" />
      </div>
      <EmptyState v-else title="Every solve is kept here" :icon="History">
        Each run keeps its inputs, settings and result, so that you can return to it, compare it or restore it.
        <template #actions
          ><BaseButton :disabled="runs.solving" @click="runCommand('solve')">Solve this scenario</BaseButton></template
        >
      </EmptyState>
    </ViewFrame>
  </QueryGate>
</template>

<style scoped>
.history {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr) 290px;
  gap: var(--space-4);
}

.history > .stack {
  gap: var(--space-4);
}
</style>
