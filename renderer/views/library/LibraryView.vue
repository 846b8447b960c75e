<script setup lang="ts">
import { Copy, Download, FolderOpen, Library, Pencil, Plus, Trash2, Upload } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import type { ScenarioSummary } from '../../../app/api/scenarios.ts';
import { formatCount, formatMoneyCompact, formatNumber } from '../../../app/format.ts';
import { attempt } from '../../composables/toasts.ts';
import {
  ActionMenu,
  BaseButton,
  DataTable,
  EmptyState,
  formatMoment,
  PanelCard,
  SearchField,
  searchItems,
  StatusBadge,
  ViewFrame,
  type Column,
  type MenuItem,
} from '../../kit/index.ts';
import { runCommand } from '../../commands/commands.ts';
import { useLibraryStore } from '../../stores/library.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { importRun } from '../../commands/import-run.ts';
import NameDialog from './NameDialog.vue';

const count = (value: number): string => formatNumber(value);
const COLUMNS: Column<ScenarioSummary>[] = [
  { key: 'name', label: 'Name', value: (row) => row.name, grow: 8, width: 240 },
  { key: 'accounts', label: 'Accounts', value: (row) => row.accountCount, format: count },
  { key: 'assets', label: 'Assets', value: (row) => row.assetCount, format: count },
  {
    key: 'budget',
    label: 'Total value',
    value: (row) => row.totalBudget,
    format: (value, row) => formatMoneyCompact(value, row.currency),
    width: 110,
  },
  { key: 'runs', label: 'Runs', value: (row) => row.runCount, format: count, width: 70 },
  {
    key: 'changed',
    label: 'Last changed',
    value: (row) => Date.parse(row.updatedAt),
    format: (_, row) => formatMoment(row.updatedAt),
    width: 170,
  },
  { key: 'actions', label: 'Actions', value: () => undefined, actions: true, width: 56 },
];

const library = useLibraryStore();
const current = useScenarioStore();
const navigation = useNavigation();
const query = ref('');
const renaming = shallowRef<ScenarioSummary>();
const rows = computed(() => searchItems(library.scenarios, query.value, ({ name }) => name));

// Counts of runs change without the library hearing of it.
void attempt(library.refresh);

async function open({ id }: ScenarioSummary): Promise<void> {
  if (await library.open(id)) navigation.go('overview');
}

function actions(scenario: ScenarioSummary): MenuItem[] {
  return [
    { label: 'Open', icon: FolderOpen, action: () => open(scenario) },
    { label: 'Rename…', icon: Pencil, action: () => (renaming.value = scenario) },
    { label: 'Duplicate', icon: Copy, action: () => library.duplicate(scenario.id) },
    { label: 'Export…', icon: Download, action: () => library.exportFile(scenario.id) },
    { label: 'Delete', icon: Trash2, danger: true, action: () => library.remove(scenario) },
  ];
}

async function rename(name: string): Promise<boolean> {
  return renaming.value !== undefined && library.rename(renaming.value.id, name);
}
</script>

<template>
  <ViewFrame
    fill
    :headline="`Your library ${library.scenarios.length ? `holds ${formatCount(library.scenarios.length, 'scenario')}` : 'is empty'}.`"
    detail="A scenario is a market, the accounts that trade in it, and the firm’s rules."
  >
    <template #actions>
      <BaseButton variant="ghost" @click="importRun()">Import run…</BaseButton>
      <BaseButton :icon="Upload" @click="runCommand('importScenario')">Import scenario…</BaseButton>
      <BaseButton :icon="Plus" @click="runCommand('newScenario')">New scenario…</BaseButton>
    </template>
    <PanelCard v-if="library.scenarios.length" fill flush title="Scenarios">
      <template #actions><SearchField v-model="query" label="Search scenarios" /></template>
      <DataTable
        fill
        label="Scenarios"
        :rows
        :columns="COLUMNS"
        :row-key="({ id }) => String(id)"
        :sort="{ key: 'changed', descending: true }"
        :active-key="String(current.id)"
        empty="No scenario has that name."
        @activate="open"
      >
        <template #cell-name="{ row }">
          <span class="truncate" :title="row.name">{{ row.name }}</span>
          <StatusBadge v-if="row.id === current.id" tone="accent">Open</StatusBadge>
          <StatusBadge v-if="row.assetCount === 0 || row.accountCount === 0">Needs data</StatusBadge>
        </template>
        <template #cell-actions="{ row }"
          ><ActionMenu :label="`Actions for ${row.name}`" :items="actions(row)"
        /></template>
      </DataTable>
    </PanelCard>
    <EmptyState v-else title="Nothing here yet" :icon="Library"
      >Create a scenario and import your prices, or drop a scenario file on this window.</EmptyState
    >
    <NameDialog
      v-if="renaming"
      title="Rename scenario"
      verb="Rename"
      :initial="renaming.name"
      :submit="rename"
      @close="renaming = undefined"
    />
  </ViewFrame>
</template>
