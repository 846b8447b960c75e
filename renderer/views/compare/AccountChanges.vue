<script setup lang="ts">
import { computed, ref } from 'vue';
import type { RunComparison } from '../../../app/analysis/comparison.ts';
import type { ComparedAccount } from '../../../app/analysis/comparison-figures.ts';
import { figureKinds } from '../../../app/analysis/comparison-words.ts';
import type { Figures } from '../../../app/analysis/figures.ts';
import { formatPercent, signed } from '../../../app/format.ts';
import { DataTable, PanelCard, SearchField, searchItems, SelectField, type Column } from '../../kit/index.ts';

const { comparison } = defineProps<{ comparison: RunComparison }>();
const emit = defineEmits<{ open: [id: string] }>();

const kinds = computed(() =>
  figureKinds(
    comparison.runs,
    comparison.accounts.some(({ hasBenchmark }) => hasBenchmark.includes(true)),
  ),
);
const options = computed(() => kinds.value.map(({ key, label }) => ({ value: key, label })));
const chosen = ref<keyof Figures>();
const kind = computed(() => kinds.value.find(({ key }) => key === chosen.value) ?? kinds.value[0]);
const search = ref('');

const columns = computed((): Column<ComparedAccount>[] => {
  const { key, spell, spellChange, direction, isActive } = kind.value;
  const figureIn = (row: ComparedAccount, run: number): number | undefined =>
    isActive && !row.hasBenchmark[run] ? undefined : row.figures[run]?.[key];
  const byRun = comparison.runs.flatMap(({ label }, run): Column<ComparedAccount>[] => {
    const level = { key: `run-${run}`, label, value: (row: ComparedAccount) => figureIn(row, run), format: spell };
    if (run === 0) return [level];
    const change = (row: ComparedAccount): number => (figureIn(row, run) ?? NaN) - (figureIn(row, 0) ?? NaN);
    // Beside three or four runs there is room only for the changes, which then carry the runs' names.
    const roomy = comparison.runs.length === 2;
    return [
      ...(roomy ? [level] : []),
      {
        key: `change-${run}`,
        label: roomy ? 'Change' : `Change in ${label}`,
        value: change,
        format: (value) => signed(spellChange(value)),
        signed: direction === 1,
        width: 130,
      },
      {
        key: `moved-${run}`,
        label: 'Weights moved',
        value: (row) => row.moved[run],
        format: (value) => formatPercent(value, 1),
        bar: true,
        width: 92,
      },
    ];
  });
  return [{ key: 'id', label: 'Account', value: ({ id }) => id, width: 180 }, ...byRun];
});
</script>

<template>
  <PanelCard
    fill
    flush
    title="By account"
    subtitle="“Weights moved” is the share of an account that is placed otherwise than in the baseline"
  >
    <template #actions>
      <SelectField :model-value="kind.key" label="Figure" hide-label :options @update:model-value="chosen = $event" />
      <SearchField v-model="search" label="Search accounts" />
    </template>
    <DataTable
      fill
      label="Accounts compared"
      :rows="searchItems(comparison.accounts, search, ({ id }) => id)"
      :columns
      :row-key="({ id }) => id"
      :sort="{ key: 'moved-1', descending: true }"
      @activate="emit('open', $event.id)"
    />
  </PanelCard>
</template>
