<script setup lang="ts">
import { ClipboardCheck, RotateCcw, SlidersHorizontal } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import type { TradesRequest } from '../../../app/api/trades.ts';
import { formatCount, formatMoneyCompact, formatNumber } from '../../../app/format.ts';
import { hasChanges } from '../../../app/trading/blotter-record.ts';
import type { TradingSummary } from '../../../app/trading/summary.ts';
import { useQuery } from '../../composables/query.ts';
import { BaseButton, CalloutBox, QueryGate, SearchPicker, TabSet, ViewFrame, type Figure } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import ExportOrders from '../hand-off/ExportOrders.vue';
import PreTradeCheck from '../hand-off/PreTradeCheck.vue';
import { usePreTradeCheck } from '../reports/checking.ts';
import ExportProgress from '../reports/ExportProgress.vue';
import { describeStates } from './account-words.ts';
import AccountOrders from './AccountOrders.vue';
import BlockOrders from './BlockOrders.vue';
import { useBlotter } from './blotter.ts';
import BreachTable from './BreachTable.vue';
import CashTable from './CashTable.vue';
import { NO_FILTER } from './order-lines.ts';
import OrderBlotter from './OrderBlotter.vue';
import RecordFillsDialog from './RecordFillsDialog.vue';
import RulesDialog from './RulesDialog.vue';

const props = defineProps<{ request: TradesRequest }>();

const navigation = useNavigation();
const { changes, fills, change } = useBlotter();
// The last answer stays while a change is worked out, so that the blotter keeps its place.
const overview = useQuery('trades.overview', () => props.request, { cache: true, keep: true });
const check = usePreTradeCheck(() => props.request);
// After fills the check sets the whole orders against positions that already contain them, which matters only to an export.
const findings = computed(() => (fills.value ? [] : (check.data?.findings ?? [])));

const dialog = ref<'rules' | 'fills'>();
const chosenTab = ref('blotter');
const accountId = ref<string>();
const filter = ref(NO_FILTER);

const accounts = computed(() => overview.data?.accounts ?? []);
const account = computed(() => accounts.value.find(({ id }) => id === accountId.value) ?? accounts.value[0]);
const accountChoices = computed(() =>
  accounts.value.map(({ id, orderCount }) => ({ value: id, label: id, note: formatCount(orderCount, 'order') })),
);

const tabs = computed(() => {
  const { summary, blocks = [], breaches = [] } = overview.data ?? {};
  return [
    { value: 'blotter', label: 'Blotter', count: summary?.orderCount },
    { value: 'orders', label: 'By account' },
    { value: 'blocks', label: 'Block orders', count: blocks.length },
    { value: 'cash', label: 'Accounts and cash' },
    ...(breaches.length > 0 ? [{ value: 'breaches', label: 'Limits not kept', count: breaches.length }] : []),
  ];
});
const tab = computed(() => (tabs.value.some(({ value }) => value === chosenTab.value) ? chosenTab.value : 'blotter'));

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
    {
      label: 'Limits',
      value: limits,
      note: hasChanges(changes.value) ? 'after your changes' : 'after rounding',
      tone: breachCount > 0 ? 'negative' : undefined,
    },
  ];
}

function restoreAll(): void {
  change('Restore proposed orders', {}, 'The orders are as proposed again');
}
</script>

<template>
  <QueryGate v-slot="{ data }" :query="overview" message="Rounding trades">
    <ViewFrame
      :headline="data.summary.headline"
      :detail="`${data.summary.rules} ${describeStates(accounts)}`"
      :figures="figuresOf(data.summary, data.breaches.length)"
      :fill="tab !== 'blocks'"
    >
      <template #actions>
        <BaseButton :icon="SlidersHorizontal" @click="dialog = 'rules'">Rules…</BaseButton>
        <BaseButton :icon="ClipboardCheck" @click="dialog = 'fills'">Record fills…</BaseButton>
        <ExportOrders :request />
      </template>
      <ExportProgress />
      <CalloutBox v-if="fills" tone="success"
        ><strong>Fills are recorded up to {{ fills.date }}.</strong> Record any others when they come, and solve again
        for new orders.</CalloutBox
      >
      <PreTradeCheck v-else :request />
      <TabSet :model-value="tab" :tabs label="Trades" @update:model-value="chosenTab = $event">
        <template #actions>
          <template v-if="tab === 'orders'">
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
          <span v-else-if="tab === 'cash'" class="small muted">Only the ticked accounts are traded.</span>
          <BaseButton v-else-if="hasChanges(changes) && !fills" small :icon="RotateCcw" @click="restoreAll"
            >Restore proposed orders</BaseButton
          >
          <span v-else-if="tab === 'blotter'" class="small muted">Choose an order to change or skip it.</span>
        </template>
        <OrderBlotter v-if="tab === 'blotter'" v-model:filter="filter" :request :overview="data" :findings />
        <AccountOrders v-else-if="tab === 'orders'" :request :account :currency="data.summary.currency" />
        <BlockOrders v-else-if="tab === 'blocks'" :request :overview="data" />
        <CashTable v-else-if="tab === 'cash'" :overview="data" @open="showOrders" />
        <BreachTable v-else :breaches="data.breaches" :currency="data.summary.currency" />
      </TabSet>
    </ViewFrame>
  </QueryGate>
  <RulesDialog v-if="dialog === 'rules'" @close="dialog = undefined" />
  <RecordFillsDialog
    v-if="dialog === 'fills'"
    :request
    :is-blocked="findings.some(({ blocks }) => blocks)"
    @close="dialog = undefined"
  />
</template>

<style scoped>
.account {
  width: 240px;
}
</style>
