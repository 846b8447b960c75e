<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { RunSummary } from '../../../app/run/run.ts';
import { runLabel } from '../../../app/run/run-label.ts';
import { runChoice } from '../../run/all-runs.ts';
import { BaseButton, SearchPicker } from '../../kit/index.ts';

const MOST_RUNS = 4;

const props = defineProps<{ runs: RunSummary[] }>();
/** The first is the baseline. */
const ids = defineModel<number[]>({ required: true });

const chosen = computed(() => ids.value.flatMap((id) => props.runs.filter((run) => run.id === id)));
const choices = computed(() => props.runs.filter((run) => !ids.value.includes(run.id)).map(runChoice));
</script>

<template>
  <div class="stack runs" role="group" aria-label="Compared runs">
    <div v-for="(run, at) in chosen" :key="run.id" class="spread">
      <span class="truncate" :title="run.scenarioName">
        {{ runLabel(run) }} <span class="muted small">{{ at === 0 ? 'baseline' : run.scenarioName }}</span>
      </span>
      <BaseButton
        variant="ghost"
        small
        :icon="X"
        :label="`Remove ${runLabel(run)}`"
        @click="ids = ids.filter((id) => id !== run.id)"
      />
    </div>
    <SearchPicker
      v-if="ids.length < MOST_RUNS && choices.length > 0"
      label="Add a run"
      hide-label
      placeholder="Add a run…"
      :options="choices"
      @update:model-value="ids = [...ids, $event]"
    />
  </div>
</template>

<style scoped>
.runs {
  gap: var(--space-1);
}
</style>
