<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { updateAccounts, withValues, type AccountValues } from '../../../app/editing/accounts.ts';
import { spellAccounts } from '../../../app/editing/names.ts';
import { addRestriction } from '../../../app/editing/restrictions.ts';
import { withTagLimits } from '../../../app/editing/terms.ts';
import { isHypothetical } from '../../../app/scenario/positions.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import type { Restriction } from '../../../app/terms/restrictions.ts';
import type { TagLimit } from '../../../app/terms/tag-limits.ts';
import { BaseButton, ModalDialog, NumberField, SearchPicker, SelectField } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { assetChoices } from '../forms/assets.ts';
import { RESTRICTION_CHOICES } from '../forms/restrictions.ts';
import { submitWhenValid } from '../forms/submit.ts';
import TagLimits from '../forms/TagLimits.vue';
import { accountKey, VALUE_IS_DERIVED } from './account-columns.ts';
import ValueFields from './ValueFields.vue';

const { accounts } = defineProps<{ accounts: Account[] }>();
const emit = defineEmits<{ close: [] }>();

const store = useScenarioStore();
const values = shallowRef<AccountValues>({});
const factor = ref<number>();
const tagLimits = shallowRef<TagLimit[]>([]);
const restricted = ref<string>();
const restriction = ref<Restriction | undefined>('noBuy');

const ids = computed(() => accounts.map(accountKey));
const refusal = computed(() => (accounts.every(isHypothetical) ? undefined : VALUE_IS_DERIVED));
const assets = computed(() => [{ value: '', label: 'None' }, ...assetChoices(store.scenario.market.assets)]);

function edited(account: Account): Account {
  const budget = Number(((factor.value ?? 1) * (values.value.budget ?? account.budget)).toPrecision(15));
  const changes = factor.value === undefined ? values.value : { ...values.value, budget };
  const filledIn = tagLimits.value.filter(({ min, max }) => (min ?? max) !== undefined);
  const limited = withTagLimits(withValues(account, changes, store.scenario), filledIn);
  return restricted.value ? addRestriction(limited, restricted.value, restriction.value) : limited;
}

function apply(): void {
  store.edit(`Edit ${spellAccounts(ids.value)}`, (scenario) => updateAccounts(scenario, ids.value, edited));
  emit('close');
}
</script>

<template>
  <ModalDialog
    :title="`Edit ${spellAccounts(ids)}`"
    size="large"
    description="What you leave empty stays as each account has it."
    @close="emit('close')"
  >
    <form id="bulk-edit" class="stack" @submit.prevent="submitWhenValid($event, apply)">
      <ValueFields v-model="values" existing :budget-refusal="refusal">
        <NumberField
          v-model="factor"
          label="Multiply budgets by"
          optional
          positive
          :max="1e6"
          placeholder="1"
          :error="factor === undefined ? undefined : refusal"
        />
      </ValueFields>
      <div class="form-grid">
        <SearchPicker
          v-model="restricted"
          label="Restrict an asset"
          term="restriction"
          placeholder="None"
          :options="assets"
        />
        <SelectField
          v-model="restriction"
          label="Its restriction"
          :hint="restricted && (restriction ? 'Added to any that it has' : 'Lifts any that it has')"
          :options="RESTRICTION_CHOICES"
          :disabled="!restricted"
        />
      </div>
      <TagLimits :limits="tagLimits" @change="(_, limits) => (tagLimits = limits)" />
    </form>
    <template #footer>
      <BaseButton @click="emit('close')">Cancel</BaseButton>
      <BaseButton variant="primary" type="submit" form="bulk-edit">Apply</BaseButton>
    </template>
  </ModalDialog>
</template>
