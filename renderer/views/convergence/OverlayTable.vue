<script setup lang="ts">
import { X } from '@lucide/vue';
import { formatNumber, formatScientific, formatSeconds } from '../../../app/format.ts';
import { GLOSSARY } from '../../../app/glossary.ts';
import { useChartTheme } from '../../composables/chart-theme.ts';
import { BaseButton, ColourSwatch } from '../../kit/index.ts';
import RunBadge from '../../run/RunBadge.vue';
import type { Course } from './overlay.ts';

defineProps<{ courses: Course[]; labels: string[] }>();
defineEmits<{ remove: [id: number] }>();

const theme = useChartTheme();
</script>

<template>
  <table class="plain-table" aria-label="Overlaid runs">
    <thead>
      <tr>
        <th>Run</th>
        <th>Method</th>
        <th>Status</th>
        <th class="numeric">Steps</th>
        <th class="numeric">Time</th>
        <th class="numeric">Equilibrium gap</th>
        <th class="numeric">Selection gap</th>
        <td />
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ summary, history }, at) in courses" :key="summary.id">
        <th scope="row"><ColourSwatch :colour="theme.palette[at]" />{{ labels[at] }}</th>
        <td>{{ GLOSSARY[summary.settings.method].name }}</td>
        <td><RunBadge :run="summary" /></td>
        <td class="numeric">{{ formatNumber(history.at(-1)?.iteration ?? 0) }}</td>
        <td class="numeric">{{ formatSeconds(summary.seconds ?? history.at(-1)?.seconds ?? 0) }}</td>
        <td class="numeric">{{ formatScientific(summary.certificate?.equilibriumGap ?? NaN) }}</td>
        <td class="numeric">{{ formatScientific(summary.certificate?.selectionGap ?? NaN) }}</td>
        <td class="numeric">
          <BaseButton
            v-if="at > 0"
            small
            variant="ghost"
            :icon="X"
            :label="`Remove ${labels[at]}`"
            @click="$emit('remove', summary.id)"
          />
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
tbody :is(th, td) {
  height: 34px;
  padding-block: 0;
}

button {
  vertical-align: middle;
}
</style>
