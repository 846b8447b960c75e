<script setup lang="ts">
import type { RunComparison } from '../../../app/analysis/comparison.ts';
import { PanelCard, TermTip } from '../../kit/index.ts';
import RunHeading from './RunHeading.vue';

defineProps<{ comparison: RunComparison }>();
</script>

<template>
  <PanelCard title="The firm’s figures" flush>
    <table class="plain-table" aria-label="The firm’s figures">
      <thead>
        <tr>
          <th>Figure</th>
          <template v-for="(run, at) in comparison.runs" :key="at">
            <RunHeading class="numeric" :label="run.label" :position="at" />
            <th v-if="at > 0" class="numeric">Change</th>
          </template>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ label, term, values, changes, better } in comparison.figures" :key="label">
          <th scope="row">
            <TermTip :term>{{ label }}</TermTip>
          </th>
          <template v-for="(value, at) in values" :key="at">
            <td class="numeric">{{ value }}</td>
            <td
              v-if="at > 0"
              class="numeric"
              :class="better[at] === undefined ? 'muted' : better[at] ? 'positive' : 'negative'"
            >
              {{ changes[at] || '–' }}
            </td>
          </template>
        </tr>
      </tbody>
    </table>
  </PanelCard>
</template>

<style scoped>
tbody th {
  white-space: nowrap;
}
</style>
