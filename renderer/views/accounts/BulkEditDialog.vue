<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import { updateAccounts, withValues, type AccountValues } from '../../../app/editing/accounts.ts';
import { withTagLimits } from '../../../app/editing/terms.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import type { TagLimit } from '../../../app/terms/tag-limits.ts';
import { BaseButton, ModalDialog, NumberField } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { spellAccounts } from '../forms/spelling.ts';
import { submitWhenValid } from '../forms/submit.ts';
import TagLimits from '../forms/TagLimits.vue';
import ValueFields from './ValueFields.vue';

const { ids } = defineProps<{ ids: string[] }>();
const emit = defineEmits<{ close: [] }>();

const store = useScenarioStore();
const values = shallowRef<AccountValues>({});
const factor = ref<number>();
const tagLimits = shallowRef<TagLimit[]>([]);

function edited(account: Account): Account {
  const budget = Number(((factor.value ?? 1) * (values.value.budget ?? account.budget)).toPrecision(15));
  const changes = factor.value === undefined ? values.value : { ...values.value, budget };
  const filledIn = tagLimits.value.filter(({ min, max }) => (min ?? max) !== undefined);
  return withTagLimits(withValues(account, changes, store.scenario), filledIn);
}

function apply(): void {
  store.edit(`Edit ${spellAccounts(ids)}`, (scenario) => updateAccounts(scenario, ids, edited));
  emit('close');
}
</script>

<template>
  <ModalDialog
    :title="`Edit ${spellAccounts(ids)}`"
    description="What you leave empty stays as each account has it."
    @close="emit('close')"
  >
    <form id="bulk-edit" class="stack" @submit.prevent="submitWhenValid($event, apply)">
      <ValueFields v-model="values" existing>
        <NumberField v-model="factor" label="Multiply budgets by" optional positive :max="1e6" placeholder="1" />
      </ValueFields>
      <TagLimits :limits="tagLimits" @change="(_, limits) => (tagLimits = limits)" />
    </form>
    <template #footer>
      <BaseButton @click="emit('close')">Cancel</BaseButton>
      <BaseButton variant="primary" type="submit" form="bulk-edit">Apply</BaseButton>
    </template>
  </ModalDialog>
</template>
