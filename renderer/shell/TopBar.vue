<script setup lang="ts">
import { Redo2, Undo2 } from '@lucide/vue';
import { computed } from 'vue';
import { runLabel } from '../../app/run/run-label.ts';
import { BaseButton, SearchPicker } from '../kit/index.ts';
import RunBadge from '../run/RunBadge.vue';
import { openGates } from '../run/gates.ts';
import { runNote } from '../run/run-words.ts';
import { RESULT_VIEWS, useNavigation } from '../stores/navigation.ts';
import { useRunStore } from '../stores/runs.ts';
import { useScenarioStore } from '../stores/scenario.ts';
import { travel } from '../commands/commands.ts';
import SaveState from './SaveState.vue';
import SolveButton from './SolveButton.vue';
import { VIEWS } from './views.ts';

const navigation = useNavigation();
const current = useScenarioStore();
const runs = useRunStore();

const showsRun = computed(() => openGates.value > 0 || RESULT_VIEWS.some((name) => name === navigation.view));
const choices = computed(() =>
  runs.runs.map((run) => ({
    value: run.id,
    label: runLabel(run),
    note: runNote(run),
  })),
);
</script>

<template>
  <header class="top-bar">
    <h1>{{ VIEWS[navigation.view].title }}</h1>
    <template v-if="showsRun && runs.selected">
      <SearchPicker
        class="run"
        label="Run"
        hide-label
        :model-value="runs.selected.id"
        :options="choices"
        @update:model-value="runs.select"
      />
      <RunBadge :run="runs.selected" />
    </template>
    <div v-if="current.id !== undefined" class="row end">
      <SaveState />
      <div>
        <BaseButton
          variant="ghost"
          :icon="Undo2"
          :label="current.undoLabel ? `Undo: ${current.undoLabel}` : 'Undo'"
          :disabled="!current.undoLabel"
          @click="travel('undo')"
        />
        <BaseButton
          variant="ghost"
          :icon="Redo2"
          :label="current.redoLabel ? `Redo: ${current.redoLabel}` : 'Redo'"
          :disabled="!current.redoLabel"
          @click="travel('redo')"
        />
      </div>
      <SolveButton />
    </div>
  </header>
</template>

<style scoped>
.top-bar {
  display: flex;
  align-items: center;
  gap: var(--space-3);
  padding: 0 var(--space-5);
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}

h1 {
  min-width: 100px;
  font-size: 15px;
  letter-spacing: -0.012em;
  white-space: nowrap;
}

.run {
  width: 200px;
}

.end {
  flex: none;
  margin-left: auto;
}

.end > div {
  display: flex;
}
</style>
