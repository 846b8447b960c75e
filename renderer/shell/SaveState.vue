<script setup lang="ts">
import { Check, CircleAlert, LoaderCircle } from '@lucide/vue';
import { computed } from 'vue';
import { useLibraryStore } from '../stores/library.ts';
import { useScenarioStore } from '../stores/scenario.ts';

const STATES = {
  saved: { text: 'Saved', icon: Check },
  saving: { text: 'Saving…', icon: LoaderCircle },
  failed: { text: 'Not saved', icon: CircleAlert },
};

const current = useScenarioStore();
const library = useLibraryStore();
const kind = computed(() => (library.busy ? 'saving' : current.saveState.kind));
</script>

<template>
  <p class="state small" :class="kind === 'failed' ? 'negative' : 'muted'" :data-save-state="kind">
    <component :is="STATES[kind].icon" :class="{ spinning: kind === 'saving' }" :size="13" aria-hidden="true" />
    <span class="truncate">{{ library.busy ?? STATES[kind].text }}</span>
  </p>
</template>

<style scoped>
.state {
  display: flex;
  align-items: center;
  gap: var(--space-1);
  max-width: 240px;
}
</style>
