<script setup lang="ts">
import { LoaderCircle, Play } from '@lucide/vue';
import { computed } from 'vue';
import { formatScientific } from '../../app/format.ts';
import { BaseButton } from '../kit/index.ts';
import { useRunStore } from '../stores/runs.ts';
import { runCommand } from './commands.ts';
import { spellShortcut } from './keys.ts';

const runs = useRunStore();
const gap = computed(() => runs.live?.points.findLast((point) => point.equilibriumGap !== undefined)?.equilibriumGap);
const command = computed(() => (runs.solving ? 'cancelSolve' : 'solve'));

/** The second half of a double click must not cancel what the first began. */
function press(event: MouseEvent): void {
  if (event.detail < 2) runCommand(command.value);
}
</script>

<template>
  <p v-if="runs.solving" class="row small muted numeric">
    <LoaderCircle class="spinning" :size="14" aria-hidden="true" />
    {{ gap === undefined ? 'Solving…' : `Solving, gap ${formatScientific(gap)}` }}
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
.solve {
  min-width: 104px;
}
</style>
