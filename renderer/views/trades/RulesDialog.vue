<script setup lang="ts">
import { computed } from 'vue';
import type { TradingRules } from '../../../app/scenario/scenario.ts';
import { resolveRules } from '../../../app/trading/rounding/rules.ts';
import { BaseButton, CalloutBox, ModalDialog, NumberField, SegmentedControl, SwitchField } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { useBlotter } from './blotter.ts';

defineEmits<{ close: [] }>();

const QUANTITIES = [
  { value: 'whole', label: 'Whole shares or lots' },
  { value: 'fractional', label: 'Fractional shares' },
];

const current = useScenarioStore();
const { fills } = useBlotter();
const rules = computed(() => resolveRules(current.scenario.trading));

function change(changes: TradingRules): void {
  current.edit('Change trading rules', (scenario) => ({ ...scenario, trading: { ...scenario.trading, ...changes } }));
}
</script>

<template>
  <ModalDialog
    title="Trading rules"
    description="They are saved with the scenario and apply at once, with no new solve."
    size="small"
    @close="$emit('close')"
  >
    <div class="stack">
      <CalloutBox v-if="fills"
        >This run has recorded fills, so its orders keep the rules that they were placed under.</CalloutBox
      >
      <SegmentedControl
        label="Quantities"
        :options="QUANTITIES"
        :model-value="rules.fractionalShares ? 'fractional' : 'whole'"
        @update:model-value="change({ fractionalShares: $event === 'fractional' })"
      />
      <NumberField
        label="Shares in a lot"
        hint="For assets without a lot size of their own."
        unit="integer"
        positive
        :disabled="rules.fractionalShares"
        :model-value="rules.lotSize"
        @update:model-value="change({ lotSize: $event })"
      />
      <NumberField
        label="Minimum trade"
        hint="No order is smaller than this."
        unit="money"
        :currency="current.currency"
        :min="0"
        optional
        placeholder="None"
        :model-value="rules.minimumTrade || undefined"
        @update:model-value="change({ minimumTrade: $event })"
      />
      <SwitchField
        label="Close fractions of a share"
        hint="An order that closes a position also trades the fraction of a share that it holds."
        :disabled="rules.fractionalShares"
        :model-value="rules.closeFractions || rules.fractionalShares"
        @update:model-value="change({ closeFractions: $event })"
      />
    </div>
    <template #footer><BaseButton variant="primary" @click="$emit('close')">Done</BaseButton></template>
  </ModalDialog>
</template>
