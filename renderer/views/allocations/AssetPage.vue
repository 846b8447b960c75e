<script setup lang="ts">
import { computed } from 'vue';
import type { AssetDetail, AssetHolder } from '../../../app/analysis/asset-detail.ts';
import { NEGLIGIBLE_WEIGHT } from '../../../app/analysis/figures.ts';
import { spellAmount, spellBp } from '../../../app/analysis/wording.ts';
import { assetTradesChart } from '../../../app/charts/allocation.ts';
import { heightForRows } from '../../../app/charts/parts.ts';
import { formatCount, formatPercent, signed } from '../../../app/format.ts';
import { ChartView, DataTable, PanelCard, QueryGate, ViewFrame, type Column, type Figure } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useRunQuery } from '../analysis/run-query.ts';
import AssetBlocks from './AssetBlocks.vue';
import { activeColumns, tradeColumn, weightColumns } from './columns.ts';

const MOST_A_SIDE = 10;

const { id } = defineProps<{ id: string }>();
const navigation = useNavigation();
const asset = useRunQuery('analysis.asset', () => ({ asset: id }), { keep: true });

const traders = computed(
  () => asset.data?.holders.filter(({ before, after }) => Math.abs(after - before) >= NEGLIGIBLE_WEIGHT) ?? [],
);
const largest = computed(() => [
  ...traders.value.filter(({ trade }) => trade > 0).slice(0, MOST_A_SIDE),
  ...traders.value.filter(({ trade }) => trade < 0).slice(-MOST_A_SIDE),
]);

const columns = computed((): Column<AssetHolder>[] => [
  { key: 'id', label: 'Account', grow: true, value: (row) => row.id },
  ...activeColumns(asset.data?.holders ?? []),
  ...weightColumns<AssetHolder>(),
  tradeColumn('Trade', ({ trade }) => trade, asset.data?.currency ?? ''),
]);

function nettedFigures({ net, currency, shareOfVolume, priceMove }: AssetDetail): Figure[] {
  return [
    {
      label: 'Net order',
      term: 'pooledTrade',
      value: signed(spellAmount(net, currency)),
      note: 'what reaches the market',
    },
    {
      label: 'Share of daily volume',
      term: 'participation',
      value: formatPercent(shareOfVolume ?? NaN, 1),
      note: shareOfVolume === undefined ? 'no volume is known' : 'of a typical day',
    },
    { label: 'Price move', term: 'impact', value: signed(spellBp(priceMove)), note: 'from the pooled order' },
  ];
}

function blockFigures({ blocks, currency }: AssetDetail): Figure[] {
  return blocks.map(({ side, amount, priceMove }) => ({
    label: side === 'buy' ? 'Buy block' : 'Sell block',
    term: 'blockOrder',
    value: spellAmount(amount, currency),
    note: `at a price move of ${signed(spellBp(priceMove))}`,
  }));
}

function figuresOf(detail: AssetDetail): Figure[] {
  const { before, after, benchmark, expectedReturn, volatility, holderCount, tradesInBlocks } = detail;
  const active: Figure = {
    label: 'Active weight',
    term: 'activeWeight',
    value: signed(formatPercent(after - (benchmark ?? 0))),
    note: `benchmarks hold ${formatPercent(benchmark ?? 0)}`,
  };
  return [
    ...(benchmark === undefined ? [] : [active]),
    {
      label: 'Firm’s weight',
      value: formatPercent(after),
      note: `from ${formatPercent(before)}, in ${formatCount(holderCount, 'account')}`,
    },
    ...(tradesInBlocks ? blockFigures(detail) : nettedFigures(detail)),
    {
      label: 'Expected return',
      term: 'expectedReturn',
      value: formatPercent(expectedReturn),
      note: `a year, at ${formatPercent(volatility, 1)} risk`,
    },
  ];
}
</script>

<template>
  <QueryGate v-slot="{ data }" :query="asset">
    <ViewFrame
      :headline="data.headline"
      :detail="data.name ? `${data.name}. ${data.detail}` : data.detail"
      :figures="figuresOf(data)"
    >
      <AssetBlocks v-if="data.blocks.length" :asset="data" />
      <PanelCard
        v-if="largest.length"
        title="Who buys and who sells"
        :subtitle="`${largest.length < traders.length ? `The ${MOST_A_SIDE} largest on each side. ` : ''}Click to open an account.`"
      >
        <ChartView
          :label="`Trades in ${data.id} by account`"
          :build="(theme) => assetTradesChart({ holders: largest, currency: data.currency }, theme)"
          :height="heightForRows(largest.length, 22, 60)"
          @select="navigation.go('allocations', { account: largest[$event.dataIndex].id })"
        />
      </PanelCard>
      <PanelCard title="Accounts" subtitle="Weights are of each account’s own value." flush>
        <DataTable
          label="Accounts in this asset"
          :rows="data.holders"
          :columns
          :row-key="(row) => row.id"
          empty="No account holds it, before or after."
          @activate="navigation.go('allocations', { account: $event.id })"
        />
      </PanelCard>
    </ViewFrame>
  </QueryGate>
</template>
