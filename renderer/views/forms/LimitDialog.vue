<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { spellPlain } from '../../../app/analysis/wording.ts';
import { ownEntry } from '../../../app/collections.ts';
import { coverages } from '../../../app/editing/coverage.ts';
import { patched } from '../../../app/editing/records.ts';
import { withWeights } from '../../../app/editing/terms.ts';
import { formatCount } from '../../../app/format.ts';
import type { Asset } from '../../../app/scenario/market-file.ts';
import { unitOfWeights } from '../../../app/terms/units.ts';
import type { Limit } from '../../../app/terms/weighted-sums.ts';
import {
  BaseButton,
  CheckField,
  ModalDialog,
  NumberField,
  PanelCard,
  SearchField,
  SearchPicker,
  TextField,
} from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { ASSET_COLUMNS, assetKey, searchAssets, useAssetNames } from './assets.ts';
import { numberIn, type CellEdit, type SheetColumn } from './sheet/cells.ts';
import SheetGrid from './sheet/SheetGrid.vue';
import { submitWhenValid } from './submit.ts';

const props = defineProps<{ /** Absent for a new one. */ limit?: Limit; firm?: boolean }>();
const emit = defineEmits<{ save: [limits: Limit[]]; close: [] }>();

const store = useScenarioStore();
const { assets } = store.scenario.market;
const names = useAssetNames();
// An account limits each asset by its maximum weight, and each sector by tag.
const choices = coverages(assets).filter(
  ({ parts, label }) => props.firm || (parts.length === 1 && !label.startsWith('Each ')),
);
const options = choices.map(({ label, note }, value) => ({ value, label, note }));
const chosen = ref<number>();
const parts = computed(() => (chosen.value === undefined ? [] : choices[chosen.value].parts));
const isMany = computed(() => parts.value.length > 1);

const name = ref(props.limit?.name ?? '');
const weights = shallowRef(props.limit?.weights ?? {});
const min = ref(props.limit?.min);
const max = ref(props.limit?.max);
const relative = ref(props.limit?.relative ?? false);
const query = ref('');
const tried = ref(false);

const unit = computed(() => (props.firm ? 'money' : unitOfWeights(Object.values(weights.value))));
const covered = computed(() => Object.keys(weights.value).length);
/** The assets that count come first, and stay where they are while they are edited. */
const leading = shallowRef(weights.value);
const rows = computed(() => {
  const isLeading = (asset: Asset): number => Number(ownEntry(leading.value, asset.id) !== undefined);
  return [...searchAssets(assets, query.value)].sort((a, b) => isLeading(b) - isLeading(a));
});
const columns: SheetColumn<Asset>[] = [
  ...ASSET_COLUMNS,
  {
    key: 'coefficient',
    label: 'Counts',
    unit: 'times',
    aliases: ['weight'],
    value: (asset) => ownEntry<number>(weights.value, asset.id),
    format: (value: number) => spellPlain(value),
    rules: () => ({ unit: 'number', optional: true }),
  },
];

const coverFault = computed(() =>
  covered.value === 0 ? 'Choose what it covers, or count some assets below.' : undefined,
);
const rangeFault = computed(() => {
  if (min.value === undefined && max.value === undefined) return 'Enter a minimum, a maximum, or both.';
  return (min.value ?? -Infinity) > (max.value ?? Infinity) ? 'Enter no less than the minimum.' : undefined;
});

function choose(at: number): void {
  const isNamedByUser = name.value !== '' && name.value !== parts.value[0]?.name;
  chosen.value = at;
  weights.value = leading.value = parts.value[0].weights;
  if (!isNamedByUser) name.value = parts.value[0].name;
}

function count(edits: CellEdit[]): void {
  weights.value = withWeights(
    weights.value,
    edits.map((edit) => [edit.key, numberIn(edit)]),
  );
}

function save(): void {
  const made = isMany.value ? parts.value : [{ name: name.value || undefined, weights: weights.value }];
  const range = { min: min.value, max: max.value, relative: relative.value || undefined };
  emit(
    'save',
    made.map((part) => patched<Limit>({ weights: part.weights }, { name: part.name, ...range })),
  );
  emit('close');
}
</script>

<template>
  <ModalDialog
    :title="`${limit ? 'Edit' : 'Add'} ${firm ? 'a firm limit' : 'a limit'}`"
    :description="
      firm ? 'A range on what all accounts hold together, in currency.' : 'A range on the sum of some assets’ weights.'
    "
    @close="emit('close')"
  >
    <form id="limit-form" class="fields" @submit.prevent="((tried = true), submitWhenValid($event, save))">
      <SearchPicker
        label="Covers"
        :placeholder="covered ? formatCount(covered, 'asset') : 'An asset, tag or score…'"
        :options
        :error="tried ? coverFault : undefined"
        :model-value="chosen"
        @update:model-value="choose"
      />
      <TextField v-if="isMany" label="Name" disabled :model-value="`${parts[0].name}, ${parts[1].name}…`" />
      <TextField v-else v-model="name" label="Name" />
      <NumberField v-model="min" label="At least" optional placeholder="None" :unit :currency="store.currency" />
      <NumberField
        v-model="max"
        label="At most"
        optional
        placeholder="None"
        :unit
        :currency="store.currency"
        :error="tried ? rangeFault : undefined"
      />
      <CheckField
        v-if="!firm"
        v-model="relative"
        label="Relative to the benchmark"
        hint="The range is then on active weights."
      />
    </form>
    <PanelCard
      v-if="!isMany"
      :title="`${formatCount(covered, 'asset')} counted`"
      subtitle="1 counts a position in full, and −1 subtracts it."
      flush
    >
      <template #actions><SearchField v-model="query" label="Search assets" /></template>
      <SheetGrid label="Assets in the limit" :rows :columns :row-key="assetKey" :names :max-rows="6" @edit="count" />
    </PanelCard>
    <template #footer>
      <BaseButton @click="emit('close')">Cancel</BaseButton>
      <BaseButton variant="primary" type="submit" form="limit-form">
        {{ isMany ? `Add ${formatCount(parts.length, 'limit')}` : limit ? 'Save' : 'Add limit' }}
      </BaseButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-3) var(--space-4);
}
</style>
