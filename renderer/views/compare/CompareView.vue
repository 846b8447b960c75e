<script setup lang="ts">
import { GitCompareArrows } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { hasWeights } from '../../../app/run/run-label.ts';
import { useAllRuns } from '../../run/all-runs.ts';
import { useQuery } from '../../composables/query.ts';
import { BaseButton, EmptyState, QueryGate } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useRunStore } from '../../stores/runs.ts';
import ComparisonBody from './ComparisonBody.vue';
import RunChooser from './RunChooser.vue';

const navigation = useNavigation();
const runs = useRunStore();
const { query: listing, all } = useAllRuns();
const chosen = ref<number[]>();

const candidates = computed(() => all.value.filter(hasWeights));

/** The selected run against the one before it: of its own scenario and an equilibrium, if there is one. */
function usualPair(): number[] {
  const own = candidates.value.find(({ id }) => id === runs.solvedId) ?? candidates.value.at(0);
  const rest = candidates.value.filter((run) => run !== own);
  const solved = rest.filter(({ status }) => status === 'solved');
  const others = solved.length > 0 ? solved : rest;
  const siblings = others.filter((run) => run.scenarioId === own?.scenarioId);
  const earlier = siblings.filter((run) => own && run.id < own.id);
  const other = earlier.find(({ mode }) => mode === 'equilibrium') ?? earlier.at(0) ?? siblings.at(-1) ?? others.at(0);
  return own && other ? [own.id, other.id].sort((a, b) => a - b) : [];
}

const runIds = computed(() => {
  const kept = chosen.value?.filter((id) => candidates.value.some((run) => run.id === id)) ?? [];
  return kept.length >= 2 ? kept : usualPair();
});
const comparison = useQuery('comparison.runs', () => (runIds.value.length >= 2 ? { runIds: runIds.value } : undefined));

watch(
  () => navigation.target,
  (target) => (chosen.value = target.runIds),
  { immediate: true },
);
</script>

<template>
  <QueryGate :query="listing">
    <template v-if="runIds.length >= 2">
      <RunChooser :model-value="runIds" :candidates @update:model-value="chosen = $event" />
      <QueryGate v-slot="{ data }" :query="comparison"><ComparisonBody :comparison="data" /></QueryGate>
    </template>
    <EmptyState v-else title="A comparison takes two runs" :icon="GitCompareArrows">
      {{ candidates.length === 0 ? 'Solve, change' : 'You have one. Change' }} something such as a limit or a risk
      aversion, and solve again. Runs of different scenarios can be compared too.
      <template #actions><BaseButton @click="navigation.go('accounts')">Edit accounts</BaseButton></template>
    </EmptyState>
  </QueryGate>
</template>
