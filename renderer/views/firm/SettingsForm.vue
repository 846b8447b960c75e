<script setup lang="ts">
import { computed } from 'vue';
import { patched } from '../../../app/editing/records.ts';
import { formatNumber } from '../../../app/format.ts';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import { DEFAULT_SETTINGS, resolveSettings, type Method } from '../../../app/nested/settings.ts';
import { BaseButton, NumberField, PanelCard, SegmentedControl, TextField, type Choice } from '../../kit/index.ts';
import { spellNumber } from '../../kit/number-text.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import DateField from '../market/parts/DateField.vue';

const METHODS: Choice<Method>[] = [
  { value: 'accelerated', label: 'Accelerated' },
  { value: 'classic', label: 'Classic L-PATA' },
];
const METHOD_HINTS: Record<Method, string> = {
  accelerated: 'The acceptance test and bounds of L-PATA, with much faster steps.',
  classic: 'The published loop, unchanged. On most scenarios a limit stops it first.',
};

const store = useScenarioStore();
const solver = computed(() => store.scenario.solver ?? {});
const settings = computed(() => resolveSettings(solver.value));

function set(what: string, patch: Partial<Scenario>): void {
  store.edit(`Change ${what}`, (scenario) => patched(scenario, patch));
}

function setSolver(what: string, patch: NonNullable<Scenario['solver']>): void {
  set(what, { solver: patched(solver.value, patch) });
}

function setCurrency(text: string): void {
  set('currency', { currency: /^[a-z]{3}$/i.test(text) ? text.toUpperCase() : text });
}
</script>

<template>
  <div class="columns">
    <PanelCard title="Scenario">
      <TextField
        label="Name"
        required
        :model-value="store.scenario.name"
        @update:model-value="set('name', { name: $event })"
      />
      <TextField
        label="Description"
        multiline
        :rows="5"
        :model-value="store.scenario.description"
        @update:model-value="set('description', { description: $event || undefined })"
      />
      <div class="form-grid">
        <TextField
          label="Currency"
          required
          hint="A label, such as USD. No amount is converted."
          :model-value="store.currency"
          @update:model-value="setCurrency"
        />
        <NumberField
          label="Holding period"
          term="holdingPeriod"
          :suffix="(store.scenario.holdingPeriod ?? 1) === 1 ? 'year' : 'years'"
          positive
          optional
          placeholder="1"
          hint="A shorter one makes trading costs count for more."
          :model-value="store.scenario.holdingPeriod"
          @update:model-value="set('holding period', { holdingPeriod: $event })"
        />
        <NumberField
          label="Return on cash"
          term="cashReturn"
          unit="percent"
          optional
          placeholder="0"
          hint="A year. Borrowing costs the same."
          :model-value="store.scenario.cashReturn"
          @update:model-value="set('return on cash', { cashReturn: $event })"
        />
        <DateField
          label="Date of the rebalance"
          placeholder="Today"
          hint="The age of prices and holdings is counted to it."
          :model-value="store.scenario.asOf"
          @update:model-value="set('date of the rebalance', { asOf: $event })"
        />
      </div>
    </PanelCard>
    <PanelCard title="Solver">
      <template #actions>
        <BaseButton
          v-if="store.scenario.solver"
          small
          variant="ghost"
          @click="set('solver settings', { solver: undefined })"
          >Reset to defaults</BaseButton
        >
      </template>
      <SegmentedControl
        label="Method"
        :options="METHODS"
        :hint="METHOD_HINTS[settings.method]"
        :model-value="settings.method"
        @update:model-value="setSolver('method', { method: $event })"
      />
      <div class="form-grid">
        <NumberField
          label="Tolerance"
          term="tolerance"
          positive
          optional
          :max="1"
          :placeholder="String(DEFAULT_SETTINGS.tolerance)"
          :hint="`No account could gain over ${spellNumber(settings.tolerance, 'bp')} bp a year.`"
          :model-value="solver.tolerance"
          @update:model-value="setSolver('tolerance', { tolerance: $event })"
        />
        <NumberField
          label="Time limit"
          suffix="seconds"
          positive
          optional
          :placeholder="formatNumber(DEFAULT_SETTINGS.timeLimit)"
          hint="Then it stops, and keeps its best point."
          :model-value="solver.timeLimit"
          @update:model-value="setSolver('time limit', { timeLimit: $event })"
        />
        <NumberField
          label="Most steps"
          unit="integer"
          positive
          optional
          :placeholder="formatNumber(DEFAULT_SETTINGS.maxIterations)"
          :model-value="solver.maxIterations"
          @update:model-value="setSolver('most steps', { maxIterations: $event })"
        />
      </div>
    </PanelCard>
  </div>
</template>
