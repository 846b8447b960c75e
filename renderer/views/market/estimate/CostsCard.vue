<script setup lang="ts">
import { computed } from 'vue';
import { ESTIMATE_DEFAULTS } from '../../../../app/scenario/estimate-options.ts';
import { PanelCard, SelectField } from '../../../kit/index.ts';
import { useScenarioStore } from '../../../stores/scenario.ts';
import { IMPACT_CHOICES, noteOn } from './choices.ts';
import { useEstimateDraft } from './draft.ts';
import OptionField from './OptionField.vue';

const store = useScenarioStore();
const draft = useEstimateDraft();

const model = computed({
  get: () => draft.options.impact ?? ESTIMATE_DEFAULTS.impact,
  set: (impact) => draft.change({ impact }),
});
const lacksVolumes = computed(() => store.scenario.market.assets.filter(({ tradedValue }) => !tradedValue).length);
</script>

<template>
  <PanelCard title="Trading costs" term="impact" :subtitle="noteOn(IMPACT_CHOICES, model)">
    <div class="form-grid">
      <SelectField v-model="model" label="Impact model" :options="IMPACT_CHOICES" />
      <OptionField
        option="linearCost"
        label="Spread and commission"
        unit="bp"
        term="linearCost"
        :min="0"
        :max="0.05"
        placeholder="None"
      />
      <OptionField option="impactCoefficient" label="Square-root coefficient" unit="number" :min="0" :max="100" />
      <OptionField
        v-if="model === 'square-root'"
        option="impactExponent"
        label="Impact exponent"
        unit="number"
        positive
        :max="1"
      />
      <template v-else>
        <OptionField
          option="participation"
          label="Participation"
          unit="percent"
          suffix="% of a day"
          term="participation"
          positive
          :max="1"
        />
        <OptionField option="crossImpact" label="Cross-impact" unit="percent" term="crossImpact" :min="0" :max="1" />
      </template>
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
</template>
