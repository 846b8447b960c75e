<script setup lang="ts">
import { computed, ref } from 'vue';
import { ownEntry } from '../../../app/collections.ts';
import { modelCash } from '../../../app/editing/inheritance.ts';
import { fullyInvested, updateModel } from '../../../app/editing/models.ts';
import { nameFault } from '../../../app/editing/names.ts';
import { patched } from '../../../app/editing/records.ts';
import { withWeights } from '../../../app/editing/terms.ts';
import { formatCount, formatPercent } from '../../../app/format.ts';
import type { ModelPortfolio } from '../../../app/scenario/scenario.ts';
import {
  ActionMenu,
  CalloutBox,
  CheckField,
  NumberField,
  PanelCard,
  SearchField,
  TextField,
  ViewFrame,
} from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { ASSET_COLUMNS, assetKey, searchAssets, useAssetNames, whyNoRows } from '../forms/assets.ts';
import { useChecks } from '../forms/checks.ts';
import ConflictNotice from '../forms/ConflictNotice.vue';
import type { CellEdit } from '../forms/sheet/cells.ts';
import SheetGrid from '../forms/sheet/SheetGrid.vue';
import AccountCautions from './AccountCautions.vue';
import BackButton from './BackButton.vue';
import DriftFields from './DriftFields.vue';
import { numbersIn, weightColumn } from './position-columns.ts';

/** Half of the last digit that is shown. */
const UNSEEN = 5e-5;

const { model } = defineProps<{ model: ModelPortfolio }>();
const emit = defineEmits<{ open: [name: string | undefined] }>();

const store = useScenarioStore();
const checks = useChecks();
const names = useAssetNames();
const query = ref('');
const refusedName = ref<string>();

const count = computed(() => Object.keys(model.weights).length);
const onlyUsed = ref(false);
const cash = computed(() => modelCash(model));
const followers = computed(() => store.scenario.accounts.filter((account) => account.model === model.name));
const conflicts = computed(() => followers.value.flatMap(({ id }) => checks.byAccount.get(id) ?? []));
const headline = computed(() =>
  followers.value.length === 0
    ? `No account follows ${model.name} yet.`
    : `${model.name} is the target of ${formatCount(followers.value.length, 'account')}.`,
);
const title = computed(() => {
  if (count.value === 0) return 'No weights yet';
  const total = `${formatPercent(1 - cash.value)} in ${formatCount(count.value, 'asset')}`;
  return cash.value < -UNSEEN ? total : `${total}, which leaves ${formatPercent(cash.value)} in cash`;
});

const assets = computed(() => store.scenario.market.assets);
const rows = computed(() =>
  searchAssets(assets.value, query.value).filter(({ id }) => !onlyUsed.value || ownEntry(model.weights, id)),
);
const columns = computed(() => [
  { ...ASSET_COLUMNS[0], total: 'Total' },
  ASSET_COLUMNS[1],
  weightColumn(model.weights, 'weight', 'Weight', ['target', 'target weight', 'model weight', 'allocation']),
]);

function change(label: string, next: ModelPortfolio): void {
  store.edit(label, (scenario) => updateModel(scenario, model.name, () => next));
}

function rename(name: string): void {
  refusedName.value = nameFault(
    name,
    store.scenario.models?.flatMap((other) => (other === model ? [] : other.name)) ?? [],
  );
  if (refusedName.value) return;
  change('Rename model', { ...model, name });
  emit('open', name);
}

function edit(edits: CellEdit[]): void {
  const weights = withWeights(model.weights, numbersIn(edits, 'weight'));
  if (weights !== model.weights) change('Change the model’s weights', { ...model, weights });
}

const items = computed(() => [
  { label: 'Scale to 100%', disabled: cash.value === 0, action: () => change('Scale to 100%', fullyInvested(model)) },
  { label: 'Clear the weights', action: () => change('Clear the weights', { ...model, weights: {} }) },
]);
</script>

<template>
  <ViewFrame
    :headline
    detail="A change here reaches each of its accounts. To put accounts on it, tick them in the list and choose Edit."
    fill
  >
    <template #actions>
      <BackButton @click="emit('open', undefined)">All models</BackButton>
    </template>
    <CalloutBox v-if="cash < -UNSEEN" tone="warning">
      The weights total {{ formatPercent(1 - cash) }}. An account that may not borrow cannot reach them.
    </CalloutBox>
    <AccountCautions :accounts="followers" />
    <ConflictNotice v-if="conflicts.length" :conflicts :stale="checks.stale" />
    <div class="parts">
      <PanelCard class="settings">
        <TextField label="Name" required :error="refusedName" :model-value="model.name" @update:model-value="rename" />
        <DriftFields
          :model-value="model.driftBands"
          @update:model-value="change('Change drift bands', patched(model, { driftBands: $event }))"
        />
        <NumberField
          label="Risk aversion"
          term="riskAversion"
          optional
          :min="0"
          placeholder="Each account’s own"
          hint="Higher tracks more closely, at more cost."
          :model-value="model.riskAversion"
          @update:model-value="change('Change risk aversion', patched(model, { riskAversion: $event }))"
        />
        <CheckField
          label="Buys only the model’s names"
          hint="Other positions may be kept or sold."
          :model-value="!model.buysOthers"
          @update:model-value="
            change('Change what may be bought', patched(model, { buysOthers: !$event || undefined }))
          "
        />
      </PanelCard>
      <PanelCard :title flush fill>
        <template #actions>
          <CheckField v-model="onlyUsed" label="Only its assets" />
          <SearchField v-model="query" class="search" label="Search assets" />
          <ActionMenu label="Scale or clear the weights" :items :disabled="count === 0" />
        </template>
        <SheetGrid
          label="Weights of the model"
          fill
          help="Type a weight, or paste tickers with their weights. An asset that a paste leaves out keeps its weight."
          :empty="whyNoRows(assets)"
          :rows
          :columns
          :row-key="assetKey"
          :names
          @edit="edit"
        />
      </PanelCard>
    </div>
  </ViewFrame>
</template>

<style scoped>
.parts {
  display: grid;
  flex: 1 0 auto;
  grid-template-columns: 260px minmax(0, 1fr);
  gap: var(--space-4);
}

.settings {
  align-self: start;
}

.search {
  width: 160px;
}
</style>
