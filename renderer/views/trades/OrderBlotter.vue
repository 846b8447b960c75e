<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { TradesOverview, TradesRequest } from '../../../app/api/trades.ts';
import { formatCount, formatMoney, formatNumber } from '../../../app/format.ts';
import { spellShares } from '../../../app/reports/formats/spelling.ts';
import type { Finding } from '../../../app/trading/check/findings.ts';
import { useQuery } from '../../composables/query.ts';
import { DataTable, PanelCard, QueryGate, type Column } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { whyNoOrders } from './account-words.ts';
import ChangeOrderDialog from './ChangeOrderDialog.vue';
import { NO_FILTER, OrderLines, type OrderFilter } from './order-lines.ts';
import OrderFilters from './OrderFilters.vue';
import OrderSide from './OrderSide.vue';
import OrderStatus from './OrderStatus.vue';

const props = defineProps<{ request: TradesRequest; overview: TradesOverview; findings: Finding[] }>();
const filter = defineModel<OrderFilter>('filter', { required: true });

const current = useScenarioStore();
const orders = useQuery('trades.orders', () => props.request, {
  keep: true,
  version: () => current.summary?.fingerprint,
});
const lines = computed(() => orders.data && new OrderLines(orders.data, props.overview.accounts, props.findings));
const rows = computed(() => lines.value?.matching(filter.value) ?? []);

/** By name, since a line's number can move when the orders come again. */
const opened = ref<{ account: string; asset: string }>();
const openedLine = computed(() => opened.value && lines.value?.matching({ ...NO_FILTER, ...opened.value }).at(0));
watch(openedLine, (line) => line === undefined && (opened.value = undefined));

function open(line: number): void {
  opened.value = lines.value && { account: lines.value.accountId(line), asset: lines.value.asset(line).id };
}

const empty = computed(() => {
  const account = props.overview.accounts.find(({ id }) => id === filter.value.account);
  const isFiltered = (orders.data?.account.length ?? 0) > 0;
  return (account && whyNoOrders(account)) ?? (isFiltered ? 'No order matches.' : 'There is nothing to trade.');
});

function columnsOf(of: OrderLines): Column<number>[] {
  const { account, asset, quantity, held } = of.table;
  const { currency } = props.overview.summary;
  const money = (digits: number) => (amount: number) => formatMoney(amount, currency, digits);
  const inUnits = (amount: number, line: number): string =>
    of.asset(line).price === undefined ? formatMoney(amount, currency) : spellShares(amount);
  const count = rows.value.length;
  const total =
    count < account.length ? `${formatNumber(count)} of ${formatNumber(account.length)}` : formatCount(count, 'order');
  const value = (line: number): number => Math.abs(quantity[line]) * (of.asset(line).price ?? 1);
  const rank = (line: number): number => (of.problem(line) ? 0 : of.isChanged(line) ? 1 : 2);
  return [
    // Names sort by their places in the table's lists, which is far quicker than by their letters.
    { key: 'account', label: 'Account', value: (line) => account[line], width: 140, total },
    { key: 'asset', label: 'Asset', value: (line) => asset[line], width: 80, grow: 1 },
    { key: 'side', label: 'Side', value: (line) => of.sign(line), width: 64, grow: 0 },
    { key: 'quantity', label: 'Quantity', value: (line) => Math.abs(quantity[line]), format: inUnits, width: 88 },
    { key: 'value', label: 'Value', value, format: money(0), width: 88 },
    { key: 'held', label: 'Held', value: (line) => held[line], format: inUnits, width: 80 },
    { key: 'after', label: 'After', value: (line) => held[line] + quantity[line], format: inUnits, width: 80 },
    { key: 'cash', label: 'Cash after', value: (line) => of.account(line)?.cashAfter, format: money(2), width: 104 },
    { key: 'status', label: 'Status', value: rank, width: 196, grow: 0 },
  ];
}
const columns = computed(() => (lines.value ? columnsOf(lines.value) : []));
</script>

<template>
  <PanelCard flush fill>
    <QueryGate :query="orders">
      <template v-if="lines">
        <OrderFilters v-model="filter" :table="lines.table" />
        <DataTable label="Orders" :rows :columns :row-key="String" :empty fill @activate="open">
          <template #cell-account="{ row }">
            <span class="truncate" :title="lines.accountId(row)">{{ lines.accountId(row) }}</span>
          </template>
          <template #cell-asset="{ row }">
            <span class="truncate" :title="lines.asset(row).name">{{ lines.asset(row).id }}</span>
          </template>
          <template #cell-side="{ row }"><OrderSide :trade="{ value: lines.sign(row) }" /></template>
          <template #cell-status="{ row }"><OrderStatus :lines :line="row" /></template>
        </DataTable>
        <ChangeOrderDialog
          v-if="openedLine !== undefined"
          :lines
          :line="openedLine"
          :rules="request.rules"
          :currency="overview.summary.currency"
          @close="opened = undefined"
        />
      </template>
    </QueryGate>
  </PanelCard>
</template>
