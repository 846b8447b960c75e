<script setup lang="ts">
import { CircleAlert, CircleStop } from '@lucide/vue';
import { computed, onUnmounted } from 'vue';
import type { RunSummary } from '../../app/run/run.ts';
import { hasWeights, runLabel } from '../../app/run/run-label.ts';
import { useRunStore } from '../stores/runs.ts';
import { useScenarioStore } from '../stores/scenario.ts';
import BaseButton from '../kit/BaseButton.vue';
import EmptyState from '../kit/EmptyState.vue';
import { openGates } from './gates.ts';
import InfeasibleRun from './InfeasibleRun.vue';
import LiveSolve from './LiveSolve.vue';
import NoRunYet from './NoRunYet.vue';
import RunNotices from './RunNotices.vue';
import { whyUnfinished } from './run-words.ts';

defineSlots<{ default: (props: { run: RunSummary }) => unknown }>();

const runs = useRunStore();
const current = useScenarioStore();
const live = computed(() =>
  runs.live?.scenarioId === current.id && !runs.live?.options.aside ? runs.live : undefined,
);

openGates.value++;
onUnmounted(() => openGates.value--);
</script>

<template>
  <LiveSolve v-if="live" :live />
  <template v-else-if="runs.selected">
    <RunNotices :run="runs.selected" />
    <slot v-if="hasWeights(runs.selected)" :run="runs.selected" />
    <InfeasibleRun v-else-if="runs.selected.status === 'infeasible'" />
    <EmptyState
      v-else
      :title="`${runLabel(runs.selected)} did not finish`"
      :icon="runs.selected.status === 'failed' ? CircleAlert : CircleStop"
      :failed="runs.selected.status === 'failed'"
    >
      {{ whyUnfinished(runs.selected) }}
      <template #actions>
        <BaseButton variant="primary" :disabled="runs.solving" @click="runs.solve()">Solve again</BaseButton>
      </template>
    </EmptyState>
  </template>
  <NoRunYet v-else-if="runs.listed" />
</template>
