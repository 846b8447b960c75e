<script setup lang="ts">
import { computed, ref } from 'vue';
import { spellPlain } from '../../../app/analysis/wording.ts';
import { updateAccounts } from '../../../app/editing/accounts.ts';
import { stabilityNeeded } from '../../../app/editing/game.ts';
import { addStability, withAims } from '../../../app/editing/selection.ts';
import { formatMoney } from '../../../app/format.ts';
import { DEFAULT_AIMS, type Account, type Aims } from '../../../app/scenario/scenario.ts';
import { BaseButton, CalloutBox, PanelCard, SearchField, searchItems, StatusBadge } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { accountKey, accountNames } from '../accounts/account-columns.ts';
import { editsByRow, type CellEdit, type SheetColumn } from '../forms/sheet/cells.ts';
import SheetGrid from '../forms/sheet/SheetGrid.vue';

const { score } = defineProps<{ score?: string }>();

const store = useScenarioStore();
const query = ref('');
const rows = computed(() => searchItems(store.scenario.accounts, query.value, accountKey));
const needed = computed(() => stabilityNeeded(store.scenario));
const names = computed(() => ({
  ...accountNames(store.scenario),
  refuse: (name: string) => `There is no account “${name}”. Add it under Accounts.`,
}));

function aimColumn(key: keyof Aims, label: string, min?: number): SheetColumn<Account> {
  return {
    key,
    label,
    width: 130,
    value: (account) => account.aims?.[key],
    format: (value: number) => spellPlain(value),
    rules: () => ({ unit: 'number', optional: true, min }),
    fallback: () => spellPlain(DEFAULT_AIMS[key]),
  };
}

const columns = computed((): SheetColumn<Account>[] => [
  { key: 'id', label: 'Account', value: accountKey },
  {
    key: 'budget',
    label: 'Value',
    width: 130,
    value: (account) => account.budget,
    format: (budget) => formatMoney(budget, store.currency),
  },
  aimColumn('stability', 'Stay near holdings', 0),
  aimColumn('score', score === undefined ? 'Score (none chosen)' : `Raise ${score} score`),
  aimColumn('overlap', 'Avoid overlap'),
]);

function edit(edits: CellEdit[]): void {
  const byId = editsByRow(edits);
  store.edit('Change aims', (scenario) =>
    updateAccounts(scenario, byId.keys(), (account) => withAims(account, byId.get(account.id) ?? {})),
  );
}
</script>

<template>
  <PanelCard
    title="Each account’s aims"
    term="selectionGame"
    subtitle="Its own weights on stability, score, and overlap with what the others hold. A negative weight on overlap seeks it."
    flush
  >
    <template #actions>
      <StatusBadge role="status" :tone="needed ? 'warning' : 'success'">{{
        needed ? 'Not monotone' : 'Monotone'
      }}</StatusBadge>
      <SearchField v-model="query" label="Search accounts" />
    </template>
    <CalloutBox v-if="needed" class="advice" tone="warning">
      The weights on overlap outweigh those on stability, so the selection may not converge. Lower the largest, or add
      to stability.
      <template #actions>
        <BaseButton small @click="store.edit('Add to stability', (scenario) => addStability(scenario, needed))">
          Add {{ spellPlain(needed) }} to each account’s stability
        </BaseButton>
      </template>
    </CalloutBox>
    <SheetGrid label="Aims" :rows :columns :row-key="accountKey" :names :max-rows="6" @edit="edit" />
  </PanelCard>
</template>

<style scoped>
.advice {
  margin: var(--space-2) var(--space-4) 0;
}
</style>
