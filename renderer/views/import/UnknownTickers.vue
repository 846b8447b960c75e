<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatMoney } from '../../../app/format.ts';
import type { TickerMatch } from '../../../app/import/joining/choices.ts';
import type { UnknownTicker } from '../../../app/import/joining/tickers.ts';
import { BaseButton, DataTable, SearchPicker, type Choice, type Column } from '../../kit/index.ts';

const props = defineProps<{ unknown: UnknownTicker[]; assetIds: string[]; currency: string }>();
const matches = defineModel<TickerMatch[]>({ required: true });

/** The picker's value is an asset's position, or one of these. */
const ACTIONS = [
  { value: 'cash', label: 'Count as cash', note: 'You sell it' },
  { value: 'omit', label: 'Leave out', note: 'Managed apart' },
];

const SUGGESTION: Column<UnknownTicker> = {
  key: 'suggestion',
  label: 'May be',
  value: (row) => row.suggestion,
  grow: 1,
};

const byTicker = computed(() => new Map(matches.value.map((match) => [match.ticker, match])));
const open = computed(() => props.unknown.filter(({ ticker, held }) => held && !byTicker.value.has(ticker)));
const sellable = computed(() => open.value.filter(({ unvalued }) => !unvalued));
const suggested = computed(() =>
  props.unknown.filter(({ ticker, suggestion }) => suggestion && !byTicker.value.has(ticker)),
);
const assets = computed(() => props.assetIds.map((label, value) => ({ value, label })));

const columns = computed((): Column<UnknownTicker>[] => [
  { key: 'ticker', label: 'Ticker', value: ({ ticker }) => ticker },
  { key: 'files', label: 'In', value: ({ files }) => files.join(', ') },
  {
    key: 'value',
    label: 'Held',
    value: ({ value }) => value,
    format: (value) => formatMoney(value, props.currency),
    width: 120,
  },
  ...(props.unknown.some(({ suggestion }) => suggestion) ? [SUGGESTION] : []),
  { key: 'decision', label: 'What becomes of it', value: (row) => String(valueOf(row) ?? ''), width: 220 },
]);

function choicesFor({ held, unvalued }: UnknownTicker): Choice<string | number>[] {
  return [...(held && !unvalued ? ACTIONS : [{ value: 'omit', label: 'Leave out' }]), ...assets.value];
}

function valueOf({ ticker, held }: UnknownTicker): string | number | undefined {
  const match = byTicker.value.get(ticker);
  return match?.action === 'match'
    ? props.assetIds.indexOf(match.asset)
    : (match?.action ?? (held ? undefined : 'omit'));
}

function decide(tickers: UnknownTicker[], valueFor: (ticker: UnknownTicker) => string | number): void {
  const decided = tickers.map((unknown): TickerMatch => {
    const [{ ticker }, value] = [unknown, valueFor(unknown)];
    return typeof value === 'number'
      ? { ticker, action: 'match', asset: props.assetIds[value] }
      : { ticker, action: value === 'cash' ? 'cash' : 'omit' };
  });
  matches.value = [...new Map([...matches.value, ...decided].map((match) => [match.ticker, match])).values()];
}
</script>

<template>
  <section class="stack" aria-label="Unknown tickers">
    <div class="spread">
      <h3>{{ formatCount(unknown.length, 'ticker') }} not in the market</h3>
      <div class="row">
        <BaseButton
          v-if="suggested.length > 0"
          small
          @click="decide(suggested, ({ suggestion = '' }) => assetIds.indexOf(suggestion))"
        >
          Accept {{ formatCount(suggested.length, 'suggestion') }}
        </BaseButton>
        <template v-if="open.length > 0">
          <BaseButton v-if="sellable.length > 0" small @click="decide(sellable, () => 'cash')"
            >Count the rest as cash</BaseButton
          >
          <BaseButton small @click="decide(open, () => 'omit')">Leave the rest out</BaseButton>
        </template>
      </div>
    </div>
    <div class="framed">
      <DataTable
        label="Tickers not in the market"
        :rows="unknown"
        :columns
        :row-key="({ ticker }) => ticker"
        :max-rows="4"
      >
        <template #cell-decision="{ row }">
          <SearchPicker
            class="picker"
            hide-label
            :label="`What becomes of ${row.ticker}`"
            placeholder="Match or decide…"
            :options="choicesFor(row)"
            :model-value="valueOf(row)"
            @update:model-value="decide([row], () => $event)"
          />
        </template>
      </DataTable>
    </div>
  </section>
</template>

<style scoped>
.picker {
  flex: 1;
}

.picker :deep(.control) {
  height: 26px;
  min-height: 0;
}
</style>
