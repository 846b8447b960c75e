<script setup lang="ts">
import { computed } from 'vue';
import { MODE_ORDER, type ModeResult } from '../../../app/analysis/mode-figures.ts';
import type { ModeComparison } from '../../../app/analysis/modes.ts';
import { NEAR_EQUILIBRIUM, spellAmount } from '../../../app/analysis/wording.ts';
import { formatNumber, signed } from '../../../app/format.ts';
import { firmLines, type Line } from '../analysis/side-by-side.ts';
import SideBySide from '../analysis/SideBySide.vue';

const { comparison } = defineProps<{ comparison: ModeComparison }>();

const results = computed(() => MODE_ORDER.map((mode) => comparison.modes[mode]));
const headings = computed(() =>
  results.value.map(({ name, status }, i) => ({
    name,
    term: name === NEAR_EQUILIBRIUM ? ('nearEquilibrium' as const) : MODE_ORDER[i],
    warning: status === 'stopped' ? 'not certified' : undefined,
  })),
);

const lines = computed((): Line[] => {
  const overIndependent = (spell: (result: ModeResult) => string): string[] => [
    '–',
    ...results.value.slice(1).map(spell),
  ];
  return [
    ...firmLines(
      results.value.map(({ firm }) => firm),
      comparison.hasBenchmark,
    ),
    {
      label: 'Gain a year',
      cells: overIndependent(({ firm }) =>
        signed(spellAmount(firm.gain * comparison.totalBudget, comparison.currency)),
      ),
    },
    { label: 'Accounts worse off', cells: overIndependent(({ worseOff }) => formatNumber(worseOff)) },
  ];
});
</script>

<template>
  <SideBySide
    subtitle="All three are valued at the true pooled cost."
    :headings
    :lines
    :marked="MODE_ORDER.indexOf('equilibrium')"
  />
</template>
