<script setup lang="ts">
import { computed } from 'vue';
import { spellPlain } from '../../app/analysis/wording.ts';
import type { RunSummary } from '../../app/run/run.ts';
import { runLabel } from '../../app/run/run-label.ts';
import { useRunStore } from '../stores/runs.ts';
import BaseButton from '../kit/BaseButton.vue';
import CalloutBox from '../kit/CalloutBox.vue';
import TermTip from '../kit/TermTip.vue';
import { STOP_REASONS } from './run-words.ts';

defineProps<{ run: RunSummary }>();

const runs = useRunStore();
const stopReason = computed(() => {
  const outcome = runs.detail?.outcome;
  return outcome?.status === 'stopped' && outcome.stopReason ? STOP_REASONS[outcome.stopReason] : 'stopped';
});
</script>

<template>
  <CalloutBox v-if="runs.outOfDate" tone="warning">
    <strong>Out of date.</strong> The scenario has changed since {{ runLabel(run) }} was solved.
    <template #actions
      ><BaseButton small :disabled="runs.solving" @click="runs.solve()">Solve again</BaseButton></template
    >
  </CalloutBox>
  <CalloutBox v-if="run.status === 'stopped'" tone="warning">
    <strong>Not certified.</strong> The solver {{ stopReason }} before it could certify a result. These are the best
    weights that it found.
  </CalloutBox>
  <CalloutBox v-if="run.nearEquilibrium">
    <strong><TermTip term="nearEquilibrium" />.</strong> Accounts give up a little for the firm’s criterion, under an
    allowance of {{ spellPlain(1e4 * run.nearEquilibrium.allowance) }} bp a year each.
  </CalloutBox>
  <CalloutBox v-if="run.mode !== 'equilibrium'">
    <strong><TermTip :term="run.mode" /> baseline.</strong> This run is for comparison, and is not the equilibrium.
  </CalloutBox>
</template>
