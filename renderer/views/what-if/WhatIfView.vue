<script setup lang="ts">
import { ref, watch } from 'vue';
import { TabSet } from '../../kit/index.ts';
import RunGate from '../../run/RunGate.vue';
import { useNavigation } from '../../stores/navigation.ts';
import FrontierPanel from './FrontierPanel.vue';
import SweepPanel from './SweepPanel.vue';

const TABS = [
  { value: 'sweep', label: 'Sweep an input' },
  { value: 'frontier', label: 'Efficient frontier' },
] as const;

const navigation = useNavigation();
const tab = ref<(typeof TABS)[number]['value']>('sweep');
watch(
  () => navigation.target,
  (target) => (tab.value = target.tab === 'frontier' ? 'frontier' : 'sweep'),
  { immediate: true },
);
</script>

<template>
  <TabSet v-model="tab" label="Kinds of what-if" :tabs="TABS">
    <SweepPanel v-if="tab === 'sweep'" />
    <RunGate v-else><FrontierPanel /></RunGate>
  </TabSet>
</template>
