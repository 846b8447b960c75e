<script setup lang="ts">
import { ChartLine } from '@lucide/vue';
import type { HistorySummary } from '../../../app/api/market.ts';
import type { Query } from '../../composables/query.ts';
import { BaseButton, EmptyState, QueryGate } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';

defineProps<{ query: Query<HistorySummary | null>; wasEstimated: boolean }>();
defineSlots<{ default: (props: { summary: HistorySummary }) => unknown }>();

const navigation = useNavigation();
</script>

<template>
  <EmptyState
    v-if="!wasEstimated || query.data === null"
    :title="
      wasEstimated ? 'The prices behind this market are not on this computer' : 'This market has no price history'
    "
    :icon="ChartLine"
  >
    Import prices to check their quality and to estimate returns, risk and impact from them. Your accounts stay, and so
    do the assets' tags, scores and costs.
    <template #actions>
      <BaseButton variant="primary" @click="navigation.openImport()">Import prices…</BaseButton>
    </template>
  </EmptyState>
  <QueryGate v-else v-slot="{ data }" :query message="Opening the prices">
    <slot v-if="data" :summary="data" />
  </QueryGate>
</template>
