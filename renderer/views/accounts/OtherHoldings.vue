<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { ownEntry } from '../../../app/collections.ts';
import { nameFault, numberedNames } from '../../../app/editing/names.ts';
import { patched, removedAt, revised } from '../../../app/editing/records.ts';
import type { Account, OtherHolding } from '../../../app/scenario/scenario.ts';
import { BaseButton, PanelCard } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { otherHoldingColumns, otherHoldingRows, type OtherHoldingRow } from '../forms/other-holdings.ts';
import { editsByRow, type CellEdit, type SheetColumn } from '../forms/sheet/cells.ts';
import SheetGrid from '../forms/sheet/SheetGrid.vue';

const { account } = defineProps<{ account: Account }>();
const emit = defineEmits<{ change: [label: string, account: Account] }>();

const store = useScenarioStore();
const sheet = useTemplateRef('sheet');
const rows = computed(() => otherHoldingRows(account.otherHoldings));

function idFault(id: string, row?: OtherHoldingRow): string | undefined {
  if (ownEntry(account.positions, id)) return `The account has a position in ${id}. Change its shares there.`;
  return nameFault(
    id,
    rows.value.flatMap((other) => (other === row ? [] : other.id)),
  );
}

const columns = computed((): SheetColumn<OtherHoldingRow>[] => {
  const [id, ...others] = otherHoldingColumns(rows.value, store.currency);
  return [
    { ...id, distinct: true, rules: (row) => ({ unit: 'text', fault: (text) => idFault(text, row) }) },
    ...others,
    { key: 'remove', label: 'Remove', value: () => '', actions: true, width: 52 },
  ];
});

function change(label: string, otherHoldings: OtherHolding[]): void {
  emit('change', label, patched(account, { otherHoldings }));
}

/** The columns are named as the fields are, and have checked their types. */
function edit(edits: CellEdit[]): void {
  const byRow = editsByRow(edits) as Map<string, Partial<OtherHolding>>;
  const edited = revised(account.otherHoldings ?? [], (holding, at) => patched(holding, byRow.get(String(at)) ?? {}));
  change('Change other holdings', edited);
}

function add(): void {
  const [id] = numberedNames(
    'Holding',
    1,
    rows.value.map((row) => row.id),
  );
  const key = String(rows.value.length);
  change('Add another holding', [...(account.otherHoldings ?? []), { id, value: 0 }]);
  void sheet.value?.reveal(key, { column: 'id', edit: true });
}

function remove({ id, key }: OtherHoldingRow): void {
  change(`Remove ${id}`, removedAt(account.otherHoldings, Number(key)));
}
</script>

<template>
  <PanelCard
    title="Other holdings"
    subtitle="Owned, but outside the market. They are never traded, and are no part of the market value or the cash."
    flush
    fill
  >
    <template #actions><BaseButton small :icon="Plus" @click="add">Add a holding</BaseButton></template>
    <SheetGrid
      ref="sheet"
      label="Other holdings"
      fill
      empty="It owns nothing outside the market."
      :rows
      :columns
      :row-key="(row) => row.key"
      @edit="edit"
      @activate="remove"
    >
      <template #cell-remove="{ row }">
        <BaseButton
          small
          variant="ghost"
          tabindex="-1"
          :icon="Trash2"
          :label="`Remove ${row.id}`"
          @click="remove(row)"
        />
      </template>
    </SheetGrid>
  </PanelCard>
</template>
