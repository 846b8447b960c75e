<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatCount } from '../../../app/format.ts';
import type { LimitSource } from '../../../app/portfolio/limit-source.ts';
import { showLimit } from '../../stores/places.ts';
import { useRunStore } from '../../stores/runs.ts';
import BaseButton from '../BaseButton.vue';
import PanelCard from '../PanelCard.vue';
import ViewFrame from '../ViewFrame.vue';

const PAGE = 20;
const MOST_LINKS = 8;
const FIELD_NAMES: Partial<Record<LimitSource['kind'], string>> = {
  invested: 'invested range',
  maxTurnover: 'turnover cap',
  minWeight: 'minimum weight',
  maxWeight: 'maximum weight',
};

const runs = useRunStore();
const shown = ref(PAGE);
const conflicts = computed(() => (runs.detail?.outcome?.status === 'infeasible' ? runs.detail.outcome.conflicts : []));
const headline = computed(() => {
  const accounts = [...new Set(conflicts.value.flatMap(({ account }) => account ?? []))];
  if (accounts.length === 0) return 'No weights meet the firm’s limits and the accounts’ together.';
  return `No weights meet the limits of ${accounts.length === 1 ? accounts[0] : formatCount(accounts.length, 'account')}.`;
});
</script>

<template>
  <ViewFrame
    v-if="runs.detail"
    :headline
    detail="Each conflict is a smallest set of limits that cannot all hold. Relax one of them, then solve again."
  >
    <PanelCard v-for="(conflict, at) in conflicts.slice(0, shown)" :key="at" :title="conflict.account ?? 'Firm limits'">
      <p>{{ conflict.message }}</p>
      <div class="row links">
        <BaseButton
          v-for="(limit, index) in conflict.details.slice(0, MOST_LINKS)"
          :key="index"
          small
          @click="showLimit(limit.source, limit.account ?? conflict.account)"
        >
          Edit {{ FIELD_NAMES[limit.source.kind] ?? limit.name }}{{ limit.account ? ` of ${limit.account}` : '' }}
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
