<script setup lang="ts">
import { computed } from 'vue';
import type { HistorySummary } from '../../../../app/api/market.ts';
import { defaultCovariance, ESTIMATE_DEFAULTS } from '../../../../app/scenario/estimate-options.ts';
import { describeSupplied } from '../../../../app/market/refresh/supplied.ts';
import type { QueryError } from '../../../composables/query.ts';
import { CalloutBox, CheckField, PanelCard, SearchPicker, SelectField } from '../../../kit/index.ts';
import { useScenarioStore } from '../../../stores/scenario.ts';
import { COVARIANCE_CHOICES, noteOn, RETURN_CHOICES } from './choices.ts';
import { useEstimateDraft } from './draft.ts';
import OptionField from './OptionField.vue';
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
const indices = computed(() => [
  { value: '', label: 'Average of the assets' },
  ...history.ids.map((id) => ({ value: id, label: id })),
]);
const ownFigures = computed(() => describeSupplied(store.scenario.market));
const lacksVolumes = computed(() => store.scenario.market.assets.filter(({ tradedValue }) => !tradedValue).length);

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
    <PanelCard
      title="Impact"
      term="impact"
      subtitle="Matched to the square-root law, from volatility and traded value."
    >
      <div class="form-grid">
        <OptionField
          option="participation"
          label="Participation"
          unit="percent"
          suffix="% of a day"
          term="participation"
          positive
          :max="1"
        />
        <OptionField option="impactCoefficient" label="Square-root coefficient" unit="number" :min="0" :max="100" />
        <OptionField option="crossImpact" label="Cross-impact" unit="percent" term="crossImpact" :min="0" :max="1" />
        <OptionField
          v-if="lacksVolumes || draft.options.assumedTradedValue"
          option="assumedTradedValue"
          label="Traded a day, without volumes"
          unit="money"
          :currency="store.currency"
          :min="1"
          :placeholder="lacksVolumes < store.scenario.market.assets.length ? 'Median of the rest' : undefined"
        />
      </div>
    </PanelCard>
    <PanelCard title="Expected returns" term="expectedReturn" :subtitle="noteOn(RETURN_CHOICES, returns)">
      <div class="form-grid">
        <SelectField v-model="returns" label="Returns method" :options="RETURN_CHOICES" />
        <OptionField
          v-if="returns === 'shrunk'"
          option="dispersion"
          label="True returns differ by about"
          unit="percent"
          suffix="% a year"
          positive
          :max="1"
        />
        <template v-else-if="returns !== 'historical'">
          <SearchPicker
            label="Market index"
            :options="indices"
            :model-value="draft.options.marketIndex ?? ''"
            :error="errorAt('marketIndex')"
            @update:model-value="draft.change({ marketIndex: $event || undefined })"
          />
          <OptionField
            option="riskFreeRate"
            label="Risk-free rate"
            unit="percent"
            suffix="% a year"
            :min="-1"
            :max="1"
          />
          <OptionField
            option="marketPremium"
            label="Market premium"
            unit="percent"
            suffix="% a year"
            :min="-1"
            :max="1"
          />
        </template>
      </div>
    </PanelCard>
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
