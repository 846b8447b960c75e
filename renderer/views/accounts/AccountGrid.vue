<script setup lang="ts">
import { ChevronRight, CircleAlert } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { totalBudget } from '../../../app/editing/accounts.ts';
import { findMandate, overriddenTerms } from '../../../app/editing/mandates.ts';
import { formatCount, formatMoney } from '../../../app/format.ts';
import { listAll } from '../../../app/lists.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import { BaseButton, PanelCard } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { useChecks } from '../forms/checks.ts';
import type { CellEdit, SheetColumn } from '../forms/sheet/cells.ts';
import SheetGrid from '../forms/sheet/SheetGrid.vue';
import { accountColumns, accountKey, accountNames } from './account-columns.ts';
import { withAccountEdits } from './actions.ts';

const { rows } = defineProps<{ rows: readonly Account[] }>();
const emit = defineEmits<{ open: [id: string] }>();
const ticked = defineModel<string[]>('ticked', { required: true });

const store = useScenarioStore();
const checks = useChecks();
const sheet = useTemplateRef('sheet');
const names = computed(() => accountNames(store.scenario));

const columns = computed((): SheetColumn<Account>[] => {
  const [name, budget, ...others] = accountColumns(store.scenario, checks.byAccount);
  return [
    { ...name, total: formatCount(rows.length, 'account') },
    { ...budget, total: formatMoney(totalBudget(rows), store.currency) },
    ...others,
    { key: 'open', label: 'Open', value: () => '', actions: true, width: 92 },
  ];
});

const mandates = computed(() => store.scenario.mandates);
/** Comparing an account with its mandate can take a thousand look-ups, too many for each move of the cursor. */
const departures = computed(() => {
  const known = new WeakMap<Account, string>();
  const among = { mandates: mandates.value };
  return (account: Account): string => {
    const mandate = known.has(account) ? undefined : findMandate(among, account.mandate);
    const terms = mandate ? listAll(overriddenTerms(account, mandate)) : '';
    if (mandate) known.set(account, terms && `Departs from the mandate in its ${terms}`);
    return known.get(account) ?? '';
  };
});

function edit(edits: CellEdit[]): void {
  const column = columns.value.find(({ key }) => edits.every((one) => one.column === key));
  const label = column?.key === 'id' ? 'Name accounts' : `Change ${column?.label.toLowerCase() ?? 'accounts'}`;
  store.edit(label, (scenario) => withAccountEdits(scenario, edits));
}

defineExpose({ reveal: (id: string, edit = false) => sheet.value?.reveal(id, { column: edit ? 'id' : 'open', edit }) });
</script>

<template>
  <PanelCard flush fill>
    <SheetGrid
      ref="sheet"
      v-model:ticked="ticked"
      label="Accounts"
      fill
      help="Type to edit a cell, or paste from a spreadsheet: new names become accounts. Shift selects a range, Ctrl+D fills it down, and Space ticks it."
      :rows
      :columns
      :row-key="accountKey"
      :names
      @edit="edit"
      @activate="emit('open', $event.id)"
    >
      <template #cell-id="{ row }">
        <span class="truncate name" :title="row.id">{{ row.id }}</span>
        <CircleAlert
          v-if="checks.byAccount.has(row.id)"
          class="negative"
          :size="14"
          role="img"
          aria-label="Its limits conflict"
        />
      </template>
      <template #cell-mandate="{ row }">
        <span class="truncate" :class="{ muted: !row.mandate }" :title="row.mandate">{{ row.mandate ?? 'None' }}</span>
        <span v-if="departures(row)" class="muted" role="img" :aria-label="departures(row)" :title="departures(row)"
          >*</span
        >
      </template>
      <template #cell-open="{ row }">
        <BaseButton small variant="ghost" tabindex="-1" :label="`Details of ${row.id}`" @click="emit('open', row.id)">
          Details<ChevronRight :size="14" aria-hidden="true" />
        </BaseButton>
      </template>
    </SheetGrid>
  </PanelCard>
</template>

<style scoped>
.name {
  font-weight: 500;
}

:deep(.line > :nth-last-child(2)) {
  padding-left: var(--space-4);
}
</style>
