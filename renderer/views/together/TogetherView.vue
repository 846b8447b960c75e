<script setup lang="ts">
import { QueryGate, RunGate } from '../../kit/index.ts';
import { useRunQuery } from '../analysis/run-query.ts';
import ModeComparison from './ModeComparison.vue';

const modes = useRunQuery('analysis.modes');
</script>

<template>
  <RunGate>
    <QueryGate v-slot="{ data }" :query="modes"><ModeComparison :comparison="data" /></QueryGate>
  </RunGate>
</template>
