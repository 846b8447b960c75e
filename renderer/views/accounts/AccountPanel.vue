<script setup lang="ts">
import { ChevronDown, ChevronUp } from '@lucide/vue';
import { computed, ref, watch, watchEffect } from 'vue';
import { updateAccounts, withValues, type AccountValues } from '../../../app/editing/accounts.ts';
import { checkAccount } from '../../../app/editing/check.ts';
import { addMandate, followMandate } from '../../../app/editing/mandates.ts';
import { addModel, followModel } from '../../../app/editing/models.ts';
import { nameFault } from '../../../app/editing/names.ts';
import { summariseAccount } from '../../../app/editing/summaries.ts';
import { DRIFT_NAMES } from '../../../app/editing/tracking.ts';
import { isHypothetical } from '../../../app/scenario/positions.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import { toast } from '../../composables/toasts.ts';
import {
  ActionMenu,
  BaseButton,
  NumberField,
  StatusBadge,
  TabSet,
  TermTip,
  TextField,
  ViewFrame,
} from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { setAccountsAside } from '../../stores/set-aside.ts';
import CheckNotices from '../forms/CheckNotices.vue';
import { shownClashes, useChecks } from '../forms/checks.ts';
import ConflictNotice from '../forms/ConflictNotice.vue';
import AccountCautions from './AccountCautions.vue';
import { convertToShares, deleteAccounts } from './actions.ts';
import BackButton from './BackButton.vue';
import CustodyFields from './CustodyFields.vue';
import { useDepartures } from './departures.ts';
import FollowField from './FollowField.vue';
import OtherHoldings from './OtherHoldings.vue';
import OwnEstimates from './OwnEstimates.vue';
import type { PanelTab, PositionPlace } from './place.ts';
import PositionSheet from './PositionSheet.vue';
import SetAsideNotice from './SetAsideNotice.vue';
import TermsForm from './TermsForm.vue';

const { account, cell } = defineProps<{ account: Account; cell?: PositionPlace }>();
const emit = defineEmits<{ open: [id: string | undefined] }>();
const tab = defineModel<PanelTab>('tab', { required: true });

const store = useScenarioStore();
const checks = useChecks();
const departures = useDepartures();
const refusedName = ref<string>();

watch(
  () => account.id,
  () => (refusedName.value = undefined),
);

const position = computed(() => store.scenario.accounts.indexOf(account));
const neighbour = (by: number): string | undefined => store.scenario.accounts[position.value + by]?.id;
const hypothetical = computed(() => isHypothetical(account));
const drift = computed(() => checks.drift.get(account.id));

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

const tabs = computed((): { value: PanelTab; label: string; count?: number }[] => [
  { value: 'limits', label: hypothetical.value ? 'Budget and limits' : 'Cash and limits' },
  { value: 'assets', label: 'Holdings, benchmark and bounds' },
  ...(hypothetical.value && !account.otherHoldings
    ? []
    : [{ value: 'others' as const, label: 'Other holdings', count: account.otherHoldings?.length ?? 0 }]),
  { value: 'estimates', label: 'Own estimates' },
]);

// The next account may lack the tab that this one was on.
watchEffect(() => {
  if (!tabs.value.some(({ value }) => value === tab.value)) tab.value = 'assets';
});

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

function reset(kind: 'mandate' | 'model'): void {
  const follow = kind === 'mandate' ? followMandate : followModel;
  change(`Reset to the ${kind}`, follow(account, account[kind], store.scenario));
}

function saveAsModel(): void {
  const model = { name: `${account.id} model`, weights: account.holdings ?? {} };
  store.edit('Save as a model', (scenario) => addModel(scenario, model));
  toast(`Saved as “${store.scenario.models?.at(-1)?.name}”. Accounts can now follow it.`);
}

function saveAsMandate(): void {
  store.edit('Save as a mandate', (scenario) => {
    const next = addMandate(scenario, `${account.id} mandate`, account);
    return updateAccounts(next, [account.id], (own) => ({ ...own, mandate: next.mandates?.at(-1)?.name }));
  });
  toast(`Saved as “${store.scenario.mandates?.at(-1)?.name}”. Other accounts can now follow it.`);
}

const items = computed(() => [
  { label: 'Save its limits as a mandate', action: saveAsMandate },
  { label: 'Save its holdings as a model', disabled: !account.holdings, action: saveAsModel },
  { label: 'Set aside', disabled: account.setAside, action: () => setAccountsAside([account.id]) },
  { label: 'Delete the account', danger: true, action: () => deleteAccounts([account.id]) },
]);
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
    <SetAsideNotice :accounts="[account]" />
    <AccountCautions :accounts="[account]" />
    <ConflictNotice v-if="conflict" :conflicts="[conflict]" :stale />
    <TabSet v-model="tab" label="Parts of the account" :tabs>
      <template #actions>
        <StatusBadge v-if="drift" :tone="drift === 'inside' ? 'neutral' : 'accent'">{{
          DRIFT_NAMES[drift]
        }}</StatusBadge>
        <template v-if="hypothetical">
          <StatusBadge><TermTip term="hypothetical">Hypothetical</TermTip></StatusBadge>
          <BaseButton small @click="convertToShares([account.id])">Convert to shares</BaseButton>
        </template>
      </template>
      <TermsForm
        v-if="tab === 'limits'"
        :key="position"
        :owner="account"
        :holdings="account.holdings"
        :clashes
        @change="change"
      >
        <TextField
          class="wide"
          label="Name"
          required
          :error="refusedName"
          :model-value="account.id"
          @update:model-value="rename"
        />
        <NumberField
          label="Risk aversion"
          term="riskAversion"
          :min="0"
          :model-value="account.riskAversion"
          @update:model-value="set('Change risk aversion', { riskAversion: $event })"
        />
        <FollowField
          kind="model"
          :model-value="{ model: account.model }"
          @update:model-value="set('Change model', $event)"
        />
        <FollowField
          kind="mandate"
          :model-value="{ mandate: account.mandate }"
          @update:model-value="set('Change mandate', $event)"
        />
        <CustodyFields :account @set="set" />
        <template #note>
          <template v-for="(words, kind) in departures(account)" :key="kind">
            <p v-if="words" class="spread small muted">
              {{ words }}
              <BaseButton small @click="reset(kind)">Reset to the {{ kind }}</BaseButton>
            </p>
          </template>
        </template>
      </TermsForm>
      <PositionSheet v-else-if="tab === 'assets'" :owner="account" :clashes :cell @change="change" />
      <OtherHoldings v-else-if="tab === 'others'" :account @change="change" />
      <OwnEstimates v-else :account @change="change" />
    </TabSet>
  </ViewFrame>
</template>
