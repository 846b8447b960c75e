<script setup lang="ts">
import { computed } from 'vue';
import { spellReading } from '../../../app/analysis/criteria.ts';
import type { SelectionEffect } from '../../../app/analysis/selection-effect.ts';
import { spellBp, spellPlain } from '../../../app/analysis/wording.ts';
import { shiftChart } from '../../../app/charts/selection.ts';
import { formatPercent } from '../../../app/format.ts';
import type { NearEquilibrium } from '../../../app/portfolio/outcome.ts';
import { CalloutBox, ChartView, PanelCard, ViewFrame } from '../../kit/index.ts';
import type { Figure } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { firmLines, type Line } from '../analysis/side-by-side.ts';
import SideBySide from '../analysis/SideBySide.vue';
import TradeOffPanel from './TradeOffPanel.vue';

const { effect, near } = defineProps<{ effect: SelectionEffect; near?: NearEquilibrium }>();
const navigation = useNavigation();

const COUNTS = {
  unique: { value: 'One', note: 'so nothing to choose' },
  unknown: { value: 'One found', note: 'there may be others' },
  multiple: { value: 'Many', note: 'the firm’s criterion decides' },
};

const rival = computed(() => (near ? 'the exact equilibrium' : 'an unselected equilibrium'));

const figures = computed((): Figure[] => {
  const { scales, lead, candidates, uniqueness, moved } = effect;
  const readings = candidates.slice(-2).map(({ readings }) => spellReading(scales[lead], readings[lead]));
  const compared = readings.length > 1;
  return [
    { label: 'Equilibria', term: 'equilibrium', ...COUNTS[uniqueness] },
    {
      label: scales[lead].label,
      term: 'selection',
      value: readings[readings.length - 1],
      note: compared ? `from ${readings[0]}` : `${scales[lead].higherIsBetter ? 'higher' : 'lower'} is better`,
    },
    ...(compared ? [{ label: 'Placed differently', value: formatPercent(moved, 1), note: 'of the total budget' }] : []),
    {
      label: 'Most that an account gives up',
      term: 'forgoneGain',
      value: near ? spellBp(near.largestForgone) : 'Nothing',
      note: near ? `a year, of ${spellPlain(1e4 * near.allowance)} bp allowed` : 'in an exact equilibrium',
    },
  ];
});

const lines = computed((): Line[] => [
  ...effect.scales.map((scale, i) => ({
    ...scale,
    cells: effect.candidates.map(({ readings }) => spellReading(scale, readings[i])),
  })),
  ...firmLines(effect.candidates.map(({ firm }) => firm)),
]);
</script>

<template>
  <ViewFrame :headline="effect.headline" :detail="effect.detail" :figures>
    <CalloutBox v-for="caveat in effect.caveats" :key="caveat" tone="warning">{{ caveat }}</CalloutBox>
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
    <TradeOffPanel :effect :near />
  </ViewFrame>
</template>
