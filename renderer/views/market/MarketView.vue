<script setup lang="ts">
import { Upload } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { frozenWarnings } from '../../../app/market/asset-defaults.ts';
import { assetRows } from '../../../app/market/asset-rows.ts';
import { marketWarnings } from '../../../app/market/quality/plausibility.ts';
import { summariseMarket } from '../../../app/market/summary.ts';
import { useQuery } from '../../composables/query.ts';
import { BaseButton, CalloutBox, ProgressBar, TabSet, ViewFrame } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import AssetTable from './assets/AssetTable.vue';
import DepartureDialog from './parts/DepartureDialog.vue';
import FewReturnsDialog from './parts/FewReturnsDialog.vue';
import { useEstimateDraft } from './estimate/draft.ts';
import EstimateForm from './estimate/EstimateForm.vue';
import { useEstimating } from './estimate/estimating.ts';
import ImpliedForm from './estimate/ImpliedForm.vue';
import HistoryGate from './HistoryGate.vue';
import MarketOverview from './MarketOverview.vue';
import MarketStart from './MarketStart.vue';
import DataQuality from './quality/DataQuality.vue';

const TABS = [
  { value: 'overview', label: 'Risk and return' },
  { value: 'assets', label: 'Assets' },
  { value: 'estimate', label: 'Estimation' },
  { value: 'quality', label: 'Data quality' },
] as const;

const store = useScenarioStore();
const navigation = useNavigation();
const draft = useEstimateDraft();
const { action, waiting, doubtful, accept, start, finish } = useEstimating();

const market = computed(() => store.scenario.market);
const rows = computed(() => assetRows(market.value));
const summary = computed(() => summariseMarket(market.value, store.currency));
const warnings = computed(() => marketWarnings(market.value));
const frozen = computed(() => frozenWarnings(market.value));
const hash = computed(() => market.value.estimation?.history);
const history = useQuery('market.history', () => (hash.value === undefined ? undefined : { history: hash.value }));

// Importing the same files again brings back a missing history under the hash that it had.
watch(
  () => market.value.estimation,
  () => history.data === null && history.retry(),
);

const tab = ref<(typeof TABS)[number]['value']>('overview');
const openAsset = ref<string>();

function showAsset(id: string): void {
  openAsset.value = id;
  tab.value = 'assets';
}

watch(
  () => navigation.target,
  ({ asset, field, tab: wanted }) => {
    const position = field?.find((key) => typeof key === 'number');
    const id = asset ?? (position === undefined ? undefined : market.value.assets.at(position)?.id);
    if (id !== undefined) showAsset(id);
    tab.value = TABS.find(({ value }) => value === wanted)?.value ?? tab.value;
  },
  { immediate: true },
);
</script>

<template>
  <MarketStart v-if="market.assets.length === 0">
    <template #actions><BaseButton :icon="Upload" @click="navigation.openImport()">Import data…</BaseButton></template>
  </MarketStart>
  <ViewFrame v-else :headline="summary.headline" :detail="summary.detail" fill>
    <template #actions>
      <BaseButton :icon="Upload" @click="navigation.openImport()">Import data…</BaseButton>
    </template>
    <CalloutBox v-if="warnings.length" tone="warning" title="Some figures look wrong">
      <p v-for="warning in warnings" :key="warning">{{ warning }}</p>
    </CalloutBox>
    <CalloutBox v-for="sentence in frozen" :key="sentence">{{ sentence }}</CalloutBox>
    <TabSet v-model="tab" label="Market" :tabs="TABS">
      <template v-if="(history.data || hash === undefined) && (draft.isPending || tab === 'estimate')" #actions>
        <template v-if="draft.isPending">
          <span class="small muted" role="status">Your changes are not in the estimate yet.</span>
          <BaseButton variant="ghost" small @click="draft.discard()">Discard</BaseButton>
        </template>
        <BaseButton :variant="draft.isPending ? 'primary' : 'secondary'" small :busy="action.loading" @click="start">
          Estimate
        </BaseButton>
      </template>
      <ProgressBar
        v-if="action.loading"
        :progress="action.progress ?? { message: 'Estimating' }"
        cancellable
        @cancel="action.cancel()"
      />
      <CalloutBox v-if="action.error" tone="danger" title="The market is as it was">{{
        action.error.message
      }}</CalloutBox>
      <MarketOverview v-if="tab === 'overview'" :rows :summary @open="showAsset" />
      <AssetTable v-else-if="tab === 'assets'" :key="store.id" :rows :open-asset />
      <ImpliedForm v-else-if="tab === 'estimate' && hash === undefined" :error="action.error" />
      <HistoryGate v-else v-slot="{ summary: data }" :query="history" :was-estimated="hash !== undefined">
        <EstimateForm v-if="tab === 'estimate'" :history="data" :error="action.error" />
        <DataQuality v-else-if="hash !== undefined" :key="hash" :hash />
      </HistoryGate>
    </TabSet>
    <FewReturnsDialog
      v-if="doubtful"
      :size="doubtful.size"
      @agree="accept(doubtful.market)"
      @close="doubtful = undefined"
    />
    <DepartureDialog
      v-if="waiting"
      :departures="waiting.departures"
      @choose="finish(waiting.market, $event)"
      @close="waiting = undefined"
    />
  </ViewFrame>
</template>
