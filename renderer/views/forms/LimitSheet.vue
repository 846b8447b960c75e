<script setup lang="ts">
import { Building2, Pencil, Plus, Trash2 } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { spellPlain } from '../../../app/analysis/wording.ts';
import { describeWeights, heldUnder } from '../../../app/editing/coverage.ts';
import { patched, revised } from '../../../app/editing/records.ts';
import { clashAt, type Clash } from '../../../app/editing/relax.ts';
import { formatCount, formatMoney, formatNumber, formatPercent } from '../../../app/format.ts';
import type { Side } from '../../../app/terms/range.ts';
import { markRelative } from '../../../app/terms/relative.ts';
import { unitOfWeights } from '../../../app/terms/units.ts';
import type { Limit } from '../../../app/terms/weighted-sums.ts';
import { BaseButton, EmptyState, PanelCard } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import LimitDialog from './LimitDialog.vue';
import { editsByRow, type CellEdit, type SheetColumn } from './sheet/cells.ts';
import SheetGrid from './sheet/SheetGrid.vue';
import { spellPercent } from './spelling.ts';

interface Row {
  limit: Limit;
  index: number;
  unit: 'money' | 'percent' | 'number';
}

const {
  limits = [],
  held,
  benchmark,
  clashes,
  firm,
  owner,
} = defineProps<{
  title: string;
  subtitle: string;
  limits?: Limit[];
  /** By asset: weights, or the firm's positions in currency. */
  held?: Record<string, number>;
  benchmark?: Record<string, number>;
  clashes: Clash[];
  firm?: boolean;
  /** The account, if the limits are an account's. */
  owner?: string;
}>();
const emit = defineEmits<{ change: [label: string, limits: Limit[]] }>();

const store = useScenarioStore();
const rows = computed(() =>
  limits.map((limit, index): Row => ({
    limit,
    index,
    unit: firm ? 'money' : unitOfWeights(Object.values(limit.weights)),
  })),
);
const hasNoAssets = computed(() => store.scenario.market.assets.length === 0);
const ticked = ref<string[]>([]);
/** The row whose dialog is open; without a row, a new limit's. */
const open = ref<{ row?: Row }>();
// Rows are known by position, so ticks mean nothing once positions have moved.
watch(
  () => limits.length,
  () => (ticked.value = []),
);

const kind = firm ? 'firmLimits' : 'limits';
const sheet = useTemplateRef('sheet');
const navigation = useNavigation();
watch([() => navigation.target, sheet], ([{ limit, account }]) => {
  if (limit?.kind === kind && (firm || account === owner))
    void sheet.value?.reveal(String(limit.index), { column: 'max' });
});

const clashOf = ({ index }: Row, side: Side): Clash | undefined => clashAt(clashes, { source: { kind, index }, side });
const fixOf = (row: Row): Clash | undefined => [clashOf(row, 'min'), clashOf(row, 'max')].find((clash) => clash?.fix);

function spell(value: number, { unit }: Row, exactly: boolean): string {
  if (unit === 'money') return formatMoney(value, store.currency);
  if (unit === 'percent') return exactly ? spellPercent(value) : formatPercent(value);
  return exactly ? spellPlain(value) : formatNumber(value, 3);
}

function sideColumn(side: Side, label: string): SheetColumn<Row> {
  return {
    key: side,
    label,
    width: 120,
    value: ({ limit }) => limit[side],
    format: (value, row) => spell(value, row, true),
    rules: (row) => row && { unit: row.unit, optional: true },
    fallback: () => 'None',
    flagged: (row) => clashOf(row, side) !== undefined,
  };
}

const columns = computed((): SheetColumn<Row>[] => [
  {
    key: 'name',
    label: 'Name',
    value: ({ limit }) => limit.name,
    fallback: ({ index }) => `limit ${index + 1}`,
    rules: () => ({ unit: 'text' }),
  },
  {
    key: 'covers',
    label: 'Covers',
    value: ({ limit }) => markRelative(describeWeights(limit.weights), limit.relative),
    width: 200,
    grow: 1,
  },
  {
    key: 'held',
    label: 'Held now',
    width: 120,
    value: ({ limit }) => held && heldUnder(limit, held, benchmark),
    format: (value, row) => spell(value, row, false),
  },
  sideColumn('min', 'At least'),
  sideColumn('max', 'At most'),
  { key: 'actions', label: 'Actions', value: () => '', actions: true, width: rows.value.some(fixOf) ? 260 : 52 },
]);

function edit(edits: CellEdit[]): void {
  const patches = editsByRow(edits);
  emit(
    'change',
    'Change a limit',
    revised(limits, (limit, index) => patched(limit, patches.get(String(index)) ?? {})),
  );
}

function describeFix(row: Row): string {
  const clash = fixOf(row);
  return `Relax ${clash?.side} to ${clash?.fix?.text}`;
}

function fix(row: Row): void {
  const clash = fixOf(row);
  if (clash) edit([{ key: String(row.index), column: clash.side, value: clash.fix?.value }]);
}

function save(made: Limit[]): void {
  const at = open.value?.row?.index;
  if (at === undefined) emit('change', 'Add a limit', [...limits, ...made]);
  else
    emit(
      'change',
      'Change a limit',
      limits.flatMap((limit, index) => (index === at ? made : [limit])),
    );
}

function remove(): void {
  emit(
    'change',
    `Remove ${formatCount(ticked.value.length, 'limit')}`,
    limits.filter((_, index) => !ticked.value.includes(String(index))),
  );
}
</script>

<template>
  <PanelCard :title :subtitle flush :fill="firm && rows.length > 8" :class="{ bare: rows.length === 0 }">
    <template #actions>
      <BaseButton v-if="ticked.length" small variant="danger" :icon="Trash2" @click="remove"
        >Remove {{ formatCount(ticked.length, 'limit') }}</BaseButton
      >
      <BaseButton v-if="rows.length || !firm" small :icon="Plus" :disabled="hasNoAssets" @click="open = {}"
        >Add a limit…</BaseButton
      >
    </template>
    <SheetGrid
      v-if="rows.length"
      ref="sheet"
      v-model:ticked="ticked"
      :label="title"
      :rows
      :columns
      :row-key="(row) => String(row.index)"
      :fill="firm && rows.length > 8"
      @edit="edit"
      @activate="open = { row: $event }"
    >
      <template #cell-actions="{ row }">
        <BaseButton v-if="fixOf(row)" small @click="fix(row)">{{ describeFix(row) }}</BaseButton>
        <BaseButton
          small
          variant="ghost"
          tabindex="-1"
          :label="`Edit ${row.limit.name ?? 'this limit'}`"
          :icon="Pencil"
          @click="open = { row }"
        />
      </template>
    </SheetGrid>
    <EmptyState v-else-if="firm" title="No limits on positions" :icon="Building2">
      Cap the firm’s stake in a company, or its position in a sector. Where a limit binds, every account faces the same
      price for it, so that none comes first.
      <template #actions>
        <BaseButton variant="primary" :icon="Plus" :disabled="hasNoAssets" @click="open = {}">Add a limit…</BaseButton>
      </template>
    </EmptyState>
    <LimitDialog v-if="open" :limit="open.row?.limit" :firm @save="save" @close="open = undefined" />
  </PanelCard>
</template>

<style scoped>
.bare {
  padding-bottom: var(--space-2);
}
</style>
