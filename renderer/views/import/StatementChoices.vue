<script setup lang="ts">
import { computed } from 'vue';
import type { JoinChoices } from '../../../app/import/joining/choices.ts';
import type { Reconciliation, StatementCheck } from '../../../app/import/joining/reconcile.ts';
import { listSome } from '../../../app/lists.ts';
import { CalloutBox, CheckField, SelectField } from '../../kit/index.ts';

const { reconciliation } = defineProps<{ reconciliation: Reconciliation }>();
const choices = defineModel<JoinChoices>({ required: true });

const OBJECTIONS = [
  {
    key: 'older',
    title: 'Older than the holdings that we have',
    describe: ({ account, asOf, earlierAsOf }: StatementCheck) => `${account} (${asOf}, against ${earlierAsOf})`,
    apply: 'Use the older holdings',
  },
  {
    key: 'withoutShares',
    title: 'Weights or values in place of shares',
    describe: ({ account }: StatementCheck) => account,
    apply: 'Make them hypothetical',
  },
] as const;

const objections = computed(() =>
  OBJECTIONS.flatMap(({ key, title, describe, apply }) => {
    const accounts = reconciliation.statements.filter(({ objection }) => objection === key).map(describe);
    const options = [
      { value: undefined, label: 'Choose…' },
      { value: 'skip' as const, label: 'Keep what the accounts hold' },
      { value: 'apply' as const, label: apply },
    ];
    return accounts.length > 0 ? [{ key, title, accounts, options }] : [];
  }),
);
</script>

<template>
  <CalloutBox
    v-for="{ key, title, accounts, options } in objections"
    :key
    :tone="choices[key] ? 'info' : 'warning'"
    :title
  >
    {{ listSome(accounts, 3) }}.
    <template #actions>
      <SelectField
        hide-label
        :label="title"
        :options
        :model-value="choices[key]"
        @update:model-value="choices = { ...choices, [key]: $event }"
      />
    </template>
  </CalloutBox>
  <CalloutBox v-if="reconciliation.missing.length > 0" title="Missing from the files">
    The holdings of {{ listSome(reconciliation.missing, 8) }} are not brought up to date.
    <template #actions>
      <CheckField
        label="Set aside from trading"
        :model-value="choices.missing === 'setAside'"
        @update:model-value="choices = { ...choices, missing: $event ? 'setAside' : 'keep' }"
      />
    </template>
  </CalloutBox>
</template>
