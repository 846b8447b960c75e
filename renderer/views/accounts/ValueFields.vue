<script setup lang="ts">
import { computed } from 'vue';
import { valueName } from '../../../app/analysis/wording.ts';
import { typicalAccount, type AccountValues } from '../../../app/editing/accounts.ts';
import { findMandate } from '../../../app/editing/mandates.ts';
import { patched } from '../../../app/editing/records.ts';
import type { Terms } from '../../../app/editing/terms.ts';
import { FIELD_GROUPS, limitAt, type LimitField } from '../../../app/terms/fields.ts';
import { NumberField } from '../../kit/index.ts';
import { spellNumber } from '../../kit/number-text.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import FollowField from './FollowField.vue';

const { existing } = defineProps<{
  /** For accounts that exist: what is left empty stays as each has it. */ existing?: boolean;
  /** Why no budget can be given. */ budgetRefusal?: string;
}>();
const values = defineModel<AccountValues>({ required: true });

const store = useScenarioStore();

/** An emptied field is no value at all. A mandate or model of none is one, and has to outlast the patch. */
function set(patch: AccountValues): void {
  const kept = Object.entries(values.value).filter(([key]) => key === 'mandate' || key === 'model');
  values.value = { ...patched(values.value, patch), ...Object.fromEntries(kept) };
}

const mandate = computed((): Terms => findMandate(store.scenario, values.value.mandate) ?? {});

function placeholder(field: LimitField): string {
  const value = limitAt(mandate.value, field) ?? (existing ? undefined : field.fallback);
  return value === undefined ? (existing ? 'Unchanged' : 'None') : spellNumber(value, 'percent');
}
</script>

<template>
  <div class="form-grid">
    <NumberField
      :label="existing ? valueName(!budgetRefusal) : 'Budget of each'"
      :term="budgetRefusal ? 'marketValue' : 'budget'"
      unit="money"
      positive
      :optional="existing"
      :placeholder="existing ? 'Unchanged' : undefined"
      :currency="store.currency"
      :error="values.budget === undefined ? undefined : budgetRefusal"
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
    <NumberField
      v-if="existing"
      label="Deposit or withdrawal"
      term="cashFlow"
      unit="money"
      optional
      placeholder="Unchanged"
      :currency="store.currency"
      :model-value="values.cashFlow"
      @update:model-value="set({ cashFlow: $event })"
    />
    <FollowField v-model="values" kind="model" :existing />
    <FollowField v-model="values" kind="mandate" :existing />
  </div>
  <div v-for="(fields, group) in FIELD_GROUPS" :key="group" class="form-grid" :class="{ paired: group === 'common' }">
    <NumberField
      v-for="field in fields"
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
    <slot v-if="group === 'common'" />
  </div>
</template>

<style scoped>
/* Each minimum stands above its maximum. */
.paired {
  grid-auto-flow: column;
  grid-template-rows: auto auto;
}
</style>
