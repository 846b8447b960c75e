<script setup lang="ts">
import { QueryGate } from '../../kit/index.ts';
import RunGate from '../../run/RunGate.vue';
import { useRunQuery } from '../analysis/run-query.ts';
import ModeComparison from './ModeComparison.vue';

const modes = useRunQuery('analysis.modes');
</script>

<template>
  <RunGate>
    <QueryGate v-slot="{ data }" :query="modes"><ModeComparison :comparison="data" /></QueryGate>
  </RunGate>
</template>
