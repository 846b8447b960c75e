<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { describeSelection } from '../../../app/editing/selection.ts';
import { describeFirmLimits, describeSettings } from '../../../app/editing/summaries.ts';
import { TabSet, ViewFrame } from '../../kit/index.ts';
import { useNavigation, type Target } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import CheckNotices from '../forms/CheckNotices.vue';
import { provideChecks } from '../forms/checks.ts';
import FirmLimits from './FirmLimits.vue';
import SelectionForm from './SelectionForm.vue';
import SettingsForm from './SettingsForm.vue';

type Tab = 'limits' | 'selection' | 'settings';

const store = useScenarioStore();
const navigation = useNavigation();
const checks = provideChecks();
const tab = ref<Tab>('selection');

const limitCount = computed(() => {
  const { firmLimits = [], maxParticipation } = store.scenario;
  return firmLimits.length + Number(maxParticipation !== undefined);
});
const tabs = computed((): { value: Tab; label: string; count?: number }[] => [
  { value: 'selection', label: 'Selection' },
  { value: 'limits', label: 'Firm limits', count: limitCount.value },
  { value: 'settings', label: 'Scenario and solver' },
]);

const headline = computed(() => {
  if (tab.value === 'limits') return describeFirmLimits(store.scenario, checks.result);
  return tab.value === 'selection' ? describeSelection(store.scenario) : describeSettings(store.scenario);
});

function tabOf({ limit, field, tab: named }: Target): Tab {
  const part = named ?? field?.[0] ?? (limit ? 'limits' : 'selection');
  if (part === 'limits' || part === 'firmLimits' || part === 'maxParticipation') return 'limits';
  return part === 'selection' || part === 'allowance' ? 'selection' : 'settings';
}

watch(
  () => navigation.target,
  (target) => (tab.value = tabOf(target)),
  { immediate: true },
);
</script>

<template>
  <ViewFrame :headline fill>
    <CheckNotices />
    <TabSet v-model="tab" label="Parts of the firm" :tabs>
      <SelectionForm v-if="tab === 'selection'" />
      <FirmLimits v-else-if="tab === 'limits'" />
      <SettingsForm v-else />
    </TabSet>
  </ViewFrame>
</template>
