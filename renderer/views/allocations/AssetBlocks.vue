<script setup lang="ts">
import { computed } from 'vue';
import type { AssetBlock, AssetDetail } from '../../../app/analysis/asset-detail.ts';
import { formatNumber, formatPercent, signed } from '../../../app/format.ts';
import { DataTable, PanelCard, type Column } from '../../kit/index.ts';
import { bpCell } from '../analysis/figures.ts';

const { asset } = defineProps<{ asset: AssetDetail }>();

const whole = (value: number): string => formatNumber(value);
const isCapped = computed(() => asset.blocks.some(({ amountPerPoint }) => amountPerPoint !== undefined));

const columns = computed(() => {
  const money = (key: 'amount' | 'impactCost' | 'cap' | 'amountPerPoint', label: string): Column<AssetBlock> => ({
    key,
    label,
    unit: asset.currency,
    width: key === 'amountPerPoint' ? 150 : 130,
    value: (block) => block[key],
    format: whole,
  });
  const all: Column<AssetBlock>[] = [
    { key: 'side', label: 'Block', width: 60, value: ({ side }) => (side === 'buy' ? 'Buys' : 'Sells') },
    { key: 'accounts', label: 'Accounts', width: 80, value: ({ accountCount }) => accountCount, format: whole },
    money('amount', 'Value'),
    {
      key: 'volume',
      label: 'Of daily volume',
      term: 'participation',
      width: 130,
      value: ({ shareOfVolume }) => shareOfVolume,
      format: (share) => formatPercent(share),
    },
    { key: 'move', label: 'Price move', value: ({ priceMove }) => priceMove, format: (move) => signed(bpCell(move)) },
    money('impactCost', 'Impact cost'),
    money('cap', 'Cap'),
    money('amountPerPoint', 'Cost a point'),
  ];
  return all.filter((column) => asset.blocks.some((block) => column.value(block) !== undefined));
});

const subtitle = computed(() => {
  const point = isCapped.value ? ' A point is 1% of daily volume, and its cost is what the cap forgoes a year.' : '';
  return `By the market’s own estimate of impact.${point}`;
});
</script>

<template>
  <PanelCard title="Blocks" term="blockOrder" :subtitle flush>
    <DataTable label="The asset’s blocks" :rows="asset.blocks" :columns :row-key="(row) => row.side" />
  </PanelCard>
</template>
