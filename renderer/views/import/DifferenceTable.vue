<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatMoney, formatNumber, signed } from '../../../app/format.ts';
import type { Difference } from '../../../app/import/joining/reconcile.ts';
import { DataTable, type Column } from '../../kit/index.ts';
import ReviewSection from './ReviewSection.vue';

const props = defineProps<{ differences: Difference[]; count: number; currency: string }>();

function amount(value: number, { asset, expected, found }: Difference): string {
  if (asset === undefined) return formatMoney(value, props.currency, 2);
  return formatNumber(value, Number.isInteger(expected) && Number.isInteger(found) ? 0 : 4);
}

const columns = computed((): Column<Difference>[] => [
  { key: 'account', label: 'Account', value: ({ account }) => account },
  { key: 'asset', label: 'Holding', value: ({ asset }) => asset ?? 'Cash', grow: 1 },
  { key: 'expected', label: 'Expected', value: ({ expected }) => expected, format: amount },
  { key: 'found', label: 'In the file', value: ({ found }) => found, format: amount },
  {
    key: 'change',
    label: 'Difference',
    value: ({ expected, found }) => found - expected,
    format: (value, row) => signed(amount(value, row)),
  },
  {
    key: 'value',
    label: 'Worth',
    value: ({ value }) => value,
    format: (value) => signed(formatMoney(value, props.currency)),
  },
]);
const title = computed(() => {
  const all = formatCount(props.count, 'difference');
  return props.differences.length < props.count
    ? `The largest ${formatNumber(props.differences.length)} of ${all}`
    : all;
});
</script>

<template>
  <ReviewSection label="Differences" :title>
    <template #actions><span class="small muted">The file's figures replace ours.</span></template>
    <div class="framed">
      <DataTable
        label="Differences from what we expected"
        :rows="differences"
        :columns
        :row-key="({ account, asset }) => JSON.stringify([account, asset])"
        :max-rows="5"
      />
    </div>
  </ReviewSection>
</template>
