<script setup lang="ts">
import { Columns3Cog, Download } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import type { TradesRequest } from '../../../app/api/trades.ts';
import type { Layout } from '../../../app/reports/document/layout.ts';
import type { OrderFile } from '../../../app/reports/document/order-files.ts';
import type { FindingKind } from '../../../app/trading/check/findings.ts';
import { call } from '../../api/client.ts';
import { ActionMenu, type MenuItem } from '../../kit/index.ts';
import ConfirmExport from '../reports/ConfirmExport.vue';
import { useExporting } from '../reports/exporting.ts';
import LayoutsDialog from './LayoutsDialog.vue';
import { useOrderSettings } from './order-settings.ts';
import OrderFields from './OrderFields.vue';

interface Format {
  file: OrderFile;
  label: string;
  holds: string;
  layout?: Layout;
}

const props = defineProps<{ request: TradesRequest }>();

const FORMATS: Format[] = [
  {
    file: 'workbook',
    label: 'Everything (Excel)',
    holds: 'The trade list, the blocks, their allocation and the cash.',
  },
  { file: 'trades', label: 'Trade list (CSV)', holds: 'A line for each account and asset.' },
  { file: 'blocks', label: 'Block orders (CSV)', holds: 'A line for each asset, over all accounts.' },
  { file: 'split', label: 'Allocation by account (CSV)', holds: 'Each account’s part of each block.' },
  { file: 'basket', label: 'Interactive Brokers basket (CSV)', holds: 'For BasketTrader: day orders, sales first.' },
  { file: 'fix', label: 'FIX 4.4 orders', holds: 'A message for each block and side, with its accounts.' },
];

const [exporting, settings] = [useExporting(), useOrderSettings()];
void settings.load();

const chosen = shallowRef<Format>();
const editsLayouts = ref(false);

const items = computed((): MenuItem[] => {
  const own = settings.layouts.map((layout): Format => ({
    file: 'layout',
    label: `Layout: ${layout.name}`,
    holds: 'Your own columns, sales first.',
    layout,
  }));
  return [
    ...[...FORMATS, ...own].map((format) => ({ label: format.label, action: () => (chosen.value = format) })),
    { label: 'Column layouts…', icon: Columns3Cog, action: () => (editsLayouts.value = true) },
  ];
});

const fileRequest = computed(() => {
  if (!chosen.value) return undefined;
  const { file, layout } = chosen.value;
  const { sender, target, ...options } = settings.options;
  return { ...props.request, file, options: { ...options, ...(file === 'fix' && { sender, target }), layout } };
});

function save(confirmed: FindingKind[]): void {
  const input = fileRequest.value;
  chosen.value = undefined;
  if (input) void exporting.start((watching) => call('trades.export', { ...input, confirmed }, watching));
}
</script>

<template>
  <ActionMenu label="Export" text="Export" :icon="Download" :items :disabled="!!exporting.progress" />
  <ConfirmExport
    v-if="chosen && fileRequest"
    :title="chosen.label"
    :description="chosen.holds"
    :request="fileRequest"
    @confirm="save"
    @close="chosen = undefined"
  >
    <OrderFields :file="chosen.file" />
  </ConfirmExport>
  <LayoutsDialog v-if="editsLayouts" @close="editsLayouts = false" />
</template>
