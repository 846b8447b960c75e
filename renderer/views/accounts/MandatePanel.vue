<script setup lang="ts">
import { computed, ref } from 'vue';
import { updateMandate } from '../../../app/editing/mandates.ts';
import { nameFault } from '../../../app/editing/names.ts';
import { patched } from '../../../app/editing/records.ts';
import { mandateClashes } from '../../../app/editing/relax.ts';
import { formatCount } from '../../../app/format.ts';
import type { Mandate } from '../../../app/scenario/scenario.ts';
import { CalloutBox, NumberField, TabSet, TextField, ViewFrame } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { shownClashes, useChecks } from '../forms/checks.ts';
import BackButton from './BackButton.vue';
import PositionSheet from './PositionSheet.vue';
import TermsForm from './TermsForm.vue';

const TABS = [
  { value: 'limits', label: 'Limits' },
  { value: 'assets', label: 'Benchmark and bounds' },
] as const;

const { mandate } = defineProps<{ mandate: Mandate }>();
const emit = defineEmits<{ open: [name: string | undefined] }>();

const store = useScenarioStore();
const checks = useChecks();
const tab = ref<'limits' | 'assets'>('limits');
const refusedName = ref<string>();

const followers = computed(() => store.scenario.accounts.filter((account) => account.mandate === mandate.name));
const conflicts = computed(() => followers.value.flatMap(({ id }) => checks.byAccount.get(id) ?? []));
const clashes = computed(() => mandateClashes(shownClashes(conflicts.value, checks.stale), mandate, store.scenario));
const headline = computed(() => {
  const count = followers.value.length;
  return count === 0
    ? `No account follows ${mandate.name} yet.`
    : `${mandate.name} sets the limits of ${formatCount(count, 'account')}.`;
});

function change(label: string, next: Mandate): void {
  store.edit(label, (scenario) => updateMandate(scenario, mandate.name, () => next));
}

function rename(name: string): void {
  const others = store.scenario.mandates?.filter((other) => other !== mandate) ?? [];
  refusedName.value = nameFault(
    name,
    others.map((other) => other.name),
  );
  if (refusedName.value) return;
  change('Rename mandate', patched(mandate, { name }));
  emit('open', name);
}
</script>

<template>
  <ViewFrame
    :headline
    detail="A change here reaches each of its accounts, except where the account has set its own figure. An empty field is left to the accounts."
    fill
  >
    <template #actions>
      <BackButton @click="emit('open', undefined)">All mandates</BackButton>
    </template>
    <CalloutBox
      v-if="conflicts.length"
      tone="danger"
      :title="`Limits conflict in ${conflicts.length} of its accounts`"
      data-conflict
    >
      {{ conflicts[0].message }}
    </CalloutBox>
    <TabSet v-model="tab" label="Parts of the mandate" :tabs="TABS">
      <TermsForm v-if="tab === 'limits'" :owner="mandate" :clashes @change="change">
        <TextField
          class="wide"
          label="Name"
          required
          :error="refusedName"
          :model-value="mandate.name"
          @update:model-value="rename"
        />
        <NumberField
          label="Risk aversion"
          term="riskAversion"
          optional
          placeholder="Each account’s"
          :min="0"
          :model-value="mandate.riskAversion"
          @update:model-value="change('Change risk aversion', patched(mandate, { riskAversion: $event }))"
        />
      </TermsForm>
      <PositionSheet v-else :owner="mandate" :clashes @change="change" />
    </TabSet>
  </ViewFrame>
</template>
