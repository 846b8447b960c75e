<script setup lang="ts">
import { QueryGate } from '../../kit/index.ts';
import RunGate from '../../run/RunGate.vue';
import RunOverview from './RunOverview.vue';
import { useRunQuery } from '../analysis/run-query.ts';

const overview = useRunQuery('analysis.overview');
</script>

<template>
  <RunGate>
    <QueryGate v-slot="{ data }" :query="overview"><RunOverview :overview="data" /></QueryGate>
  </RunGate>
</template>
