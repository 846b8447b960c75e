<script setup lang="ts">
import { ChevronRight, CircleAlert } from '@lucide/vue';
import { storeToRefs } from 'pinia';
import { computed, useTemplateRef } from 'vue';
import { sumOf } from '../../../app/collections.ts';
import { totalBudget } from '../../../app/editing/accounts.ts';
import { DRIFT_NAMES } from '../../../app/editing/tracking.ts';
import { formatCount, formatMoney } from '../../../app/format.ts';
import { isHypothetical } from '../../../app/scenario/positions.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import { BaseButton, PanelCard, SegmentedControl, StatusBadge, type Choice } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import AccountName from '../forms/AccountName.vue';
import { useChecks } from '../forms/checks.ts';
import type { CellEdit, SheetColumn } from '../forms/sheet/cells.ts';
import SheetGrid from '../forms/sheet/SheetGrid.vue';
import { accountColumns, accountKey, accountNames, limitColumns } from './account-columns.ts';
import { withAccountEdits } from './actions.ts';
import { useColumnSet, type ColumnSet } from './column-set.ts';
import { cashShown, custodyColumns } from './custody-columns.ts';
import { useDepartures } from './departures.ts';

const COLUMN_SETS: Choice<ColumnSet>[] = [
  { value: 'custody', label: 'Cash and model' },
  { value: 'limits', label: 'Limits' },
  { value: 'risk', label: 'Risk' },
];

const { rows } = defineProps<{ rows: readonly Account[] }>();
const emit = defineEmits<{ open: [id: string] }>();
const ticked = defineModel<string[]>('ticked', { required: true });

const store = useScenarioStore();
const checks = useChecks();
const sheet = useTemplateRef('sheet');
const names = computed(() => accountNames(store.scenario));

const departures = useDepartures();

const { shown: columnSet } = storeToRefs(useColumnSet());

function statusOf({ id, setAside }: Account): string | undefined {
  const state = checks.drift.get(id);
  return setAside ? 'Set aside' : state && DRIFT_NAMES[state];
}

const sets = computed(() => {
  const money = (amount: number): string => formatMoney(amount, store.currency);
  const [name, budget, ...limits] = accountColumns(store.scenario, checks.byAccount);
  const [cash, flow, ...others] = custodyColumns(store.scenario);
  const first = [
    { ...name, total: formatCount(rows.length, 'account') },
    { ...budget, total: money(totalBudget(rows)) },
  ];
  const custody: SheetColumn<Account>[] = [
    { ...cash, total: money(sumOf(rows, cashShown)) },
    { ...flow, total: money(sumOf(rows, ({ cashFlow = 0 }) => cashFlow)) },
    ...others,
    { key: 'status', label: 'Status', term: 'driftBand', width: 112, grow: 0, value: statusOf },
  ];
  return { first, custody, limits, risk: limitColumns('risk', checks.byAccount) };
});
const columns = computed((): SheetColumn<Account>[] => [
  ...sets.value.first,
  ...sets.value[columnSet.value],
  { key: 'open', label: 'Open', value: () => '', actions: true, width: 92 },
]);

const hiddenColumns = computed(() =>
  COLUMN_SETS.flatMap(({ value }) => (value === columnSet.value ? [] : sets.value[value])),
);

function edit(edits: CellEdit[]): void {
  const column = columns.value.find(({ key }) => edits.every((one) => one.column === key));
  const label = column?.key === 'id' ? 'Name accounts' : `Change ${column?.label.toLowerCase() ?? 'accounts'}`;
  store.edit(label, (scenario) => withAccountEdits(scenario, edits));
}

defineExpose({ reveal: (id: string, edit = false) => sheet.value?.reveal(id, { column: edit ? 'id' : 'open', edit }) });
</script>

<template>
  <PanelCard flush fill>
    <div class="spread toolbar">
      <SegmentedControl v-model="columnSet" label="Columns" hide-label :options="COLUMN_SETS" />
      <div class="row"><slot /></div>
    </div>
    <SheetGrid
      ref="sheet"
      v-model:ticked="ticked"
      label="Accounts"
      fill
      help="Type to edit a cell, or paste from a spreadsheet: new names become accounts. Shift selects a range, Ctrl+D fills it down, and Space ticks it."
      :rows
      :columns
      :hidden-columns
      :row-key="accountKey"
      :names
      @edit="edit"
      @activate="emit('open', $event.id)"
    >
      <template #cell-id="{ row }">
        <AccountName
          :id="row.id"
          :hypothetical="isHypothetical(row)"
          :idle="row.setAside && columnSet !== 'custody' ? 'setAside' : undefined"
        />
        <CircleAlert
          v-if="checks.byAccount.has(row.id)"
          class="negative"
          :size="14"
          role="img"
          aria-label="Its limits conflict"
        />
      </template>
      <template v-for="kind in ['mandate', 'model'] as const" :key="kind" #[`cell-${kind}`]="{ row }">
        <span class="truncate" :class="{ muted: !row[kind] }" :title="row[kind]">{{ row[kind] ?? 'None' }}</span>
        <span
          v-if="departures(row)[kind]"
          class="muted"
          role="img"
          :aria-label="departures(row)[kind]"
          :title="departures(row)[kind]"
          >*</span
        >
      </template>
      <template #cell-status="{ row }">
        <StatusBadge v-if="row.setAside" tone="warning">{{ statusOf(row) }}</StatusBadge>
        <span v-else class="truncate" :class="{ muted: (checks.drift.get(row.id) ?? 'inside') === 'inside' }">{{
          statusOf(row) ?? '–'
        }}</span>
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
.toolbar {
  padding: var(--space-2) var(--space-4);
  border-bottom: 1px solid var(--border);
}

.toolbar > :first-child {
  flex: none;
}

:deep([data-column='id']) {
  font-weight: 500;
}
</style>
