<script setup lang="ts">
import { computed, ref } from 'vue';
import { hasShorts } from '../../../app/analysis/figures.ts';
import type { AccountAllocation, PooledAllocation } from '../../../app/analysis/holdings.ts';
import { spellPlain, valueName } from '../../../app/analysis/wording.ts';
import { formatMoneyCompact, formatNumber, formatPercent } from '../../../app/format.ts';
import { DataTable, PanelCard, SearchField, searchItems, type Column } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import AccountName from '../forms/AccountName.vue';

const { allocation } = defineProps<{ allocation: PooledAllocation }>();
const navigation = useNavigation();

const search = ref('');
const rows = computed(() => searchItems(allocation.accounts, search.value, ({ id }) => id));

const percentColumn = (
  key: 'trackingError' | 'activeShare' | 'long' | 'short' | 'gross',
  label: string,
  width: number,
): Column<AccountAllocation> => ({
  key,
  label,
  width,
  value: (row) => row[key],
  format: (value) => formatPercent(value, key === 'trackingError' ? 2 : 1),
});
const ACTIVE_COLUMNS = [
  percentColumn('trackingError', 'Tracking error', 110),
  percentColumn('activeShare', 'Active share', 100),
];
const SHORT_COLUMNS = [
  percentColumn('long', 'Long', 68),
  percentColumn('short', 'Short', 68),
  percentColumn('gross', 'Gross', 68),
];

const PLAIN_COLUMNS: Column<AccountAllocation>[] = [
  {
    key: 'riskAversion',
    label: 'Risk aversion',
    term: 'riskAversion',
    width: 116,
    value: ({ riskAversion }) => riskAversion,
    format: (value) => spellPlain(value, 3),
  },
  {
    key: 'count',
    label: 'Assets held',
    value: ({ holdingCount }) => holdingCount,
    format: (count) => formatNumber(count),
  },
];

const isActive = computed(() => allocation.accounts.some(({ trackingError }) => trackingError !== undefined));
const isShort = computed(() => allocation.accounts.some((account) => hasShorts(account)));
const columns = computed((): Column<AccountAllocation>[] => [
  { key: 'id', label: 'Account', grow: true, value: ({ id }) => id },
  {
    key: 'budget',
    label: valueName(allocation.accounts.every(({ hypothetical }) => hypothetical)),
    width: 104,
    value: ({ budget }) => budget,
    format: (budget) => formatMoneyCompact(budget, allocation.currency),
  },
  ...(isActive.value ? ACTIVE_COLUMNS : []),
  // There is no room for all three groups.
  ...(isActive.value && isShort.value ? [] : PLAIN_COLUMNS),
  {
    key: 'largest',
    label: 'Largest position',
    width: 150,
    value: ({ largest }) => largest?.weight,
    format: (weight, { largest }) => `${largest?.id} ${formatPercent(weight)}`,
  },
  ...(isShort.value ? SHORT_COLUMNS : []),
  { key: 'cash', label: 'Cash', width: 72, value: ({ cash }) => cash, format: (cash) => formatPercent(cash) },
  {
    key: 'turnover',
    label: 'Turnover',
    term: 'turnover',
    value: ({ turnover }) => turnover,
    format: (turnover) => formatPercent(turnover, 1),
  },
]);
</script>

<template>
  <PanelCard title="Accounts" subtitle="Choose one to see its holdings, exposures, risks and limits." flush>
    <template #actions><SearchField v-model="search" label="Find an account" /></template>
    <DataTable
      label="Allocation by account"
      :rows
      :columns
      :row-key="(row) => row.id"
      empty="No account matches."
      @activate="navigation.go('allocations', { account: $event.id })"
    >
      <template #cell-id="{ row }"
        ><AccountName :id="row.id" :hypothetical="row.hypothetical" :idle="row.idle"
      /></template>
    </DataTable>
  </PanelCard>
</template>
