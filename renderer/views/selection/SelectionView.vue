<script setup lang="ts">
import { QueryGate } from '../../kit/index.ts';
import RunGate from '../../run/RunGate.vue';
import { useRunQuery } from '../analysis/run-query.ts';
import SelectionEffect from './SelectionEffect.vue';

const selection = useRunQuery('analysis.selection');
</script>

<template>
  <RunGate v-slot="{ run }">
    <QueryGate v-slot="{ data }" :query="selection"
      ><SelectionEffect :effect="data" :near="run.nearEquilibrium"
    /></QueryGate>
  </RunGate>
</template>
