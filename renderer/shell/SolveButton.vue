<script setup lang="ts">
import { LoaderCircle, Play } from '@lucide/vue';
import { computed } from 'vue';
import { formatScientific } from '../../app/format.ts';
import { BaseButton } from '../kit/index.ts';
import { useLibraryStore } from '../stores/library.ts';
import { useRunStore } from '../stores/runs.ts';
import { useScenarioStore } from '../stores/scenario.ts';
import { runCommand } from '../commands/commands.ts';
import { spellShortcut } from '../commands/keys.ts';

const runs = useRunStore();
const library = useLibraryStore();
const current = useScenarioStore();
const gap = computed(() => runs.live?.points.findLast((point) => point.equilibriumGap !== undefined)?.equilibriumGap);
const state = computed(() => {
  const other = library.scenarios.find(({ id }) => id === runs.live?.scenarioId && id !== current.id);
  if (other) return `Solving “${other.name}”`;
  return gap.value === undefined ? 'Solving…' : `Solving, gap ${formatScientific(gap.value)}`;
});
const command = computed(() => (runs.solving ? 'cancelSolve' : 'solve'));

/** The second half of a double click must not cancel what the first began. */
function press(event: MouseEvent): void {
  if (event.detail < 2) runCommand(command.value);
}
</script>

<template>
  <p v-if="runs.solving" class="row small muted numeric">
    <LoaderCircle class="spinning" :size="14" aria-hidden="true" />
    <span class="truncate state">{{ state }}</span>
  </p>
  <!-- One button for both, so that it keeps the focus. -->
  <BaseButton
    class="solve"
    :variant="runs.solving ? 'secondary' : 'primary'"
    :icon="runs.solving ? undefined : Play"
    :title="spellShortcut(command)"
    @click="press"
  >
    {{ runs.solving ? 'Cancel solve' : 'Solve' }}
  </BaseButton>
</template>

<style scoped>
.state {
  max-width: 220px;
}

.solve {
  min-width: 104px;
}
</style>
