<script setup lang="ts">
import { ListFilter, Pencil, Split, Trash2 } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { formatCount } from '../../../../app/format.ts';
import type { AssetRow } from '../../../../app/market/asset-rows.ts';
import {
  editAssets,
  IDENTIFIERS,
  removeAssets,
  withImpactExponent,
  type AssetEdit,
} from '../../../../app/editing/assets.ts';
import { findDepartures, type Departure } from '../../../../app/market/refresh/references.ts';
import { replaceMarket, type DeparturePolicy } from '../../../../app/market/refresh/replace-market.ts';
import { BaseButton, DataTable, NumberField, PanelCard, SearchField, searchItems } from '../../../kit/index.ts';
import { useScenarioStore } from '../../../stores/scenario.ts';
import SplitDialog from '../../forms/SplitDialog.vue';
import DepartureDialog from '../parts/DepartureDialog.vue';
import AssetCell from './AssetCell.vue';
import AssetDialog from './AssetDialog.vue';
import { assetColumns } from './columns.ts';
import { fieldsOf } from './fields.ts';
import RestrictionCell from './RestrictionCell.vue';

const { rows } = defineProps<{ rows: AssetRow[]; openAsset?: string }>();

const store = useScenarioStore();
const search = ref('');
const ticked = ref<string[]>([]);
const editing = shallowRef<AssetRow[]>();
const splitting = ref<string>();
const removing = shallowRef<{ ids: string[]; departures: Departure[] }>();

const fields = computed(() => fieldsOf(rows, store.currency));
const found = computed(() =>
  searchItems(rows, search.value, (row) =>
    [row.id, row.name, ...IDENTIFIERS.map((key) => row[key]), ...Object.values(row.tags ?? {})].join(' '),
  ),
);
const chosen = computed(() => {
  const ids = new Set(ticked.value);
  return rows.filter(({ id }) => ids.has(id));
});

const columns = computed(() => assetColumns(rows, fields.value, store.currency));

function describe(ids: string[]): string {
  return ids.length === 1 ? ids[0] : formatCount(ids.length, 'asset');
}

function apply(targets: AssetRow[], edits: AssetEdit[]): void {
  const ids = targets.map(({ id }) => id);
  editing.value = undefined;
  if (edits.length === 0) return;
  store.edit(`Edit ${describe(ids)}`, (scenario) => ({
    ...scenario,
    market: edits.reduce((market, edit) => editAssets(market, ids, edit), scenario.market),
  }));
}

function setExponent(exponent: number | undefined): void {
  if (exponent === undefined) return;
  store.edit('Change impact exponent', (scenario) => ({
    ...scenario,
    market: withImpactExponent(scenario.market, exponent),
  }));
}

function remove(wanted: string[], departures: Departure[], policy: DeparturePolicy): void {
  const spared = new Set(policy === 'keep' ? departures.map(({ asset }) => asset) : []);
  const ids = wanted.filter((id) => !spared.has(id));
  removing.value = undefined;
  ticked.value = [];
  if (ids.length === 0) return;
  store.editWithNotice(
    `Remove ${describe(ids)}`,
    `Removed ${describe(ids)}.`,
    (scenario) => replaceMarket(scenario, removeAssets(scenario.market, ids), 'drop').scenario,
  );
}

function askToRemove(areChosen: boolean): void {
  const keys = new Set(ticked.value);
  const ids = rows.map(({ id }) => id).filter((id) => keys.has(id) === areChosen);
  const departures = findDepartures(store.scenario, new Set(ids));
  if (departures.length > 0) removing.value = { ids, departures };
  else remove(ids, [], 'drop');
}
</script>

<template>
  <div class="spread">
    <SearchField v-model="search" class="search" label="Find assets" placeholder="Find by ticker, name or tag" />
    <div v-if="chosen.length" class="row">
      <span class="muted" role="status">{{ formatCount(chosen.length, 'asset') }} selected</span>
      <BaseButton :icon="Pencil" @click="editing = chosen">Edit…</BaseButton>
      <BaseButton v-if="chosen.length === 1" :icon="Split" @click="splitting = chosen[0].id">Split…</BaseButton>
      <BaseButton :icon="ListFilter" :disabled="chosen.length === rows.length" @click="askToRemove(false)">
        Keep only these
      </BaseButton>
      <BaseButton :icon="Trash2" @click="askToRemove(true)">Remove</BaseButton>
    </div>
    <div v-else class="row small muted">
      <span>Type in a cell to change it. Tick assets to edit, split or remove them.</span>
      <template v-if="store.scenario.market.blockImpact">
        <span class="exponent-label" aria-hidden="true">Impact exponent</span>
        <NumberField
          class="exponent"
          label="Impact exponent"
          hide-label
          unit="number"
          positive
          :max="1"
          :model-value="store.scenario.market.blockImpact.exponent"
          @update:model-value="setExponent"
        />
      </template>
    </div>
  </div>
  <PanelCard flush fill>
    <DataTable
      v-model:selected="ticked"
      label="Assets"
      :rows="found"
      :columns
      :row-key="(row) => row.id"
      :active-key="openAsset"
      empty="No asset matches."
      fill
      @activate="editing = [$event]"
    >
      <template v-for="field in fields" :key="field.key" #[`cell-${field.key}`]="{ row }">
        <AssetCell :row :field @edit="apply([row], [$event])" />
      </template>
      <template #cell-restriction="{ row }"><RestrictionCell :row @edit="apply([row], [$event])" /></template>
    </DataTable>
  </PanelCard>
  <AssetDialog v-if="editing" :rows="editing" :fields @apply="apply(editing, $event)" @close="editing = undefined" />
  <SplitDialog v-if="splitting !== undefined" :initial="splitting" @close="splitting = undefined" />
  <DepartureDialog
    v-if="removing"
    :departures="removing.departures"
    @choose="remove(removing.ids, removing.departures, $event)"
    @close="removing = undefined"
  />
</template>

<style scoped>
.search {
  width: 260px;
}

.exponent-label {
  margin-left: var(--space-4);
}

.exponent {
  width: 72px;
}
</style>
