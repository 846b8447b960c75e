<script setup lang="ts">
import { Plus, ScrollText } from '@lucide/vue';
import { computed } from 'vue';
import { totalBudget } from '../../../app/editing/accounts.ts';
import { addMandate, removeMandate } from '../../../app/editing/mandates.ts';
import { describeTerms } from '../../../app/editing/summaries.ts';
import { formatMoneyCompact, formatNumber } from '../../../app/format.ts';
import type { Account, Mandate } from '../../../app/scenario/scenario.ts';
import {
  ActionMenu,
  BaseButton,
  DataTable,
  EmptyState,
  PanelCard,
  type Column,
  type MenuItem,
} from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

const emit = defineEmits<{ open: [name: string]; add: [] }>();

const store = useScenarioStore();
const mandates = computed(() => store.scenario.mandates ?? []);
const followers = ({ name }: Mandate): Account[] =>
  store.scenario.accounts.filter((account) => account.mandate === name);

const columns: Column<Mandate>[] = [
  { key: 'name', label: 'Mandate', value: (mandate) => mandate.name, grow: 1.5 },
  { key: 'terms', label: 'Terms', value: (mandate) => describeTerms(mandate), grow: 6 },
  {
    key: 'accounts',
    label: 'Accounts',
    value: (mandate) => followers(mandate).length,
    format: (count) => formatNumber(count),
    grow: 0,
  },
  {
    key: 'budget',
    label: 'Budget',
    value: (mandate) => totalBudget(followers(mandate)),
    format: (sum) => formatMoneyCompact(sum, store.currency),
    grow: 0,
  },
  { key: 'actions', label: 'Actions', value: () => '', actions: true, width: 52 },
];

function itemsFor(mandate: Mandate): MenuItem[] {
  const { name } = mandate;
  const done = `Deleted ${name}. Its accounts keep their limits.`;
  return [
    { label: 'Edit', action: () => emit('open', name) },
    {
      label: 'Duplicate',
      action: () => store.edit('Duplicate mandate', (scenario) => addMandate(scenario, `${name} copy`, mandate)),
    },
    {
      label: 'Delete',
      danger: true,
      action: () => store.editWithNotice('Delete mandate', done, (scenario) => removeMandate(scenario, name)),
    },
  ];
}
</script>

<template>
  <PanelCard flush :fill="mandates.length === 0">
    <DataTable
      v-if="mandates.length"
      label="Mandates"
      :rows="mandates"
      :columns
      :row-key="(mandate) => mandate.name"
      @activate="emit('open', $event.name)"
    >
      <template #cell-actions="{ row }"
        ><ActionMenu :label="`Actions for ${row.name}`" :items="itemsFor(row)"
      /></template>
    </DataTable>
    <EmptyState v-else title="No mandates yet" :icon="ScrollText">
      A mandate is a set of limits that accounts share. Set it up once, give it to any number of accounts, and a later
      change reaches them all.
      <template #actions
        ><BaseButton variant="primary" :icon="Plus" @click="emit('add')">New mandate</BaseButton></template
      >
    </EmptyState>
  </PanelCard>
</template>
