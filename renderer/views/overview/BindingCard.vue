<script setup lang="ts">
import { computed, ref } from 'vue';
import type { LimitGroup, PricedLimit } from '../../../app/analysis/binding.ts';
import { formatMoney, formatMoneyCompact, formatNumber } from '../../../app/format.ts';
import { DataTable, PanelCard, QueryGate, SegmentedControl } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { LIMIT_COST_NOTE, limitColumns, limitKey } from '../analysis/limit-columns.ts';
import { useRunQuery } from '../analysis/run-query.ts';

const { currency } = defineProps<{ currency: string }>();
const navigation = useNavigation();
const binding = useRunQuery('analysis.binding');

const LISTINGS = [
  { value: 'limit', label: 'By limit' },
  { value: 'account', label: 'By account' },
];
const listing = ref('limit');

const groupColumns = computed(() =>
  limitColumns<LimitGroup>(
    currency,
    { key: 'costliest', label: 'Costs most in', value: ({ costliest }) => costliest },
    {
      key: 'count',
      label: 'Accounts',
      value: ({ accountCount }) => accountCount,
      format: (count) => formatNumber(count),
    },
  ),
);
const accountColumns = computed(() =>
  limitColumns<PricedLimit>(currency, { key: 'account', label: 'Account', value: ({ account }) => account }),
);
const firmColumns = computed(() =>
  limitColumns<PricedLimit>(currency, {
    key: 'price',
    label: 'Shadow price',
    term: 'shadowPrice',
    width: 220,
    value: ({ shadowPrice }) => shadowPrice,
    format: (price) => `${formatMoney(1e6 * price, currency)} for each ${formatMoneyCompact(1e6, currency)} of room`,
  }),
);
const firmPoint = computed(
  () => `1% of the total value${binding.data?.blocks.length ? ', or of daily volume for the participation cap' : ''}`,
);

function openBlock({ source }: PricedLimit): void {
  if ('asset' in source) navigation.go('allocations', { asset: source.asset });
}
</script>

<template>
  <PanelCard title="Limits that bind" term="bindingLimit" :subtitle="binding.data?.sentence" flush>
    <template v-if="binding.data?.groups.length" #actions>
      <SegmentedControl v-model="listing" label="List the limits" hide-label :options="LISTINGS" />
    </template>
    <QueryGate v-slot="{ data }" :query="binding">
      <DataTable
        v-if="listing === 'limit'"
        label="Binding limits"
        :rows="data.groups"
        :columns="groupColumns"
        :row-key="(row) => `${row.label} ${row.level}`"
        empty="No account’s own limit binds."
        @activate="navigation.go('allocations', { account: $event.costliest })"
      />
      <DataTable
        v-else
        label="Binding limits by account"
        :rows="data.accounts"
        :columns="accountColumns"
        :row-key="limitKey"
        empty="No account’s own limit binds."
        @activate="navigation.go('allocations', { account: $event.account })"
      />
      <p v-if="data.groups.length" class="small muted note">
        {{ LIMIT_COST_NOTE }}
        <template v-if="listing === 'account' && data.accounts.length < data.accountLimitCount">
          These are the costliest {{ formatNumber(data.accounts.length) }} of
          {{ formatNumber(data.accountLimitCount) }}; an account’s page lists all of its own.
        </template>
      </p>
    </QueryGate>
  </PanelCard>
  <PanelCard
    v-if="binding.data?.firm.length"
    title="Firm limits that bind"
    term="firmLimit"
    :subtitle="`What more room would gain a year. Every account faces the same shadow price, and a point is ${firmPoint}.`"
    flush
  >
    <DataTable
      label="Binding firm limits"
      :rows="binding.data.firm"
      :columns="firmColumns"
      :row-key="limitKey"
      @activate="navigation.go('firm', { limit: $event.source })"
    />
  </PanelCard>
  <PanelCard
    v-if="binding.data?.blocks.length"
    title="Blocks at their cap"
    term="maxParticipation"
    subtitle="What one more point of the asset’s daily volume would gain a year. Choose a block to open its asset."
    flush
  >
    <DataTable
      label="Blocks at their cap"
      :rows="binding.data.blocks"
      :columns="firmColumns"
      :row-key="limitKey"
      @activate="openBlock"
    />
  </PanelCard>
</template>

<style scoped>
.note {
  padding: var(--space-2) var(--space-4);
  border-top: 1px solid var(--border);
}
</style>
