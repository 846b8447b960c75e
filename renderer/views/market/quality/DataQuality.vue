<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import { formatCount } from '../../../../app/format.ts';
import { idsOf } from '../../../../app/market/market-figures.ts';
import {
  badPrintRemedies,
  exclusionKey,
  exclusionsOf,
  setExcluded,
} from '../../../../app/market/quality/exclusions.ts';
import type { Finding } from '../../../../app/market/quality/findings.ts';
import { useQuery } from '../../../composables/query.ts';
import { BaseButton, PanelCard, QueryGate, SearchField, searchItems, SegmentedControl } from '../../../kit/index.ts';
import { useScenarioStore } from '../../../stores/scenario.ts';
import { useEstimateDraft } from '../estimate/draft.ts';
import AssetPrices from './AssetPrices.vue';
import CoverageTable from './CoverageTable.vue';
import FindingTable from './FindingTable.vue';
import { FINDING_WORDS, summariseQuality } from './words.ts';

const { hash } = defineProps<{ hash: string }>();

const LISTS = [
  { value: 'findings', label: 'Findings' },
  { value: 'coverage', label: 'Coverage by asset' },
];

const store = useScenarioStore();
const draft = useEstimateDraft();
const span = computed(() => ({ history: hash, from: draft.options.from, to: draft.options.to }));
const report = useQuery('market.quality', () => span.value, { cache: true });
const inUse = computed(() => new Set(idsOf(store.scenario.market)));
/** Those of the market's own assets first. */
const findings = computed(() =>
  [...(report.data?.findings ?? [])].sort(
    (a, b) => Number(inUse.value.has(b.asset)) - Number(inUse.value.has(a.asset)),
  ),
);

const search = ref('');
const chosenList = ref<string>();
const list = computed(() => chosenList.value ?? (findings.value.length > 0 ? 'findings' : 'coverage'));
const chosen = shallowRef<{ asset: string; finding?: Finding }>();
const open = computed(() => {
  if (chosen.value) return chosen.value;
  const finding = list.value === 'findings' ? findings.value.at(0) : undefined;
  const thinnest = report.data?.assets.reduce((least, asset) => (asset.coverage < least.coverage ? asset : least));
  return { asset: finding?.asset ?? thinnest?.id ?? '', finding };
});
watch(list, () => (chosen.value = undefined));

const excluded = computed(() => new Set(exclusionsOf(draft.options).map(exclusionKey)));
const badPrints = computed(() =>
  badPrintRemedies(findings.value).filter((remedy) => !excluded.value.has(exclusionKey(remedy))),
);
</script>

<template>
  <QueryGate v-slot="{ data }" :query="report" message="Checking the data">
    <div class="spread">
      <p data-quality-summary>{{ summariseQuality(data) }}</p>
      <BaseButton v-if="badPrints.length" small @click="draft.change(setExcluded(draft.options, badPrints, true))">
        Exclude {{ formatCount(badPrints.length, 'bad print') }}
      </BaseButton>
    </div>
    <div class="panels">
      <PanelCard flush>
        <div class="spread tools">
          <SegmentedControl
            label="List"
            hide-label
            :options="LISTS"
            :model-value="list"
            @update:model-value="chosenList = $event"
          />
          <SearchField v-model="search" class="search" label="Find an asset" placeholder="Find an asset" />
        </div>
        <FindingTable
          v-if="list === 'findings'"
          :findings="searchItems(findings, search, ({ asset, kind }) => `${asset} ${FINDING_WORDS[kind].label}`)"
          :frequency="data.frequency"
          :excluded
          :open="open.finding"
          @open="chosen = { asset: $event.asset, finding: $event }"
        />
        <CoverageTable
          v-else
          :assets="searchItems(data.assets, search, ({ id }) => id)"
          :open="open.asset"
          @open="chosen = { asset: $event }"
        />
      </PanelCard>
      <AssetPrices
        :span
        :asset="open.asset"
        :finding="open.finding"
        :findings="findings.filter(({ asset }) => asset === open.asset)"
      />
    </div>
  </QueryGate>
</template>

<style scoped>
.panels {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(520px, 1fr) minmax(0, 1fr);
  gap: var(--space-4);
}

.tools {
  padding: var(--space-3) var(--space-4) var(--space-1);
}

.search {
  width: 180px;
}
</style>
