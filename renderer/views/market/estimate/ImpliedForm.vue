<script setup lang="ts">
import { idsOf } from '../../../../app/market/market-figures.ts';
import type { QueryError } from '../../../composables/query.ts';
import { CalloutBox } from '../../../kit/index.ts';
import { useScenarioStore } from '../../../stores/scenario.ts';
import ReturnsCard from './ReturnsCard.vue';
import ViewsCard from './ViewsCard.vue';

/** What can be estimated without a history: the expected returns that the covariance implies, and views on them. */
const { error } = defineProps<{ error?: QueryError }>();

const store = useScenarioStore();
const errorAt = (option: string): string | undefined => (error?.field?.[0] === option ? error.message : undefined);
</script>

<template>
  <CalloutBox>
    This market has no price history. Estimating replaces its expected returns with those that its covariance and your
    views imply. Import prices to estimate risk and impact too.
  </CalloutBox>
  <ReturnsCard model-value="black-litterman" :error-at />
  <ViewsCard :ids="idsOf(store.scenario.market)" :error />
</template>
