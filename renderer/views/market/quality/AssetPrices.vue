<script setup lang="ts">
import { Undo2 } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { priceChart } from '../../../../app/charts/market.ts';
import {
  exclusionKey,
  exclusionsOf,
  setAssetsExcluded,
  setExcluded,
  type Exclusion,
} from '../../../../app/market/quality/exclusions.ts';
import type { Finding } from '../../../../app/market/quality/findings.ts';
import { useQuery } from '../../../composables/query.ts';
import { BaseButton, ChartView, CheckField, PanelCard, QueryGate } from '../../../kit/index.ts';
import DateField from '../parts/DateField.vue';
import { useEstimateDraft } from '../estimate/draft.ts';
import { FINDING_WORDS, spellDates } from './words.ts';

const { span, asset, finding } = defineProps<{
  span: { history: string; from?: string; to?: string };
  asset: string;
  /** The one that is open, among the asset's `findings`. */
  finding?: Finding;
  findings: Finding[];
}>();

const draft = useEstimateDraft();
const prices = useQuery('market.prices', () => ({ ...span, asset }), { keep: true });
const isReturns = computed(() => prices.data?.kind === 'returns');

const isExcluded = computed({
  get: () => draft.options.excludedAssets?.includes(asset) ?? false,
  set: (excluded) => draft.change(setAssetsExcluded(draft.options, [asset], excluded)),
});
const exclusions = computed(() => exclusionsOf(draft.options).filter(({ observation }) => observation.asset === asset));

const date = ref<string>();
const dateFault = computed(() => {
  if (date.value === undefined || !prices.data) return undefined;
  const value = prices.data.values[prices.data.dates.indexOf(date.value)];
  return Number.isFinite(value) ? undefined : `${asset} has no value on that date in the window.`;
});
watch(
  () => asset,
  () => (date.value = undefined),
);

function excludeDate(list: Exclusion['list']): void {
  if (date.value === undefined || dateFault.value) return;
  draft.change(setExcluded(draft.options, [{ list, observation: { asset, date: date.value } }], true));
  date.value = undefined;
}

function describe({ list, observation }: Exclusion): string {
  return `${list === 'excludedPrices' ? 'price' : 'return'} of ${spellDates(observation.date, observation.until)}`;
}
</script>

<template>
  <PanelCard :title="asset" :subtitle="isReturns ? 'Growth of 100' : 'Price, as imported'">
    <template #actions><CheckField v-model="isExcluded" label="Exclude this asset" /></template>
    <p v-if="finding" class="small">
      <strong>{{ FINDING_WORDS[finding.kind].label }}, {{ spellDates(finding.from, finding.to) }}.</strong>
      {{ FINDING_WORDS[finding.kind].meaning }}
    </p>
    <QueryGate v-slot="{ data }" :query="prices" message="Opening the prices">
      <ChartView
        :label="`Price history of ${data.id}`"
        :build="(theme) => priceChart(data, data.id === asset ? findings : [], theme)"
        :height="180"
        fill
      />
    </QueryGate>
    <div class="row by-date">
      <DateField v-model="date" label="Date to exclude" hide-label :error="dateFault" />
      <BaseButton v-if="!isReturns" @click="excludeDate('excludedPrices')">Exclude price</BaseButton>
      <BaseButton @click="excludeDate('excludedReturns')">Exclude return</BaseButton>
    </div>
    <div v-if="exclusions.length" class="row restore">
      <BaseButton
        v-for="exclusion in exclusions"
        :key="exclusionKey(exclusion)"
        variant="ghost"
        small
        :icon="Undo2"
        @click="draft.change(setExcluded(draft.options, [exclusion], false))"
      >
        Restore {{ describe(exclusion) }}
      </BaseButton>
    </div>
  </PanelCard>
</template>

<style scoped>
.by-date {
  align-items: start;
}

.by-date > :first-child {
  width: 150px;
}

.restore {
  flex-wrap: wrap;
  max-height: 64px;
  overflow: auto;
}
</style>
