<script setup lang="ts">
import { Download, FastForward, SlidersHorizontal } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import type { TradeFile } from '../../../app/api/hand-off.ts';
import { formatCount, formatMoneyCompact, formatNumber } from '../../../app/format.ts';
import type { TradingSummary } from '../../../app/trading/summary.ts';
import { call } from '../../api/client.ts';
import { useQuery } from '../../composables/query.ts';
import { ActionMenu, BaseButton, QueryGate, SearchPicker, TabSet, ViewFrame, type Figure } from '../../kit/index.ts';
import RunGate from '../../run/RunGate.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useExporting } from '../reports/exporting.ts';
import ExportProgress from '../reports/ExportProgress.vue';
import { useTradesRequest } from '../reports/trade-request.ts';
import AccountOrders from './AccountOrders.vue';
import BlockOrders from './BlockOrders.vue';
import BreachTable from './BreachTable.vue';
import CashTable from './CashTable.vue';
import RollForwardDialog from './RollForwardDialog.vue';
import RulesDialog from './RulesDialog.vue';

const navigation = useNavigation();
const request = useTradesRequest();
const overview = useQuery('trades.overview', () => request.value, { cache: true });
const exporting = useExporting();

const dialog = ref<'rules' | 'roll'>();
const chosenTab = ref('orders');
const accountId = ref<string>();

const accounts = computed(() => overview.data?.accounts ?? []);
const account = computed(() => accounts.value.find(({ id }) => id === accountId.value) ?? accounts.value[0]);
const accountChoices = computed(() =>
  accounts.value.map(({ id, orderCount }) => ({ value: id, label: id, note: formatCount(orderCount, 'order') })),
);

const tabs = computed(() => {
  const { summary, blocks = [], breaches = [] } = overview.data ?? {};
  return [
    { value: 'orders', label: 'Trade list', count: summary?.orderCount },
    { value: 'blocks', label: 'Block orders', count: blocks.length },
    { value: 'cash', label: 'Cash and rounding' },
    ...(breaches.length > 0 ? [{ value: 'breaches', label: 'Limits not kept', count: breaches.length }] : []),
  ];
});
const tab = computed(() => (tabs.value.some(({ value }) => value === chosenTab.value) ? chosenTab.value : 'orders'));

function showOrders(id: string): void {
  accountId.value = id;
  chosenTab.value = 'orders';
}

watch(
  () => navigation.target.account,
  (id) => id && showOrders(id),
  { immediate: true },
);

function figuresOf(summary: TradingSummary, breachCount: number): Figure[] {
  const { currency, bought, sold, cashAfter, roundingCost, roundingNote, opposedCount } = summary;
  const sells = `against ${formatMoneyCompact(sold, currency)} of sells`;
  const limits = breachCount > 0 ? `${formatNumber(breachCount)} not kept` : 'All kept';
  return [
    { label: 'Buys', value: formatMoneyCompact(bought, currency), note: sells },
    { label: 'Cash left', value: formatMoneyCompact(cashAfter, currency), note: 'after costs' },
    {
      label: 'Rounding cost',
      value: formatMoneyCompact(roundingCost, currency),
      note: roundingNote,
      term: 'roundingCost',
    },
    { label: 'Opposite sides', value: formatCount(opposedCount, 'asset'), note: 'bought and sold', term: 'crossing' },
    { label: 'Limits', value: limits, note: 'after rounding', tone: breachCount > 0 ? 'negative' : undefined },
  ];
}

const FILES: [TradeFile, string][] = [
  ['workbook', 'Everything (Excel)'],
  ['trades', 'Trade list (CSV)'],
  ['blocks', 'Block orders (CSV)'],
  ['split', 'Allocation by account (CSV)'],
];
const exportItems = FILES.map(([file, label]) => ({ label, action: () => exportFile(file) }));

function exportFile(file: TradeFile): void {
  const input = request.value;
  if (input) void exporting.start((watching) => call('trades.export', { ...input, file }, watching));
}
</script>

<template>
  <RunGate v-slot="{ run }">
    <QueryGate v-slot="{ data }" :query="overview" message="Rounding trades">
      <ViewFrame
        v-if="request"
        :headline="data.summary.headline"
        :detail="data.summary.rules"
        :figures="figuresOf(data.summary, data.breaches.length)"
        :fill="tab !== 'blocks'"
      >
        <template #actions>
          <BaseButton :icon="SlidersHorizontal" @click="dialog = 'rules'">Rules…</BaseButton>
          <BaseButton :icon="FastForward" @click="dialog = 'roll'">Roll forward…</BaseButton>
          <ActionMenu
            label="Export"
            text="Export"
            :icon="Download"
            :items="exportItems"
            :disabled="!!exporting.progress"
          />
        </template>
        <ExportProgress />
        <TabSet :model-value="tab" :tabs label="Trades" @update:model-value="chosenTab = $event">
          <template v-if="tab === 'orders'" #actions>
            <span class="muted" aria-hidden="true">Orders of</span>
            <SearchPicker
              class="account"
              label="Account"
              hide-label
              :options="accountChoices"
              :model-value="account.id"
              @update:model-value="showOrders"
            />
          </template>
          <AccountOrders v-if="tab === 'orders'" :request :account :currency="data.summary.currency" />
          <BlockOrders v-else-if="tab === 'blocks'" :request :overview="data" />
          <CashTable v-else-if="tab === 'cash'" :overview="data" @open="showOrders" />
          <BreachTable v-else :breaches="data.breaches" :currency="data.summary.currency" />
        </TabSet>
      </ViewFrame>
    </QueryGate>
    <RulesDialog v-if="dialog === 'rules'" @close="dialog = undefined" />
    <RollForwardDialog
      v-if="dialog === 'roll' && request"
      :request
      :scenario-name="run.scenarioName"
      @close="dialog = undefined"
    />
  </RunGate>
</template>

<style scoped>
.account {
  width: 240px;
}
</style>
