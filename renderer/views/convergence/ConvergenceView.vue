<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatScientific, formatSeconds } from '../../../app/format.ts';
import { ViewFrame, type Figure } from '../../kit/index.ts';
import RunGate from '../../run/RunGate.vue';
import { STOP_REASONS } from '../../run/run-words.ts';
import { selectionTolerance } from '../../../app/nested/certificate.ts';
import { useRunStore } from '../../stores/runs.ts';
import AssumptionsCard from './AssumptionsCard.vue';
import BoundsCard from './BoundsCard.vue';
import ConvergenceCard from './ConvergenceCard.vue';

const UNIQUENESS = {
  unique: 'The solution is unique, so selection had nothing to choose.',
  multiple: 'There are several solutions, and selection chose among them.',
  unknown: 'Whether the solution is unique was not proved.',
};

const runs = useRunStore();
const outcome = computed(() => (runs.detail?.outcome?.status === 'infeasible' ? undefined : runs.detail?.outcome));

const headline = computed(() => {
  if (!outcome.value) return '';
  const { status, stopReason, iterations, seconds } = outcome.value;
  const subject = runs.selected?.settings.method === 'classic' ? 'Classic L-PATA' : 'The accelerated method';
  const effort = `${formatCount(iterations, 'step')} and ${formatSeconds(seconds)}`;
  if (status === 'solved') return `${subject} reached a certified result in ${effort}.`;
  return `${subject} ${stopReason ? STOP_REASONS[stopReason] : 'stopped'} after ${effort}.`;
});

const detail = computed(() =>
  outcome.value?.nearEquilibrium
    ? 'This near-equilibrium is a point of the Tikhonov path. Selection says whether the exact equilibrium is unique.'
    : UNIQUENESS[outcome.value?.uniqueness ?? 'unknown'],
);

const figures = computed((): Figure[] => {
  if (!outcome.value || !runs.selected) return [];
  const { certificate, nearEquilibrium } = outcome.value;
  const { tolerance } = runs.selected.settings;
  const against = (value: number, most: number): Pick<Figure, 'value' | 'note' | 'tone'> => ({
    value: formatScientific(value),
    note: nearEquilibrium ? 'Solved to an allowance' : `Tolerance ${formatScientific(most)}`,
    tone: value > most && !nearEquilibrium ? 'negative' : undefined,
  });
  return [
    { label: 'Equilibrium gap', term: 'equilibriumGap', ...against(certificate.equilibriumGap, tolerance) },
    {
      label: 'Selection gap ε_up',
      term: 'selectionGap',
      ...against(certificate.selectionGap, selectionTolerance(tolerance)),
    },
    { label: 'Bound ε_low', term: 'lowerBound', value: formatScientific(certificate.lowerBound), note: 'ε + HD/τ' },
    {
      label: 'Residual V',
      term: 'residual',
      value: formatScientific(certificate.residual),
      note: 'Zero at an equilibrium',
    },
    { label: 'Breach', term: 'breach', value: formatScientific(certificate.breach), note: 'Largest, of any limit' },
    { label: 'Parameter τ', term: 'tau', value: formatScientific(certificate.tau), note: 'At the acceptance test' },
  ];
});
</script>

<template>
  <RunGate v-slot="{ run }">
    <ViewFrame v-if="outcome && runs.detail" :headline :detail :figures>
      <ConvergenceCard :key="run.id" :own="{ summary: run, history: runs.detail.history }" />
      <div class="columns">
        <AssumptionsCard :assumptions="outcome.assumptions" />
        <BoundsCard :bounds="outcome.bounds" :iterations="outcome.iterations" />
      </div>
    </ViewFrame>
  </RunGate>
</template>
