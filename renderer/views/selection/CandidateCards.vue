<script setup lang="ts">
import { computed } from 'vue';
import { spellReading } from '../../../app/analysis/criteria.ts';
import type { SelectionEffect } from '../../../app/analysis/selection-effect.ts';
import { shiftChart } from '../../../app/charts/selection.ts';
import { ChartView, PanelCard } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { firmLines, type Line } from '../analysis/side-by-side.ts';
import SideBySide from '../analysis/SideBySide.vue';

const { effect } = defineProps<{
  effect: SelectionEffect;
  /** What the last candidate is set against. */
  rival: string;
}>();
const navigation = useNavigation();

const lines = computed((): Line[] => [
  ...effect.scales.map((scale, i) => ({
    ...scale,
    cells: effect.candidates.map(({ readings }) => spellReading(scale, readings[i])),
  })),
  ...firmLines(
    effect.candidates.map(({ firm }) => firm),
    effect.hasBenchmark,
  ),
]);
</script>

<template>
  <div v-if="effect.shifts.length" class="columns">
    <PanelCard title="What moved" :subtitle="`The assets that differ most from ${rival}.`">
      <ChartView
        :label="`Changes in weight from ${rival}`"
        :build="(theme) => shiftChart(effect.shifts, theme)"
        :height="240"
        fill
        @select="navigation.go('allocations', { asset: effect.shifts[$event.dataIndex].id })"
      />
    </PanelCard>
    <SideBySide
      subtitle="For the firm as a whole."
      :headings="effect.candidates"
      :lines
      :marked="effect.candidates.length - 1"
    />
  </div>
</template>
