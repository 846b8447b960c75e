<script setup lang="ts" generic="Owner extends Holder">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { ownEntry } from '../../../app/collections.ts';
import { patched } from '../../../app/editing/records.ts';
import type { Clash } from '../../../app/editing/relax.ts';
import { totalWeight } from '../../../app/editing/terms.ts';
import { formatCount, formatPercent } from '../../../app/format.ts';
import { isHypothetical } from '../../../app/scenario/positions.ts';
import { ActionMenu, CheckField, NumberField, PanelCard, SearchField, type MenuItem } from '../../kit/index.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { assetKey, searchAssets, useAssetNames, whyNoRows } from '../forms/assets.ts';
import SheetGrid from '../forms/sheet/SheetGrid.vue';
import type { PositionPlace } from './place.ts';
import { positionColumns, withPositions, type Holder } from './position-columns.ts';

const { owner, clashes, cell } = defineProps<{
  owner: Owner;
  clashes: Clash[];
  /** The one to start at. */ cell?: PositionPlace;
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
  [owner.positions, owner.holdings, owner.benchmark, owner.bounds, owner.restrictions].some(
    (part) => ownEntry(part, id) !== undefined,
  );
const rows = computed(() => searchAssets(assets.value, query.value).filter(({ id }) => !onlyUsed.value || isUsed(id)));
const columns = computed(() => positionColumns(owner, clashes, store.currency));
const isAccount = computed(() => owner.budget !== undefined);
const isReal = computed(() => !isHypothetical(owner));
const help = computed(() =>
  isReal.value
    ? 'Type or paste the shares that the account owns. That corrects the record and is no trade, so the cash stays as it is.'
    : 'Type in a cell, or paste tickers with their figures. A max weight of 0 excludes an asset.',
);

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
        item('Use the holdings as benchmark', () => ({ benchmark: owner.holdings }), !owner.holdings),
      ]
    : []),
  item('Use equal weights as benchmark', () => ({ benchmark: equalWeights() })),
  ...(isAccount.value && !isReal.value
    ? [
        item('Hold the benchmark', () => ({ holdings: owner.benchmark }), !owner.benchmark),
        item('Clear the holdings', () => ({ holdings: undefined }), !owner.holdings),
      ]
    : []),
  item('Clear the benchmark', () => ({ benchmark: undefined }), !owner.benchmark),
  item('Clear the bounds', () => ({ bounds: undefined }), !owner.bounds),
  item('Clear the restrictions', () => ({ restrictions: undefined }), !owner.restrictions),
]);

watch([() => cell, sheet], () => cell && sheet.value?.reveal(cell.asset, { column: cell.column }));
</script>

<template>
  <PanelCard :title flush fill>
    <template #actions>
      <template v-if="isReal">
        <span class="muted" aria-hidden="true">Cash</span>
        <NumberField
          class="cash"
          label="Cash"
          hide-label
          unit="money"
          :currency="store.currency"
          :model-value="owner.cash ?? 0"
          @update:model-value="emit('change', 'Change cash', { ...owner, cash: $event })"
        />
      </template>
      <CheckField v-model="onlyUsed" label="Only assets with an entry" />
      <SearchField v-model="query" label="Search assets" />
      <ActionMenu label="Fill or clear columns" text="Fill" :items :disabled="assets.length === 0" />
    </template>
    <SheetGrid
      ref="sheet"
      label="Assets"
      fill
      :help
      :empty="whyNoRows(assets)"
      :rows
      :columns
      :row-key="assetKey"
      :names
      @edit="emit('change', 'Change assets', withPositions(owner, $event, assets))"
    />
  </PanelCard>
</template>

<style scoped>
.cash {
  width: 150px;
}
</style>
