<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import type { View } from '../../../../app/scenario/estimate-options.ts';
import type { QueryError } from '../../../composables/query.ts';
import { BaseButton, NumberField, PanelCard, type Choice } from '../../../kit/index.ts';
import { useScenarioStore } from '../../../stores/scenario.ts';
import BasketField from './BasketField.vue';
import { useEstimateDraft } from './draft.ts';

const { ids, error } = defineProps<{ ids: string[]; error?: QueryError }>();

const store = useScenarioStore();
const draft = useEstimateDraft();
const views = computed(() => draft.options.views ?? []);
const assets = computed((): Choice[] => {
  const excluded = new Set(draft.options.excludedAssets);
  const names = new Map(store.scenario.market.assets.map(({ id, name }) => [id, name]));
  return ids.filter((id) => !excluded.has(id)).map((id) => ({ value: id, label: id, note: names.get(id) }));
});

function update(index: number, change: Partial<View>): void {
  draft.change({ views: views.value.map((view, at) => (at === index ? { ...view, ...change } : view)) });
}

/** A new view starts on the first asset that has none, at the return that it has now. */
function add(): void {
  const { market } = store.scenario;
  const free = market.assets.findIndex(({ id }) => !views.value.some(({ asset }) => asset === id));
  const k = Math.max(free, 0);
  const expectedReturn = Number(market.expectedReturns[k].toFixed(3));
  draft.change({ views: [...views.value, { asset: market.assets[k].id, expectedReturn, confidence: 0.5 }] });
}

function remove(index: number): void {
  const others = views.value.filter((_, at) => at !== index);
  draft.change({ views: others.length > 0 ? others : undefined });
}

function errorAt(index: number, key: keyof View): string | undefined {
  return error?.field?.join('.') === `views.${index}.${key}` ? error.message : undefined;
}
</script>

<template>
  <PanelCard
    title="Your views"
    term="blackLitterman"
    subtitle="At 50% confidence a view moves the estimate halfway from the CAPM to itself, and related assets move with it. A basket is weighted as the market portfolio is, or else equally."
  >
    <template #actions><BaseButton :icon="Plus" small @click="add">Add a view</BaseButton></template>
    <p v-if="views.length === 0" class="muted">No views yet, so the expected returns are the CAPM's.</p>
    <div v-for="(view, index) in views" :key="index" class="view" role="group" :aria-label="`View ${index + 1}`">
      <BasketField
        label="Asset"
        :hide-label="index > 0"
        :assets
        :model-value="view.asset"
        :error="errorAt(index, 'asset')"
        @update:model-value="update(index, { asset: $event })"
      />
      <BasketField
        label="Compared with"
        none="Nothing: an absolute view"
        :hide-label="index > 0"
        :assets
        :model-value="view.versus"
        :error="errorAt(index, 'versus')"
        @update:model-value="update(index, { versus: $event })"
      />
      <NumberField
        label="Will return"
        unit="percent"
        :hide-label="index > 0"
        :suffix="view.versus ? '% a year more' : '% a year'"
        :model-value="view.expectedReturn"
        @update:model-value="update(index, { expectedReturn: $event })"
      />
      <NumberField
        label="Confidence"
        unit="percent"
        positive
        :hide-label="index > 0"
        :max="1"
        :model-value="view.confidence"
        :error="errorAt(index, 'confidence')"
        @update:model-value="update(index, { confidence: $event })"
      />
      <BaseButton
        :class="{ labelled: index === 0 }"
        variant="ghost"
        :icon="X"
        :label="`Remove view ${index + 1}`"
        @click="remove(index)"
      />
    </div>
  </PanelCard>
</template>

<style scoped>
.view {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 3fr)) repeat(2, minmax(0, 2fr)) auto;
  align-items: start;
  gap: var(--space-4);
}

/* Level with the fields, below their labels. */
.labelled {
  margin-top: 22px;
}
</style>
