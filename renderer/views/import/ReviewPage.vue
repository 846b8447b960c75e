<script setup lang="ts">
import { Check } from '@lucide/vue';
import { computed } from 'vue';
import type { AccountPreview, ImportPlan } from '../../../app/api/imports.ts';
import { formatCount, formatMoney, formatNumber, formatPercent } from '../../../app/format.ts';
import type { JoinChoices } from '../../../app/import/joining/choices.ts';
import { CalloutBox, DataTable, NumberField, SelectField, type Column } from '../../kit/index.ts';
import RemarkList from './RemarkList.vue';
import UnknownTickers from './UnknownTickers.vue';

const props = defineProps<{ plan: ImportPlan; currency: string; hasHoldings: boolean }>();
const choices = defineModel<JoinChoices>({ required: true });

const MOST_CHANGES = 8;
const BUDGETS = [
  { value: undefined, label: 'From statements that list their cash' },
  { value: 'holdings', label: 'The total of the holdings' },
  { value: 'keep', label: 'As they are; the rest is cash' },
] as const;

const hasEarlier = computed(() => props.plan.accounts.some(({ earlierBudget }) => earlierBudget !== undefined));
const columns = computed((): Column<AccountPreview>[] => {
  const money = (value: number): string => formatMoney(value, props.currency);
  const earlier: Column<AccountPreview> = {
    key: 'earlier',
    label: 'Budget before',
    value: ({ earlierBudget }) => earlierBudget,
    format: money,
    width: 130,
  };
  return [
    { key: 'id', label: 'Account', value: ({ id }) => id },
    ...(hasEarlier.value ? [earlier] : []),
    { key: 'budget', label: 'Budget', value: ({ budget }) => budget, format: money, width: 130 },
    {
      key: 'risk',
      label: 'Risk aversion',
      value: ({ riskAversion }) => riskAversion,
      format: (value) => formatNumber(value, 1),
      width: 120,
    },
    {
      key: 'positions',
      label: 'Positions',
      value: ({ positions }) => positions,
      format: (value) => formatNumber(value),
    },
    { key: 'cash', label: 'Cash', value: ({ cash }) => cash, format: (value) => formatPercent(value) },
  ];
});

function setRate(currency: string, rate: number | undefined): void {
  if (rate !== undefined) choices.value = { ...choices.value, rates: { ...choices.value.rates, [currency]: rate } };
}
</script>

<template>
  <CalloutBox v-if="plan.problem" :tone="plan.unknown.length + plan.rates.length > 0 ? 'info' : 'danger'">{{
    plan.problem
  }}</CalloutBox>
  <ul v-if="plan.changes.length > 0" class="changes" aria-label="What the import brings">
    <li v-for="change in plan.changes.slice(0, MOST_CHANGES)" :key="change" class="row">
      <Check class="positive" :size="14" aria-hidden="true" />
      <span class="truncate">{{ change }}</span>
    </li>
    <li v-if="plan.changes.length > MOST_CHANGES" class="muted">
      And {{ formatCount(plan.changes.length - MOST_CHANGES, 'other file') }}.
    </li>
  </ul>
  <UnknownTickers
    v-if="plan.unknown.length > 0"
    :unknown="plan.unknown"
    :asset-ids="plan.assetIds"
    :currency
    :model-value="choices.matches ?? []"
    @update:model-value="choices = { ...choices, matches: $event }"
  />
  <div v-if="plan.rates.length > 0 || (hasHoldings && hasEarlier)" class="terms">
    <SelectField
      v-if="hasHoldings && hasEarlier"
      label="Budgets of existing accounts"
      :options="BUDGETS"
      :model-value="choices.budgets"
      @update:model-value="choices = { ...choices, budgets: $event }"
    />
    <NumberField
      v-for="{ currency: foreign, rate } in plan.rates"
      :key="foreign"
      positive
      optional
      :label="`${currency} for 1 ${foreign}`"
      :model-value="rate && Number(rate.toPrecision(6))"
      @update:model-value="setRate(foreign, $event)"
    />
  </div>
  <template v-if="!plan.problem">
    <RemarkList :warnings="plan.warnings" :notes="[]" />
    <div v-if="plan.accounts.length > 0" class="framed">
      <DataTable
        label="Accounts after the import"
        :rows="plan.accounts"
        :columns
        :row-key="({ id }) => id"
        :max-rows="6"
      />
    </div>
    <RemarkList :warnings="[]" :notes="plan.notes" />
  </template>
</template>

<style scoped>
.changes {
  display: grid;
  gap: var(--space-1);
  margin: 0;
  padding: 0;
  list-style: none;
}

.changes svg {
  flex: none;
}

.terms {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
  gap: var(--space-3);
}
</style>
