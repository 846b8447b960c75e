<script setup lang="ts">
import { computed } from 'vue';
import { typicalAccount, type AccountValues } from '../../../app/editing/accounts.ts';
import { findMandate } from '../../../app/editing/mandates.ts';
import { patched } from '../../../app/editing/records.ts';
import type { Terms } from '../../../app/editing/terms.ts';
import { LIMIT_FIELDS, limitAt, type LimitField } from '../../../app/terms/fields.ts';
import { NumberField, SelectField } from '../../kit/index.ts';
import { spellNumber } from '../../kit/number-text.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { mandateChoices } from './actions.ts';

const { existing } = defineProps<{
  /** For accounts that exist: what is left empty stays as each has it. */ existing?: boolean;
}>();
const values = defineModel<AccountValues>({ required: true });

const store = useScenarioStore();

/** An emptied field is no value at all. A mandate of none is one, and has to outlast the patch. */
function set(patch: AccountValues): void {
  const kept = 'mandate' in values.value && { mandate: values.value.mandate };
  values.value = { ...patched(values.value, patch), ...kept };
}

/** By position, since any text could be a mandate's name. −1 leaves each account's as it is. */
const choices = computed(() => mandateChoices(store.scenario));
const options = computed(() => [
  ...(existing ? [{ value: -1, label: 'Unchanged' }] : []),
  ...choices.value.map(({ label }, value) => ({ value, label })),
]);
const chosen = computed({
  get: () =>
    existing && !('mandate' in values.value)
      ? -1
      : choices.value.findIndex(({ value }) => value === values.value.mandate),
  set: (at) => {
    const next: AccountValues = { ...values.value, mandate: choices.value.at(at)?.value };
    if (at < 0) delete next.mandate;
    values.value = next;
  },
});

const mandate = computed((): Terms => findMandate(store.scenario, values.value.mandate) ?? {});

function placeholder(field: LimitField): string {
  const value = limitAt(mandate.value, field) ?? (existing ? undefined : field.fallback);
  return value === undefined ? (existing ? 'Unchanged' : 'None') : spellNumber(value, 'percent');
}
</script>

<template>
  <div class="form-grid">
    <NumberField
      :label="existing ? 'Budget' : 'Budget of each'"
      term="budget"
      unit="money"
      positive
      :optional="existing"
      :placeholder="existing ? 'Unchanged' : undefined"
      :currency="store.currency"
      :model-value="values.budget"
      @update:model-value="set({ budget: $event })"
    />
    <NumberField
      label="Risk aversion"
      term="riskAversion"
      optional
      :min="0"
      :placeholder="
        String(mandate.riskAversion ?? (existing ? 'Unchanged' : typicalAccount(store.scenario).riskAversion))
      "
      :model-value="values.riskAversion"
      @update:model-value="set({ riskAversion: $event })"
    />
    <SelectField v-model="chosen" label="Mandate" term="mandate" :options :disabled="choices.length === 1" />
  </div>
  <div class="form-grid paired">
    <NumberField
      v-for="field in LIMIT_FIELDS"
      :key="field.key"
      unit="percent"
      optional
      :label="field.label"
      :term="field.glossary"
      :min="field.min"
      :placeholder="placeholder(field)"
      :model-value="values[field.key]"
      @update:model-value="set({ [field.key]: $event })"
    />
    <slot />
  </div>
</template>

<style scoped>
/* Each minimum stands above its maximum. */
.paired {
  grid-auto-flow: column;
  grid-template-rows: auto auto;
}
</style>
