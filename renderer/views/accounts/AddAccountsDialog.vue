<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import {
  roomForAccounts,
  setAccountValues,
  typicalAccount,
  type AccountValues,
} from '../../../app/editing/accounts.ts';
import { numberedNames } from '../../../app/editing/names.ts';
import { formatCount, formatMoneyCompact } from '../../../app/format.ts';
import { BaseButton, ModalDialog, NumberField, TextField } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { submitWhenValid } from '../forms/submit.ts';
import { accountKey } from './account-columns.ts';
import ValueFields from './ValueFields.vue';

const emit = defineEmits<{ added: [firstId: string]; close: [] }>();

const store = useScenarioStore();
const count = ref<number | undefined>(10);
const stem = ref('Account');
const values = shallowRef<AccountValues>({ budget: typicalAccount(store.scenario).budget });

const names = computed(() => numberedNames(stem.value, count.value ?? 0, store.scenario.accounts.map(accountKey)));
const preview = computed(() => {
  const total = formatMoneyCompact(names.value.length * (values.value.budget ?? 0), store.currency);
  return `${names.value[0]}${names.value.length > 1 ? ` to ${names.value.at(-1)}` : ''}, with ${total} in all.`;
});

function add(): void {
  const ids = names.value;
  const byId = new Map(ids.map((id) => [id, values.value]));
  store.edit(`Add ${formatCount(ids.length, 'account')}`, (scenario) => setAccountValues(scenario, byId));
  emit('added', ids[0]);
  emit('close');
}
</script>

<template>
  <ModalDialog
    title="Add accounts"
    description="They start alike, hypothetical and in cash. Change any of it in the grid afterwards."
    @close="emit('close')"
  >
    <form id="add-accounts" class="stack" @submit.prevent="submitWhenValid($event, add)">
      <div class="form-grid">
        <NumberField
          v-model="count"
          label="Number of accounts"
          unit="integer"
          :min="1"
          :max="roomForAccounts(store.scenario)"
        />
        <TextField v-model="stem" label="Names begin with" required />
      </div>
      <ValueFields v-model="values" />
    </form>
    <template #footer>
      <span class="muted truncate preview">{{ preview }}</span>
      <BaseButton @click="emit('close')">Cancel</BaseButton>
      <BaseButton variant="primary" type="submit" form="add-accounts">Add accounts</BaseButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.preview {
  flex: 1;
}
</style>
