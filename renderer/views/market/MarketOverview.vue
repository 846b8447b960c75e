<script setup lang="ts">
import { computed } from 'vue';
import { assetRiskChart } from '../../../app/charts/market.ts';
import { formatNumber, formatPercent } from '../../../app/format.ts';
import type { AssetRow } from '../../../app/market/asset-rows.ts';
import {
  describeEstimation,
  quotedTrade,
  spellImpact,
  type MarketSummary,
  type Spread,
} from '../../../app/market/summary.ts';
import { ChartView, FigureRow, PanelCard, type Figure } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';

const COSTLIEST = 5;

const { rows, summary } = defineProps<{ rows: AssetRow[]; summary: MarketSummary }>();
const emit = defineEmits<{ open: [asset: string] }>();

const store = useScenarioStore();
const estimation = computed(() => store.scenario.market.estimation);
const costliest = computed(() => [...rows].sort((a, b) => b.impact - a.impact).slice(0, COSTLIEST));
/** The window is already under the headline. */
const lines = computed(() => describeEstimation({ ...estimation.value, window: undefined }));

const figures = computed((): Figure[] => {
  const { expectedReturn, volatility, impact, averageCorrelation } = summary;
  const spread = (
    { median, least, most }: Spread,
    spell: (value: number) => string,
  ): Pick<Figure, 'value' | 'note'> => ({
    value: spell(median),
    note: least === most ? undefined : `Median; from ${spell(least)} to ${spell(most)}`,
  });
  const percent = (value: number): string => formatPercent(value, 1);
  return [
    { label: 'Expected return', term: 'expectedReturn', ...spread(expectedReturn, percent) },
    { label: 'Volatility', term: 'volatility', ...spread(volatility, percent) },
    { label: 'Correlation', value: formatNumber(averageCorrelation, 2), note: 'Average of all pairs' },
    { label: `Trading ${quotedTrade(store.currency)} costs`, term: 'impact', ...spread(impact, spellImpact) },
  ];
});
</script>

<template>
  <FigureRow :figures />
  <div class="overview">
    <PanelCard
      title="Expected return against volatility"
      subtitle="Each point is an asset. Click one to find it in the table."
    >
      <ChartView
        label="Each asset's expected return against its volatility"
        :build="(theme) => assetRiskChart(rows, store.currency, theme)"
        :height="260"
        fill
        @select="emit('open', $event.name)"
      />
    </PanelCard>
    <PanelCard title="Behind the figures">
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
        <table v-else-if="rows.length > COSTLIEST" class="plain-table">
          <thead>
            <tr>
              <th>Costliest to trade</th>
              <th class="numeric">{{ quotedTrade(store.currency) }} costs</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="row in costliest" :key="row.id">
              <td>
                {{ row.id }} <span class="muted">{{ row.name }}</span>
              </td>
              <td class="numeric">{{ spellImpact(row.impact) }}</td>
            </tr>
          </tbody>
        </table>
      </div>
    </PanelCard>
  </div>
</template>

<style scoped>
.overview {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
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
