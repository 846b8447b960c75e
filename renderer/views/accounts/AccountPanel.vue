<script setup lang="ts">
import { ChevronDown, ChevronUp } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { updateAccounts, withValues, type AccountValues } from '../../../app/editing/accounts.ts';
import { checkAccount } from '../../../app/editing/check.ts';
import { addMandate, findMandate, followMandate, overriddenTerms } from '../../../app/editing/mandates.ts';
import { nameFault } from '../../../app/editing/names.ts';
import { summariseAccount } from '../../../app/editing/summaries.ts';
import { listAll } from '../../../app/lists.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import { toast } from '../../composables/toasts.ts';
import { ActionMenu, BaseButton, NumberField, SelectField, TabSet, TextField, ViewFrame } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import CheckNotices from '../forms/CheckNotices.vue';
import { shownClashes, useChecks } from '../forms/checks.ts';
import ConflictNotice from '../forms/ConflictNotice.vue';
import { deleteAccounts, mandateChoices } from './actions.ts';
import BackButton from './BackButton.vue';
import OwnEstimates from './OwnEstimates.vue';
import type { PanelTab } from './place.ts';
import PositionSheet from './PositionSheet.vue';
import TermsForm from './TermsForm.vue';

const { account, asset } = defineProps<{ account: Account; asset?: string }>();
const emit = defineEmits<{ open: [id: string | undefined] }>();
const tab = defineModel<PanelTab>('tab', { required: true });

const store = useScenarioStore();
const checks = useChecks();
const refusedName = ref<string>();

watch(
  () => account.id,
  () => (refusedName.value = undefined),
);

const position = computed(() => store.scenario.accounts.indexOf(account));
const neighbour = (by: number): string | undefined => store.scenario.accounts[position.value + by]?.id;
const mandate = computed(() => findMandate(store.scenario, account.mandate));
const overrides = computed(() => (mandate.value ? overriddenTerms(account, mandate.value) : []));

/** Arithmetic answers at once, while the full check is on its way. */
const atOnce = computed(() => (checks.stale ? checkAccount(account, store.scenario) : undefined));
const conflict = computed(() => {
  const inFirm = checks.firm?.details.some((limit) => limit.account === account.id) ? checks.firm : undefined;
  return atOnce.value ?? checks.byAccount.get(account.id) ?? inFirm;
});
const stale = computed(() => checks.stale && !atOnce.value);
const clashes = computed(() =>
  shownClashes(conflict.value ? [conflict.value] : [], stale.value).filter((clash) => clash.account === account.id),
);

const tabs = [
  { value: 'limits', label: 'Budget and limits' },
  { value: 'assets', label: 'Holdings, benchmark and bounds' },
  { value: 'estimates', label: 'Own estimates' },
] as const;

function change(label: string, next: Account): void {
  store.edit(label, (scenario) => updateAccounts(scenario, [account.id], () => next));
}

function set(label: string, values: AccountValues): void {
  change(label, withValues(account, values, store.scenario));
}

function rename(id: string): void {
  const others = store.scenario.accounts.filter((other) => other !== account).map((other) => other.id);
  refusedName.value = nameFault(id, others);
  if (refusedName.value) return;
  set('Rename account', { id });
  emit('open', id);
}

function reset(): void {
  change('Reset to the mandate', followMandate(account, account.mandate, store.scenario));
}

function saveAsMandate(): void {
  store.edit('Save as a mandate', (scenario) => {
    const next = addMandate(scenario, `${account.id} mandate`, account);
    return updateAccounts(next, [account.id], (own) => ({ ...own, mandate: next.mandates?.at(-1)?.name }));
  });
  toast(`Saved as “${store.scenario.mandates?.at(-1)?.name}”. Other accounts can now follow it.`);
}

const items = [
  { label: 'Save its limits as a mandate', action: saveAsMandate },
  { label: 'Delete the account', danger: true, action: () => deleteAccounts([account.id]) },
];
</script>

<template>
  <ViewFrame :headline="summariseAccount(account, store.currency)" fill>
    <template #actions>
      <BackButton @click="emit('open', undefined)">All accounts</BackButton>
      <BaseButton
        label="Previous account"
        :icon="ChevronUp"
        :disabled="!neighbour(-1)"
        @click="emit('open', neighbour(-1))"
      />
      <BaseButton
        label="Next account"
        :icon="ChevronDown"
        :disabled="!neighbour(1)"
        @click="emit('open', neighbour(1))"
      />
      <ActionMenu label="More for this account" :items />
    </template>
    <CheckNotices />
    <ConflictNotice v-if="conflict" :conflicts="[conflict]" :stale />
    <TabSet v-model="tab" label="Parts of the account" :tabs>
      <TermsForm
        v-if="tab === 'limits'"
        :key="position"
        :owner="account"
        :holdings="account.holdings"
        :clashes
        @change="change"
      >
        <TextField label="Name" required :error="refusedName" :model-value="account.id" @update:model-value="rename" />
        <NumberField
          label="Budget"
          term="budget"
          unit="money"
          positive
          :currency="store.currency"
          :model-value="account.budget"
          @update:model-value="set('Change budget', { budget: $event })"
        />
        <NumberField
          label="Risk aversion"
          term="riskAversion"
          :min="0"
          :model-value="account.riskAversion"
          @update:model-value="set('Change risk aversion', { riskAversion: $event })"
        />
        <SelectField
          label="Mandate"
          term="mandate"
          :options="mandateChoices(store.scenario)"
          :model-value="mandate?.name"
          @update:model-value="set('Change mandate', { mandate: $event })"
        />
        <template v-if="overrides.length" #note>
          <p class="spread small muted">
            It departs from “{{ account.mandate }}” in its {{ listAll(overrides) }}.
            <BaseButton small @click="reset">Reset to the mandate</BaseButton>
          </p>
        </template>
      </TermsForm>
      <PositionSheet v-else-if="tab === 'assets'" :owner="account" :clashes :asset @change="change" />
      <OwnEstimates v-else :account @change="change" />
    </TabSet>
  </ViewFrame>
</template>
