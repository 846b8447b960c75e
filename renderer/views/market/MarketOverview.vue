<script setup lang="ts">
import { computed } from 'vue';
import { riskReturnChart } from '../../../app/charts/market.ts';
import type { AssetRow } from '../../../app/market/asset-rows.ts';
import { describeEstimation } from '../../../app/market/summary.ts';
import { ChartView, PanelCard } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

defineProps<{ rows: AssetRow[] }>();
const emit = defineEmits<{ open: [asset: string] }>();

const store = useScenarioStore();
const estimation = computed(() => store.scenario.market.estimation);
const lines = computed(() => describeEstimation(estimation.value));
</script>

<template>
  <div class="overview">
    <PanelCard title="Risk and return" subtitle="Each point is an asset. Click one to find it in the table.">
      <ChartView
        label="Each asset's expected return against its volatility"
        :build="(theme) => riskReturnChart(rows, store.currency, theme)"
        :height="260"
        fill
        @select="emit('open', $event.name)"
      />
    </PanelCard>
    <PanelCard title="Where the figures come from">
      <div class="stack method" tabindex="0" role="group" aria-label="Method and notes">
        <dl v-if="lines.length" class="facts">
          <template v-for="[label, text] in lines" :key="label">
            <dt>{{ label }}</dt>
            <dd>{{ text }}</dd>
          </template>
        </dl>
        <p v-else class="muted">They came with the scenario, which does not say how they were made.</p>
        <ul v-if="estimation?.notes?.length" class="notes small muted" aria-label="Notes on the estimate">
          <li v-for="note in estimation.notes" :key="note">{{ note }}</li>
        </ul>
      </div>
    </PanelCard>
  </div>
</template>

<style scoped>
.overview {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 4fr) minmax(0, 3fr);
  gap: var(--space-4);
}

/* Long notes scroll here, and do not stretch the chart beside them. */
.method {
  flex: 1 1 0;
  min-height: 260px;
  overflow: auto;
}

.notes {
  display: grid;
  gap: 6px;
  margin: 0;
  padding: var(--space-3) 0 0 var(--space-4);
  border-top: 1px solid var(--border);
  list-style: disc;
  overflow-wrap: anywhere;
}
</style>
