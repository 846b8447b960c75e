<script setup lang="ts">
import { FileText } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { RunComparison } from '../../../app/analysis/comparison.ts';
import { BaseButton, CalloutBox, TabSet, ViewFrame } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import AccountChanges from './AccountChanges.vue';
import AssetChanges from './AssetChanges.vue';
import FigureChanges from './FigureChanges.vue';
import InputChanges from './InputChanges.vue';

const TABS = [
  { value: 'summary', label: 'Figures and inputs' },
  { value: 'assets', label: 'Weights and trades' },
  { value: 'accounts', label: 'Accounts' },
];

const { comparison } = defineProps<{ comparison: RunComparison }>();

const navigation = useNavigation();
const tab = ref('summary');
/** Empty for all accounts pooled; no account has that id. */
const account = ref('');
const runIds = computed(() => comparison.runs.map(({ summary }) => summary.id));

function showAccount(id: string): void {
  account.value = id;
  tab.value = 'assets';
}
</script>

<template>
  <ViewFrame fill :headline="comparison.headline" :detail="comparison.detail">
    <template #actions>
      <BaseButton :icon="FileText" @click="navigation.go('reports', { tab: 'comparison', runIds })">Report…</BaseButton>
    </template>
    <CalloutBox v-if="comparison.caveats.length">{{ comparison.caveats.join(' ') }}</CalloutBox>
    <TabSet v-model="tab" label="Parts of the comparison" :tabs="TABS">
      <div v-if="tab === 'summary'" class="summary" :class="{ columns: comparison.runs.length === 2 }">
        <FigureChanges :comparison />
        <InputChanges :comparison />
      </div>
      <AssetChanges v-else-if="tab === 'assets'" v-model:account="account" :comparison :run-ids />
      <AccountChanges v-else :comparison @open="showAccount" />
    </TabSet>
  </ViewFrame>
</template>

<style scoped>
.summary {
  display: grid;
  align-items: start;
  gap: var(--space-4);
}

/* The inputs are sentences, and need more room than the figures. */
@media (min-width: 1200px) {
  .summary.columns {
    grid-template-columns: minmax(0, 5fr) minmax(0, 7fr);
  }
}
</style>
