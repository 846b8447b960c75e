<script setup lang="ts">
import { computed } from 'vue';
import { isWorseOff, type AccountAcrossModes } from '../../../app/analysis/mode-figures.ts';
import type { ModeComparison } from '../../../app/analysis/modes.ts';
import { formatNumber, signed } from '../../../app/format.ts';
import { DataTable, PanelCard, StatusBadge } from '../../kit/index.ts';
import type { Column } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { bpCell } from '../analysis/figures.ts';
import AccountName from '../forms/AccountName.vue';

const { comparison } = defineProps<{ comparison: ModeComparison }>();
const navigation = useNavigation();

function gainColumns(mode: 'equilibrium' | 'collective'): Column<AccountAcrossModes>[] {
  const { name, firm } = comparison.modes[mode];
  const bp = (gain: number): string => signed(bpCell(gain));
  const money = (amount: number): string => signed(formatNumber(amount));
  return [
    {
      key: mode,
      label: name,
      signed: true,
      width: 124,
      value: (row) => (row.idle ? undefined : row[mode].gain),
      format: bp,
      total: bp(firm.gain),
    },
    {
      key: `${mode}Amount`,
      label: name,
      unit: comparison.currency,
      signed: true,
      width: 128,
      value: (row) => (row.idle ? undefined : row[mode].gain * row.budget),
      format: money,
      total: money(firm.gain * comparison.totalBudget),
    },
  ];
}

const columns = computed((): Column<AccountAcrossModes>[] => [
  { key: 'id', label: 'Account', value: ({ id }) => id, total: 'Firm', width: 200, grow: true },
  {
    key: 'expected',
    label: 'Alone, expects',
    width: 116,
    value: (row) => row.expectedCost,
    format: bpCell,
    total: bpCell(comparison.expectedCost),
  },
  {
    key: 'paid',
    label: 'Would pay',
    value: (row) => row.independent.cost,
    format: bpCell,
    total: bpCell(comparison.modes.independent.firm.cost),
  },
  ...gainColumns('equilibrium'),
  ...gainColumns('collective'),
]);
</script>

<template>
  <PanelCard
    title="Accounts"
    subtitle="The cost of optimising alone, then each account’s gain a year over that. Those that gain least come first."
    flush
  >
    <DataTable
      label="Gains by account"
      :rows="comparison.accounts"
      :columns
      :row-key="(row) => row.id"
      :sort="{ key: 'equilibrium' }"
      @activate="navigation.go('allocations', { account: $event.id })"
    >
      <template #cell-id="{ row }">
        <span class="row">
          <AccountName :id="row.id" :hypothetical="row.hypothetical" :idle="row.idle" />
          <StatusBadge v-if="isWorseOff(row.equilibrium)" tone="danger">Worse off</StatusBadge>
          <StatusBadge v-else-if="isWorseOff(row.collective)" tone="warning">Worse off if collective</StatusBadge>
        </span>
      </template>
    </DataTable>
  </PanelCard>
</template>
