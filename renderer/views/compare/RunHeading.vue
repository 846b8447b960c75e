<script setup lang="ts">
import { runColour } from '../../../app/charts/comparison.ts';
import { useChartTheme } from '../../composables/chart-theme.ts';
import { ColourSwatch } from '../../kit/index.ts';

defineProps<{ label: string; position: number }>();
const theme = useChartTheme();
</script>

<template>
  <th scope="col"><ColourSwatch :colour="runColour(position, theme)" />{{ label }}</th>
</template>

<style scoped>
th {
  overflow-wrap: anywhere;
  white-space: normal;
}
</style>
