<script setup lang="ts">
import { computed } from 'vue';
import { spellReading } from '../../../app/analysis/criteria.ts';
import type { SelectionEffect } from '../../../app/analysis/selection-effect.ts';
import { spellBp, spellPlain } from '../../../app/analysis/wording.ts';
import { formatPercent } from '../../../app/format.ts';
import type { NearEquilibrium } from '../../../app/run/outcome.ts';
import { CalloutBox, ViewFrame } from '../../kit/index.ts';
import type { Figure } from '../../kit/index.ts';
import CandidateCards from './CandidateCards.vue';
import TradeOffPanel from './TradeOffPanel.vue';

const { effect, near } = defineProps<{ effect: SelectionEffect; near?: NearEquilibrium }>();

const COUNTS = {
  unique: { value: 'One', note: 'so nothing to choose' },
  unknown: { value: 'Unknown', note: 'there may be one or many' },
  multiple: { value: 'Many', note: 'the firm’s criterion decides' },
};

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
    ...(compared ? [{ label: 'Placed differently', value: formatPercent(moved, 1), note: 'of the total value' }] : []),
    {
      label: 'Most that an account gives up',
      term: 'forgoneGain',
      value: near ? spellBp(near.largestForgone) : 'Nothing',
      note: near ? `a year, of ${spellPlain(1e4 * near.allowance)} bp allowed` : 'in an exact equilibrium',
    },
  ];
});
</script>

<template>
  <ViewFrame :headline="effect.headline" :detail="effect.detail" :figures>
    <CalloutBox v-for="caveat in effect.caveats" :key="caveat" tone="warning">{{ caveat }}</CalloutBox>
    <CandidateCards v-if="!near" :effect rival="an unselected equilibrium" />
    <TradeOffPanel :effect :near><CandidateCards v-if="near" :effect rival="the exact equilibrium" /></TradeOffPanel>
  </ViewFrame>
</template>
