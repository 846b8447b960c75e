<script setup lang="ts">
import RunGate from '../../run/RunGate.vue';
import { useTradesRequest } from '../reports/trade-request.ts';
import RunTrades from './RunTrades.vue';

const request = useTradesRequest();
</script>

<template>
  <RunGate>
    <!-- The key keeps one run's orders from being shown, or changed, as another's. -->
    <RunTrades v-if="request" :key="request.runId" :request />
  </RunGate>
</template>
