<script setup lang="ts">
import { computed } from 'vue';
import { NEGLIGIBLE_UTILITY } from '../../../app/analysis/figures.ts';
import type { AccountOverview, BeforeAndAfter, RunOverview } from '../../../app/analysis/overview.ts';
import { valueName } from '../../../app/analysis/wording.ts';
import { formatMoneyCompact, formatPercent, signed } from '../../../app/format.ts';
import { DataTable, PanelCard } from '../../kit/index.ts';
import type { Column } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { bpCell } from '../analysis/figures.ts';
import AccountName from '../forms/AccountName.vue';

const { overview } = defineProps<{ overview: RunOverview }>();
const navigation = useNavigation();

type FigureColumn = Pick<Column<AccountOverview>, 'label' | 'term' | 'signed' | 'width'> & {
  /** Set where an account that was not rebalanced has no such figure. */
  ofTrades?: boolean;
  /** Set where one without a benchmark has none. */
  isActive?: boolean;
  value: (row: BeforeAndAfter) => number;
  format: (value: number, row: BeforeAndAfter) => string;
};

const subtitle = computed(() => {
  const offset = overview.accounts.some(({ after }) => after.cost <= -NEGLIGIBLE_UTILITY);
  const note = offset ? ' A cost is negative where an account trades against the pooled order.' : '';
  const flows = overview.accounts.some(({ cashFlow }) => cashFlow !== 0) ? ', after deposits and withdrawals' : '';
  return `From holdings to target${flows}. The firm’s risk is that of all accounts pooled.${note}`;
});

const columns = computed((): Column<AccountOverview>[] => {
  const { firm, currency, hasHoldings } = overview;
  const money = (value: number): string => formatMoneyCompact(value, currency);
  const moving = (label: string, key: 'expectedReturn' | 'volatility' | 'trackingError'): FigureColumn => ({
    label,
    term: key,
    width: hasHoldings ? 140 : undefined,
    value: ({ after }) => after[key],
    format: (value, { before }) => `${hasHoldings ? `${formatPercent(before[key])} → ` : ''}${formatPercent(value)}`,
  });
  const tracking = { ...moving('Tracking error', 'trackingError'), isActive: true };
  const figures: FigureColumn[] = [
    {
      label: valueName(firm.hypothetical),
      width: firm.hypothetical ? 76 : 100,
      value: ({ budget }) => budget,
      format: money,
    },
    ...(overview.accounts.some(({ hasBenchmark }) => hasBenchmark) ? [tracking] : []),
    ...(firm.tracks ? [] : [moving('Expected return', 'expectedReturn')]),
    moving('Risk', 'volatility'),
    { label: 'Cost', term: 'tradingCost', ofTrades: true, width: 80, value: ({ after }) => after.cost, format: bpCell },
    {
      label: 'Turnover',
      term: 'turnover',
      ofTrades: true,
      value: ({ after }) => after.turnover,
      format: (value) => formatPercent(value, 1),
    },
    {
      label: 'Utility gain',
      term: 'utility',
      ofTrades: true,
      signed: true,
      value: ({ before, after }) => after.utility - before.utility,
      format: (value) => signed(bpCell(value)),
    },
  ];
  return [
    {
      key: 'id',
      label: 'Account',
      value: ({ id }) => id,
      total: 'Firm',
      grow: true,
      width: overview.accounts.some(({ idle }) => idle) ? 200 : undefined,
    },
    ...figures.map((column) => ({
      ...column,
      key: column.label,
      value: (row: AccountOverview) =>
        (column.ofTrades && row.idle) || (column.isActive && !row.hasBenchmark) ? undefined : column.value(row),
      total: column.isActive && !firm.hasBenchmark ? '–' : column.format(column.value(firm), firm),
    })),
  ];
});
</script>

<template>
  <PanelCard title="Accounts" :subtitle flush>
    <DataTable
      label="Figures by account"
      :rows="overview.accounts"
      :columns
      :row-key="(row) => row.id"
      @activate="navigation.go('allocations', { account: $event.id })"
    >
      <template #cell-id="{ row }"
        ><AccountName :id="row.id" :hypothetical="row.hypothetical" :idle="row.idle"
      /></template>
    </DataTable>
  </PanelCard>
</template>
