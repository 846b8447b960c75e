<script setup lang="ts">
import { computed } from 'vue';
import { ownEntry } from '../../../../app/collections.ts';
import { isSame } from '../../../../app/editing/records.ts';
import type { EstimateOptions } from '../../../../app/scenario/estimate-options.ts';
import { namesOf } from '../../../../app/terms/tags.ts';
import { SearchPicker } from '../../../kit/index.ts';
import { useScenarioStore } from '../../../stores/scenario.ts';
import { useEstimateDraft } from './draft.ts';

/** What the CAPM's betas are measured against. `indices` are the series of the history, if there is one. */
const { indices } = defineProps<{ indices?: string[]; error?: string }>();

type Source = Pick<EstimateOptions, 'marketWeights' | 'marketIndex'> & { label: string };

const store = useScenarioStore();
const draft = useEstimateDraft();

/** Weights are copied as they are now, so that a later change of a model changes no estimate unasked. */
const weighted = computed((): Source[] => {
  const { market, models = [], accounts } = store.scenario;
  const scored = (name: string): Record<string, number> =>
    Object.fromEntries(market.assets.map(({ id, scores }) => [id, ownEntry<number>(scores, name) ?? 0]));
  return [
    ...namesOf(market.assets, 'scores').map((name) => ({ label: `Weighted by ${name}`, marketWeights: scored(name) })),
    ...models.map(({ name, weights }) => ({ label: `The model ${name}`, marketWeights: weights })),
    ...accounts.flatMap(({ id, benchmark, model }) =>
      benchmark && !model ? { label: `The benchmark of ${id}`, marketWeights: benchmark } : [],
    ),
  ].filter(({ marketWeights }) => Object.values(marketWeights).every((weight) => weight >= 0));
});
const sources = computed((): Source[] => [
  { label: 'Equal weights in the stocks', marketWeights: 'equal' },
  ...weighted.value,
  ...(indices ? [{ label: 'The stocks’ average return, as an index' }] : []),
  ...(indices ?? []).map((id) => ({ label: `${id}, as an index`, marketIndex: id })),
]);
const chosen = computed(() => {
  const { marketWeights = indices ? undefined : 'equal', marketIndex } = draft.options;
  return sources.value.findIndex((source) =>
    marketWeights
      ? isSame(source.marketWeights, marketWeights)
      : !source.marketWeights && source.marketIndex === marketIndex,
  );
});

function choose(at: number): void {
  const { marketWeights, marketIndex } = sources.value[at];
  draft.change({ marketWeights, marketIndex, ...(!marketWeights && { marketRiskAversion: undefined }) });
}
</script>

<template>
  <SearchPicker
    label="Market portfolio"
    :options="sources.map(({ label }, value) => ({ label, value }))"
    :model-value="chosen"
    :placeholder="draft.options.marketWeights ? 'The weights chosen earlier' : draft.options.marketIndex"
    :error
    @update:model-value="choose"
  />
</template>
