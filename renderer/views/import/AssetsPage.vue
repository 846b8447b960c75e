<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatCount, formatMoneyCompact, formatNumber, formatPercent } from '../../../app/format.ts';
import { listSome } from '../../../app/lists.ts';
import type { CandidateAsset } from '../../../app/import/joining/gather.ts';
import { BaseButton, DataTable, NumberField, SearchField, TextField, type Column } from '../../kit/index.ts';
import { findListed, mostTraded } from './asset-choice.ts';

const { assets, currency } = defineProps<{ assets: CandidateAsset[]; currency: string }>();
const kept = defineModel<string[]>({ required: true });

const search = ref('');
const count = ref<number | undefined>(Math.min(100, assets.length));
const listed = ref('');
const missing = ref<string[]>([]);

const hasVolumes = computed(() => assets.some(({ tradedValue }) => tradedValue));
const held = computed(() => assets.filter((asset) => asset.held).map(({ id }) => id));
const heldOut = computed(() => {
  const keeping = new Set(kept.value);
  return held.value.filter((id) => !keeping.has(id));
});
const rows = computed(() => assets.filter(({ id }) => id.toLowerCase().includes(search.value.trim().toLowerCase())));

/** Ticks in a searched table leave the assets outside it as they were. */
const ticked = computed({
  get: () => kept.value,
  set: (ids) => {
    const shown = new Set(rows.value.map(({ id }) => id));
    kept.value = [...kept.value.filter((id) => !shown.has(id)), ...ids.filter((id) => shown.has(id))];
  },
});

const columns = computed((): Column<CandidateAsset>[] => [
  { key: 'id', label: 'Asset', value: ({ id }) => id, width: 100 },
  { key: 'first', label: 'From', value: ({ first }) => first, width: 104, grow: 1 },
  { key: 'last', label: 'To', value: ({ last }) => last, width: 104, grow: 1 },
  { key: 'coverage', label: 'Coverage', value: ({ coverage }) => coverage, format: (share) => formatPercent(share, 1) },
  ...(hasVolumes.value
    ? [
        {
          key: 'traded',
          label: 'Traded a day',
          value: (asset: CandidateAsset) => asset.tradedValue,
          format: (value: number) => formatMoneyCompact(value, currency),
          width: 120,
        },
      ]
    : []),
]);

function keepWithHeld(ids: string[]): void {
  kept.value = [...new Set([...ids, ...held.value])];
}

function keepListed(): void {
  const listing = findListed(assets, listed.value);
  missing.value = listing.missing;
  if (listing.found.length > 0) kept.value = listing.found;
}
</script>

<template>
  <div class="beside-list">
    <div class="stack scrolling side">
      <h3 role="status">Keeping {{ formatNumber(kept.length) }} of {{ formatCount(assets.length, 'asset') }}</h3>
      <p class="small muted">The others can be brought back later, in the Market view.</p>
      <div class="row wrapping">
        <BaseButton small @click="kept = assets.map(({ id }) => id)">All</BaseButton>
        <BaseButton small @click="keepWithHeld(assets.filter(({ coverage }) => coverage === 1).map(({ id }) => id))"
          >Full histories</BaseButton
        >
        <BaseButton v-if="held.length > 0" small @click="kept = held">Held</BaseButton>
      </div>
      <NumberField
        v-model="count"
        label="Number to keep"
        :hint="held.length > 0 ? 'Held assets are kept as well.' : undefined"
        unit="integer"
        positive
      />
      <div class="row wrapping">
        <BaseButton small :disabled="!hasVolumes" @click="keepWithHeld(mostTraded(assets, count ?? 0))"
          >Most traded</BaseButton
        >
        <BaseButton small @click="keepWithHeld(assets.slice(0, count).map(({ id }) => id))"
          >First in the files</BaseButton
        >
      </div>
      <TextField
        v-model="listed"
        label="Or paste a list of tickers"
        multiline
        live
        :error="missing.length > 0 ? `Not in the files: ${listSome(missing)}.` : undefined"
      />
      <div class="row wrapping">
        <BaseButton small :disabled="listed.trim() === ''" @click="keepListed">Keep these</BaseButton>
      </div>
    </div>
    <div class="stack">
      <div class="spread">
        <SearchField v-model="search" label="Search assets" />
        <BaseButton v-if="heldOut.length > 0" small @click="kept = [...kept, ...heldOut]"
          >Also keep {{ formatCount(heldOut.length, 'held asset') }}</BaseButton
        >
      </div>
      <div class="framed table">
        <DataTable
          v-model:selected="ticked"
          label="Assets to keep"
          fill
          :rows
          :columns
          :row-key="({ id }) => id"
          empty="No asset has that in its ticker."
        />
      </div>
    </div>
  </div>
</template>

<style scoped>
.wrapping {
  flex-wrap: wrap;
}

.table {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
</style>
