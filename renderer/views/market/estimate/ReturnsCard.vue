<script setup lang="ts">
import { computed } from 'vue';
import type { ReturnEstimator } from '../../../../app/scenario/estimate-options.ts';
import { PanelCard, SelectField } from '../../../kit/index.ts';
import { noteOn, RETURN_CHOICES } from './choices.ts';
import { useEstimateDraft } from './draft.ts';
import MarketPortfolio from './MarketPortfolio.vue';
import OptionField from './OptionField.vue';

/** Without `indices`, the series of a history, Black-Litterman is the only method. */
const { indices } = defineProps<{ indices?: string[]; errorAt: (option: string) => string | undefined }>();
const method = defineModel<ReturnEstimator>({ required: true });

const draft = useEstimateDraft();
const usesMarket = computed(() => method.value === 'capm' || method.value === 'black-litterman');
const usesWeights = computed(() => usesMarket.value && (!indices || draft.options.marketWeights !== undefined));
const followsAversion = computed(() => usesWeights.value && draft.options.marketRiskAversion !== undefined);
</script>

<template>
  <PanelCard title="Expected returns" term="expectedReturn" :subtitle="noteOn(RETURN_CHOICES, method)">
    <div class="form-grid">
      <SelectField v-if="indices" v-model="method" label="Returns method" :options="RETURN_CHOICES" />
      <OptionField
        v-if="method === 'shrunk'"
        option="dispersion"
        label="True returns differ by about"
        unit="percent"
        suffix="% a year"
        positive
        :max="1"
      />
      <MarketPortfolio v-if="usesMarket" :indices :error="errorAt('marketIndex') ?? errorAt('marketWeights')" />
      <template v-if="method !== 'historical'">
        <OptionField option="riskFreeRate" label="Risk-free rate" unit="percent" suffix="% a year" :min="-1" :max="1" />
        <OptionField
          option="marketPremium"
          label="Market premium"
          unit="percent"
          suffix="% a year"
          :min="-1"
          :max="1"
          :disabled="followsAversion"
          :placeholder="followsAversion ? 'Implied' : undefined"
        />
      </template>
      <OptionField
        v-if="usesWeights"
        option="marketRiskAversion"
        label="Market’s risk aversion"
        unit="number"
        positive
        :max="100"
        placeholder="From the premium"
      />
    </div>
  </PanelCard>
</template>
