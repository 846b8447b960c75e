<script setup lang="ts">
import { accountCautions } from '../../../app/scenario/cautions.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import { CalloutBox } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

defineProps<{ accounts: readonly Account[] }>();
const store = useScenarioStore();
</script>

<template>
  <CalloutBox v-for="caution in accountCautions(store.scenario, accounts)" :key="caution" tone="warning">{{
    caution
  }}</CalloutBox>
</template>
