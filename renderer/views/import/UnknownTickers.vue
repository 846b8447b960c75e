<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatMoney } from '../../../app/format.ts';
import type { TickerMatch } from '../../../app/import/joining/choices.ts';
import type { UnknownTicker } from '../../../app/import/joining/tickers.ts';
import { BaseButton, DataTable, SearchPicker, type Choice, type Column } from '../../kit/index.ts';
import { replacing } from './answers.ts';
import ReviewSection from './ReviewSection.vue';

const props = defineProps<{ unknown: UnknownTicker[]; assetIds: string[]; currency: string }>();
const matches = defineModel<TickerMatch[]>({ required: true });

/** The picker's value is an asset's position, or one of these. */
const KEEP = { value: 'keep', label: 'Keep as other holding', note: 'Owned, never traded' };
const LEAVE_OUT = { value: 'keep', label: 'Leave out' };
const IS_CASH = { value: 'isCash', label: 'It is cash', note: 'As a sweep fund is' };

const NAME: Column<UnknownTicker> = { key: 'name', label: 'Name', value: ({ name }) => name };
const SUGGESTION: Column<UnknownTicker> = {
  key: 'suggestion',
  label: 'May be',
  value: (row) => row.suggestion,
  grow: 1,
};

const open = computed(() => props.unknown.filter((row) => valueOf(row) === undefined));
const suggested = computed(() => props.unknown.filter(({ suggestion, choice }) => suggestion && !choice));
const assets = computed(() => props.assetIds.map((label, value) => ({ value, label })));

const columns = computed((): Column<UnknownTicker>[] => [
  { key: 'ticker', label: 'Ticker', value: ({ ticker }) => ticker },
  ...(props.unknown.some(({ name, ticker }) => name && name !== ticker) ? [NAME] : []),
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

function choicesFor({ held, isTarget, value }: UnknownTicker): Choice<string | number>[] {
  const isOwned = held && (!isTarget || value !== undefined);
  return [isOwned ? KEEP : LEAVE_OUT, ...(held ? [IS_CASH] : []), ...assets.value];
}

function valueOf({ choice, isTarget, held, namesake }: UnknownTicker): string | number | undefined {
  if (choice?.action === 'match') return props.assetIds.indexOf(choice.asset);
  return choice?.action ?? (isTarget || (held && namesake) ? undefined : 'keep');
}

function decide(tickers: UnknownTicker[], valueFor: (ticker: UnknownTicker) => string | number): void {
  const decided = tickers.map((unknown): TickerMatch => {
    const [{ ticker }, value] = [unknown, valueFor(unknown)];
    return typeof value === 'number'
      ? { ticker, action: 'match', asset: props.assetIds[value] }
      : { ticker, action: value === 'isCash' ? 'isCash' : 'keep' };
  });
  matches.value = replacing(matches.value, decided, 'ticker');
}
</script>

<template>
  <ReviewSection label="Unknown tickers" :title="`${formatCount(unknown.length, 'ticker')} not in the market`">
    <template #actions>
      <BaseButton
        v-if="suggested.length > 0"
        small
        @click="decide(suggested, ({ suggestion = '' }) => assetIds.indexOf(suggestion))"
      >
        Accept {{ formatCount(suggested.length, 'suggestion') }}
      </BaseButton>
      <BaseButton v-if="open.length > 0" small @click="decide(open, () => 'keep')">{{
        open.every(({ isTarget }) => isTarget) ? 'Leave the rest out' : 'Keep the rest apart'
      }}</BaseButton>
    </template>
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
            class="in-cell"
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
  </ReviewSection>
</template>
