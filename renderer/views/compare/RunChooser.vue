<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { RunSummary } from '../../../app/run/run.ts';
import { runChoice } from '../../run/all-runs.ts';
import { BaseButton, SearchPicker } from '../../kit/index.ts';

const PLACES = ['Baseline', 'Second run', 'Third run', 'Fourth run'];

const { candidates } = defineProps<{ candidates: RunSummary[] }>();
const ids = defineModel<number[]>({ required: true });

const choices = computed(() => candidates.map(runChoice));
const unused = computed(() => choices.value.filter(({ value }) => !ids.value.includes(value)));

/** A run that is compared already changes places with the one that it replaces. */
function replace(position: number, id: number): void {
  const replaced = ids.value[position];
  ids.value = ids.value.map((each, at) => (at === position ? id : each === id ? replaced : each));
}
</script>

<template>
  <div class="chooser">
    <div v-for="(id, at) in ids" :key="at" class="slot">
      <SearchPicker
        :label="PLACES[at]"
        :model-value="id"
        :options="choices"
        @update:model-value="replace(at, $event)"
      />
      <BaseButton
        v-if="ids.length > 2"
        variant="ghost"
        :icon="X"
        :label="`Remove the ${PLACES[at].toLowerCase()}`"
        @click="ids = ids.filter((each) => each !== id)"
      />
    </div>
    <SearchPicker
      v-if="ids.length < PLACES.length && unused.length"
      label="Add a run"
      hide-label
      placeholder="Add a run…"
      :options="unused"
      @update:model-value="ids = [...ids, $event]"
    />
  </div>
</template>

<style scoped>
.chooser {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  align-items: end;
  gap: var(--space-3);
  margin: -6px 0 var(--space-1);
}

.slot {
  display: flex;
  align-items: end;
}

.slot > :first-child {
  flex: 1;
}
</style>
