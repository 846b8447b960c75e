<script setup lang="ts">
import type { RunComparison } from '../../../app/analysis/comparison.ts';
import { PanelCard } from '../../kit/index.ts';
import RunHeading from './RunHeading.vue';

defineProps<{ comparison: RunComparison }>();
</script>

<template>
  <PanelCard title="Inputs that differ" :flush="comparison.inputs.length > 0">
    <table v-if="comparison.inputs.length" class="plain-table" aria-label="Inputs that differ">
      <thead>
        <tr>
          <th>Input</th>
          <RunHeading v-for="(run, at) in comparison.runs" :key="at" :label="run.label" :position="at" />
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ subject, label, values, changed }, row) in comparison.inputs" :key="row">
          <th scope="row">
            {{ label }}
            <p class="small muted">{{ subject }}</p>
          </th>
          <td v-for="(value, at) in values" :key="at" :class="{ muted: !changed[at] }">{{ value }}</td>
        </tr>
      </tbody>
    </table>
    <p v-else class="muted">None. Market, accounts, limits, selection and solver settings are all the same.</p>
  </PanelCard>
</template>

<style scoped>
table {
  table-layout: fixed;
  overflow-wrap: anywhere;
}

tbody :is(th, td) {
  vertical-align: top;
}
</style>
