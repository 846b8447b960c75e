<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { computed } from 'vue';
import { describeSweep } from '../../../app/analysis/sweep-words.ts';
import { useQuery } from '../../composables/query.ts';
import { BaseButton, CalloutBox, EmptyState, QueryGate, ViewFrame } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { useSweepStore } from './sweep-store.ts';
import SweepForm from './SweepForm.vue';
import SweepResults from './SweepResults.vue';

/** A sweep of a scenario this small ends before the user could have asked for it. */
const MOST_WEIGHTS_UNASKED = 1_000;

const current = useScenarioStore();
const navigation = useNavigation();
const sweep = useSweepStore();

const size = computed(() => current.scenario.accounts.length * current.scenario.market.assets.length);
const choices = useQuery(
  'whatIf.choices',
  () => (size.value > 0 && current.id !== undefined ? { scenarioId: current.id } : undefined),
  {
    keep: true,
    version: () => current.summary?.fingerprint,
  },
);

const words = computed(() => {
  const { plot } = sweep;
  if (plot?.points.length) return describeSweep(plot.choice, plot.points);
  return {
    headline: 'See how the firm’s result moves with one input.',
    detail: 'Each point solves the whole scenario again. The scenario itself stays as it is.',
  };
});
const unfinished = computed(
  () => !sweep.running && !sweep.error && sweep.plot && sweep.plot.points.length < sweep.plot.values.length,
);
</script>

<template>
  <EmptyState v-if="size === 0" title="Nothing to vary yet" :icon="SlidersHorizontal">
    A sweep needs a market and at least one account.
    <template #actions>
      <BaseButton
        variant="primary"
        @click="navigation.go(current.scenario.market.assets.length ? 'accounts' : 'market')"
        >Set up the scenario</BaseButton
      >
    </template>
  </EmptyState>
  <QueryGate v-else v-slot="{ data }" :query="choices">
    <ViewFrame v-bind="words" fill>
      <SweepForm :key="current.id" :choices="data" :eager="size <= MOST_WEIGHTS_UNASKED" />
      <CalloutBox v-if="sweep.error" tone="danger" title="The sweep failed">{{ sweep.error.message }}</CalloutBox>
      <CalloutBox v-if="unfinished"
        >The sweep was cancelled after {{ sweep.plot?.points.length }} of
        {{ sweep.plot?.values.length }} points.</CalloutBox
      >
      <CalloutBox v-if="sweep.outOfDate" tone="warning" title="Out of date"
        >The scenario has changed since this sweep. Run it again to save one of its points.</CalloutBox
      >
      <SweepResults v-if="sweep.plot?.points.length" :plot="sweep.plot" :can-save="!sweep.outOfDate" />
      <EmptyState v-else-if="!sweep.plot" title="No sweep yet" :icon="SlidersHorizontal">
        Vary total budget to find the strategy’s capacity, impact to test your cost estimate, or a limit to see what it
        costs and where it becomes infeasible.
      </EmptyState>
    </ViewFrame>
  </QueryGate>
</template>
