<script setup lang="ts">
import { ref } from 'vue';
import type { AccountValues } from '../../../app/editing/accounts.ts';
import { formatMoney } from '../../../app/format.ts';
import { isHypothetical } from '../../../app/scenario/positions.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import FieldFrame from '../../kit/FieldFrame.vue';
import { NumberField, TextField } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import DateField from '../market/parts/DateField.vue';
import { VALUE_IS_DERIVED } from './account-columns.ts';
import { numberFault } from './custody-columns.ts';

const { account } = defineProps<{ account: Account }>();
const emit = defineEmits<{ set: [label: string, values: AccountValues] }>();

const store = useScenarioStore();
const refusedNumber = ref<string>();
const refusedValue = ref<string>();

function setNumber(number: string): void {
  refusedNumber.value = numberFault(number, account, store.scenario.accounts);
  if (!refusedNumber.value) emit('set', 'Change number', { number: number || undefined });
}
</script>

<template>
  <NumberField
    v-if="isHypothetical(account)"
    label="Budget"
    term="budget"
    unit="money"
    positive
    :currency="store.currency"
    :model-value="account.budget"
    @update:model-value="emit('set', 'Change budget', { budget: $event })"
  />
  <template v-else>
    <FieldFrame
      v-slot="{ control }"
      :field="{ label: 'Market value', term: 'marketValue', hint: 'Shares and cash' }"
      :fault="refusedValue"
    >
      <input
        v-bind="control"
        class="control numeric derived"
        readonly
        :value="formatMoney(account.budget, store.currency, 2)"
        @keypress="refusedValue = VALUE_IS_DERIVED"
        @paste="refusedValue = VALUE_IS_DERIVED"
        @blur="refusedValue = undefined"
      />
    </FieldFrame>
    <NumberField
      label="Cash"
      unit="money"
      :currency="store.currency"
      :model-value="account.cash ?? 0"
      @update:model-value="emit('set', 'Change cash', { cash: $event })"
    />
  </template>
  <NumberField
    label="Deposit or withdrawal"
    term="cashFlow"
    unit="money"
    optional
    placeholder="None"
    hint="A withdrawal is negative"
    :currency="store.currency"
    :model-value="account.cashFlow"
    @update:model-value="emit('set', 'Change deposit or withdrawal', { cashFlow: $event })"
  />
  <TextField
    label="Custodian’s number"
    :error="refusedNumber"
    :model-value="account.number"
    @update:model-value="setNumber"
  />
  <DateField
    v-if="!isHypothetical(account)"
    label="Positions as of"
    :model-value="account.asOf"
    @update:model-value="emit('set', 'Change as-of date', { asOf: $event })"
  />
</template>

<style scoped>
.derived {
  background: var(--sunken);
}
</style>
