<script setup lang="ts" generic="Owner extends Holder">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { ownEntry } from '../../../app/collections.ts';
import { patched } from '../../../app/editing/records.ts';
import type { Clash } from '../../../app/editing/relax.ts';
import { totalWeight } from '../../../app/editing/terms.ts';
import { formatCount, formatPercent } from '../../../app/format.ts';
import { ActionMenu, CheckField, PanelCard, SearchField, type MenuItem } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { assetKey, searchAssets, useAssetNames, whyNoRows } from '../forms/assets.ts';
import SheetGrid from '../forms/sheet/SheetGrid.vue';
import { positionColumns, withPositions, type Holder } from './position-columns.ts';

const { owner, clashes, asset } = defineProps<{
  owner: Owner;
  clashes: Clash[];
  /** The one to start at. */ asset?: string;
}>();
const emit = defineEmits<{ change: [label: string, owner: Owner] }>();

const store = useScenarioStore();
const navigation = useNavigation();
const names = useAssetNames();
const sheet = useTemplateRef('sheet');
const query = ref('');
const onlyUsed = ref(false);

const assets = computed(() => store.scenario.market.assets);
const isUsed = (id: string): boolean =>
  [owner.holdings, owner.benchmark, owner.bounds].some((part) => ownEntry(part, id) !== undefined);
const rows = computed(() => searchAssets(assets.value, query.value).filter(({ id }) => !onlyUsed.value || isUsed(id)));
const columns = computed(() => positionColumns(owner, clashes, store.currency));
const isAccount = computed(() => owner.budget !== undefined);

const title = computed(() => {
  if (!isAccount.value) return 'Benchmark and bounds';
  const [count, cash] = [Object.keys(owner.holdings ?? {}).length, 1 - totalWeight(owner.holdings)];
  if (count === 0) return 'All in cash';
  return `${formatCount(count, 'holding')}, ${formatPercent(Math.abs(cash))} ${cash < -5e-5 ? 'borrowed' : 'in cash'}`;
});

function item(label: string, patch: () => Holder, disabled = false): MenuItem {
  return { label, disabled, action: () => emit('change', label, patched<Holder>(owner, patch()) as Owner) };
}

const equalWeights = (): Record<string, number> =>
  Object.fromEntries(assets.value.map(({ id }) => [id, 1 / assets.value.length]));

const items = computed(() => [
  ...(isAccount.value
    ? [
        { label: 'Import holdings…', action: () => navigation.openImport({ kind: 'holdings' }) },
        { label: 'Import a benchmark…', action: () => navigation.openImport({ kind: 'benchmark' }) },
        item('Hold the benchmark', () => ({ holdings: owner.benchmark }), !owner.benchmark),
        item('Use the holdings as benchmark', () => ({ benchmark: owner.holdings }), !owner.holdings),
      ]
    : []),
  item('Use equal weights as benchmark', () => ({ benchmark: equalWeights() })),
  ...(isAccount.value ? [item('Clear the holdings', () => ({ holdings: undefined }), !owner.holdings)] : []),
  item('Clear the benchmark', () => ({ benchmark: undefined }), !owner.benchmark),
  item('Clear the bounds', () => ({ bounds: undefined }), !owner.bounds),
]);

watch([() => asset, sheet], () => asset !== undefined && sheet.value?.reveal(asset, { column: 'max' }));
</script>

<template>
  <PanelCard :title flush fill>
    <template #actions>
      <CheckField v-model="onlyUsed" label="Only assets with an entry" />
      <SearchField v-model="query" label="Search assets" />
      <ActionMenu label="Fill or clear columns" text="Fill" :items :disabled="assets.length === 0" />
    </template>
    <SheetGrid
      ref="sheet"
      label="Assets"
      fill
      help="Type in a cell, or paste tickers with their figures. A max weight of 0 excludes an asset."
      :empty="whyNoRows(assets)"
      :rows
      :columns
      :row-key="assetKey"
      :names
      @edit="emit('change', 'Change assets', withPositions(owner, $event, assets))"
    />
  </PanelCard>
</template>
