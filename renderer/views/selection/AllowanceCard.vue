<script setup lang="ts">
import { computed } from 'vue';
import { previewAllowance } from '../../../app/analysis/allowance.ts';
import type { TradeOff } from '../../../app/analysis/trade-off.ts';
import { spellPlain } from '../../../app/analysis/wording.ts';
import { chartedPoints } from '../../../app/charts/selection.ts';
import { BaseButton, NumberField, PanelCard, TermTip } from '../../kit/index.ts';
import { useRunStore } from '../../stores/runs.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

const { tradeOff } = defineProps<{
  tradeOff?: TradeOff;
  /** The exact equilibrium's readings of the firm's criteria. */
  exact: number[];
}>();
const allowance = defineModel<number>();
const store = useScenarioStore();
const runs = useRunStore();

const curve = computed(() => (tradeOff && chartedPoints(tradeOff).length > 0 ? tradeOff : undefined));
const saved = computed(() => store.scenario.allowance ?? 0);

async function solveTo(value: number | undefined): Promise<void> {
  if ((value ?? 0) !== saved.value) {
    store.edit(value ? 'Set the allowance' : 'Remove the allowance', (scenario) => ({
      ...scenario,
      allowance: value || undefined,
    }));
  }
  await runs.solve();
}
</script>

<template>
  <PanelCard title="Allowance" term="allowance" :subtitle="curve && 'Type one, or click a point on the curve.'">
    <NumberField v-model="allowance" label="Each account gives up at most, a year" unit="bp" positive />
    <p v-if="curve && allowance" class="preview" aria-live="polite">
      {{ previewAllowance(curve, exact, allowance) }}
    </p>
    <BaseButton variant="primary" :busy="runs.solving" :disabled="!allowance" @click="solveTo(allowance)"
      >Save and solve to it</BaseButton
    >
    <p class="small muted explanation">
      The allowance is saved in the scenario. Each account’s exact best response verifies the result, which is labelled
      a
      <TermTip term="nearEquilibrium">near-equilibrium</TermTip> wherever it appears.
    </p>
    <div v-if="saved" class="spread">
      <span class="small">Saved: {{ spellPlain(1e4 * saved) }} bp</span>
      <BaseButton small :disabled="runs.solving" @click="solveTo(undefined)">Remove and solve</BaseButton>
    </div>
  </PanelCard>
</template>

<style scoped>
.preview {
  padding: 10px var(--space-3);
  border-radius: var(--radius);
  background: var(--sunken);
  font-weight: 500;
}

.explanation {
  flex: 1;
}
</style>
