<script setup lang="ts" generic="Item extends { name: string }">
import { computed } from 'vue';
import { valueName } from '../../../app/analysis/wording.ts';
import { groupBy } from '../../../app/collections.ts';
import { totalBudget } from '../../../app/editing/accounts.ts';
import { formatMoneyCompact, formatNumber } from '../../../app/format.ts';
import { GLOSSARY } from '../../../app/glossary.ts';
import { isHypothetical } from '../../../app/scenario/positions.ts';
import type { Account, Scenario } from '../../../app/scenario/scenario.ts';
import { ActionMenu, DataTable, PanelCard, type Column, type MenuItem } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

const props = defineProps<{
  kind: 'mandate' | 'model';
  items: Item[];
  /** Those between its name and its accounts. */
  columns: Column<Item>[];
  add: (scenario: Scenario, item: Item) => Scenario;
  remove: (scenario: Scenario, name: string) => Scenario;
  /** What becomes of the accounts of one that is deleted. */
  afterDeletion: string;
}>();
const emit = defineEmits<{ open: [name: string] }>();

const store = useScenarioStore();
const label = computed(() => GLOSSARY[props.kind].name);
const byName = computed(() => groupBy(store.scenario.accounts, (account) => account[props.kind]));
const followers = ({ name }: Item): Account[] => byName.value.get(name) ?? [];

const allColumns = computed((): Column<Item>[] => [
  { key: 'name', label: label.value, value: ({ name }) => name, grow: 1.5 },
  ...props.columns,
  {
    key: 'accounts',
    label: 'Accounts',
    value: (item) => followers(item).length,
    format: (count) => formatNumber(count),
    grow: 0,
  },
  {
    key: 'budget',
    label: valueName(store.scenario.accounts.every(isHypothetical)),
    value: (item) => totalBudget(followers(item)),
    format: (sum) => formatMoneyCompact(sum, store.currency),
    width: 108,
    grow: 0,
  },
  { key: 'actions', label: 'Actions', value: () => '', actions: true, width: 52 },
]);

function menuOf(item: Item): MenuItem[] {
  const [{ name }, { kind, add, remove, afterDeletion }] = [item, props];
  const done = `Deleted ${name}. ${afterDeletion}`;
  return [
    { label: 'Edit', action: () => emit('open', name) },
    {
      label: 'Duplicate',
      action: () => store.edit(`Duplicate ${kind}`, (scenario) => add(scenario, { ...item, name: `${name} copy` })),
    },
    {
      label: 'Delete',
      danger: true,
      action: () => store.editWithNotice(`Delete ${kind}`, done, (scenario) => remove(scenario, name)),
    },
  ];
}
</script>

<template>
  <PanelCard flush :fill="items.length === 0">
    <DataTable
      v-if="items.length"
      :label="`${label}s`"
      :rows="items"
      :columns="allColumns"
      :row-key="(item) => item.name"
      @activate="emit('open', $event.name)"
    >
      <template #cell-actions="{ row }"
        ><ActionMenu :label="`Actions for ${row.name}`" :items="menuOf(row)"
      /></template>
    </DataTable>
    <slot v-else />
  </PanelCard>
</template>
