<script setup lang="ts">
import { Spline } from '@lucide/vue';
import { computed } from 'vue';
import type { Position } from '../../../app/analysis/account-detail.ts';
import { largestOf, riskContributionChart } from '../../../app/charts/allocation.ts';
import { heightForRows } from '../../../app/charts/parts.ts';
import { formatPercent } from '../../../app/format.ts';
import {
  BaseButton,
  ChartView,
  DataTable,
  PanelCard,
  QueryGate,
  StatusBadge,
  TermTip,
  ViewFrame,
  type Column,
} from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { showLimit } from '../../stores/places.ts';
import { rebalanceFigures } from '../analysis/figures.ts';
import { LIMIT_COST_NOTE, limitColumns, limitKey } from '../analysis/limit-columns.ts';
import { useRunQuery } from '../analysis/run-query.ts';
import { activeColumns, assetColumn, tradeColumn, weightColumns } from './columns.ts';
import CapsCard from './CapsCard.vue';
import CashCard from './CashCard.vue';
import ExposureCard from './ExposureCard.vue';
import PositionsCard from './PositionsCard.vue';

const MOST_RISKS = 12;
const BOUND_NAMES = { min: 'At its minimum', max: 'At its maximum' };
const BOUND_COLUMN: Column<Position> = {
  key: 'bound',
  label: 'Weight limit',
  width: 128,
  grow: 1,
  value: ({ atBound }) => atBound && BOUND_NAMES[atBound],
};

const { id } = defineProps<{ id: string }>();
const navigation = useNavigation();
const account = useRunQuery('analysis.account', () => ({ account: id }), { keep: true });

const riskName = computed(() => (account.data?.hasBenchmark ? 'tracking error' : 'volatility'));
const risks = computed(() =>
  largestOf(account.data?.positions.filter(({ risk }) => risk !== 0) ?? [], MOST_RISKS, ({ risk }) => risk),
);

const percent = (fraction: number): string => formatPercent(fraction);
const columns = computed((): Column<Position>[] => [
  assetColumn(),
  ...activeColumns(account.data?.positions ?? []),
  ...weightColumns<Position>(),
  tradeColumn('Trade', ({ trade }) => trade, account.data?.currency ?? ''),
  {
    key: 'risk',
    label: 'Part of risk',
    term: 'riskContribution',
    width: 110,
    value: ({ risk }) => risk,
    format: percent,
  },
  ...(account.data?.positions.some(({ atBound }) => atBound) ? [BOUND_COLUMN] : []),
]);
</script>

<template>
  <QueryGate v-slot="{ data }" :query="account">
    <ViewFrame :headline="data.headline" :detail="data.detail" :figures="rebalanceFigures(data, data.currency)">
      <template #actions>
        <StatusBadge v-if="data.hypothetical"><TermTip term="hypothetical">Hypothetical</TermTip></StatusBadge>
        <BaseButton v-if="!data.idle" :icon="Spline" @click="navigation.go('what-if', { tab: 'frontier', account: id })"
          >Its frontier</BaseButton
        >
      </template>
      <CashCard v-if="!data.hypothetical || data.cashFlow || data.otherHoldings.length" :account="data" />
      <PositionsCard v-if="data.positions.length" :positions="data.positions" :has-benchmark="data.hasBenchmark" />
      <CapsCard v-if="data.caps.length" :caps="data.caps" />
      <div v-if="risks.length || data.exposures.length" class="columns">
        <ExposureCard v-if="data.exposures.length" :exposures="data.exposures" />
        <PanelCard
          v-if="risks.length"
          title="Where its risk comes from"
          term="riskContribution"
          :subtitle="`The largest parts of its ${percent(data.after.trackingError)} ${riskName}.`"
        >
          <ChartView
            label="Risk contributions"
            :build="(theme) => riskContributionChart(risks, riskName, theme)"
            :height="heightForRows(risks.length, 22, 60)"
            fill
            @select="navigation.go('allocations', { asset: risks[$event.dataIndex].id })"
          />
        </PanelCard>
      </div>
      <PanelCard
        v-if="!data.idle"
        title="Limits that bind"
        term="bindingLimit"
        :subtitle="`${LIMIT_COST_NOTE} Choose a limit to edit it.`"
        flush
      >
        <DataTable
          label="The account’s binding limits"
          :rows="data.binding"
          :columns="limitColumns(data.currency)"
          :row-key="limitKey"
          empty="None of its own limits holds it back."
          @activate="showLimit($event, id)"
        />
      </PanelCard>
      <PanelCard title="Positions" flush>
        <DataTable
          label="The account’s positions"
          :rows="data.positions"
          :columns
          :row-key="(row) => row.id"
          empty="It holds only cash."
          @activate="navigation.go('allocations', { asset: $event.id })"
        />
      </PanelCard>
    </ViewFrame>
  </QueryGate>
</template>
