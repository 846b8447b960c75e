<script setup lang="ts">
import { computed } from 'vue';
import type { HistorySummary } from '../../../../app/api/market.ts';
import { defaultCovariance, ESTIMATE_DEFAULTS } from '../../../../app/scenario/estimate-options.ts';
import { describeSupplied } from '../../../../app/market/refresh/supplied.ts';
import type { QueryError } from '../../../composables/query.ts';
import { CalloutBox, CheckField, PanelCard, SelectField } from '../../../kit/index.ts';
import { useScenarioStore } from '../../../stores/scenario.ts';
import { COVARIANCE_CHOICES, noteOn } from './choices.ts';
import CostsCard from './CostsCard.vue';
import { useEstimateDraft } from './draft.ts';
import OptionField from './OptionField.vue';
import ReturnsCard from './ReturnsCard.vue';
import ViewsCard from './ViewsCard.vue';
import WindowCard from './WindowCard.vue';

const { history, error } = defineProps<{ history: HistorySummary; error?: QueryError }>();

const store = useScenarioStore();
const draft = useEstimateDraft();

const returns = computed({
  get: () => draft.options.returns ?? ESTIMATE_DEFAULTS.returns,
  set: (chosen) => draft.change({ returns: chosen }),
});
const covariance = computed({
  get: () => {
    const excluded = new Set(draft.options.excludedAssets);
    const included = history.ids.filter((id) => !excluded.has(id)).length;
    return draft.options.covariance ?? defaultCovariance(Math.min(included, draft.options.mostTraded ?? Infinity));
  },
  set: (chosen) => draft.change({ covariance: chosen }),
});
const ownFigures = computed(() => describeSupplied(store.scenario.market));

function errorAt(option: string): string | undefined {
  return error?.field?.[0] === option ? error.message : undefined;
}
</script>

<template>
  <CalloutBox v-if="ownFigures">
    Estimating {{ draft.replacesOwnFigures ? 'replaces' : 'keeps' }} your own {{ ownFigures }}.
    <template #actions><CheckField v-model="draft.replacesOwnFigures" label="Replace my own figures" /></template>
  </CalloutBox>
  <div class="cards">
    <WindowCard :history :error-at />
    <CostsCard />
    <ReturnsCard v-model="returns" :indices="history.ids" :error-at />
    <PanelCard title="Covariance" term="covariance" :subtitle="noteOn(COVARIANCE_CHOICES, covariance)">
      <div class="form-grid">
        <SelectField
          v-model="covariance"
          label="Covariance method"
          :options="COVARIANCE_CHOICES"
          :error="errorAt('covariance')"
        />
        <OptionField
          v-if="covariance === 'factor'"
          option="factors"
          label="Factors"
          unit="integer"
          positive
          :max="100"
          placeholder="Up to 20"
        />
        <OptionField
          v-if="covariance === 'exponential'"
          option="halfLife"
          label="Half-life"
          unit="number"
          suffix="years"
          :min="0.01"
        />
      </div>
    </PanelCard>
  </div>
  <ViewsCard v-if="returns === 'black-litterman'" :ids="history.ids" :error />
</template>

<style scoped>
.cards {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-4);
}

.cards :deep(.form-grid) {
  grid-template-columns: repeat(2, minmax(0, 1fr));
}
</style>
