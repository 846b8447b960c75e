<script setup lang="ts">
import { computed, ref } from 'vue';
import { clashesOf, relax } from '../../../app/editing/relax.ts';
import { formatCount } from '../../../app/format.ts';
import { inOrderOfAdvice, nameLimit } from '../../../app/portfolio/conflicts/sentences.ts';
import { showLimit } from '../../stores/places.ts';
import { useRunStore } from '../../stores/runs.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import BaseButton from '../BaseButton.vue';
import PanelCard from '../PanelCard.vue';
import ViewFrame from '../ViewFrame.vue';

const PAGE = 20;
const MOST_LINKS = 6;

const runs = useRunStore();
const current = useScenarioStore();
const shown = ref(PAGE);
const conflicts = computed(() => (runs.detail?.outcome?.status === 'infeasible' ? runs.detail.outcome.conflicts : []));

const headline = computed(() => {
  const accounts = [...new Set(conflicts.value.flatMap(({ account }) => account ?? []))];
  if (accounts.length === 0) return 'No weights meet the firm’s limits and the accounts’ together.';
  return `No weights meet the limits of ${accounts.length === 1 ? accounts[0] : formatCount(accounts.length, 'account')}.`;
});

/** The first mend that each conflict's message names. They fit only the inputs that the run had. */
const mends = computed(() => {
  if (runs.outOfDate) return [];
  const advised = conflicts.value.flatMap((conflict) => {
    const [first] = inOrderOfAdvice(conflict.details.filter(({ relaxTo }) => relaxTo !== undefined));
    return first ? [{ ...conflict, details: [first] }] : [];
  });
  return clashesOf(advised, current.scenario);
});

function mend(): void {
  const what = formatCount(mends.value.length, 'limit');
  current.editWithNotice(`Relax ${what}`, `Relaxed ${what}`, (scenario) => relax(scenario, mends.value));
  void runs.solve();
}
</script>

<template>
  <ViewFrame
    v-if="runs.detail"
    :headline
    detail="Each conflict is a smallest set of limits that cannot all hold. Relax one of them, then solve again."
  >
    <template v-if="mends.length" #actions>
      <BaseButton :disabled="runs.solving" title="Makes the first change that each conflict names" @click="mend"
        >Relax as advised and solve</BaseButton
      >
    </template>
    <PanelCard v-for="(conflict, at) in conflicts.slice(0, shown)" :key="at" :title="conflict.account ?? 'Firm limits'">
      <p>{{ conflict.message }}</p>
      <div class="row links">
        <BaseButton
          v-for="(limit, index) in inOrderOfAdvice(conflict.details).slice(0, MOST_LINKS)"
          :key="index"
          small
          @click="showLimit(limit.source, limit.account ?? conflict.account)"
        >
          Edit {{ nameLimit(limit) }}{{ limit.account ? ` in ${limit.account}` : '' }}
        </BaseButton>
      </div>
    </PanelCard>
    <BaseButton v-if="conflicts.length > shown" @click="shown += PAGE"
      >Show more of the {{ formatCount(conflicts.length, 'conflict') }}</BaseButton
    >
  </ViewFrame>
</template>

<style scoped>
.links {
  flex-wrap: wrap;
}
</style>
